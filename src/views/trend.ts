import { css, html, nothing, svg, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { Formatter } from '../core/display/format/formatter.js';
import type { Trend } from '../core/display/model.js';
import type { ViewContext } from './context.js';

export { addTrends } from '../core/display/trends.js';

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

const [WIDTH, HEIGHT, MARGIN] = [280, 56, 5];
const MOST_DOTS = 60;

/** Drawn once, since a chart may have thousands of points. */
export function trendChart(trend: Trend, context: ViewContext): unknown {
  return guard([trend], () => chart(trend, context));
}

/** Values against time, over a band for the reference range. A hollow dot is a value such as `<5`. */
function chart(
  { name, unit, points, low, high }: Trend,
  { t, language }: ViewContext,
): TemplateResult | typeof nothing {
  const [first] = points;
  const last = points.at(-1);
  if (!first || !last) return nothing;
  let [least, most] = [Math.min(low ?? Infinity, high ?? Infinity), Math.max(low ?? -Infinity, high ?? -Infinity)];
  for (const { value } of points) [least, most] = [Math.min(least, value), Math.max(most, value)];
  const scale = (value: number, from: number, to: number, size: number): number =>
    Math.round(MARGIN + (from === to ? 0.5 : (value - from) / (to - from)) * (size - 2 * MARGIN));
  const y = (value: number): number => scale(value, most, least, HEIGHT);
  const x = (time: number): number => scale(time, first.time, last.time, WIDTH);
  const [top, bottom] = [high === undefined ? 0 : y(high), low === undefined ? HEIGHT : y(low)];
  const band = (low ?? high) === undefined ? '' : `M0 ${top}H${WIDTH}V${bottom}H0z`;
  const dots = points.filter(({ inexact }) => inexact || points.length <= MOST_DOTS);
  const wording = new Formatter({ language });
  const label = t('trend', { name, count: points.length, first: first.text(), last: last.text() });
  return html`<figure class="trend" dir="ltr">
    <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label=${label}>
      <path class="band" d=${band}></path>
      <polyline points=${points.map(({ time, value }) => `${x(time)},${y(value)}`).join(' ')}></polyline>
      ${dots.map(({ time, value, inexact }) => svg`<circle class=${inexact ? 'inexact' : ''} cx=${x(time)} cy=${y(value)} r="3"></circle>`)}
    </svg>
    <div class="axis"><span>${wording.number(most)} ${unit}</span> <span>${wording.number(least)}</span></div>
    <figcaption>
      ${last.entry.row.name === name ? nothing : html`<b>${name}</b>`} <bdi>${first.entry.row.date}</bdi> –
      <bdi>${last.entry.row.date}</bdi>
    </figcaption>
  </figure>`;
}
