import type * as fhir from 'fhir/r4.js';
import type { RecordReading } from '../../clinical/reading.js';
import type { Item } from '../../fhir/bundle-index.js';
import { hasCode, typeOf } from '../../fhir/concepts.js';
import { many, one, written } from '../../fhir/elements.js';
import { directLinkOf } from '../../fhir/health-record.js';
import { personName } from '../../fhir/names.js';
import { follow, nameOfItem, readAllNamed } from '../../fhir/references.js';
import type { Formatter } from '../format/formatter.js';
import type { SharingDescriber } from '../overview/head.js';
import { labelled, wordsOf } from './words.js';

/** Who shared a bundle and when, and how it departs from the patient-shared profile. None of that keeps it shut. */
export function sharing({ record, index: { items } }: RecordReading, format: Formatter): ReturnType<SharingDescriber> {
  const t = wordsOf(format);
  const bundle = record.fhir as Partial<fhir.Bundle>;
  const ofType = (type: string): Item[] => items.filter(({ resource }) => typeOf(resource) === type);
  const [patients, documents] = [ofType('Patient'), ofType('DocumentReference')];
  const shared = documents.filter(({ resource }) => hasCode(resource.category, 'patient-shared'));
  const authors = shared.flatMap((item) => readAllNamed(item, documentOf(item).author));
  const departures = [
    directLinkOf(record)?.expires === false && t('departs.expiry'),
    bundle.type !== 'collection' && t('departs.type'),
    !bundle.timestamp && t('departs.timestamp'),
    patients.length !== 1 && t('departs.patients', { count: patients.length }),
    items.length <= patients.length && t('departs.content'),
    items.some(({ resource }) => (resource as Partial<fhir.Resource>).meta?.profile) && t('departs.profile'),
    ...documents.map((document, at) => {
      const elements = documentFaults(document).join(', ');
      const name = format.concept(nameOfItem(document)) || `${t('document')} ${at + 1}`;
      return elements && t('departs.document', { name, elements });
    }),
  ];
  return {
    notices: [{ code: 'patient-shared', text: t('patientShared'), tone: 'caution' }],
    facts: [
      ...labelled(format, 'sharedBy', format.concepts(authors, '; ') || personName(patients[0]?.resource.name)),
      ...labelled(format, 'sharedOn', format.date(written(shared[0] && documentOf(shared[0]).date))),
    ],
    departures: departures.filter((text): text is string => !!text),
  };
}

function documentOf({ resource }: Item): Partial<fhir.DocumentReference> {
  return resource;
}

/** The elements in which a document departs from the profile. */
export function documentFaults(item: Item): string[] {
  const document = documentOf(item);
  const contents = many(document.content);
  const { contentType, data } = one(contents[0]?.attachment);
  const isPatient = (reference: unknown): boolean => typeOf(follow(reference, item)?.resource) === 'Patient';
  const rules = {
    status: document.status === 'current',
    type: hasCode(document.type, '60591-5') !== hasCode(document.type, '51855-5'),
    category: hasCode(document.category, 'patient-shared'),
    subject: isPatient(document.subject),
    author: many(document.author).some(isPatient),
    date: !!document.date,
    content: contents.length === 1 && contentType === 'application/pdf' && !!data,
  };
  return Object.entries(rules).flatMap(([element, holds]) => (holds ? [] : element));
}
