// What a viewer shows of the inputs that have not opened.
import { css, html, nothing, type TemplateResult } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import type { Progress } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import type { Visit, VisitInput } from '../../core/visit/visit.js';
import { viewerWords } from '../../locales/en/viewer.js';
import { keyed } from '../../views/keyed.js';
import { promptView } from '../passcode-prompt/prompt-view.js';

export interface StateContext {
  visit: Visit;
  language: Language;
  unlock: (id: number, passcode: string) => unknown;
  cancel: (id: number) => void;
  close: () => void;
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

/** The one link whose passcode is being asked for or checked. The others wait their turn. */
export function askingIn({ inputs }: Visit): VisitInput | undefined {
  return inputs.find((input) => input.status === 'locked' || (input.status === 'opening' && input.isUnlocking));
}

export function isLoading(input: VisitInput): boolean {
  return input.status === 'opening' && !input.isUnlocking;
}

export function errorOf(input: VisitInput | undefined): ShlError | undefined {
  if (input?.status === 'locked') return input.refusal;
  return input?.status === 'failed' || input?.status === 'skipped' ? input.error : undefined;
}

/** In place of the records, while none is open. */
export function stateView(context: StateContext): unknown {
  const { inputs } = context.visit;
  const [first, another] = inputs;
  const error = errorOf(first);
  if (inputs.some(isLoading))
    return loadingView(!another && first?.status === 'opening' ? first.progress : undefined, context);
  if (another) return inputsView(context, true);
  if (first && first === askingIn(context.visit)) return passcodeView(first, context);
  if (first && error) return errorView(first.id, error, context);
  const t = viewerWords.in(context.language);
  return html`<slot name="idle"
    ><div class="stack state">
      <h2>${t('idle')}</h2>
      <p class="muted">${t('idleHint')}</p>
    </div></slot
  >`;
}

/** The inputs that are not open, and what can be done about each. Above records, their notices give the reasons. */
export function inputsView(context: StateContext, givesReasons = false): TemplateResult {
  const { visit, language } = context;
  const t = viewerWords.in(language);
  const asking = askingIn(visit);
  const line = (input: VisitInput, at: number): unknown => {
    const { id, status } = input;
    if (status === 'opened' || isLoading(input)) return nothing;
    const number = at + 1;
    if (input === asking) return nothing;
    if (status === 'locked' || status === 'opening') return html`<p>${t('sourceWaiting', { number })}</p>`;
    const reason = html`<span class="notice alert" role="alert">${explain(input.error, language)}</span>`;
    return html`<p class="cluster" part=${givesReasons ? 'error' : nothing}>
      <b>${t(status === 'partial' ? 'sourcePartial' : 'sourceFailed', { number })}</b>
      ${givesReasons && status !== 'partial' ? reason : nothing}
      ${status === 'partial' ? nothing : retryButton(id, input.error, context)}
      <button class="controls" part="button" @click=${() => visit.remove(id)}>${t('dismiss')}</button>
    </p>`;
  };
  const hasAny = visit.inputs.some(({ status }) => status !== 'opened');
  return html`<div class=${hasAny ? 'stack' : ''}>
    ${visit.inputs.some(isLoading) ? html`<p class="muted">${t('adding')}</p>` : nothing} ${visit.inputs.map(line)}
    ${asking ? html`<p><b>${t('sourceLocked', { number: visit.inputs.indexOf(asking) + 1 })}</b></p>` : nothing}
    <div class="controls" ?hidden=${!asking}>${passcodeView(asking, context)}</div>
  </div>`;
}

/**
 * Each link gets a new prompt, so that what was typed for one is never sent to the next. The prompt stays on screen
 * while its passcode is checked, and so keeps the focus.
 */
function passcodeView(input: VisitInput | undefined, { unlock, cancel }: StateContext): unknown {
  if (!input) return nothing;
  const { id } = input;
  return keyed(
    id,
    promptView(
      errorOf(input),
      (passcode) => unlock(id, passcode),
      () => cancel(id),
    ),
  );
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

function errorView(id: number, error: ShlError, context: StateContext): TemplateResult {
  const t = viewerWords.in(context.language);
  return html`<div class="stack state" part="error">
    <h2>${t('failed')}</h2>
    <p class="notice alert" role="alert">${explain(error, context.language)}</p>
    <div class="cluster controls">
      ${retryButton(id, error, context, 'primary')} <button part="button" @click=${context.close}>${t('close')}</button>
    </div>
  </div>`;
}

function retryButton(id: number, { code }: ShlError, { visit, language }: StateContext, kind = ''): unknown {
  if (!['network', 'timeout', 'rate-limited', 'expired', 'passcode-required'].includes(code)) return nothing;
  return html`<button class="controls ${kind}" part="button" @click=${() => void visit.retry(id)}>
    ${viewerWords.in(language)(code === 'expired' ? 'tryAnyway' : 'retry')}
  </button>`;
}
