import { html, nothing, type TemplateResult } from 'lit';
import type { Column, Group, Section } from '../core/display/model.js';
import { stampsOf, type RecordContext } from './context.js';
import { narrativeView } from './narrative.js';
import { limitOf, MORE_ROWS, pageOf, type Line, type Page } from './paging.js';
import { copyButton, flagList, type Drawn } from './parts.js';
import { rowView } from './row.js';

const COLUMNS: Column[] = ['name', 'detail', 'extra', 'date'];

/** `arranged` is the section after searching and sorting. */
export function sectionView(section: Section, arranged: Section, context: RecordContext): TemplateResult {
  const { t } = context;
  const { isOpen = false } = context.choicesOf(section);
  const { title, about, count, narrative, empty } = arranged;
  const page = pageOf(arranged, limitOf(section, arranged, context), context);
  const toggle = html`<button
    class="link controls"
    aria-expanded=${isOpen}
    @click=${() => context.choose(section, { isOpen: !isOpen })}
  >
    ${t(isOpen ? 'hideNarrative' : 'showNarrative')}
  </button>`;
  return html`<section part="section" data-topic=${section.topic}>
    <header class="cluster">
      <h3 tabindex="-1">
        <bdi>${title}</bdi>
        <span class="count">${count || nothing}</span
        >${flagList(about ? [{ text: t('about', { name: about }), tone: 'alert' }] : [])}${flagList(stampsOf(context))}
      </h3>
      ${narrative && !narrative.needed ? toggle : nothing} ${copyButton(title, arranged, context)}
    </header>
    ${empty ? html`<p class="empty ${empty.absence}">${empty.text}</p>` : nothing}
    ${narrative && (narrative.needed || isOpen) ? narrativeView(narrative, context) : nothing}
    ${page.lines.length ? tableView(section, page.lines, context) : nothing} ${moreView(arranged, page, context)}
  </section>`;
}

function tableView(section: Section, lines: Line[], context: RecordContext): TemplateResult {
  const columns = COLUMNS.filter(
    (column) => column === 'name' || lines.some((line) => 'entry' in line && line.entry.row[column]),
  );
  const across = (kind: string, content: unknown): TemplateResult =>
    html`<tr class=${kind}>
      <td colspan=${columns.length}>${content}</td>
    </tr>`;
  const lineView = (line: Line): unknown => {
    if ('entry' in line) return rowView(line.entry, { columns, across, isOneOfFew: lines.length <= 3 }, context);
    if ('heading' in line) return across('group', line.heading);
    const limit = line.group.entries.length - line.hidden + MORE_ROWS;
    const label = context.t('showEarlier', { count: Math.min(line.hidden, MORE_ROWS) });
    return across(
      'below',
      html`<button class="link" @click=${revealing(line.group, limit, context)}>${label}</button>`,
    );
  };
  return html`<table class="rows">
    <thead>
      <tr>
        ${columns.map((column) => headingView(section, column, context))}
      </tr>
    </thead>
    <tbody>
      ${lines.map(lineView)}
    </tbody>
  </table>`;
}

function headingView(section: Section, column: Column, context: RecordContext): TemplateResult {
  const { order } = context.choicesOf(section);
  const isSorted = order?.column === column;
  const descending = isSorted ? !order.descending : column === 'date';
  const label = section.headings[column];
  const sort = (): void => context.choose(section, { order: { column, descending } });
  return html`<th
    scope="col"
    class=${column}
    aria-sort=${isSorted ? (order.descending ? 'descending' : 'ascending') : nothing}
  >
    ${section.count > 1 ? html`<button class="link" @click=${sort}>${label}</button>` : label}
  </th>`;
}

function moreView(section: Section, { shown, remaining }: Page, context: RecordContext): Drawn {
  if (!remaining) return nothing;
  const button = (label: string, limit: number): TemplateResult =>
    html`<button class="controls" @click=${revealing(section, limit, context)}>${label}</button>`;
  return html`<p class="cluster more">
    ${button(context.t('showMore', { count: Math.min(remaining, MORE_ROWS) }), shown + MORE_ROWS)}
    ${remaining > MORE_ROWS ? button(context.t('showAll', { count: section.count }), Infinity) : nothing}
  </p>`;
}

/** Shows further rows, and takes the focus to the first of them, since the button moves on or goes. */
function revealing(part: Section | Group, limit: number, context: RecordContext): (event: Event) => void {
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
