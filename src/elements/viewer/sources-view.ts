import { html, nothing, type TemplateResult } from 'lit';
import type { Session } from '../../core/session.js';
import { viewerWords } from '../../locales/en/viewer.js';
import { keyed } from '../../views/keyed.js';
import { promptView } from '../passcode-prompt/prompt-view.js';
import type { SourceGroup } from './source-group.js';
import { isWorthRetrying, type StateContext } from './states.js';

/** Above the records that are open: the inputs that are not, and what can be done about each. */
export function sourcesView(group: SourceGroup, { language, unlock, cancel }: StateContext): TemplateResult {
  const t = viewerWords.in(language);
  const { asking, isLoading, sessions } = group;
  const failed = (session: Session, at: number): TemplateResult | typeof nothing => {
    const { state } = session;
    if (state.status !== 'error') return nothing;
    const retry = html`<button part="button" @click=${() => void session.retry()}>
      ${t(state.error.code === 'expired' ? 'tryAnyway' : 'retry')}
    </button>`;
    return html`<p class="cluster">
      <b>${t('sourceFailed', { number: at + 1 })}</b> ${isWorthRetrying(state.error) ? retry : nothing}
      <button part="button" @click=${() => group.remove(session)}>${t('dismiss')}</button>
    </p>`;
  };
  const error = asking?.state.status === 'passcode' ? asking.state.error : undefined;
  // Each link gets a new prompt, so that what was typed for one is never sent to the next.
  const prompt = asking && promptView(error, unlock, cancel);
  const hasAny = isLoading || asking || sessions.some(({ state }) => state.status === 'error');
  return html`<div class=${hasAny ? 'stack controls' : ''}>
    ${isLoading ? html`<p class="muted">${t('adding')}</p>` : nothing} ${sessions.map(failed)}
    ${asking ? html`<p><b>${t('sourceLocked', { number: sessions.indexOf(asking) + 1 })}</b></p>` : nothing}
    ${keyed(asking, prompt)}
  </div>`;
}
