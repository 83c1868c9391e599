import { html, type TemplateResult } from 'lit';
import type { Entry, Section } from '../core/display/model.js';
import { toolsChunk } from './chunks.js';
import type { RecordContext } from './context.js';
import { marked } from './parts.js';

/** A name that opens its entry's details. */
export function nameButton({ row }: Entry, name: string, context: RecordContext, section?: Section): TemplateResult {
  const { isOpen = false } = context.choicesOf(row);
  // Not a <button>, whose text could neither be selected nor wrap beside the flags.
  const toggle = (event: Event): void => {
    if (event instanceof KeyboardEvent && event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    const showsSource = !isOpen && context.offers('source') && context.permits('source', section);
    context.choose(row, { isOpen: !isOpen, showsSource });
  };
  return html`<bdi
    class="opens"
    role="button"
    tabindex="0"
    aria-expanded=${isOpen}
    title=${context.t('details')}
    @click=${toggle}
    @keydown=${toggle}
    >${marked(name, context)}</bdi
  >`;
}

export function detailsView(entry: Entry, context: RecordContext): unknown {
  return context.choicesOf(entry.row).isOpen && context.chunks.use(toolsChunk)?.detailsView(entry, context);
}
