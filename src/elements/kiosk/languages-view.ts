import { html, nothing, type TemplateResult } from 'lit';
import type { Language } from '../../core/base/words.js';
import { kioskWords } from '../../locales/en/kiosk.js';

/** Each language under its own name for itself. */
export function languagesView(
  tags: string[],
  choose: (tag: string) => void,
  language: Language,
): TemplateResult | typeof nothing {
  if (tags.length < 2) return nothing;
  const current = tags.includes(language.tag) ? language.tag : language.tag.split('-')[0];
  return html`<div class="cluster languages" role="group" aria-label=${kioskWords.in(language)('language')}>
    ${tags.map((tag) => html`<button lang=${tag} aria-pressed=${tag === current} @click=${() => choose(tag)}>${ownName(tag)}</button>`)}
  </div>`;
}

function ownName(tag: string): string {
  try {
    const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
    return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
  } catch {
    return tag;
  }
}
