import { html, nothing, type TemplateResult } from 'lit';
import type { Field, Notice } from '../core/display/model.js';
import type { ViewContext } from './context.js';

export type Drawn = TemplateResult | typeof nothing;

type Labelled = Pick<Field, 'label' | 'text'> & Partial<Field>;
type Marking = Pick<ViewContext, 'split'>;

/** A text with what a search matched in it marked. */
export function marked(text: string | undefined, context?: Marking): unknown {
  const pieces = text && context?.split?.(text);
  if (!pieces || pieces.length === 1) return text;
  return pieces.map((piece, at) => (at % 2 ? html`<mark part="match">${piece}</mark>` : piece));
}

export function flagList(flags: Notice[], context?: Marking): TemplateResult[] {
  return flags.map(
    ({ code, text, tone }) =>
      html` <bdi class="flag ${tone}" part="flag" data-code=${code ?? nothing}>${marked(text, context)}</bdi>`,
  );
}

/** With `copying`, each value gets a button that copies it. */
export function fieldList(fields: Labelled[], kind = '', copying?: ViewContext, marking?: Marking): Drawn {
  if (!fields.length) return nothing;
  const item = ({ key, label, text }: Labelled): TemplateResult =>
    html`<div class=${key === 'side' || key === 'otherLine' ? key : nothing}>
      <dt>${marked(label, marking)}</dt>
      <dd><bdi>${marked(text, marking)}</bdi>${copying && copyButton(label, text, copying)}</dd>
    </div>`;
  return html`<dl class="fields ${kind}">${fields.map(item)}</dl>`;
}

export function copyButton(name: string, what: Parameters<ViewContext['copy']>[0], context: ViewContext): Drawn {
  if (!context.offers('copy')) return nothing;
  const label = context.t('copyOf', { name });
  return html`<button
    class="link icon controls"
    part="button"
    aria-label=${label}
    title=${context.t('copy')}
    @click=${() => context.copy(what)}
  >
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1"></path></svg>
  </button>`;
}

export function button(label: unknown, onClick: (event: Event) => void, kind = ''): TemplateResult {
  return html`<button class="controls ${kind}" part="button" @click=${onClick}>${label}</button>`;
}

export function noticeList(notices: Notice[]): TemplateResult[] {
  return notices.map(({ text, tone }) => html`<p class="notice ${tone}" part="notice">${text}</p>`);
}

/** What to know before any record, with the chooser where there are several. */
export function preambleView(notices: Notice[], chooser?: TemplateResult): TemplateResult {
  return html`<div class=${notices.length || chooser ? 'stack' : ''}>
    <div class="notices" role="alert">${noticeList(notices)}</div>
    ${chooser}
  </div>`;
}
