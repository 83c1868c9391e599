import { html, type TemplateResult } from 'lit';
import type { ViewContext } from '../context.js';
import { noticeList } from '../parts.js';
import { fileWords } from './words.js';

/** Printing does not wait for a file, so the paper says that it is missing. */
export function loadingView({ language, chunks }: ViewContext): TemplateResult {
  const t = fileWords.in(language);
  return html`<p class="muted controls" aria-busy=${!chunks.hasFailures}>${t('loading')}</p>
    <p class="notice caution on-paper">${t('notPrinted')}</p>`;
}

export function cautions(...messages: (string | false | undefined)[]): TemplateResult[] {
  return noticeList(messages.flatMap((text) => (text ? { text, tone: 'caution' } : [])));
}

export function departuresView(departures: string[], { t, expanded }: ViewContext): TemplateResult {
  return html`<details class="muted" ?open=${expanded}>
    <summary>${t('departures')} (${departures.length})</summary>
    <ul>
      ${departures.map((text) => html`<li>${text}</li>`)}
    </ul>
  </details>`;
}
