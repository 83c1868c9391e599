import type * as fhir from 'fhir/r4.js';
import type { Dosage, Medication, Timing, Value } from '../../core/clinical/model.js';
import { joined, says } from '../../core/base/text.js';
import { timeUnitOf } from '../../core/fhir/dates.js';
import {
  choice,
  codeableConcept,
  dateTime,
  joinedConcept,
  oneOf,
  optionalConcept,
  ratio,
  simpleQuantity,
  type Choices,
} from './datatypes.js';

const TIME_UNITS = ['s', 'min', 'h', 'd', 'wk', 'mo', 'a'] as const;
const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
const AMOUNT: Choices = { quantity: 'Quantity', range: 'Range' };
const EXTENSION_VALUE: Choices = { ...AMOUNT, text: 'String', boolean: 'Boolean', concept: 'CodeableConcept' };
export const NO_TIMING: Timing = { occasions: [], weekdays: [], timesOfDay: [], dates: [] };
export const NO_DOSAGE: Dosage = {
  additionalInstructions: [],
  amounts: [],
  rates: [],
  asNeeded: false,
  asNeededFor: [],
  maxPerPeriod: [],
  extensions: [],
  faults: [],
};

/** Moves the sender's wording and the end of the course into a lone dosage, which is where every EHR shows them. */
export function withWholeDosage(medication: Medication): Medication {
  const { dosages, dosageText, when, duration } = medication;
  if (dosages.length > 1) return medication;
  const [only = NO_DOSAGE] = dosages;
  const length: Value | undefined = duration && { type: 'quantity', ...duration };
  const course = when?.type === 'period' && when.end ? when : length;
  const movesCourse = course && !only.timing?.bounds;
  if (!dosageText && !movesCourse) return medication;
  const text = says(dosageText ?? '', only.text ?? '') ? dosageText : joined([only.text, dosageText], '\n');
  return {
    ...medication,
    dosageText: undefined,
    duration: movesCourse ? undefined : duration,
    dosages: [{ ...only, text, timing: movesCourse ? { ...NO_TIMING, ...only.timing, bounds: course } : only.timing }],
  };
}

export function buildDosage(dosage: Dosage): fhir.Dosage {
  const { amounts, rates, asNeeded, timing, maxPerPeriod } = dosage;
  const reason = joinedConcept(dosage.asNeededFor);
  return {
    extension: dosage.extensions.flatMap(({ url, value }) => {
      const content = choice('value', value, EXTENSION_VALUE);
      return Object.keys(content).length ? { url, ...content } : [];
    }),
    sequence: dosage.step,
    text: dosage.text,
    additionalInstruction: dosage.additionalInstructions.map(codeableConcept),
    patientInstruction: dosage.patientInstruction,
    timing: timing && buildTiming(timing),
    ...(reason ? { asNeededCodeableConcept: codeableConcept(reason) } : asNeeded && { asNeededBoolean: true }),
    site: optionalConcept(dosage.site),
    route: optionalConcept(dosage.route),
    method: optionalConcept(dosage.method),
    doseAndRate: Array.from({ length: Math.max(amounts.length, rates.length) }, (_, at) => ({
      type: optionalConcept(amounts[at]?.role),
      ...choice('dose', amounts[at]?.value, AMOUNT),
      ...choice('rate', rates[at], { ...AMOUNT, ratio: 'Ratio' }),
    })),
    maxDosePerPeriod: maxPerPeriod[0] && ratio(maxPerPeriod[0]),
    maxDosePerAdministration: simpleQuantity(dosage.maxPerDose),
    maxDosePerLifetime: simpleQuantity(dosage.maxPerLifetime),
  };
}

function buildTiming(timing: Timing): fhir.Timing {
  const { frequency, period, duration, count } = timing;
  return {
    event: timing.dates.flatMap((date) => dateTime(date) ?? []),
    repeat: {
      ...choice('bounds', withTimeCode(timing.bounds), { quantity: 'Duration', range: 'Range', period: 'Period' }),
      count: wholeNumber(count?.least),
      countMax: wholeNumber(count?.most),
      duration: duration?.least,
      durationMax: duration?.most,
      durationUnit: oneOf(TIME_UNITS, timing.durationUnit),
      frequency: wholeNumber(frequency?.least),
      frequencyMax: wholeNumber(frequency?.most),
      period: period?.least,
      periodMax: period?.most,
      periodUnit: oneOf(TIME_UNITS, timing.periodUnit),
      dayOfWeek: timing.weekdays.flatMap((day) => oneOf(WEEKDAYS, day) ?? []),
      timeOfDay: timing.timesOfDay.map((time) => time.replace(/^\d\d:\d\d$/, '$&:00')),
      when: timing.occasions.filter(isOccasion),
      offset: timing.offset,
    },
    code: optionalConcept(timing.name),
  };
}

function isOccasion(code: string): code is NonNullable<fhir.TimingRepeat['when']>[number] {
  return /^((MORN|AFT|EVE)(\.early|\.late)?|NOON|NIGHT|P?HS|WAKE|[AP]?C[MDV]?)$/.test(code);
}

/** A Duration must have a UCUM code. */
function withTimeCode(bounds: Value | undefined): Value | undefined {
  return bounds?.type === 'quantity' ? { ...bounds, unitCode: timeUnitOf(bounds.unitCode ?? bounds.unit) } : bounds;
}

function wholeNumber(value: number | undefined): number | undefined {
  return value && value > 0 && Number.isInteger(value) ? value : undefined;
}
