import { html, type TemplateResult } from 'lit';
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

export function textEntry(submit: () => void, t: Say): TemplateResult {
  return html`<div class="cluster entry">
    <input
      type="text"
      autocomplete="off"
      autocapitalize="off"
      autocorrect="off"
      spellcheck="false"
      enterkeyhint="go"
      aria-label=${t('text')}
      placeholder=${t('text')}
    />
    <button @click=${submit}>${t('open')}</button>
  </div>`;
}
