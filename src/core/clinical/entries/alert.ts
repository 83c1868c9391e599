// What a clinician must know before acting, wherever in the record its sender put it.
import type * as fhir from 'fhir/r4.js';
import { objectsOf, plain, type JsonObject } from '../../base/json.js';
import type { Item } from '../../fhir/bundle-index.js';
import { dateValue, periodValue, readChoice, tagged } from '../../fhir/choices.js';
import { codesOf, codingsOf, hasCode, typeOf } from '../../fhir/concepts.js';
import { readConcepts, readPeriod } from '../../fhir/datatypes.js';
import { many, one, written } from '../../fhir/elements.js';
import { nameOfItem } from '../../fhir/references.js';
import type { Topic } from '../../fhir/topics.js';
import { asR4 } from '../../fhir/versions.js';
import type { Alert, Concept, Value } from '../model.js';
import { cautionsOfPeriods, type EntryContext, type OwnParts } from './common.js';

// SNOMED CT, LOINC and HL7's consent categories.
const RESUSCITATION = new Set(
  '304251008 304252001 304253006 450475007 450476008 439569004 143021000119109 81351-9 84095-9 100822-6 75779-9 dnr Z66'.split(
    ' ',
  ),
);
const DIRECTIVE = new Set(
  '75320-2 42348-3 45473-6 86533-7 64298-3 81334-5 93037-0 92664-2 acd polst hcd adr'.split(' '),
);
const PREGNANCY = new Set('82810-3 11449-6 11778-8 11779-6 11780-4 77386006 72892002 Z33.1'.split(' '));
// Vendors file a code status under codes of their own, or under that of resuscitation itself. Their words are quoted.
const RESUSCITATION_WORDS =
  /\b(full code|code status|DN(R|AR|ACPR)|do not (attempt )?(resuscitat|intubat)\w+|(not )?for (attempted )?(CPR|(cardiopulmonary )?resuscitation)|resuscitation status|niet.reanimeren)\b/i;
const MAY_HOLD_ALERTS = /^(Observation|Condition|Procedure|(Service|Procedure)Request|DocumentReference|Consent|Flag)$/;

/** What an entry alerts to, if anything. `topic` is that of the section that it stands in. */
export function alertTopicOf(resource: JsonObject, topic: Topic): Alert['topic'] | undefined {
  const type = typeOf(resource);
  if (type === 'DetectedIssue') return 'flag';
  if (topic === 'devices' && type.startsWith('Device')) return 'implant';
  if (!MAY_HOLD_ALERTS.test(type) || topic === 'family') return undefined;
  if (type === 'Consent' && hasCode(resource.scope, 'patient-privacy', 'research')) return undefined;
  const named = namedTopic(conceptsOf(resource, type));
  if (named) return named;
  if (type === 'Flag' || topic === 'alerts') return 'flag';
  return type === 'Consent' || topic === 'directives' ? 'directive' : undefined;
}

function conceptsOf(resource: JsonObject, type: string): JsonObject[] {
  if (type === 'DocumentReference') return objectsOf([resource.type, { text: resource.description }]);
  if (type !== 'Consent') return objectsOf([resource.code, resource.valueCodeableConcept]);
  const provisions = objectsOf(resource.provision).flatMap((each) => [each, ...objectsOf(each.provision)]);
  return objectsOf([resource.category, resource.scope, ...provisions.map(({ code }) => code)].flat());
}

function namedTopic(concepts: JsonObject[]): Alert['topic'] | undefined {
  let found: Alert['topic'] | undefined;
  for (const concept of concepts) {
    if (RESUSCITATION_WORDS.test(plain(concept.text))) return 'resuscitation';
    for (const coding of codingsOf(concept)) {
      const code = plain(coding.code);
      if (RESUSCITATION.has(code) || RESUSCITATION_WORDS.test(plain(coding.display))) return 'resuscitation';
      if (DIRECTIVE.has(code)) found = 'directive';
      else if (PREGNANCY.has(code)) found ??= 'pregnancy';
    }
  }
  return found;
}

/** Whatever its type, it is read for what it says and when. Nothing is inferred. */
export function readAlert(topic: Alert['topic'], { item, now }: EntryContext): OwnParts<Alert> {
  if (item.resource.resourceType === 'Consent') return { kind: 'alert', topic, ...readDirective(item, now) };
  type Any = Omit<fhir.Observation, 'resourceType' | 'status'> &
    Pick<fhir.Flag, 'period'> &
    Pick<fhir.Procedure, 'performedDateTime'> &
    Pick<fhir.Condition, 'onsetDateTime' | 'recordedDate'> &
    Pick<fhir.ServiceRequest, 'occurrenceDateTime' | 'authoredOn' | 'orderDetail'> &
    Pick<fhir.DeviceUseStatement, 'timingDateTime' | 'recordedOn'> &
    Pick<fhir.DocumentReference, 'date'>;
  const entry = asR4<Any>(item.resource);
  const times = (['effective', 'performed', 'onset', 'occurrence', 'timing'] as const).map((name) =>
    readChoice(entry, name, item),
  );
  const when =
    times.find((time) => time && time.type !== 'absent') ?? periodValue(entry.period) ?? dateValue(entry.date);
  const value = readChoice(entry, 'value', item);
  return {
    kind: 'alert',
    topic,
    concept: nameOfItem(item),
    values: [...(value ? [value] : []), ...asValues(readConcepts(entry.orderDetail, entry.bodySite))],
    when,
    recorded: written(entry.recordedDate ?? entry.authoredOn ?? entry.recordedOn ?? entry.issued),
    cautions: when?.type === 'period' && !entry.performedDateTime ? cautionsOfPeriods([when], now) : [],
  };
}

/** Whether a directive permits or denies is its whole meaning, so that stays with what it names. */
export function readDirective(item: Item, now: number): Omit<OwnParts<Alert>, 'kind' | 'topic'> {
  const consent = asR4<fhir.Consent & { decision?: string }>(item.resource);
  const provision = one(consent.provision);
  const hasExceptions = many(provision.provision).length > 0 || Array.isArray(consent.provision);
  const subjects = readConcepts(provision.code);
  return {
    concept: readConcepts(consent.category, consent.scope)[0],
    decision: codesOf(consent.decision ?? provision.type)[0],
    values: asValues(subjects.length ? subjects : readConcepts(provision.action)),
    when: dateValue(consent.dateTime),
    cautions: [...cautionsOfPeriods([readPeriod(provision.period)], now), ...(hasExceptions ? ['has-exceptions'] : [])],
  };
}

function asValues(concepts: Concept[]): Value[] {
  return concepts.flatMap((concept) => tagged('concept', concept) ?? []);
}
