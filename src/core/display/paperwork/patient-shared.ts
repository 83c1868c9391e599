import { firstObject, listOf, objectsOf, type JsonObject } from '../../base/json.js';
import type { Item } from '../../fhir/bundle-index.js';
import { hasCode, typeOf } from '../../fhir/concepts.js';
import type { Paperwork } from '../interpret.js';
import { Reader } from '../reader.js';
import type { Wording } from '../wording.js';
import { labelled, paperworkWords } from './words.js';

/** Who shared a bundle and when, and how it departs from the patient-shared profile. None of that keeps it shut. */
export function sharing(bundle: JsonObject, items: Item[], wording: Wording): ReturnType<Paperwork['sharing']> {
  const t = paperworkWords.in(wording.language);
  const ofType = (type: string): Reader[] =>
    items.filter(({ resource }) => typeOf(resource) === type).map((item) => new Reader(item, wording));
  const [patients, documents] = [ofType('Patient'), ofType('DocumentReference')];
  const shared = documents.filter(({ item }) => hasCode(item.resource.category, 'patient-shared'));
  const [read] = [...patients, ...documents];
  const authors = shared.map((each) => each.text(each.item.resource.author)).filter(Boolean);
  const departures = [
    bundle.type !== 'collection' && t('departs.type'),
    !bundle.timestamp && t('departs.timestamp'),
    patients.length !== 1 && t('departs.patients', { count: patients.length }),
    items.length <= patients.length && t('departs.content'),
    items.some(({ resource }) => firstObject(resource.meta).profile) && t('departs.profile'),
    ...documents.map((document, at) => {
      const elements = documentFaults(document).join(', ');
      return elements && t('departs.document', { name: document.name() || `${t('document')} ${at + 1}`, elements });
    }),
  ];
  return {
    notices: [{ text: t('patientShared'), tone: 'caution' }],
    facts: read
      ? [
          ...labelled(read, 'sharedBy', authors.length ? authors : patients[0]?.name()),
          ...labelled(read, 'sharedOn', shared[0]?.item.resource.date),
        ]
      : [],
    departures: departures.filter((text): text is string => !!text),
  };
}

/** The elements in which a document departs from the profile. */
export function documentFaults(read: Reader): string[] {
  const document = read.item.resource;
  const contents = objectsOf(document.content);
  const { contentType, data } = firstObject(contents[0]?.attachment);
  const isPatient = (reference: unknown): boolean => typeOf(read.follow(reference)?.item.resource) === 'Patient';
  const rules = {
    status: document.status === 'current',
    type: hasCode(document.type, '60591-5') !== hasCode(document.type, '51855-5'),
    category: hasCode(document.category, 'patient-shared'),
    subject: isPatient(document.subject),
    author: listOf(document.author).some(isPatient),
    date: !!document.date,
    content: contents.length === 1 && contentType === 'application/pdf' && !!data,
  };
  return Object.entries(rules).flatMap(([element, holds]) => (holds ? [] : element));
}
