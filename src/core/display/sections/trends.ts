import { applicableRange } from '../../clinical/entries/measurement.js';
import type { Concept, Measurement } from '../../clinical/model.js';
import { ClinicalViewEntry } from '../entry.js';
import { unitText } from '../format/units.js';
import type { Section, Trend } from '../model.js';
import { nameText } from '../rows/clinical-row.js';
import { entriesIn } from './groups.js';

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

export interface PlotSize {
  width: number;
  height: number;
  margin: number;
}

/** Where a trend's points go in a box whose origin is at its top left. */
export interface Plot {
  dots: { x: number; y: number; inexact: boolean }[];
  /** The reference range. */
  band?: { top: number; bottom: number };
  /** The values at the bottom and top of the box. */
  least: number;
  most: number;
}

export function plotOf({ points, low, high }: Trend, { width, height, margin }: PlotSize): Plot {
  const values = [...points.map(({ value }) => value), ...[low ?? [], high ?? []].flat()];
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const scale = (value: number, from: number, to: number, size: number): number =>
    Math.round(margin + (from === to ? 0.5 : (value - from) / (to - from)) * (size - 2 * margin));
  const yOf = (value: number): number => scale(value, most, least, height);
  const xOf = (time: number): number => scale(time, points[0]?.time ?? 0, points.at(-1)?.time ?? 0, width);
  const band = { top: high === undefined ? 0 : yOf(high), bottom: low === undefined ? height : yOf(low) };
  return {
    dots: points.map(({ time, value, inexact }) => ({ x: xOf(time), y: yOf(value), inexact })),
    band: (low ?? high) === undefined ? undefined : band,
    least,
    most,
  };
}
