import { groupBy } from '../../base/collections.js';
import type { AnyEntry, Result } from '../../clinical/model.js';
import type { Item } from '../../fhir/bundle-index.js';
import { hasCode } from '../../fhir/concepts.js';
import { ResourceEntry } from '../entry.js';
import type { Entry } from '../model.js';
import { DIASTOLIC, SYSTOLIC } from '../rows/result.js';

/** A systolic and a diastolic pressure that came as two observations, read as one. */
export class PressureEntry extends ResourceEntry {
  constructor(
    systolic: ResourceEntry,
    readonly diastolic: ResourceEntry,
  ) {
    super(systolic.item, systolic.context);
    this.depth = systolic.depth;
  }

  override get items(): Item[] {
    return [this.item, this.diastolic.item];
  }

  override get clinical(): AnyEntry {
    const halves = [super.clinical, this.diastolic.clinical] as [Result, Result];
    return {
      ...halves[0],
      name: this.format.t('bloodPressure'),
      value: undefined,
      ranges: [],
      interpretations: [],
      flag: undefined,
      position: undefined,
      notes: halves.flatMap(({ notes }) => notes),
      components: halves.map((half) => ({ ...half, name: { text: half.name, codes: half.codes } })),
    };
  }
}

/** Pairs them only at an identical time, one of each, where nothing else sets either apart. */
export function withPressuresPaired(entries: Entry[]): Entry[] {
  const isHalf = (entry: Entry, code: string): entry is ResourceEntry =>
    entry instanceof ResourceEntry && !entry.resource.component && hasCode(entry.resource.code, code);
  const halves = entries.filter(
    (entry) => entry.time !== undefined && (isHalf(entry, SYSTOLIC) || isHalf(entry, DIASTOLIC)),
  );
  const replacements = new Map<Entry, Entry[]>();
  for (const atOneTime of groupBy(halves, ({ time }) => time).values()) {
    const systolic = atOneTime.find((entry) => isHalf(entry, SYSTOLIC));
    const diastolic = atOneTime.find((entry) => isHalf(entry, DIASTOLIC));
    if (atOneTime.length !== 2 || !systolic || !diastolic || systolic === diastolic) continue;
    if (circumstancesOf(systolic) !== circumstancesOf(diastolic) || systolic.standing !== 'current') continue;
    replacements.set(systolic, [new PressureEntry(systolic, diastolic)]).set(diastolic, []);
  }
  return replacements.size ? entries.flatMap((entry) => replacements.get(entry) ?? entry) : entries;
}

function circumstancesOf(entry: ResourceEntry): string {
  const { standing, statuses, cautions, site, method, bodyPosition } = entry.clinical as Result;
  return JSON.stringify([
    standing,
    statuses,
    cautions,
    site,
    method,
    bodyPosition,
    entry.subjectFlags,
    entry.members.length,
  ]);
}
