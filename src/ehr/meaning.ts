// The check on every entry that is offered: read back from what would be sent, it must still say the same.
import type { JsonObject } from '../core/base/json.js';
import { says } from '../core/base/text.js';
import { effectsOf } from '../core/clinical/cautions.js';
import type { Allergy, Medication } from '../core/clinical/model.js';
import { RecordReading } from '../core/clinical/reading.js';
import { isProhibition } from '../core/clinical/standing.js';
import { healthRecord } from '../core/fhir/health-record.js';
import { conceptText, joinedConcept, pruned } from './r4/datatypes.js';
import { withWholeDosage } from './r4/dosage.js';
import type { ChartEntry, EntryResource } from './r4/entry.js';

/** The clinical data of a resource that we built. */
export function readBack(resource: EntryResource, now: number): ChartEntry | undefined {
  const reading = new RecordReading(healthRecord(resource as unknown as JsonObject), now);
  const [item] = reading.index.items;
  return item && (reading.entryOf(item) as ChartEntry);
}

/** `after` may add a doubt or a word, as an EHR's rules demand. It may lose none. */
export function keepsMeaning(before: ChartEntry, after: ChartEntry): boolean {
  const notes = after.notes.map(({ text }) => text).join('\n');
  return (
    meaningOf(before) === meaningOf(after) &&
    says(after.name ?? '', before.name ?? '') &&
    before.cautions.every((caution) => effectsOf(caution).isIncidental || after.cautions.includes(caution)) &&
    before.notes.every(({ text }) => notes.includes(text))
  );
}

/** The facts that someone would act on, as text that is equal where they are. */
export function meaningOf(entry: ChartEntry): string {
  const codes = entry.codes.map(({ code }) => code);
  return JSON.stringify(pruned([entry.standing, isProhibition(entry), codes, factsOf(entry)]), withoutSpelling);
}

function factsOf(entry: ChartEntry): object {
  switch (entry.kind) {
    case 'allergy':
      return allergyFacts(entry);
    case 'medication':
      return medicationFacts(entry);
    case 'problem':
      return { severity: entry.severity, sites: entry.sites, stages: entry.stages };
    case 'immunization':
      return { date: entry.when?.type === 'date' ? entry.when.date : '', amount: entry.amount, doses: entry.doses };
  }
}

/** An EHR may want one manifestation a reaction, so each counts on its own. */
function allergyFacts({ criticality, reactions }: Allergy): object {
  const signs = reactions.flatMap(({ manifestations, description = 'unknown', severity }) =>
    (manifestations.length ? manifestations.map(conceptText) : [description]).map((sign) => ({ sign, severity })),
  );
  return { criticality, signs: signs.filter(({ sign, severity }) => sign !== 'unknown' || severity) };
}

function medicationFacts(medication: Medication): object {
  const { dosages, dosageText, duration, when, ingredients, name = '' } = withWholeDosage(medication);
  const numbersInName = name.match(/\d+(?:[.,]\d+)?/g)?.map((number) => Number(number.replace(',', '.')));
  const strengths = ingredients.flatMap(({ strength }) => {
    const amount = strength?.type === 'ratio' ? strength.numerator : strength?.type === 'quantity' && strength;
    if (!amount) return strength?.type === 'ratio' ? [] : (strength ?? []);
    return amount.value !== undefined && numbersInName?.includes(amount.value) ? [] : `${amount.value} ${amount.unit}`;
  });
  const ends = [when, ...dosages.map(({ timing }) => timing?.bounds)].flatMap((each) =>
    each?.type === 'period' && each.end ? each.end.slice(0, 10) : [],
  );
  return {
    strengths,
    dosageText,
    duration,
    ends: [...new Set(ends)].sort(),
    dosages: dosages
      .map((dosage) => ({ ...dosage, asNeededFor: joinedConcept(dosage.asNeededFor), asNeeded: dosage.asNeeded || '' }))
      .map(pruned),
  };
}

/** One fact may be spelled in several ways, and its keys may come in any order. */
function withoutSpelling(key: string, value: unknown): unknown {
  if (key === 'unitCode') return undefined;
  if (/^(date|start|end)$/.test(key)) return String(value).slice(0, 10);
  if (key === 'timesOfDay') return (value as string[]).map((time) => time.slice(0, 5));
  if (typeof value !== 'object' || !value || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}
