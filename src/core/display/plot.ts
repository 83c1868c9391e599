import type { Trend } from './model.js';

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
