// An entry beside what a chart holds.
import type { JsonObject } from '../core/base/json.js';
import { statementsAbout } from '../core/clinical/lists.js';
import { sameThings } from '../core/clinical/items/things.js';
import { linesOf } from '../core/clinical/items/merging.js';
import { addsTo } from '../core/clinical/items/names.js';
import { RecordReading } from '../core/clinical/reading.js';
import { contradicts } from '../core/clinical/items/across-records.js';
import { healthRecord } from '../core/fhir/health-record.js';
import type { ChartEntry } from './r4/entry.js';

const LISTS = {
  allergy: 'allergies',
  medication: 'medications',
  problem: 'problems',
  immunization: 'immunizations',
} as const;
// The place of the chart among the sources that are compared. The record has 0.
const CHART = 1;

export interface Counterpart {
  resource: JsonObject;
  entry: ChartEntry;
  /** It says all that the record's entry does. */
  agrees: boolean;
}

/** Part of a chart, read as clinical data. */
export class ChartEntries {
  readonly #reading: RecordReading;

  constructor(resources: JsonObject[], now: number) {
    const bundle = { resourceType: 'Bundle', type: 'collection', entry: resources.map((resource) => ({ resource })) };
    this.#reading = new RecordReading(healthRecord(bundle), now, CHART);
  }

  /** Whether it holds a drug that is only referred to, and so might be any. */
  get hasUnnamedDrug(): boolean {
    return this.#entries('medication').some(({ entry }) => entry.cautions.includes('product-not-included'));
  }

  /** The chart's entries about the same thing, and any "none known" that speaks against it. */
  counterpartsOf(entry: ChartEntry, isOurs: (resource: JsonObject) => boolean, sharesCode = false): Counterpart[] {
    const denials = statementsAbout(LISTS[entry.kind], this.#reading)
      .filter((statement) => statement.absence === 'none' && contradicts(entry, statement))
      .map(({ sources }) => sources[0]?.path);
    return this.#entries(entry.kind).flatMap((held): Counterpart | [] => {
      if (denials.includes(held.entry.sources[0]?.path)) return { ...held, agrees: false };
      const isSameThing = isOurs(held.resource) || sameThings([entry, held.entry]).length === 1;
      if (!isSameThing) return [];
      const isOneVersion = linesOf([entry, held.entry]).length === 1;
      return {
        ...held,
        agrees: isOneVersion && !saysMore(entry, held.entry) && !namesAnother(entry, held.entry, sharesCode),
      };
    });
  }

  #entries(kind: ChartEntry['kind']): Omit<Counterpart, 'agrees'>[] {
    return this.#reading.index.items
      .map((item) => ({ resource: item.resource, entry: this.#reading.entryOf(item) as ChartEntry }))
      .filter(({ entry }) => entry.kind === kind && entry.standing !== 'error');
  }
}

/** "Already in the chart" must not be said of an anaphylaxis, or a dose, that the chart does not mention. */
function saysMore(entry: ChartEntry, held: ChartEntry): boolean {
  const known = new Set(weightyFacts(held));
  return weightyFacts(entry).some((fact) => !known.has(fact));
}

/**
 * The chart has one of the things that a code covers, and the record names another. That a code covers several shows in
 * the record's giving it to two (`sharesCode`), or in the chart's naming an allergen more narrowly than the code does.
 */
function namesAnother({ kind, name }: ChartEntry, held: ChartEntry, sharesCode: boolean): boolean {
  if (sharesCode) return addsTo([held.name], name);
  if (kind !== 'allergy') return false;
  const coded = held.codes.flatMap(({ display }) => display ?? []);
  return coded.length > 0 && addsTo(coded, held.name) && addsTo([held.name, ...coded], name);
}

function weightyFacts(entry: ChartEntry): string[] {
  const given = (facts: Record<string, unknown>): string[] => Object.keys(facts).filter((name) => facts[name]);
  if (entry.kind === 'allergy') {
    const { criticality, reactions } = entry;
    const isSevere = reactions.some(({ severity }) => severity === 'severe');
    return given({ isHighRisk: criticality === 'high', hasReactions: reactions.length, isSevere });
  }
  if (entry.kind !== 'medication') return [];
  return entry.dosages.flatMap(({ text, amounts, timing, maxPerPeriod }) =>
    given({ hasDose: text ?? amounts.length, hasTiming: text ?? timing?.period, hasLimit: maxPerPeriod.length }),
  );
}
