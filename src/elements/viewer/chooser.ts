import { css, html, type TemplateResult } from 'lit';
import { joined } from '../../core/base/text.js';
import { comparePeople } from '../../core/clinical/identity.js';
import type { Notice, RecordView } from '../../core/display/model.js';
import type { ViewContext } from '../../views/context.js';

export const styles = css`
  [aria-pressed='true'] {
    border: 2px solid var(--_accent);
    font-weight: 700;
  }
`;

export function peopleNotices(views: RecordView[], { t }: ViewContext): Notice[] {
  const [first, ...others] = views.flatMap(({ patient }) => patient ?? []);
  return first &&
    others.some((other) => comparePeople(first.entry.resource, other.entry.resource).agreement === 'different')
    ? [{ text: t('differentPeople'), tone: 'alert' }]
    : [];
}

export function chooserView(
  views: RecordView[],
  labels: (string | undefined)[],
  chosen: number,
  choose: (at: number) => void,
  { t }: ViewContext,
): TemplateResult {
  return html`<div class="cluster controls" role="group" aria-label=${t('records')}>
    ${views.map(
      ({ title, patient }, at) =>
        html`<button aria-pressed=${at === chosen} @click=${() => choose(at)}>
          ${at + 1}. <bdi>${title}</bdi> <bdi class="count">${joined([patient?.name, labels[at]], ' · ')}</bdi>
        </button>`,
    )}
  </div>`;
}
