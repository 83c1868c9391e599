import { html, nothing, type TemplateResult } from 'lit';
import type { Column, Entry, Row, Section } from '../core/display/model.js';
import { typeOf } from '../core/fhir/concepts.js';
import { documentsChunk, trendChunk } from './chunks.js';
import { type RecordContext } from './context.js';
import { dosageView } from './dosage.js';
import { earlierView } from './earlier.js';
import { detailsView, nameButton } from './name-button.js';
import { narrativeView } from './narrative.js';
import type { Line } from './paging.js';
import { fieldList, flagList, marked } from './parts.js';
import { rendered } from './renderers.js';

export interface RowLayout {
  section: Section;
  columns: Column[];
  /** The table has a last column for earlier values. */
  hasEarlier: boolean;
  /** Draws a table row that spans every column. */
  across: (kind: string, content: unknown) => TemplateResult;
  /** Its documents are shown without being asked for. */
  isOneOfFew: boolean;
}

// A result that is a report in itself would be a ribbon in its column.
const LONGEST_RESULT_IN_A_CELL = 120;

/** The name and its flags are always ours, so that no renderer can hide what changes an entry's meaning. */
export function rowView(
  line: Extract<Line, { entry: Entry }>,
  layout: RowLayout,
  context: RecordContext,
): TemplateResult {
  const { entry, showsEarlier, fold } = line;
  const { section, columns, hasEarlier, across, isOneOfFew } = layout;
  const { row, depth, standing } = entry;
  const isWide = section.topic === 'results' && (row.detail?.length ?? 0) > LONGEST_RESULT_IN_A_CELL;
  const body = rendered(typeOf(entry.resource), () => bodyView(entry, isOneOfFew, context), context, entry);
  const findings = context.findings?.view(context, entry);
  const details = detailsView(entry, context);
  const indent = `depth-${Math.min(depth, 3)}`;
  const cell = (column: Column): TemplateResult =>
    html`<td class=${column} part="cell">
      ${isWide && column === 'detail' ? nothing : cellView(row, column, context)}
    </td>`;
  const earlier = showsEarlier && entry.earlier ? earlierView(entry, fold, context) : nothing;
  return html`<tr
      class="row ${indent} is-${standing} ${entry.isEarlier ? 'is-earlier' : ''}"
      part="row"
      .shows=${entry}
    >
      <th scope="row" class="name" part="cell">
        ${nameButton(entry, row.name, context, section)}${flagList(row.flags, context)}
      </th>
      ${columns.slice(1).map(cell)} ${hasEarlier ? html`<td class="earlier" part="cell">${earlier}</td>` : nothing}
    </tr>
    ${isWide ? across(`below ${indent}`, cellView(row, 'detail', context)) : nothing}
    ${body ? across(`below ${indent}`, body) : nothing}
    ${row.sources ? across('below', sourcesView(row.sources)) : nothing}
    ${findings ? across('below', findings) : nothing} ${details ? across('below', details) : nothing}`;
}

function cellView(row: Row, column: Column, context: RecordContext): unknown {
  if (column === 'detail' && row.dosage?.length) return dosageView(row.dosage, context);
  return row[column] ? html`<bdi class="lines">${marked(row[column], context)}</bdi>` : nothing;
}

function sourcesView(sources: string[]): TemplateResult[] {
  return sources.map((source) => html`<bdi class="source" part="source">${source}</bdi> `);
}

function bodyView(entry: Entry, isOneOfFew: boolean, context: RecordContext): TemplateResult | undefined {
  const { row } = entry;
  const { notes, narrative, card, tables, attachments } = row;
  const documents = (card ?? tables?.[0] ?? attachments?.[0]) ? context.chunks.use(documentsChunk) : undefined;
  // With every value on a row of its own, the small trend line has no place beside them.
  const charts = (context.expanded && entry.earlier && trendChunk.value?.chartsOf(entry, context)) || [];
  if (!notes.length && !narrative && !charts.length && !documents) return undefined;
  return html`${documents?.cardView(row, context)} ${fieldList(notes, '', undefined, context)}
  ${narrative && narrativeView(narrative, context)} ${charts} ${documents?.enclosuresView(row, isOneOfFew, context)}`;
}
