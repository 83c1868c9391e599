import { applicableRange } from '../clinical/entries/measurement.js';
import type { Concept, Measurement } from '../clinical/model.js';
import { ClinicalViewEntry } from './entry.js';
import { unitText } from './format/units.js';
import { entriesIn } from './groups.js';
import type { Section, Trend } from './model.js';
import { nameText } from './rows/basic-row.js';

/** Gives the latest value of each test in a section its trends. */
export function addTrends({ groups }: Section): void {
  for (const entry of entriesIn(groups)) {
    if (entry instanceof ClinicalViewEntry && entry.earlier) entry.trends ??= trendsOf(entry);
  }
}

/** One for each component and unit, since values in different units cannot share an axis. */
export function trendsOf(latest: ClinicalViewEntry, mostPoints = Infinity): Trend[] {
  const { format } = latest;
  const trends = new Map<string, Trend>();
  for (const entry of [latest, ...(latest.earlier ?? []).slice(0, mostPoints - 1)]) {
    const result = entry instanceof ClinicalViewEntry ? entry.clinical : undefined;
    if (result?.kind !== 'result' || result.standing !== 'current') continue;
    const parts: [Measurement, Concept | undefined][] = [
      [result, undefined],
      ...result.components.map((part): [Measurement, Concept] => [part, part.name ?? { codes: [] }]),
    ];
    for (const [{ value: quantity, ranges }, component] of parts) {
      if (quantity?.type !== 'quantity' || quantity.value === undefined) continue;
      const key = JSON.stringify([component?.codes[0]?.code ?? component?.text, quantity.unitCode ?? quantity.unit]);
      const range = trends.has(key) ? undefined : applicableRange(quantity, ranges);
      const trend = trends.get(key) ?? {
        name: component ? format.concept(component) : nameText(result, format),
        unit: unitText(quantity.unit ?? ''),
        points: [],
        low: range?.low?.value,
        high: range?.high?.value,
      };
      trends.set(key, trend);
      const text = (): string => format.quantity(quantity, { ranges });
      trend.points.push({ time: entry.time ?? 0, value: quantity.value, inexact: !!quantity.comparator, entry, text });
    }
  }
  const all = [...trends.values()].filter(({ points }) => points.length > 1);
  for (const { points } of all) points.reverse();
  return all;
}
