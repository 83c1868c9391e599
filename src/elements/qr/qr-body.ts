import { css, html, nothing, type TemplateResult } from 'lit';
import { explain, ShlError } from '../../core/base/error.js';
import { asShlError, failure } from '../../core/base/problems.js';
import { mentionsCard } from '../../core/input/code-text.js';
import { mentionsLink, parseLink, type ParsedLink } from '../../core/link/payload.js';
import { qrWords } from '../../locales/en/qr.js';
import { encodeLink, type QrCode } from '../../qr/encode.js';
import { copyText, download } from '../../views/browser-actions.js';
import type { Body } from '../base/lazy-body.js';
import { drawCards, renderCards, type CardDrawing } from './card-drawing.js';
import { codeImage, qrImage } from './code-image.js';
import { ExpiryTimer } from './expiry-timer.js';
import type { ShlQr } from './qr.js';

type Drawing = { link: ParsedLink; code: QrCode } | CardDrawing;

export class QrBody implements Body {
  readonly styles = css`
    .frame {
      contain-intrinsic-inline-size: 20em;
    }
    .stack {
      justify-items: center;
      text-align: center;
    }
    .cluster {
      justify-content: center;
    }
    .code {
      display: grid;
      place-items: center;
      inline-size: min(100%, var(--shl-qr-size, 22em));
      forced-color-adjust: none;
    }
    .code > * {
      grid-area: 1 / 1;
    }
    svg {
      inline-size: 100%;
      background: #fff;
      -webkit-print-color-adjust: exact;
      print-color-adjust: exact;
    }
    img {
      inline-size: 16%;
      aspect-ratio: 1;
      object-fit: contain;
      padding: 1%;
      background: #fff;
    }
  `;
  #drawn?: { key: string; outcome?: Drawing | ShlError };
  #reported?: ShlError;
  #copied?: boolean;
  readonly #expiry: ExpiryTimer;

  constructor(private readonly host: ShlQr) {
    this.#expiry = new ExpiryTimer(host);
  }

  get #outcome(): Drawing | ShlError | undefined {
    const { value, logo } = this.host;
    const key = `${!!logo} ${value}`;
    if (this.#drawn?.key !== key) {
      this.#drawn = { key, outcome: value ? draw(value.trim(), !!logo) : undefined };
      this.#copied = undefined;
    }
    return this.#drawn.outcome;
  }

  toBlob(type: string): Promise<Blob> {
    const outcome = this.#outcome ?? failure('unrecognized-input.empty');
    return outcome instanceof ShlError ? Promise.reject(outcome) : qrImage(outcome.code, type);
  }

  hostUpdated(): void {
    const outcome = this.#outcome;
    this.#expiry.watch(outcome && 'link' in outcome ? [outcome.link.expiresAt?.getTime()] : []);
    if (!(outcome instanceof ShlError) || outcome === this.#reported) return;
    this.#reported = outcome;
    this.host.emit('shl-error', outcome);
  }

  render(): TemplateResult | typeof nothing {
    const outcome = this.#outcome;
    const { language, logo, value } = this.host;
    if (!outcome) return nothing;
    if (outcome instanceof ShlError)
      return html`<p class="notice alert" role="alert">${explain(outcome, language)}</p>`;
    if ('cards' in outcome) return renderCards(outcome, language);
    const t = qrWords.in(language);
    const { label, expiresAt: time, flags } = outcome.link;
    const terms = [
      time && t(time.getTime() > Date.now() ? 'expires' : 'expired', { time }),
      flags.includes('P') && t('passcode'),
    ];
    return html`<div class="stack">
      <div class="code" part="code">
        ${codeImage(outcome.code, t('image'))} ${logo ? html`<img src=${logo} alt="" />` : nothing}
      </div>
      <div>
        <p>
          <b><bdi>${label}</bdi></b>
        </p>
        <p class="muted">${terms.filter(Boolean).join(' · ')}</p>
      </div>
      <div class="cluster controls">
        <button @click=${() => void this.#copy()}>${t('copy')}</button>
        <button @click=${() => void this.#download()}>${t('download')}</button>
      </div>
      <p class="muted" role="status">${this.#copied === undefined ? '' : t(this.#copied ? 'copied' : 'copyFailed')}</p>
      ${this.#copied === false ? html`<input readonly aria-label=${t('link')} .value=${value} />` : nothing}
    </div>`;
  }

  async #copy(): Promise<void> {
    this.#copied = await copyText(this.host.value);
    this.host.requestUpdate();
  }

  async #download(): Promise<void> {
    download(await this.toBlob('image/png'), 'smart-health-link.png');
  }
}

function draw(value: string, hasLogo: boolean): Drawing | ShlError {
  try {
    if (!mentionsLink(value) && mentionsCard(value)) return drawCards(value);
    return { link: parseLink(value), code: encodeLink(value, { hasLogo }) };
  } catch (error) {
    return asShlError(error);
  }
}
