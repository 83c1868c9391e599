import { html, nothing } from 'lit';
import { ref } from 'lit/directives/ref.js';
import type { Field, Row } from '../../core/display/model.js';
import type { ViewContext } from '../context.js';
import { fieldList, flagList, type Drawn } from '../parts.js';
import { blobUrl, SAFE_IMAGE } from './blob-url.js';
import { fileWords } from './words.js';

export function cardView({ card, flags }: Row, context: ViewContext): Drawn {
  if (!card) return nothing;
  const t = fileWords.in(context.language);
  const { payer, logo, colors, people, numbers, costs, contacts } = card;
  function paint(element?: Element): void {
    // Through the object model, since a strict page allows no style attribute.
    for (const role of ['background', 'foreground', 'highlight'] as const) {
      (element as HTMLElement | undefined)?.style.setProperty(`--_card-${role}`, colors?.[role] ?? null);
    }
  }
  const back = (title: string, fields: Field[]): Drawn =>
    fields.length ? html`<div><b>${title}</b>${fieldList(fields, 'ledger')}</div>` : nothing;
  return html`<div class="card-sides">
    <div class="card" part="insurance-card" ${ref(paint)}>
      <div class="card-head cluster">
        <b><bdi>${payer}</bdi></b
        >${flagList(flags.filter(({ tone }) => tone === 'negative'))}
        ${logo?.bytes && SAFE_IMAGE.test(logo.contentType) ? html`<img src=${blobUrl(logo)} alt="" />` : nothing}
      </div>
      ${fieldList(numbers, 'tiles', context)} ${fieldList(people, 'tiles')}
    </div>
    ${costs.length || contacts.length ? html`<div class="card-back stack">${back(t('costs'), costs)} ${back(t('contacts'), contacts)}</div>` : nothing}
  </div>`;
}
