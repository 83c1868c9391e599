import { css, html, nothing, type TemplateResult } from 'lit';
import type { Table } from '../core/display/model.js';
import type { ViewContext } from './context.js';
import { button } from './parts.js';

export const tableStyles = css`
  .inner {
    margin-block: 0.5em;
    font-size: 0.9em;
  }
  caption {
    text-align: start;
    font-weight: 600;
  }
  .inner td {
    border-block-start: 1px solid var(--_line);
  }
`;

const ROWS_AT_ONCE = 50;

export function pagedTableView(table: Table, context: ViewContext): TemplateResult {
  const { title, headings } = table;
  const limit = context.expanded ? Infinity : (context.choicesOf(table).limit ?? ROWS_AT_ONCE);
  const rows = table.rows.slice(0, limit);
  const count = Math.min(table.rows.length - rows.length, limit);
  const more = button(context.t('showMore', { count }), () => context.choose(table, { limit: limit + count }));
  return html`<table class="inner">
      <caption>
        ${title}
      </caption>
      <thead>
        <tr>
          ${headings.map((heading) => html`<th scope="col">${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (cells) =>
            html`<tr>
              ${cells.map((cell) => html`<td><bdi class="lines">${cell}</bdi></td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
    ${count ? more : nothing}`;
}
