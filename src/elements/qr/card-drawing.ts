import { html, type TemplateResult } from 'lit';
import { HEALTH_CARD } from '../../core/base/media-type.js';
import type { Language } from '../../core/base/words.js';
import { cardFile } from '../../core/card/card-text.js';
import { qrWords } from '../../locales/en/qr.js';
import { cardsToDraw, encodeCard, sheetOf } from '../../qr/card-codes.js';
import type { QrCode } from '../../qr/encode.js';
import { download } from '../../views/browser-actions.js';
import { codeImage, qrImage } from './code-image.js';

export interface CardDrawing {
  cards: { jws: string; parts: QrCode[] }[];
  /** Every part of every card. */
  code: QrCode;
}

export function drawCards(value: string): CardDrawing {
  const cards = cardsToDraw(value).map((jws) => ({ jws, parts: encodeCard(jws) }));
  return { cards, code: sheetOf(cards.flatMap(({ parts }) => parts)) };
}

/** Without a logo: a card's code has too little error correction to spare. */
export function renderCards({ cards, code }: CardDrawing, language: Language): TemplateResult {
  const t = qrWords.in(language);
  const codes = cards.flatMap(({ parts }, card) =>
    parts.map((part, at) => {
      const caption = [
        cards.length > 1 && t('cardNumber', { number: card + 1, total: cards.length }),
        parts.length > 1 && t('partNumber', { number: at + 1, total: parts.length }),
      ].filter(Boolean);
      return html`<div class="code" part="code">${codeImage(part, [t('cardImage'), ...caption].join(', '))}</div>
        <p class="muted">${caption.join(' · ') || t('card')}</p>`;
    }),
  );
  const saveImage = async (): Promise<void> => download(await qrImage(code, 'image/png'), 'smart-health-card.png');
  const saveFile = (): void =>
    download(new Blob([cardFile(cards.map(({ jws }) => jws))], { type: HEALTH_CARD }), 'card.smart-health-card');
  return html`<div class="stack">
    ${codes}
    <div class="cluster controls">
      <button @click=${() => void saveImage()}>${t('download')}</button>
      <button @click=${saveFile}>${t('saveCard')}</button>
    </div>
  </div>`;
}
