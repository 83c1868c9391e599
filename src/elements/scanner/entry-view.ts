import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Say } from '../../locales/en/scanner.js';

export function filePicker(onFiles: (files: File[]) => void, t: Say): TemplateResult {
  const pick = ({ currentTarget }: Event): void =>
    ((currentTarget as Element).nextElementSibling as HTMLInputElement).click();
  const take = ({ target }: Event): void => {
    const picker = target as HTMLInputElement;
    if (picker.files?.length) onFiles([...picker.files]);
    picker.value = '';
  };
  // No `accept`: iOS greys out a `.smart-health-card` file under any list.
  return html`<button @click=${pick}>${t('file')}</button> <input type="file" multiple hidden @change=${take} />`;
}

export function textEntry(key: unknown, submit: () => void, t: Say): TemplateResult {
  const field = html`<input
    type="text"
    autocomplete="off"
    autocapitalize="off"
    autocorrect="off"
    spellcheck="false"
    enterkeyhint="go"
    aria-label=${t('text')}
    placeholder=${t('text')}
  />`;
  return html`<div class="cluster entry">${keyed(key, field)} <button @click=${submit}>${t('open')}</button></div>`;
}
