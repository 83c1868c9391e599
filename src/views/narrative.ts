import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Narrative } from '../core/display/model.js';
import { narrativeText } from '../core/display/narrative.js';
import { BOLD, STRUCK } from '../core/display/narrative-markup.js';
import type { ViewContext } from './context.js';
import { lazy } from './lazy.js';

const sanitizer = lazy(() => import('./sanitize.js'));

// Bare paragraphs lose nothing as text, and so need no sanitiser.
const HAS_MARKUP = /<(?!\/?(div|p|br)\b)|&(?!#|(amp|lt|gt|quot|apos|nbsp);)/i;

/** The sender's markup once it can be sanitised, and its plain text until then. */
export function narrativeView({ xhtml }: Pick<Narrative, 'xhtml'>, { chunks, t }: ViewContext): TemplateResult {
  const sanitize = [HAS_MARKUP, STRUCK, BOLD].some((sign) => sign.test(xhtml))
    ? chunks.use(sanitizer)?.sanitize
    : undefined;
  const content = (): unknown => sanitize?.(xhtml) ?? html`<p class="lines">${narrativeText(xhtml)}</p>`;
  return html`<div class="narrative" part="narrative" dir="auto" tabindex="0" role="group" aria-label=${t('narrative')}>
    ${guard([xhtml, sanitize], content)}
  </div>`;
}
