import type * as fhir from 'fhir/r4.js';
import { distinct, groupBy } from '../../base/collections.js';
import { listOf, lookUp, plain } from '../../base/json.js';
import type { Item } from '../../fhir/bundle-index.js';
import { readChoice, tagged } from '../../fhir/choices.js';
import { readConcept, readConcepts, readQuantity, readRatio } from '../../fhir/datatypes.js';
import { timeUnitOf } from '../../fhir/dates.js';
import { isTrue, many, numberOf, one, written } from '../../fhir/elements.js';
import { readNamed } from '../../fhir/references.js';
import { isAsNeededOnlyForExtra } from '../free-text/directions.js';
import type { Concept, Dosage, Extent, Modifier, Timing, Value } from '../model.js';
import { faultsOf } from './dosage-faults.js';

// HL7's codes for common schedules, as times, period and its unit.
const SCHEDULES: Record<string, [number, number, string]> = {
  QD: [1, 1, 'd'],
  BID: [2, 1, 'd'],
  TID: [3, 1, 'd'],
  QID: [4, 1, 'd'],
  QOD: [1, 2, 'd'],
  Q1H: [1, 1, 'h'],
  Q2H: [1, 2, 'h'],
  Q3H: [1, 3, 'h'],
  Q4H: [1, 4, 'h'],
  Q6H: [1, 6, 'h'],
  Q8H: [1, 8, 'h'],
  WK: [1, 1, 'wk'],
  MO: [1, 1, 'mo'],
};
// They say how exact a schedule is, or where its narrative is, and nothing of the dose.
const SILENT_EXTENSIONS = /(timing-exact|narrativeLink|data-absent-reason)$/;

/** `wholeText` is the sender's wording of all the steps together. */
export function readDosages(dosages: fhir.Dosage[], wholeText: string | undefined, from: Item): Dosage[] {
  const hasSteps = new Set(dosages.map(({ sequence }) => sequence)).size > 1;
  const read = dosages.map((dosage) => readDosage(dosage, hasSteps, from));
  for (const dosage of read) {
    const text = dosage.text ?? (read.length === 1 ? wholeText : undefined);
    dosage.faults = faultsOf(dosage, text);
    // Senders set the flag wherever the words occur. Of several dosages, one may be the extra dose itself.
    if (dosage.asNeeded && read.length === 1 && isAsNeededOnlyForExtra(text ?? ''))
      Object.assign(dosage, { asNeeded: false, asNeededFor: [] });
  }
  return hasSteps ? read.sort((a, b) => (a.step ?? Number.MAX_VALUE) - (b.step ?? Number.MAX_VALUE)) : read;
}

export function readDosage(dosage: fhir.Dosage, hasSteps: boolean, from: Item): Dosage {
  const amounts = many(dosage.doseAndRate);
  const asNeededFor = readConcepts(dosage.asNeededCodeableConcept);
  const extensions = [dosage, dosage.timing, dosage.timing?.repeat].flatMap((element) => many(element?.extension));
  return {
    step: hasSteps ? numberOf(dosage.sequence) : undefined,
    text: written(dosage.text),
    patientInstruction: written(dosage.patientInstruction),
    additionalInstructions: readConcepts(dosage.additionalInstruction),
    amounts: readAmounts(amounts, from),
    rates: distinct(amounts.flatMap((amount) => readAmount(amount, 'rate', from) ?? [])),
    route: readConcept(dosage.route),
    site: readNamed(dosage.site, from),
    method: readConcept(dosage.method),
    timing: dosage.timing && readTiming(one(dosage.timing), from),
    asNeeded: isTrue(dosage.asNeededBoolean) || asNeededFor.length > 0,
    asNeededFor,
    maxPerPeriod: many(dosage.maxDosePerPeriod).flatMap((ratio) => readRatio(ratio) ?? []),
    maxPerDose: readQuantity(dosage.maxDosePerAdministration),
    maxPerLifetime: readQuantity(dosage.maxDosePerLifetime),
    extensions: extensions
      .filter(({ url }) => !SILENT_EXTENSIONS.test(plain(url)))
      .map((each): Modifier => ({ url: plain(each.url), value: readChoice(each, 'value', from) ?? nested(each) })),
    faults: [],
  };
}

function nested({ extension }: fhir.Extension): Value | undefined {
  return extension && { type: 'other', json: { extension } };
}

function readAmount(amount: fhir.DosageDoseAndRate, name: 'dose' | 'rate', from: Item): Value | undefined {
  const value = readChoice(amount, name, from);
  if (value?.type === 'absent') return undefined;
  // Some senders leave the datatype out of the element's name.
  if (value?.type !== 'other') return value;
  const json = value.json as fhir.Quantity & fhir.CodeableConcept;
  return tagged('quantity', readQuantity(json)) ?? (json.coding ? tagged('concept', readConcept(json)) : value);
}

/** Epic gives one dose as ordered, as calculated and as tablets. Equal amounts merge, and nothing is calculated. */
function readAmounts(amounts: fhir.DosageDoseAndRate[], from: Item): Dosage['amounts'] {
  const all = amounts.flatMap((amount) => {
    const value = readAmount(amount, 'dose', from);
    return value ? { value, role: readConcept(amount.type) } : [];
  });
  const different = distinct(all, ({ value }) =>
    JSON.stringify(value, (key, each: unknown) => (key === 'unitCode' ? undefined : each)),
  );
  const unitOf = ({ value }: { value: Value }): unknown => (value.type === 'quantity' ? value.unit : value.type);
  const unitsClash = groupBy(different, unitOf).size < different.length;
  return unitsClash ? different : different.map(({ value }) => ({ value }));
}

export function readTiming(timing: Partial<fhir.Timing>, from: Item): Timing {
  // DSTU2 has the units in the plural.
  const repeat = one<fhir.TimingRepeat & { periodUnits?: string; durationUnits?: string }>(timing.repeat);
  const texts = (values: string[] | undefined): string[] => listOf(values).map(plain).filter(Boolean);
  const bounds = readChoice(repeat, 'bounds', from);
  const weekdays = [...new Set(texts(repeat.dayOfWeek))];
  const read: Timing = {
    name: readConcept(timing.code),
    frequency: extentOf(repeat.frequency, repeat.frequencyMax),
    period: extentOf(repeat.period, repeat.periodMax),
    periodUnit: timeUnitOf(written(repeat.periodUnit ?? repeat.periodUnits)),
    duration: extentOf(repeat.duration, repeat.durationMax),
    durationUnit: timeUnitOf(written(repeat.durationUnit ?? repeat.durationUnits)),
    count: extentOf(repeat.count, repeat.countMax),
    occasions: texts(repeat.when),
    offset: numberOf(repeat.offset),
    weekdays: weekdays.length === 7 && (repeat.period ?? repeat.timeOfDay ?? repeat.when) ? [] : weekdays,
    timesOfDay: texts(repeat.timeOfDay),
    dates: texts(timing.event),
    bounds: bounds?.type === 'absent' ? undefined : bounds,
  };
  return withoutRedundantName(read);
}

function extentOf(least: number | undefined, most: number | undefined): Extent | undefined {
  const extent = { least: numberOf(least), most: numberOf(most) };
  if (extent.most === extent.least) extent.most = undefined;
  return (extent.least ?? extent.most) === undefined ? undefined : extent;
}

/** A coded schedule is spelled out, and a name that only repeats the times of day is dropped. */
function withoutRedundantName(timing: Timing): Timing {
  const { name, frequency, period, periodUnit, timesOfDay } = timing;
  const schedule = scheduleOf(name);
  if (schedule) {
    const [times, every, unit] = schedule;
    const agrees = frequency?.least === times && period?.least === every && periodUnit === unit;
    if (agrees) return { ...timing, name: undefined };
    if (!frequency && !period) {
      return { ...timing, name: undefined, frequency: { least: times }, period: { least: every }, periodUnit: unit };
    }
  }
  const digits = timesOfDay.map((time) => time.slice(0, 5).replace(':', '')).join('');
  return digits && name?.text?.replace(/[\s&,:]|and/g, '') === digits ? { ...timing, name: undefined } : timing;
}

/** Only where the sender's words add nothing to the code. */
function scheduleOf(name: Concept | undefined): [number, number, string] | undefined {
  const coded = name?.codes.find(({ system }) => system?.endsWith('GTSAbbreviation'));
  return coded && (!name?.text || name.text === coded.code) ? lookUp(SCHEDULES, coded.code) : undefined;
}
