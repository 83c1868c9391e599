import type { CodeableConcept, Observation, ObservationReferenceRange } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import { folded, joined } from '../../../base/text.js';
import { withoutDates } from '../../../clinical/free-text/labels.js';
import type { XmlElement } from '../../xml/element.js';
import {
  conceptOf,
  hasCode,
  hl7Concept,
  holdsMore,
  named,
  nameOf,
  notesOf,
  subjectMatter,
} from '../datatypes/concepts.js';
import { amountOf, quantityOf, ratioOf } from '../datatypes/quantities.js';
import { startOf, timeOrPeriod } from '../datatypes/times.js';
import type { Scope } from '../scope.js';
import { hasDay, wordsUnder, type Line } from '../section-text.js';
import { all, attribute, codeAt, datatypeOf, first, isEvent, isNegated, statusOf, type Maybe } from '../tree.js';
import { isUnknownWhether } from './evidence.js';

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
  if (isUnknownWhether(statement) && scope.kind === 'social') return undefined;
  const coded = valueOf(values[0], scope);
  if (coded.dataAbsentReason || values.length > 1 || holdsMore(statement)) scope.text.show();
  const written = coded.dataAbsentReason && writtenValue(statement, code, scope);
  const value = written ? { valueString: written } : coded;
  const ownTime = first(statement, 'effectiveTime');
  const { time, period } = timeOrPeriod(startOf(ownTime) ? ownTime : first(organizer, 'effectiveTime'));
  // An assertion has its whole meaning in its value.
  const asserted = hasCode(code, 'ASSERTION') && !code.text && value.valueCodeableConcept;
  return {
    resourceType: 'Observation',
    status: isUnknownWhether(statement) ? 'unknown' : resultStatus(statement),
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

/** The value in a result's one row, where the entry has none. */
function writtenValue(statement: XmlElement, code: CodeableConcept, { text }: Scope): string | undefined {
  const name = nameOf(code) ?? '';
  const lines = text.linesAbout(statement, { names: [name], codes: [] });
  const day = startOf(first(statement, 'effectiveTime'));
  // A test that is pending may have been done before, and that row is not its own.
  const isOwn = (line: Line): boolean =>
    line.cells.includes(folded(name)) && (hasDay(line, day) || withoutDates(line.text) === line.text);
  const isPending = resultStatus(statement) !== 'final';
  return !isPending && lines.length === 1 && lines.every(isOwn) ? wordsUnder('value', lines) : undefined;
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
  const unitInText = scope.references.textOf(first(value, 'translation', 'originalText'));
  if (quantity && !quantity.unit && unitInText) return { valueQuantity: { ...quantity, unit: unitInText } };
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
function rangesOf(statement: XmlElement, scope: Scope): ObservationReferenceRange[] {
  const ranges = all(statement, 'referenceRange', 'observationRange');
  const normal = ranges.filter((range) => codeAt(range, 'interpretationCode') === 'N');
  return (normal.length ? normal : ranges).map((range) => {
    const value = first(range, 'value');
    const meaning = normal.length ? undefined : first(range, 'interpretationCode');
    const type = meaning && named(interpretationOf(meaning, scope), attribute(meaning, 'displayName'));
    return {
      low: quantityOf(first(value, 'low')),
      high: quantityOf(first(value, 'high')),
      type,
      text: scope.references.textOf(first(range, 'text')) ?? scope.references.textOf(value) ?? openLimitText(value),
    };
  });
}

/** FHIR's limits are inside their range, so one that is not has to be said in words. */
function openLimitText(interval: Maybe): string | undefined {
  const ends = (['low', 'high'] as const).map((name) => {
    const end = first(interval, name);
    return { name, quantity: quantityOf(end), isOpen: attribute(end, 'inclusive') === 'false' };
  });
  if (!ends.some(({ quantity, isOpen }) => quantity && isOpen)) return undefined;
  const signs = { low: ['≥', '>'], high: ['≤', '<'] };
  return joined(
    ends.map(
      ({ name, quantity, isOpen }) =>
        quantity && joined([signs[name][+isOpen], `${quantity.value}`, quantity.unit], ' '),
    ),
  );
}
