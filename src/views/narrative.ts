import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { narrativeText, BOLD, STRUCK } from '../core/display/format/narrative.js';
import type { Narrative } from '../core/display/model.js';
import type { ViewContext } from './context.js';
import { button } from './parts.js';
import { sanitize } from './sanitize.js';

const FIRST_CHARACTERS = 40_000;

// Bare paragraphs lose nothing as text, and so need no sanitiser.
const HAS_MARKUP = /<(?!\/?(div|p|br)\b)|&(?!#|(amp|lt|gt|quot|apos|nbsp);)/i;

/** The sender's markup where it can be sanitised, or else its plain text. */
export function narrativeView({ xhtml: whole }: Pick<Narrative, 'xhtml'>, context: ViewContext): TemplateResult {
  const { t } = context;
  const limit = context.expanded ? Infinity : (context.choicesOf(whole).limit ?? FIRST_CHARACTERS);
  const xhtml = beginningOf(whole, limit);
  const more = button(t('moreText'), () => context.choose(whole, { limit: limit * 3 }));
  const content = (): unknown =>
    ([HAS_MARKUP, STRUCK, BOLD].some((sign) => sign.test(xhtml)) && sanitize(xhtml)) ||
    html`<p class="lines">${narrativeText(xhtml)}</p>`;
  return html`<div class="narrative" part="narrative" dir="auto" tabindex="0" role="group" aria-label=${t('narrative')}>
      ${guard([xhtml], content)}
    </div>
    ${xhtml.length < whole.length ? html`<p class="more">${more}</p>` : nothing}`;
}

/** It ends with a whole row or paragraph, so that no dose is cut short. */
function beginningOf(xhtml: string, limit: number): string {
  if (xhtml.length <= limit * 1.5) return xhtml;
  const ending = xhtml.includes('</tr>', limit) ? /<\/tr>/g : /<\/(p|li|div)>|<br\s*\/?>/g;
  ending.lastIndex = limit;
  return ending.test(xhtml) ? xhtml.slice(0, ending.lastIndex) : xhtml;
}
