import { html, nothing, type TemplateResult } from 'lit';
import { explain } from '../../core/base/error.js';
import type { Language } from '../../core/base/words.js';
import type { ChunkProgress } from '../../core/card/numeric.js';
import { scannerWords } from '../../locales/en/scanner.js';
import type { ScanController, Status } from './scan-controller.js';
import type { ShlScanner } from './scanner.js';

/** The live region is always there, since screen readers miss one that arrives with its text. */
export function statusView(
  scans: ScanController,
  hint: string | undefined,
  { language, kiosk }: ShlScanner,
): TemplateResult {
  const { status, parts } = scans;
  const error = status?.is === 'failed' || status?.is === 'choosing' ? status.error : undefined;
  return html`<div class="status" part="status" role="status">
      ${parts ? partsNotice(parts, scans, language) : nothing} ${status ? message(status, scans, language) : nothing}
      ${hint && !parts && !status ? html`<p class="muted">${hint}</p>` : nothing}
    </div>
    ${error ? html`<p class="notice alert" role="alert">${(kiosk?.explain ?? explain)(error, language)}</p>` : nothing}`;
}

function partsNotice(
  { received, total, missing }: ChunkProgress,
  scans: ScanController,
  language: Language,
): TemplateResult {
  const t = scannerWords.in(language);
  const numbers = new Intl.ListFormat(language.tag).format(missing.map(String));
  return html`<p class="notice">
    ${t('parts', { received, total, missing: numbers })}
    <button class="link" @click=${() => scans.clear()}>${t('startOver')}</button>
  </p>`;
}

function message(status: Status, scans: ScanController, language: Language): unknown {
  const t = scannerWords.in(language);
  const cancel = html`<button class="link" @click=${() => scans.cancel()}>${t('cancel')}</button>`;
  switch (status.is) {
    case 'reading': {
      const { page, pages = 1 } = status;
      return html`<p class="notice">${pages > 1 ? t('readingPage', { page, pages }) : t('reading')} ${cancel}</p>`;
    }
    case 'choosing':
      return html`<p>${t('choose')} ${cancel}</p>`;
    case 'read':
      // Not in green, and with no tick: it may stand right above a forged card.
      return html`<p class="muted">${t('read')}</p>`;
    case 'repeated':
    case 'restarted':
    case 'abandoned':
      return html`<p class="notice caution">${t(status.is)}</p>`;
    case 'foreign':
      return html`<p class="notice caution">${explain(status.error, language)}</p>`;
    case 'failed':
      return nothing;
  }
}
