import { html, nothing, type TemplateResult } from 'lit';
import type { DoseLine, Field } from '../core/display/model.js';
import type { ViewContext } from './context.js';
import { marked } from './parts.js';

/** One line for each step, with the sender's own words beneath it, or above it where the codes are in doubt. */
export function dosageView(lines: DoseLine[], context: ViewContext): TemplateResult[] {
  return lines.map((line) => {
    const { step, parts, instructions, textLeads, codedLabel, doubts } = line;
    const coded = parts.length
      ? html`<div class=${textLeads ? 'muted' : ''}>
          ${codedLabel && `${codedLabel}: `}${parts.map((part, at) => partView(part, at, line, context))}
        </div>`
      : nothing;
    const written = instructions.map(
      (text) => html`<div class="lines ${textLeads ? '' : 'muted'}"><bdi>${marked(text, context)}</bdi></div>`,
    );
    const doubted = doubts.map((text) => html`<div><span class="flag caution" part="flag">${text}</span></div>`);
    return html`<div class="step" part="dosage">
      ${step ? html`<b>${step})</b>` : nothing}
      <div>${textLeads ? [written, doubted, coded] : [coded, doubted, written]}</div>
    </div>`;
  });
}

function partView(
  { key, label, text }: Field,
  at: number,
  { codedLabel }: DoseLine,
  context: ViewContext,
): TemplateResult {
  const isAmount = key === 'dose' && !codedLabel;
  return html`${at ? ' — ' : ''}${isAmount ? html`<small>${label}</small> ` : nothing}<bdi
      class="piece ${isAmount ? 'amount' : ''}"
      >${marked(text, context)}</bdi
    >`;
}
