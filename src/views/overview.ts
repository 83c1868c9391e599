import { html, nothing, type TemplateResult } from 'lit';
import type { Entry, OverviewBlock, OverviewCount, OverviewItem } from '../core/display/model.js';
import type { RecordContext } from './context.js';
import { dosageView } from './dosage.js';
import { button, fieldList, flagList, type Drawn } from './parts.js';

// The side of the overview that each block stands on, where there is room for more than one.
const COLUMNS: OverviewBlock['key'][][] = [['allergies', 'alerts', 'check'], ['medications'], ['problems', 'results']];
// These only repeat a section, which a compact viewer has no room for.
const REPEATS = ['allergies', 'medications', 'problems', 'results'];

/** What the overview has of the sections below it. */
export interface SectionLinks {
  toCount(event: Event, count: OverviewCount): void;
  toEntry(event: Event, entry: Entry): void;
  /** False while counting the flags of thousands of earlier results would hold up the drawing. */
  countsResults: boolean;
}

export function overviewView(context: RecordContext, links: SectionLinks): Drawn {
  const blocks = context.view.overview.filter(({ key }) => !context.compact || !REPEATS.includes(key));
  if (!blocks.length || context.query) return nothing;
  const viewsOf = (keys: string[]): TemplateResult[] =>
    blocks.filter(({ key }) => keys.includes(key)).map((block) => blockView(block, context, links));
  const columns = COLUMNS.map(viewsOf).filter(({ length }) => length);
  return html`<div class="overview" part="overview" role="group" aria-label=${context.t('overview')}>
    <div class="columns">${columns.map((column) => html`<div>${column}</div>`)}</div>
  </div>`;
}

function blockView(block: OverviewBlock, context: RecordContext, links: SectionLinks): TemplateResult {
  const { key, title, items, statements } = block;
  const counts = key !== 'results' || links.countsResults ? block.counts : [];
  const countView = (count: OverviewCount, at: number): TemplateResult =>
    html`${at ? ' · ' : ''}${button(count.text, (event) => links.toCount(event, count), 'link printed')}`;
  return html`<div class="block ${items.length ? 'filled' : ''}" part="overview-block" data-block=${key}>
    <h3 part="heading">${title}</h3>
    ${
      items.length
        ? html`<ul>
            ${items.map((item) => itemView(item, context, links))}
          </ul>`
        : nothing
    }
    ${statements.map(({ text, tone }) => html`<p class="statement is-${tone}">${text}</p>`)}
    ${counts.length ? html`<p class="footnotes">${counts.map(countView)}</p>` : nothing}
  </div>`;
}

function itemView(item: OverviewItem, context: RecordContext, links: SectionLinks): TemplateResult {
  const { name, flags, detail, dosage, notes, date, isUrgent, hasNote, entry } = item;
  const goTo = (event: Event): void => links.toEntry(event, entry);
  const onKeydown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') goTo(event);
  };
  return html`<li class=${isUrgent ? 'urgent' : ''}>
    <bdi class="name" role="link" tabindex="0" @click=${goTo} @keydown=${onKeydown}>${name}</bdi>${flagList(flags)}
    ${dosage?.length ? dosageView(dosage, context) : detail ? html`<bdi class="lines">${detail}</bdi>` : nothing}
    ${date ? html`<bdi class="when">${date}</bdi>` : nothing}
    ${hasNote ? html`<span class="when">${context.t('hasNote')}</span>` : nothing} ${fieldList(notes)}
  </li>`;
}
