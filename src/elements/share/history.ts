import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { KeyOf, Translate } from '../../core/base/words.js';
import type { AuditEntry, HostedLink, LinkManager } from '../../core/link/hosting.js';
import type { shareWords } from '../../locales/en/share.js';

type T = Translate<KeyOf<typeof shareWords>>;

export interface PastLink extends HostedLink {
  accesses: AuditEntry[];
}

export interface History {
  /** Those that still work come first, and then the newest. */
  links: PastLink[];
  hasMore: boolean;
}

interface Actions {
  refresh: () => void;
  more: () => void;
  revoke: (id: string) => void;
}

export async function loadHistory(manager: LinkManager, count: number): Promise<History> {
  const all: HostedLink[] = [];
  let after: string | undefined;
  do {
    const page = await manager.list({ after });
    all.push(...page.links);
    after = page.next;
  } while (after);
  const rank = ({ status, createdAt }: HostedLink): string => `${Number(status === 'active')}${createdAt}`;
  const shown = all.sort((a, b) => (rank(a) < rank(b) ? 1 : -1)).slice(0, count);
  const links = await Promise.all(shown.map(async (link) => ({ ...link, accesses: await manager.audit(link.id) })));
  return { links, hasMore: all.length > count };
}

export function historyView({ links, hasMore }: History, t: T, actions: Actions): TemplateResult | typeof nothing {
  if (!links.length) return nothing;
  return html`<div class="stack history">
    <div class="cluster spread">
      <h3>${t('links')}</h3>
      <button class="link" @click=${actions.refresh}>${t('refresh')}</button>
    </div>
    <ul class="links">
      ${repeat(
        links,
        ({ id }) => id,
        (link) => linkView(link, t, actions),
      )}
    </ul>
    ${hasMore ? html`<p><button class="link" @click=${actions.more}>${t('earlier')}</button></p>` : nothing}
    ${links.some(({ accesses }) => accesses.length) ? html`<p class="muted">${t('namesHint')}</p>` : nothing}
  </div>`;
}

function linkView({ id, status, createdAt, expiresAt, accesses }: PastLink, t: T, { revoke }: Actions): TemplateResult {
  const time = new Date(createdAt);
  const isActive = status === 'active';
  return html`<li>
    <div class="cluster spread">
      <div>
        <p>${t('made', { time })} <span class="badge ${isActive ? 'good' : 'caution'}">${t(status)}</span></p>
        ${isActive && expiresAt ? html`<p class="muted">${t('until', { time: new Date(expiresAt) })}</p>` : nothing}
      </div>
      ${isActive ? html`<button aria-label=${t('revokeNamed', { time })} @click=${() => revoke(id)}>${t('revoke')}</button>` : nothing}
    </div>
    ${
      accesses.length
        ? html`<ul class="log">
            ${accesses.toReversed().map((access) => accessView(access, t))}
          </ul>`
        : html`<p class="log muted">${t('unopened')}</p>`
    }
  </li>`;
}

function accessView({ recipient, outcome, time }: AuditEntry, t: T): TemplateResult {
  const isPlain = outcome === 'opened' || outcome === 'wrong-passcode' || outcome === 'passcode-required';
  return html`<li>
    <b><bdi>${recipient}</bdi></b> <span>${t(isPlain ? outcome : 'refused')}</span>
    <span class="muted">${t('time', { time: new Date(time) })}</span>
  </li>`;
}
