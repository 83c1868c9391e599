import { html, nothing, type TemplateResult } from 'lit';
import type { Entry, Group, Section } from '../core/display/model.js';
import { earlierValues } from '../core/display/sections/series.js';
import { trendChunk } from './chunks.js';
import type { RecordContext } from './context.js';
import { MORE_ROWS, type Fold } from './paging.js';
import { button, flagList } from './parts.js';
import { sectionWords } from './words.js';

/** The values before a row's own, newest first, with a small line of their trend and the way to the rest. */
export function earlierView(entry: Entry, fold: Fold | undefined, context: RecordContext): TemplateResult {
  const values = earlierValues(entry);
  const rest = (entry.earlier?.length ?? 0) - values.length;
  const items = values.map(
    ({ value, date, flags, range }) =>
      html`<li>
        ${value && html`<bdi>${value}</bdi>`}${flagList(flags)} <bdi class="when">${date}</bdi>
        ${range ? html`<bdi class="when">(${range})</bdi>` : nothing}
      </li>`,
  );
  const more = sectionWords.in(context.language)('moreEarlier', { count: rest });
  // A narrow viewer shows only the previous value, so more of them are left.
  const label = html`<span class="wide">${rest ? more : sectionWords.in(context.language)('asRows')}</span
    ><span class="narrow">${context.t('showEarlier', { count: Math.min(fold?.hidden ?? 0, MORE_ROWS) })}</span>`;
  const count = rest ? html`<span class="when">${more}</span>` : nothing;
  return html`<div class="history">
    ${
      items.length
        ? html`<ul>
            ${items}
          </ul>`
        : nothing
    }
    ${trendChunk.value?.sparkline(entry, context)}
    ${fold ? button(label, revealing(fold.group, MORE_ROWS, context), 'link') : count}
  </div>`;
}

export function foldButton({ group, hidden, unfolded }: Fold, context: RecordContext): TemplateResult {
  const label = context.t('showEarlier', { count: Math.min(hidden, MORE_ROWS) });
  const total = hidden > MORE_ROWS ? ` ${sectionWords.in(context.language)('ofCount', { count: hidden })}` : '';
  return button(label + total, revealing(group, unfolded + MORE_ROWS, context), 'link');
}

/** Shows further rows, and takes the focus to the first of them, since the button moves on or goes. */
export function revealing(part: Section | Group, limit: number, context: RecordContext): (event: Event) => void {
  return ({ target }) => {
    const section = (target as Element).closest('section');
    const names = (): HTMLElement[] => [...(section?.querySelectorAll<HTMLElement>('.opens') ?? [])];
    const above = names().filter(
      (name) => name.compareDocumentPosition(target as Node) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
    context.choose(part, { limit });
    requestAnimationFrame(() => names()[above.length]?.focus({ preventScroll: true }));
  };
}
