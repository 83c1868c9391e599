import type { Extension, MedicationRequest, MedicationStatement, Period, TimingRepeat } from 'fhir/r4.js';
import { absencesIn } from '../../../clinical/free-text/absence.js';
import { endAfter } from '../../../fhir/dates.js';
import type { XmlElement } from '../../xml/element.js';
import { conceptOf, hasCode, notesOf, valuesOf } from '../datatypes/concepts.js';
import { partyOf } from '../datatypes/parties.js';
import { quantityOf } from '../datatypes/quantities.js';
import { SNOMED } from '../datatypes/systems.js';
import { authoredAt, timeOf } from '../datatypes/times.js';
import type { Converter, Scope } from '../scope.js';
import { all, attribute, codeAt, first, follows, isEvent, isNegated, related } from '../tree.js';
import { dosageOf } from './dosage.js';
import { oddsExtension, spanOf, weighCourse, writtenStatus } from './evidence.js';
import { absenceBorneOut, namingOf, type Naming } from './naming.js';
import { productNameOf, productOf } from './product.js';
import { nameOfOtherStrength, nameWithStrength } from './strength.js';
import { isFrequency } from './timing.js';

const ANY_DRUG = '410942007';
const NONE_KNOWN = { system: SNOMED, code: '787481004', display: 'No known medications' };
/** "No drug therapy prescribed", beside the usual code. */
const NONE_KNOWN_CODES = [NONE_KNOWN.code, '182849000'];
/** "Drug treatment unknown" and "not on self-medication", which leave open what the patient takes. */
const NO_ANSWER = ['182904002', '408350003'];
const ADHERENCE = {
  code: '71799-1',
  url: 'http://hl7.org/fhir/us/core/StructureDefinition/us-core-medication-adherence',
};

export const medication: Converter = (administration, scope) => {
  const product = productOf(administration, scope);
  const own = scope.references.textOf(first(administration, 'text'));
  if (hasCode(product, ...NO_ANSWER) || NO_ANSWER.includes(codeAt(administration, 'code') ?? '')) return undefined;
  const specific = hasCode(product, ANY_DRUG) ? { text: product?.text } : product;
  const naming = namingOf(administration, specific, scope, productNameOf(administration), own);
  const { concept, name } = naming;
  const isCodedNone = hasCode(concept, ...NONE_KNOWN_CODES);
  const isNamed = !!concept && !absencesIn(name) && (!isCodedNone || !!concept.text);
  if (isNamed) return namedMedication(administration, naming, scope);
  return isCodedNone || isNegated(administration) ? noneKnown(administration, concept?.text, scope) : undefined;
};

function namedMedication(
  administration: XmlElement,
  { concept, name, lines }: Naming,
  scope: Scope,
): MedicationStatement | MedicationRequest {
  const text = concept && nameOfOtherStrength(concept, lines, quantityOf(first(administration, 'doseQuantity')));
  const fuller = nameWithStrength(name, lines);
  const { dosage, isRepeated, isAtOdds: hasOtherDose } = dosageOf(administration, text ?? fuller ?? name, lines, scope);
  const evidence = { statement: administration, name, lines, isMiscoded: !!text };
  const time = all(administration, 'effectiveTime').find((each) => !isFrequency(each));
  // One time in place of a span is one dose, though some senders write the start of a course that way.
  const isOneDose = !!timeOf(time) && !isRepeated && writtenStatus(lines) !== 'current';
  const period: Period = isOneDose ? { start: timeOf(time), end: timeOf(time) } : spanOf(time, scope, lines);
  const { status, isAtOdds } = weighCourse(evidence, period.end, scope);
  const isNotTaken = isNegated(administration);
  const shared = {
    extension: [...oddsExtension(isAtOdds || hasOtherDose, evidence, scope), ...adherenceOf(administration, scope)],
    medicationCodeableConcept: text ? { text } : fuller ? { ...concept, text: fuller } : concept,
    subject: scope.patient,
    reasonCode: valuesOf(related(administration, 'RSON'), scope),
    note: notesOf(administration, scope),
  };
  const isPlanned = scope.kind === 'plan' || !/^(EVN|INT)$/i.test(attribute(administration, 'moodCode') ?? 'EVN');
  const resource: MedicationStatement | MedicationRequest =
    isEvent(administration) && !isPlanned
      ? {
          resourceType: 'MedicationStatement',
          status: isNotTaken && status !== 'entered-in-error' ? 'not-taken' : status,
          ...shared,
          effectivePeriod: period,
          dateAsserted: authoredAt(administration),
          dosage: dosage && [dosage],
        }
      : {
          resourceType: 'MedicationRequest',
          status: isPlanned && !isNotTaken && /^(active|unknown)$/.test(status) ? 'draft' : status,
          intent: isPlanned ? 'plan' : 'order',
          doNotPerform: isNotTaken || undefined,
          ...shared,
          authoredOn: authoredAt(administration),
          requester: partyOf(first(administration, 'author')),
          dosageInstruction: [{ ...dosage, timing: { repeat: bounded(dosage?.timing?.repeat, period) } }],
        };
  scope.text.match(lines, resource);
  return resource;
}

/** A request has one place for both the dates and the length of its course. */
function bounded({ boundsDuration, ...repeat }: TimingRepeat = {}, { start, end }: Period): TimingRepeat {
  if (!start && !end) return { ...repeat, boundsDuration };
  const length = boundsDuration && { value: boundsDuration.value, unit: boundsDuration.unit };
  return { ...repeat, boundsPeriod: { start, end: end ?? endAfter(start, length) } };
}

function adherenceOf(administration: XmlElement, scope: Scope): Extension[] {
  return related(administration)
    .filter((each) => follows(each, '4.508') || codeAt(each, 'code') === ADHERENCE.code)
    .flatMap((each) => conceptOf(first(each, 'value'), scope) ?? [])
    .map((concept) => ({
      url: ADHERENCE.url,
      extension: [{ url: 'medicationAdherence', valueCodeableConcept: concept }],
    }));
}

/** Only the list of medicines can say that there are none. */
function noneKnown(
  administration: XmlElement,
  words: string | undefined,
  scope: Scope,
): MedicationStatement | undefined {
  const lines = scope.kind === 'medications' && absenceBorneOut('medications', administration, words, scope)?.lines;
  if (!lines) return undefined;
  const resource: MedicationStatement = {
    resourceType: 'MedicationStatement',
    status: 'active',
    medicationCodeableConcept: { coding: [NONE_KNOWN] },
    subject: scope.patient,
  };
  scope.text.match(lines, resource);
  return resource;
}
