import { css, html, nothing, type TemplateResult } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import type { Progress } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import type { Session, SessionState } from '../../core/session.js';
import { viewerWords } from '../../locales/en/viewer.js';
import { promptView } from '../passcode-prompt/prompt-view.js';

export interface StateContext {
  session: Session;
  language: Language;
  unlock: (passcode: string) => unknown;
  cancel: () => void;
  close: () => void;
}

export function isWorthRetrying({ code }: ShlError): boolean {
  return ['network', 'timeout', 'rate-limited', 'expired', 'passcode-required'].includes(code);
}

export const stateStyles = css`
  .state {
    justify-items: center;
    align-content: center;
    min-block-size: 11em;
    max-inline-size: 36em;
    margin: auto;
    text-align: center;
  }
  shl-passcode-prompt::part(frame) {
    border: 0;
  }
`;

/** Every state but `ready`. The prompt stays on screen while its passcode is checked, and so keeps the focus. */
export function stateView(state: SessionState, context: StateContext): TemplateResult {
  const { unlock, cancel } = context;
  if (state.status === 'error') return errorView(state.error, context);
  if (state.status === 'passcode') return promptView(state.error, unlock, cancel);
  if (state.status === 'loading')
    return state.unlocking ? promptView(undefined, unlock, cancel) : loadingView(state.progress, context);
  const t = viewerWords.in(context.language);
  return html`<slot name="idle"
    ><div class="stack state">
      <h2>${t('idle')}</h2>
      <p class="muted">${t('idleHint')}</p>
    </div></slot
  >`;
}

function loadingView(progress: Progress | undefined, { language }: StateContext): TemplateResult {
  const t = viewerWords.in(language);
  const { done = 0, total = 0, bytes = 0 } = progress ?? {};
  const detail =
    total > 1 ? t('files', { done, total }) : bytes > 0 && t('kilobytes', { count: Math.ceil(bytes / 1000) });
  return html`<div class="stack state">
    <h2 id="loading">${t('loading')}</h2>
    <progress aria-labelledby="loading" value=${total > 1 ? done / total : nothing}></progress>
    <p class="muted">${detail || '\u00a0'}</p>
  </div>`;
}

function errorView(error: ShlError, { session, language, close }: StateContext): TemplateResult {
  const t = viewerWords.in(language);
  const retry = html`<button class="primary" part="button" @click=${() => void session.retry()}>
    ${t(error.code === 'expired' ? 'tryAnyway' : 'retry')}
  </button>`;
  return html`<div class="stack state" part="error">
    <h2>${t('failed')}</h2>
    <p class="notice alert" role="alert">${explain(error, language)}</p>
    <div class="cluster controls">
      ${isWorthRetrying(error) ? retry : nothing} <button part="button" @click=${close}>${t('close')}</button>
    </div>
  </div>`;
}
