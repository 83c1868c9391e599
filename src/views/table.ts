import { css, html, type TemplateResult } from 'lit';
import type { Table } from '../core/display/model.js';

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

export function tableView({ title, headings, rows }: Table): TemplateResult {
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
  </table>`;
}
