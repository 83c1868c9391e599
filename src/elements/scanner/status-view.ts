import { html, nothing, type TemplateResult } from 'lit';
import { explain } from '../../core/base/error.js';
import type { Language } from '../../core/base/words.js';
import type { ChunkProgress } from '../../core/card/numeric.js';
import { scannerWords } from '../../locales/en/scanner.js';
import type { Intake, Status } from './intake.js';

/** The live region is always there, since screen readers miss one that arrives with its text. */
export function statusView(intake: Intake, hint: string | undefined, language: Language): TemplateResult {
  const { status, parts } = intake;
  const error = status?.is === 'failed' || status?.is === 'choosing' ? status.error : undefined;
  return html`<div class="status" part="status" role="status">
      ${parts ? partsNotice(parts, intake, language) : nothing} ${status ? message(status, intake, language) : nothing}
      ${hint && !parts && !status ? html`<p class="muted">${hint}</p>` : nothing}
    </div>
    ${error ? html`<p class="notice alert" role="alert">${explain(error, language)}</p>` : nothing}`;
}

function partsNotice({ received, total, missing }: ChunkProgress, intake: Intake, language: Language): TemplateResult {
  const t = scannerWords.in(language);
  const numbers = new Intl.ListFormat(language.tag).format(missing.map(String));
  return html`<p class="notice good">
    ${t('parts', { received, total, missing: numbers })}
    <button class="link" @click=${() => intake.clear()}>${t('startOver')}</button>
  </p>`;
}

function message(status: Status, intake: Intake, language: Language): unknown {
  const t = scannerWords.in(language);
  const cancel = html`<button class="link" @click=${() => intake.show()}>${t('cancel')}</button>`;
  switch (status.is) {
    case 'reading': {
      const { page, pages = 1 } = status;
      return html`<p class="notice">${pages > 1 ? t('readingPage', { page, pages }) : t('reading')} ${cancel}</p>`;
    }
    case 'choosing':
      return html`<p>${t('choose')} ${cancel}</p>`;
    case 'read':
      return html`<p class="notice good"><span aria-hidden="true">✓</span> ${t('read')}</p>`;
    case 'foreign':
      return html`<p class="notice caution">${explain(status.error, language)}</p>`;
    case 'failed':
      return nothing;
  }
}
