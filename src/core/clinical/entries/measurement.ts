import type * as fhir from 'fhir/r4.js';
import type { Item } from '../../fhir/bundle-index.js';
import { readChoice } from '../../fhir/choices.js';
import { isCodedAs, isNullCode, readConcept, readConcepts, readRange } from '../../fhir/datatypes.js';
import { many, written } from '../../fhir/elements.js';
import type { Concept, Measurement, Quantity, Range, ReferenceRange, Value } from '../model.js';

/** An Observation, or one of its components. */
type Measured = Partial<Omit<fhir.ObservationComponent, 'id' | 'extension' | 'modifierExtension'>>;

const CRITICAL = /^(HH|LL|AA|H>|L<)$|(?<!\b(non|not)[ -]?(a )?)(critical|panic)/i;
const NORMAL =
  /^(N|NEG|ND|NR|S|normal|negative|not detected|non-?reactive|susceptible|within .*|in range|17621005|281301001)$/i;

export function readMeasurement(measured: Measured, from: Item): Measurement {
  const value = readValue(measured, from);
  const ranges = many(measured.referenceRange).map(readReferenceRange);
  const interpretations = readConcepts(measured.interpretation).filter(
    ({ codes }) => !codes.length || !codes.every(isNullCode),
  );
  const flags = interpretations.map(flagOf);
  return {
    value,
    ranges,
    interpretations,
    flag: (['critical', 'abnormal', 'normal'] as const).find((flag) => flags.includes(flag)),
    position: value?.type === 'quantity' ? positionOf(value, applicableRange(value, ranges)) : undefined,
  };
}

function readValue(measured: Measured, from: Item): Value | undefined {
  const value = readChoice(measured, 'value', from);
  const reason = readConcept(measured.dataAbsentReason);
  if (!reason || (value && value.type !== 'absent')) return value;
  // This reason means that the value is the reason's own text.
  const text = written(measured.dataAbsentReason?.text);
  const carriesValue = text && isCodedAs(reason, 'as-text') && !/^as.text$/i.test(text);
  return carriesValue ? { type: 'text', text } : { type: 'absent', reason };
}

function readReferenceRange(
  range: fhir.ObservationReferenceRange & { meaning?: fhir.CodeableConcept; normalValue?: fhir.CodeableConcept },
): ReferenceRange {
  return {
    ...readRange(range),
    text: written(range.text) ?? readConcept(range.normalValue)?.text,
    scope: readConcepts(range.type ?? range.meaning, range.appliesTo).filter((each) => !isCodedAs(each, 'normal')),
    age: readRange(range.age),
  };
}

export function flagOf({ codes, text = '' }: Concept): NonNullable<Measurement['flag']> {
  const words = [...codes.map(({ code }) => code), text];
  if (words.some((word) => CRITICAL.test(word))) return 'critical';
  // The code decides, and the text only where it says more: a flag that we cannot read is not a normal one.
  const isLocal = !codes.some(({ system }) => /hl7\.org|5\.83$/.test(system ?? ''));
  return (isLocal ? words : words.slice(0, -1)).some((word) => NORMAL.test(word)) ? 'normal' : 'abnormal';
}

/** The sender's one numeric range, where it is for everybody and in the value's own unit. */
export function applicableRange(value: Quantity, [range, another]: ReferenceRange[]): Range | undefined {
  if (!range || another || range.scope.length || range.age) return undefined;
  const limits = [range.low, range.high].filter((limit) => !!limit);
  const fits = (limit: Quantity): boolean =>
    limit.value !== undefined &&
    (!limit.unit || limit.unit === value.unit || (!!limit.unitCode && limit.unitCode === value.unitCode));
  // Some laboratories write 0 to 0, or 5 to 0, for a limit that they lack.
  const isEmpty = (range.low?.value ?? -Infinity) >= (range.high?.value ?? Infinity);
  return limits.length && limits.every(fits) && !isEmpty ? range : undefined;
}

function positionOf(
  { value, comparator }: Quantity,
  range: (Range & { text?: string }) | undefined,
): Measurement['position'] {
  if (!range || value === undefined) return undefined;
  const [low = -Infinity, high = Infinity] = [range.low?.value, range.high?.value];
  if (comparator === '<' || comparator === '<=') {
    if (value < low || (value === low && comparator === '<')) return 'below';
    return low <= 0 && value <= high ? 'within' : undefined;
  }
  if (comparator === '>' || comparator === '>=') {
    if (value > high || (value === high && comparator === '>')) return 'above';
    return high === Infinity && value >= low ? 'within' : undefined;
  }
  if (comparator) return undefined;
  // Only a range's words can say that a limit lies outside it, as in "< 5.7".
  const excludes = (sign: string): boolean => new RegExp(`${sign} ?${value}(?![.\\d]*[1-9])`).test(range.text ?? '');
  if (value === high && excludes('<')) return 'above';
  if (value === low && excludes('>')) return 'below';
  return value < low ? 'below' : value > high ? 'above' : 'within';
}

/** `unassessed` has neither a flag from the sender nor a range to hold it against. */
export type Concern = 'critical' | 'abnormal' | 'normal' | 'unassessed';

/** The gravest that the sender's flags and ranges say of a result and its components. */
export function concernOf(measurements: Measurement[]): Concern {
  const has = (test: (measurement: Measurement) => unknown): boolean => measurements.some(test);
  if (has(({ flag }) => flag === 'critical')) return 'critical';
  if (has(({ flag, position }) => flag === 'abnormal' || position === 'above' || position === 'below'))
    return 'abnormal';
  return has(({ flag, position }) => flag ?? position) ? 'normal' : 'unassessed';
}

/** The same, straight from an Observation, for counting thousands of them without reading each one whole. */
export function concernOfObservation(item: Item): Concern {
  const observation = item.resource as Partial<fhir.Observation>;
  return concernOf([observation, ...many(observation.component)].map((part) => readMeasurement(part, item)));
}
