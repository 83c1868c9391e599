import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Column, Section } from '../core/display/model.js';
import { stampsOf, type RecordContext } from './context.js';
import { foldButton, revealing } from './earlier.js';
import { narrativeView } from './narrative.js';
import { limitOf, MORE_ROWS, pageOf, wholePage, type Line, type Page } from './paging.js';
import { button, copyButton, flagList, marked, type Drawn } from './parts.js';
import { rowView, type RowLayout } from './row.js';
import { sectionWords } from './words.js';

const COLUMNS: Column[] = ['name', 'detail', 'extra', 'date'];
// Where rows are added a part at a time, those that are already drawn are left alone.
const ROWS_IN_A_PART = 250;

/** `arranged` is the section after searching and sorting. */
export function sectionView(section: Section, arranged: Section, context: RecordContext): Drawn {
  const { t, expanded, budget } = context;
  if (expanded) budget.isExceeded ||= --budget.rows < 0;
  if (budget.isExceeded) return nothing;
  const { isOpen = false } = context.choicesOf(section);
  const { title, subtitle, about, count, narrative, empty } = arranged;
  const page = expanded ? wholePage(arranged, context) : pageOf(arranged, limitOf(section, arranged, context), context);
  const toggle = html`<button
    class="link controls"
    part="button"
    aria-expanded=${isOpen}
    @click=${() => context.choose(section, { isOpen: !isOpen })}
  >
    ${t(isOpen ? 'hideNarrative' : 'showNarrative')}
  </button>`;
  const flags = [
    ...(about ? [{ text: t('about', { name: about }), tone: 'alert' } as const] : []),
    ...stampsOf(context),
  ];
  const statement = empty ? html`<p class="empty ${empty.absence}">${empty.text}</p>` : nothing;
  return html`<section part="section section-${section.topic}" data-topic=${section.topic} .shows=${section}>
    <header class="cluster">
      <h3 tabindex="-1" part="heading">
        <bdi>${marked(title, context)}</bdi> ${subtitle && html`<bdi class="count">${marked(subtitle, context)}</bdi>`}
        <span class="count">${count ? `\u00a0${count}` : nothing}</span>${flagList(flags)}
      </h3>
      ${narrative && !narrative.needed ? toggle : nothing} ${copyButton(title, arranged, context)}
    </header>
    ${count ? nothing : statement}
    ${narrative && (narrative.needed || isOpen) ? narrativeView(narrative, context) : nothing}
    ${page.lines.length ? tableView(section, page.lines, context) : nothing} ${moreView(arranged, page, context)}
    ${count ? statement : nothing}
  </section>`;
}

function tableView(section: Section, lines: Line[], context: RecordContext): TemplateResult {
  const rows = lines.filter((line) => 'entry' in line);
  const columns = COLUMNS.filter((column) => column === 'name' || rows.some(({ entry }) => entry.row[column]));
  const hasEarlier = rows.some(({ entry, showsEarlier }) => showsEarlier && entry.earlier);
  const across = (kind: string, content: unknown): TemplateResult =>
    html`<tr class=${kind}>
      <td colspan=${columns.length + Number(hasEarlier)}>${content}</td>
    </tr>`;
  const layout: RowLayout = { section, columns, hasEarlier, across, isOneOfFew: lines.length <= 3 };
  const lineView = (line: Line): unknown => {
    if ('entry' in line) return rowView(line, layout, context);
    return 'heading' in line ? across('group', line.heading) : across('below', foldButton(line.fold, context));
  };
  const parts = Array.from({ length: Math.ceil(lines.length / ROWS_IN_A_PART) }, (_, at) =>
    lines.slice(at * ROWS_IN_A_PART, (at + 1) * ROWS_IN_A_PART),
  );
  return html`<table class="rows ${hasEarlier ? 'flowsheet' : ''}">
    <thead>
      <tr>
        ${columns.map((column) => headingView(section, column, context))}
        ${hasEarlier ? html`<th scope="col" class="earlier" part="column-heading">${sectionWords.in(context.language)('earlier')}</th>` : nothing}
      </tr>
    </thead>
    <tbody>
      ${parts.map((part) => guard([context.revision, part.length, columns.length], () => part.map(lineView)))}
    </tbody>
  </table>`;
}

function headingView(section: Section, column: Column, context: RecordContext): TemplateResult {
  const { order } = context.choicesOf(section);
  const isSorted = order?.column === column;
  const startsDescending = column === 'date';
  // A third press brings back the usual order.
  const isLast = isSorted && order.descending !== startsDescending;
  const next = isLast ? undefined : { column, descending: isSorted !== startsDescending };
  const label = section.headings[column];
  const sort = (): void => context.choose(section, { order: next });
  return html`<th
    scope="col"
    class=${column}
    part="column-heading"
    aria-sort=${isSorted ? (order.descending ? 'descending' : 'ascending') : nothing}
  >
    ${section.count > 1 ? html`<button class="link" @click=${sort}>${label}</button>` : label}
  </th>`;
}

function moreView(section: Section, { shown, remaining }: Page, context: RecordContext): Drawn {
  if (!remaining) return nothing;
  const { t } = context;
  return html`<p class="cluster more">
    ${button(t('showMore', { count: Math.min(remaining, MORE_ROWS) }), revealing(section, shown + MORE_ROWS, context))}
    ${remaining > MORE_ROWS ? button(t('showAll', { count: section.count }), revealing(section, Infinity, context)) : nothing}
  </p>`;
}
