import { firstObject, objectsOf, type JsonObject } from '../base/json.js';
import { joined } from '../base/text.js';
import type { HealthRecord } from '../base/types.js';
import { BundleIndex, type Item } from '../fhir/bundle-index.js';
import { isOutside, typeOf } from '../fhir/concepts.js';
import { resourcesOf, titleOf } from '../fhir/health-record.js';
import { ESSENTIAL_TOPICS, topicOf } from '../fhir/topics.js';
import { ResourceEntry, type Surroundings } from './entry.js';
import { listFlags } from './lists.js';
import type { Field, Notice, RecordView, ViewOptions } from './model.js';
import { Reader, shared } from './reader.js';
import { CLINICAL_MAKERS, rowOf } from './rows/index.js';
import type { RowMaker } from './rows/row-maker.js';
import { SectionPlan } from './sections.js';
import { statusFlags } from './status.js';
import { patientView, Subjects } from './subjects.js';
import { Wording } from './wording.js';

/** What documents, insurance and claims need. Most records have none, so a page loads it apart. */
export interface Paperwork {
  makers: Record<string, RowMaker>;
  /** The facts and departures of a patient-shared bundle. */
  sharing(bundle: JsonObject, items: Item[], wording: Wording): Pick<RecordView, 'facts' | 'departures' | 'notices'>;
}

const PAPERWORK_TYPES = /^(DocumentReference|Binary|Media|Coverage|ExplanationOfBenefit|Claim|Bundle)$/;

export function needsPaperwork({ kind, fhir }: HealthRecord): boolean {
  // A summary does not wait for a document that it only points to. The generic view says all there is to say of one.
  const isPointer = ({ resourceType, content, contained }: JsonObject): boolean =>
    kind === 'summary' &&
    resourceType === 'DocumentReference' &&
    !contained &&
    objectsOf(content).every(({ attachment }) => isOutside(firstObject(attachment)));
  const isPaperwork = (resource: JsonObject): boolean =>
    (PAPERWORK_TYPES.test(typeOf(resource)) && !isPointer(resource)) ||
    !!(resource.presentedForm ?? resource.sourceAttachment);
  return kind === 'patient-shared' || resourcesOf(fhir as unknown as JsonObject).some(isPaperwork);
}

/** Without `paperwork`, the types that need it get the generic view. */
export function interpret(record: HealthRecord, options: ViewOptions, paperwork?: Paperwork): RecordView {
  const fhir = record.fhir as unknown as JsonObject;
  const wording = new Wording(options);
  const index = new BundleIndex(fhir);
  const subjects = new Subjects(index.items, wording);
  const onLists = listFlags(index.items, wording);
  const makers = { ...CLINICAL_MAKERS, ...paperwork?.makers };
  const surroundings: Surroundings = {
    wording,
    rowOf: shared((read) => rowOf(read, makers)),

    subjectFlagsOf: (item) => subjects.flagsOf(item),
    flagsOf(item) {
      const isStray = plan.isUnlisted(item) && ESSENTIAL_TOPICS.includes(topicOf(item.resource, false));
      const listed = onLists.get(item);
      return [
        ...(listed ? [listed] : []),
        ...(isStray ? [{ text: wording.t('unlisted'), tone: 'caution' as const }] : []),
      ];
    },
  };
  const plan: SectionPlan = new SectionPlan(surroundings, subjects, record.kind === 'patient-shared');
  const compositions = index.items.filter(({ resource }) => resource.resourceType === 'Composition');
  for (const composition of compositions) plan.addComposition(composition);
  plan.addTheRest(index, new Set([subjects.patient, compositions[0]]));
  const isWholeChart = record.kind === 'other' && !!subjects.patient && index.items.length > 1;
  if (isWholeChart || record.kind === 'summary' || record.kind === 'patient-shared') plan.addEssentials();

  const head = new Reader(compositions[0] ?? { resource: { timestamp: fhir.timestamp }, index }, wording);
  const { t } = wording;
  const notices: (string | false)[] = [
    plan.missing > 0 && t('missingEntries', { count: plan.missing }),
    objectsOf(fhir.link).some(({ relation }) => relation === 'next') && t('morePages'),
    !index.items.length && t('noEntries'),
  ];
  const sharing = record.kind === 'patient-shared' ? paperwork?.sharing(fhir, index.items, wording) : undefined;
  return {
    kind: record.kind,
    title: titleOf(record, wording.language),
    patient: subjects.patient && patientView(new ResourceEntry(subjects.patient, surroundings)),
    facts: [...(sharing?.facts ?? []), ...factsOf(head, fhir)],
    notices: [
      ...(sharing?.notices ?? []),
      ...statusFlags(head).map(({ text, tone }): Notice => ({ text: t('recordStatus', { status: text }), tone })),
      ...subjects.notices(),
      ...notices.flatMap((text): Notice[] => (text ? [{ text, tone: 'caution' }] : [])),
    ],
    departures: sharing?.departures ?? [],
    sections: plan.sections(),
  };
}

function factsOf(head: Reader, bundle: JsonObject): Field[] {
  const { date, author, custodian, attester, meta } = head.item.resource;
  const attesters = objectsOf(attester).map(({ party, mode, time }) => {
    const how = joined([head.words(mode), head.text(time)]);
    return joined([head.text(party), how && `(${how})`], ' ');
  });
  return [
    ...head.field('date', date ?? bundle.timestamp),
    ...head.field('author', author),
    ...head.field('custodian', custodian),
    ...head.field('attester', attesters),
    ...head.field('security', [firstObject(bundle.meta).security, firstObject(meta).security].flat()),
  ];
}
