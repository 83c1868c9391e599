import { css, html, nothing, type TemplateResult } from 'lit';
import { explain } from '../../core/base/error.js';
import type { Language } from '../../core/base/words.js';
import { kindWords } from '../../core/fhir/health-record.js';
import { kioskWords } from '../../locales/en/kiosk.js';
import { promptView } from '../passcode-prompt/prompt-view.js';
import type { Arrival } from './arrival.js';
import type { Visit } from './visit.js';

export interface ScreenContext {
  language: Language;
  onPasscode: (passcode: string) => void;
  confirm: () => void;
  wipe: () => void;
}

export const kioskStyles = css`
  .frame {
    block-size: 100%;
    min-block-size: 26em;
    align-content: center;
    font-size: var(--shl-font-size, 22px);
  }
  .screen {
    max-inline-size: 34em;
    margin: auto;
    gap: 1em;
    text-align: center;
  }
  .screen > * {
    --shl-font-size: 1em;
  }
  .cluster {
    justify-content: center;
  }
  h2 {
    font-size: clamp(1.3em, 6cqi, 1.9em);
  }
  h2:focus-visible {
    outline: none;
  }
  shl-scanner {
    margin-inline: -1em;
  }
  button {
    min-block-size: max(2.9em, 48px);
    padding-inline: 1.3em;
  }
  .languages button {
    min-block-size: 48px;
    padding-inline: 0.9em;
    font-size: 0.8em;
  }
  [aria-pressed='true'] {
    border: 2px solid var(--_accent);
    font-weight: 700;
  }
  progress {
    justify-self: center;
  }
  .name {
    color: var(--_accent);
    font-size: clamp(1.3em, 7cqi, 2.2em);
    font-weight: 700;
    line-height: 1.2;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
    font-weight: 600;
  }
  .warning {
    border: 2px solid;
    border-radius: var(--_radius);
  }
  ::part(frame) {
    border: 0;
  }
  shl-scanner::part(controls) {
    justify-content: center;
  }
`;

/** What stands above the scanner, which only the first screen shows. */
export function screenView(visit: Visit, context: ScreenContext): TemplateResult {
  const { language, wipe, onPasscode } = context;
  const t = kioskWords.in(language);
  const { state, error, arrival, session } = visit;
  if (state === 'passcode' || (session.state.status === 'loading' && session.state.unlocking)) {
    return promptView(error, onPasscode, wipe);
  }
  const heading = html`<h2 id="heading" tabindex="-1">${t(state)}</h2>`;
  const leave = (word: 'cancel' | 'finish'): TemplateResult =>
    html`<div class="cluster"><button @click=${wipe}>${t(word)}</button></div>`;
  const progress = html`<progress aria-labelledby="heading"></progress>`;
  switch (state) {
    case 'idle':
      return html`<slot name="welcome"
        >${heading}
        <p>${t('idleHint')}</p></slot
      >`;
    case 'loading':
      return html`${heading} ${progress} ${leave('cancel')}`;
    case 'confirm':
      return html`${heading} ${arrival && questionView(arrival, context)}`;
    case 'saving':
      return html`${heading} ${progress}`;
    case 'done':
      return html`${heading} <slot name="done"></slot> ${leave('finish')}`;
    case 'error':
      return html`${heading}
        <p class="notice alert" role="alert">${error ? explain(error, language) : t('saveFailed')}</p>
        ${leave('finish')}`;
  }
}

function questionView(
  { names, kinds, extras, cautions }: Arrival,
  { language, confirm, wipe }: ScreenContext,
): TemplateResult {
  const t = kioskWords.in(language);
  const contents = [...kinds.map((kind) => kindWords.in(language)(kind)), ...extras.map((extra) => t(extra))];
  return html`${(names.length ? names : [t('noName')]).map((name) => html`<p class="name"><bdi>${name}</bdi></p>`)}
    <div>
      <p class="muted">${t('arrived')}</p>
      <ul role="list">
        ${contents.map((text) => html`<li>${text}</li>`)}
      </ul>
    </div>
    ${cautions.map((caution) => html`<p class="notice caution">${t(caution)}</p>`)}
    <div class="cluster">
      <button class="primary" @click=${confirm}>${t('yes')}</button>
      <button @click=${wipe}>${t('no')}</button>
    </div>`;
}

export function idleWarningView(count: number, stay: () => void, language: Language): TemplateResult {
  const t = kioskWords.in(language);
  return html`<div class="stack warning caution">
    <p><b role="alert">${t('stillThere')}</b> <span role="timer">${t('clearing', { count })}</span></p>
    <div class="cluster"><button @click=${stay}>${t('stay')}</button></div>
  </div>`;
}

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
