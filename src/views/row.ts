import { html, nothing, type TemplateResult } from 'lit';
import type { Column, Entry } from '../core/display/model.js';
import { typeOf } from '../core/fhir/concepts.js';
import { paperworkChunk, toolsChunk, trendChunk, type RecordContext } from './context.js';
import { narrativeView } from './narrative.js';
import { fieldList, flagList } from './parts.js';
import { rendered } from './renderers.js';

export interface RowLayout {
  columns: Column[];
  /** Draws a table row that spans every column. */
  across: (kind: string, content: unknown) => TemplateResult;
  /** Its documents are shown without being asked for. */
  isOneOfFew: boolean;
}

/** The name and its flags are always ours, so that no renderer can hide what changes an entry's meaning. */
export function rowView(
  entry: Entry,
  { columns, across, isOneOfFew }: RowLayout,
  context: RecordContext,
): TemplateResult {
  const { row, depth } = entry;
  const body = rendered(typeOf(entry.resource), () => bodyView(entry, isOneOfFew, context), context, entry);
  const findings = context.findings?.view(context, entry);
  const details = detailsView(entry, context);
  return html`<tr class="row depth-${Math.min(depth, 3)}" part="row">
      <th scope="row" class="name">${nameButton(entry, row.name, context)}${flagList(row.flags)}</th>
      ${columns.slice(1).map((column) => html`<td class=${column}><bdi>${row[column]}</bdi></td>`)}
    </tr>
    ${body ? across(`below depth-${Math.min(depth, 3)}`, body) : nothing}
    ${findings ? across('below', findings) : nothing} ${details ? across('below', details) : nothing}`;
}

/** A name that opens its entry's details. */
export function nameButton({ row }: Entry, name: string, context: RecordContext): TemplateResult {
  const { isOpen = false } = context.choicesOf(row);
  // Not a <button>, whose text could neither be selected nor wrap beside the flags.
  const toggle = (event: Event): void => {
    if (event instanceof KeyboardEvent && event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    context.choose(row, { isOpen: !isOpen });
  };
  return html`<bdi
    class="opens"
    role="button"
    tabindex="0"
    aria-expanded=${isOpen}
    title=${context.t('details')}
    @click=${toggle}
    @keydown=${toggle}
    >${name}</bdi
  >`;
}

export function detailsView(entry: Entry, context: RecordContext): unknown {
  return context.choicesOf(entry.row).isOpen && context.chunks.use(toolsChunk)?.detailsView(entry, context);
}

function bodyView(
  { row, trends = [] }: Entry,
  isOneOfFew: boolean,
  context: RecordContext,
): TemplateResult | undefined {
  const { notes, narrative, card, tables, attachments } = row;
  const paperwork = (card ?? tables?.[0] ?? attachments?.[0]) ? context.chunks.use(paperworkChunk) : undefined;
  if (!notes.length && !narrative && !trends.length && !paperwork) return undefined;
  return html`${paperwork?.cardView(row, context)} ${fieldList(notes)} ${narrative && narrativeView(narrative, context)}
  ${trends.map((trend) => trendChunk.value?.trendChart(trend, context))}
  ${paperwork?.enclosuresView(row, isOneOfFew, context)}`;
}
