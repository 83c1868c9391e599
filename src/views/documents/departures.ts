import { html, type TemplateResult } from 'lit';
import type { ViewContext } from '../context.js';

export function departuresView(departures: string[], { t, expanded }: ViewContext): TemplateResult {
  return html`<details class="muted" ?open=${expanded}>
    <summary>${t('departures')} (${departures.length})</summary>
    <ul>
      ${departures.map((text) => html`<li>${text}</li>`)}
    </ul>
  </details>`;
}
