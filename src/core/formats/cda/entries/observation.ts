import type { CodeableConcept, Observation, ObservationReferenceRange } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import { joined } from '../../../base/text.js';
import type { XmlElement } from '../../xml/element.js';
import { conceptOf, hasCode, hl7Concept, notesOf, subjectMatter } from '../datatypes/concepts.js';
import { amountOf, quantityOf, ratioOf } from '../datatypes/quantities.js';
import { startOf, timeOrPeriod } from '../datatypes/times.js';
import type { Scope } from '../scope.js';
import { all, attribute, codeAt, datatypeOf, first, isEvent, isNegated, statusOf, type Maybe } from '../tree.js';

type Value = Pick<Observation, Extract<keyof Observation, `value${string}`> | 'dataAbsentReason'>;

const STATUSES: Record<string, Observation['status']> = {
  completed: 'final',
  final: 'final',
  active: 'preliminary',
  new: 'registered',
  held: 'registered',
  aborted: 'cancelled',
  cancelled: 'cancelled',
  nullified: 'entered-in-error',
};
const CATEGORIES: Record<string, string> = { vitals: 'vital-signs', social: 'social-history', function: 'survey' };
const ABSENT_REASONS: Record<string, string> = {
  ASKU: 'asked-unknown',
  NASK: 'not-asked',
  NAV: 'temp-unknown',
  MSK: 'masked',
  NA: 'not-applicable',
};

export function resultStatus(statement: XmlElement): Observation['status'] {
  return lookUp(STATUSES, statusOf(statement)) ?? 'unknown';
}

/** FHIR cannot negate a finding, and one about somebody else is not the patient's, so neither is converted. */
export function observation(statement: XmlElement, scope: Scope, organizer?: XmlElement): Observation | undefined {
  const code = subjectMatter(statement, first(statement, 'code'), scope);
  const values = all(statement, 'value');
  if (!code || isNegated(statement) || !isEvent(statement) || first(statement, 'subject')) return undefined;
  const value = valueOf(values[0], scope);
  if (value.dataAbsentReason || values.length > 1) scope.text.show();
  const ownTime = first(statement, 'effectiveTime');
  const { time, period } = timeOrPeriod(startOf(ownTime) ? ownTime : first(organizer, 'effectiveTime'));
  // An assertion has its whole meaning in its value.
  const asserted = hasCode(code, 'ASSERTION') && !code.text && value.valueCodeableConcept;
  return {
    resourceType: 'Observation',
    status: resultStatus(statement),
    category: [hl7Concept('observation-category', lookUp(CATEGORIES, scope.kind)) ?? {}],
    subject: scope.patient,
    ...(asserted ? { code: asserted } : { code, ...value }),
    effectiveDateTime: time,
    effectivePeriod: period,
    interpretation: all(statement, 'interpretationCode').flatMap((each) => interpretationOf(each, scope) ?? []),
    note: notesOf(statement, scope),
    bodySite: conceptOf(first(statement, 'targetSiteCode'), scope),
    method: conceptOf(first(statement, 'methodCode'), scope),
    referenceRange: rangesOf(statement, scope),
  };
}

/** Senders often leave out the system of `H` and `L`. */
function interpretationOf(element: XmlElement, scope: Scope): CodeableConcept | undefined {
  const implied = !attribute(element, 'codeSystem') && hl7Concept('v3-ObservationInterpretation', codeAt(element));
  return implied || conceptOf(element, scope);
}

function valueOf(value: Maybe, scope: Scope): Value {
  const type = datatypeOf(value) ?? '';
  const written = attribute(value, 'value');
  const concept = /^C[DEOSV]$/.test(type) || attribute(value, 'code') ? conceptOf(value, scope) : undefined;
  if (concept) return { valueCodeableConcept: concept };
  if (type === 'BL' && /^(true|false)$/.test(written ?? '')) return { valueBoolean: written === 'true' };
  if (type.endsWith('TS') && startOf(value)) return { valueDateTime: startOf(value) };
  const { quantity, range } = amountOf(value);
  if (quantity ?? range) return { valueQuantity: quantity, valueRange: range };
  const ratio = ratioOf(value);
  if (ratio) return { valueRatio: ratio };
  // Such as "<5" or "120/80", where a number should be.
  const unit = attribute(value, 'unit');
  const isFile = attribute(value, 'representation') === 'B64';
  const text = written ? joined([written, unit !== '1' && unit], ' ') : !isFile && scope.references.textOf(value);
  if (text) return { valueString: text };
  const reason = lookUp(ABSENT_REASONS, attribute(value, 'nullFlavor')) ?? 'unknown';
  return { dataAbsentReason: hl7Concept('data-absent-reason', reason) };
}

/** Of several ranges, only the normal one is what a value is measured against. */
function rangesOf(statement: XmlElement, { references }: Scope): ObservationReferenceRange[] {
  const ranges = all(statement, 'referenceRange', 'observationRange');
  const normal = ranges.filter((range) => codeAt(range, 'interpretationCode') === 'N');
  return (normal.length ? normal : ranges).map((range) => {
    const value = first(range, 'value');
    const meaning = ranges.length > 1 && !normal.length && attribute(first(range, 'interpretationCode'), 'displayName');
    return {
      low: quantityOf(first(value, 'low')),
      high: quantityOf(first(value, 'high')),
      type: meaning ? { text: meaning } : undefined,
      text: references.textOf(first(range, 'text')) ?? references.textOf(value),
    };
  });
}
