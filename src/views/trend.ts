import { css, html, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { memoized } from '../core/base/collections.js';
import { ClinicalViewEntry } from '../core/display/entry.js';
import type { Entry, Trend } from '../core/display/model.js';
import { plotOf, trendsOf, type PlotSize } from '../core/display/sections/trends.js';
import type { ViewContext } from './context.js';

export const styles = css`
  .trend {
    display: inline-grid;
    grid-template-columns: minmax(0, 22em) auto;
    gap: 0 0.5em;
    margin-inline-end: 2em;
    color: var(--_muted);
    font-size: 0.8em;
    overflow-wrap: normal;
  }
  .trend svg {
    inline-size: 100%;
    border: solid var(--_line);
    border-width: 0 1px 1px 0;
    fill: var(--_accent);
    stroke: var(--_accent);
    stroke-width: 1.5;
  }
  .trend.small {
    display: block;
    flex: none;
    inline-size: 6em;
    margin: 0;
  }
  .trend.small svg {
    display: block;
    border: 0;
  }
  .band {
    fill: var(--_good-tint);
    stroke: var(--_good);
    stroke-width: 0.5;
    stroke-dasharray: 3;
  }
  polyline,
  .inexact {
    fill: none;
  }
  .axis {
    display: grid;
    align-content: space-between;
  }
`;

const CHART: PlotSize = { width: 280, height: 56, margin: 5 };
const SPARKLINE: PlotSize = { width: 72, height: 26, margin: 3 };
const LEAST_POINTS = 3;
const MOST_SPARKLINE_POINTS = 30;
const MOST_DOTS = 60;

const recentTrends = memoized((entry: ClinicalViewEntry) => trendsOf(entry, MOST_SPARKLINE_POINTS));

/** The recent values of a test, at a glance. For a blood pressure that is the first of its two. */
export function sparkline(entry: Entry, context: ViewContext): unknown {
  const [trend] = entry instanceof ClinicalViewEntry ? recentTrends(entry).filter(isWorthCharting) : [];
  return trend ? html`<figure class="trend small" dir="ltr">${plotView(trend, SPARKLINE, context)}</figure>` : nothing;
}

/** Every value of a test, with a chart for each component. Each is drawn once, since it may have thousands of points. */
export function chartsOf(entry: Entry, context: ViewContext): unknown[] {
  if (!(entry instanceof ClinicalViewEntry)) return [];
  entry.trends ??= trendsOf(entry);
  return entry.trends.filter(isWorthCharting).map((trend) => guard([trend], () => chartView(trend, entry, context)));
}

function isWorthCharting({ points }: Trend): boolean {
  return points.length >= LEAST_POINTS;
}

function chartView(trend: Trend, { row, format }: ClinicalViewEntry, context: ViewContext): TemplateResult {
  const { name, unit, points } = trend;
  const { least, most } = plotOf(trend, CHART);
  const [top, bottom] = [most, least].map((value) => format.quantity({ value }, { ranges: [] }));
  return html`<figure class="trend" dir="ltr">
    ${plotView(trend, CHART, context)}
    <div class="axis"><span>${top} ${unit}</span> <span>${bottom}</span></div>
    <figcaption>
      ${row.name === name ? nothing : html`<b>${name}</b>`} <bdi>${points[0]?.entry.row.date}</bdi> –
      <bdi>${points.at(-1)?.entry.row.date}</bdi>
    </figcaption>
  </figure>`;
}

/** Values against time, over a band for the reference range. A hollow dot is a value such as `<5`. */
function plotView(trend: Trend, size: PlotSize, { t }: ViewContext): TemplateResult {
  const { name, points } = trend;
  const { dots, band } = plotOf(trend, size);
  const hasEveryDot = size === CHART && dots.length <= MOST_DOTS;
  const dotView = ({ x, y, inexact }: (typeof dots)[number], at: number): SVGTemplateResult | typeof nothing =>
    hasEveryDot || inexact || at === dots.length - 1
      ? svg`<circle class=${inexact ? 'inexact' : ''} cx=${x} cy=${y} r=${size.margin / 2 + 0.5}></circle>`
      : nothing;
  const label = t('trend', { name, count: points.length, first: points[0]?.text(), last: points.at(-1)?.text() });
  return html`<svg viewBox="0 0 ${size.width} ${size.height}" role="img" aria-label=${label}>
    <path class="band" d=${band ? `M0 ${band.top}H${size.width}V${band.bottom}H0z` : ''}></path>
    <polyline points=${dots.map(({ x, y }) => `${x},${y}`).join(' ')}></polyline>
    ${dots.map(dotView)}
  </svg>`;
}
