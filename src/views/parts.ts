import { html, nothing, type TemplateResult } from 'lit';
import type { Field, Notice } from '../core/display/model.js';
import type { ViewContext } from './context.js';

export type Drawn = TemplateResult | typeof nothing;

export function flagList(flags: Notice[]): TemplateResult[] {
  return flags.map(({ text, tone }) => html` <bdi class="flag ${tone}" part="flag">${text}</bdi>`);
}

/** With `copying`, each value gets a button that copies it. */
export function fieldList(fields: Pick<Field, 'label' | 'text'>[], kind = '', copying?: ViewContext): Drawn {
  if (!fields.length) return nothing;
  const item = ({ label, text }: Pick<Field, 'label' | 'text'>): TemplateResult =>
    html`<div>
      <dt>${label}</dt>
      <dd><bdi>${text}</bdi>${copying && copyButton(label, text, copying)}</dd>
    </div>`;
  return html`<dl class="fields ${kind}">${fields.map(item)}</dl>`;
}

export function copyButton(
  name: string,
  what: Parameters<ViewContext['copy']>[0],
  context: ViewContext,
): TemplateResult {
  const label = context.t('copyOf', { name });
  return html`<button
    class="link icon controls"
    aria-label=${label}
    title=${context.t('copy')}
    @click=${() => context.copy(what)}
  >
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1"></path></svg>
  </button>`;
}

export function noticeList(notices: Notice[]): TemplateResult[] {
  return notices.map(({ text, tone }) => html`<p class="notice ${tone}" part="notice">${text}</p>`);
}
