import { ClinicalViewEntry } from '../../core/display/entry.js';
import type { Entry, Trend } from '../../core/display/model.js';
import { plotOf, type Plot, type PlotSize } from '../../core/display/sections/trends.js';
import type { Strip } from '../page/flow.js';
import type { Drawing } from '../page/sheet.js';
import type { Tag } from '../page/structure.js';
import type { Typesetter } from '../page/typesetter.js';
import type { LayoutContext } from './context.js';
import { said } from './phrases.js';
import { RULE, STYLES } from './styles.js';

const BOX: PlotSize = { width: 280, height: 48, margin: 5 };
const LEAST_POINTS = 3;
const MOST_DOTS = 60;
const DOT = 4.5;
const LABEL = { width: 150, height: 11, gap: 5 };
const [LINE_COLOR, BAND_COLOR] = ['0.04 0.36 0.68', '0.88 0.95 0.91'];

/** A chart for each component of a test that has enough values. `parent` is asked for only where there is one. */
export function chartStrips(entry: Entry, parent: () => Tag, start: number, { flow, t }: LayoutContext): Strip[] {
  if (!(entry instanceof ClinicalViewEntry)) return [];
  const trends = entry.trends?.filter(({ points }) => points.length >= LEAST_POINTS) ?? [];
  return trends.map((trend) => {
    const { name, points } = trend;
    const alt = t('chart', { name, count: points.length, first: points[0]?.text(), last: points.at(-1)?.text() });
    const figure = { drawing: chartOf(trend, entry, flow.type), start, tag: parent().add('Figure', { alt }) };
    return { figure, spaceAbove: 3 };
  });
}

/** Time runs from left to right in every language, as on screen. */
function chartOf(trend: Trend, { format, row }: ClinicalViewEntry, type: Typesetter): Drawing {
  const { name, unit, points } = trend;
  const plot = plotOf(trend, BOX);
  const top = LABEL.height + BOX.height;
  const beside = BOX.width + LABEL.gap;
  const axisText = (value: number): string => `${format.quantity({ value }, { ranges: [] })} ${unit}`;
  function label(text: string | undefined, x: number, y: number, align: 'left' | 'right' = 'left'): string {
    const [line] = type.wrap(said(text, STYLES.small), LABEL.width);
    return line ? type.operators(line, align === 'left' ? x : x - line.width, y) : '';
  }
  const operators = [
    `q 1 0 0 -1 0 ${top} cm ${plotOperators(plot)} Q`,
    label(axisText(plot.most), beside, top - 8),
    label(name === row.name ? undefined : name, beside, top - 27),
    label(axisText(plot.least), beside, LABEL.height + 2),
    label(points[0]?.entry.row.date, 0, 2),
    label(points.at(-1)?.entry.row.date, BOX.width, 2, 'right'),
  ];
  return { width: beside + LABEL.width, height: top, operators: operators.join('\n') };
}

/** Values over a band for the reference range, with the origin at the top left. A hollow dot is a value such as `<5`. */
function plotOperators({ dots, band }: Plot): string {
  // A line of no length with round caps is a disc.
  const disc = (x: number, y: number, size: number, color: string): string =>
    `${color} RG ${size} w ${x} ${y} m ${x} ${y} l S`;
  const shown = dots.filter(({ inexact }, at) => dots.length <= MOST_DOTS || inexact || at === dots.length - 1);
  return [
    band ? `${BAND_COLOR} rg 0 ${band.top} ${BOX.width} ${band.bottom - band.top} re f` : '',
    `${RULE} RG 0.5 w 0 0 ${BOX.width} ${BOX.height} re S`,
    `1 J 1 j ${LINE_COLOR} RG 1 w ${dots.map(({ x, y }, at) => `${x} ${y} ${at ? 'l' : 'm'}`).join(' ')} S`,
    ...shown.map(({ x, y }) => disc(x, y, DOT, LINE_COLOR)),
    ...shown.filter(({ inexact }) => inexact).map(({ x, y }) => disc(x, y, DOT - 2, '1 1 1')),
  ].join('\n');
}
