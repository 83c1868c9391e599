import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Language } from '../../core/base/words.js';
import { topicWords } from '../../core/display/sections/headings.js';
import type { AuditEntry } from '../../core/link/hosting.js';
import { shareWords } from '../../locales/en/share.js';
import type { LinkContents } from './contents-note.js';
import { statusNow, type LinkHistory, type PastLink } from './link-history.js';
import { errorNotice, type Failures } from './notices.js';

/** How far the revoking of one link has got. */
export interface Revocation {
  id: string;
  step: 'asking' | 'sending' | 'done';
}

export interface HistoryContext {
  history: LinkHistory;
  language: Language;
  failures: Failures;
  revocation?: Revocation;
  refresh: () => void;
  show: (link: PastLink) => void;
  askToRevoke: (id: string) => void;
  cancelRevoke: (id: string) => void;
  revoke: (id: string) => void;
}

export function historyView(context: HistoryContext): TemplateResult | typeof nothing {
  const { history, language, failures, refresh } = context;
  const { links, hasMore } = history;
  if (!links.length && !failures.has('history')) return nothing;
  const t = shareWords.in(language);
  const more = (): void => {
    history.showMoreLinks();
    refresh();
  };
  return html`<div class="stack history">
    <div class="cluster spread">
      <h3>${t('links')}</h3>
      <button class="link" @click=${refresh}>${t('refresh')}</button>
    </div>
    ${errorNotice(failures.get('history'), language)}
    <ul class="links">
      ${repeat(
        links,
        ({ id }) => id,
        (link) => linkView(link, context),
      )}
    </ul>
    ${hasMore ? html`<p><button class="link" @click=${more}>${t('earlier')}</button></p>` : nothing}
    ${links.some(({ log }) => log?.entries.length) ? html`<p class="muted">${t('namesHint')}</p>` : nothing}
  </div>`;
}

function linkView(link: PastLink, context: HistoryContext): TemplateResult {
  const { id, flags, createdAt, expiresAt, contents } = link;
  const { language, failures, show, askToRevoke } = context;
  const t = shareWords.in(language);
  const time = new Date(createdAt);
  const status = statusNow(link);
  const isActive = status === 'active';
  const isReadable = status !== 'damaged';
  const terms = [
    isReadable && t(flags.includes('P') ? 'withPasscode' : 'withoutPasscode'),
    isActive && expiresAt && t('until', { time: new Date(expiresAt) }),
  ];
  const revokeLabel = isReadable ? t('revokeNamed', { time }) : nothing;
  return html`<li data-link=${id}>
    <div class="cluster spread">
      <div class="about">
        ${
          contents?.name
            ? html`<p>
                <b><bdi>${contents.name}</bdi></b>
              </p>`
            : nothing
        }
        <p>
          ${isReadable ? t('made', { time }) : nothing}
          <span class="badge ${isActive ? 'good' : 'caution'}">${t(status)}</span>
        </p>
        ${contents ? html`<p>${contentsText(contents, language)}</p>` : nothing}
        <p class="muted">${terms.filter(Boolean).join(' · ')}</p>
      </div>
      <div class="cluster">
        ${isActive && link.link ? html`<button @click=${() => show(link)}>${t('showCode')}</button>` : nothing}
        ${
          isActive || !isReadable
            ? html`<button class="revoke" aria-label=${revokeLabel} @click=${() => askToRevoke(id)}>
                ${t('revoke')}
              </button>`
            : nothing
        }
      </div>
    </div>
    ${revocationView(id, context)} ${errorNotice(failures.get(id), language)} ${logView(link, context)}
  </li>`;
}

function contentsText({ isEverything, whole, partial }: LinkContents, language: Language): string {
  const t = shareWords.in(language);
  if (isEverything) return t('everything');
  const name = topicWords.in(language);
  const topics = [...whole.map((topic) => name(topic)), ...partial.map((topic) => t('inPart', { topic: name(topic) }))];
  return new Intl.ListFormat(language.tag, { style: 'narrow' }).format(topics);
}

/** The question opens below the button, so the second click of a double click only asks again. */
function revocationView(id: string, context: HistoryContext): TemplateResult | typeof nothing {
  const { revocation, language, revoke, cancelRevoke } = context;
  const t = shareWords.in(language);
  if (revocation?.id !== id) return nothing;
  if (revocation.step === 'done') return html`<p class="notice good" tabindex="-1">${t('revokedNotice')}</p>`;
  // Closing another link's question moves this one, perhaps to under the pointer.
  const confirm = ({ detail: clicks }: MouseEvent): void => {
    if (clicks < 2) revoke(id);
  };
  return html`<div class="notice caution question" role="group" aria-labelledby="question">
    <p id="question">${t('revokeQuestion')}</p>
    <div class="cluster">
      <button aria-disabled=${revocation.step === 'sending'} @click=${confirm}>${t('revokeConfirm')}</button>
      <button class="cancel" @click=${() => cancelRevoke(id)}>${t('revokeCancel')}</button>
    </div>
  </div>`;
}

function logView(link: PastLink, { history, language, refresh }: HistoryContext): TemplateResult | typeof nothing {
  const { id, log, logError } = link;
  const t = shareWords.in(language);
  if (!log) return errorNotice(logError, language);
  if (!log.entries.length && !log.unreadable) return html`<p class="log muted">${t('unopened')}</p>`;
  const more = (): void => {
    history.showMoreAccesses(id);
    refresh();
  };
  return html`<ul class="log">
    ${log.entries.map((access) => accessView(access, language))}
    ${log.unreadable ? html`<li class="muted">${t('logDamaged')}</li>` : nothing}
    ${history.canShowMoreAccesses(link) ? html`<li><button class="link" @click=${more}>${t('earlierAccesses')}</button></li>` : nothing}
  </ul>`;
}

function accessView({ recipient, outcome, time }: AuditEntry, language: Language): TemplateResult {
  const t = shareWords.in(language);
  const isPlain = outcome === 'opened' || outcome === 'wrong-passcode' || outcome === 'passcode-required';
  return html`<li>
    <b><bdi>${recipient}</bdi></b> <span>${t(isPlain ? outcome : 'refused')}</span>
    <span class="muted">${t('time', { time: new Date(time) })}</span>
  </li>`;
}
