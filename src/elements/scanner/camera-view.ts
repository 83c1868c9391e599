import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Say } from '../../locales/en/scanner.js';
import type { Camera } from '../../scan/camera.js';
import type { CameraControl } from './camera-control.js';

const HINTS = { starting: 'starting', live: 'live', hidden: 'paused', idle: 'paused' } as const;

export function cameraHint({ state }: Camera, t: Say): string {
  return t(HINTS[state]);
}

/** `isHit` colours the guide once part of a card is read. */
export function preview(camera: Camera, isHit: boolean, t: Say): TemplateResult {
  return html`<div
    class="preview ${camera.facesPerson ? 'mirrored' : ''}"
    part="preview"
    role="img"
    aria-label=${t('preview')}
    ?hidden=${camera.state === 'idle'}
  >
    ${camera.video}
    <div class="guide ${isHit ? 'hit' : ''}" part="guide"></div>
  </div>`;
}

/** One button both starts and stops, so that it keeps the focus. The adjustments go where the preview is. */
export function cameraButtons(
  control: CameraControl,
  { toggle, isBesidePreview }: { toggle: () => void; isBesidePreview: boolean },
  t: Say,
): TemplateResult {
  const { camera } = control;
  const offersPopup = control.needsPopup && !camera;
  return html`<button class=${camera || offersPopup ? '' : 'primary'} @click=${toggle}>
      ${t(camera ? 'stop' : 'start')}
    </button>
    ${offersPopup ? html`<button class="primary" @click=${() => control.startInPopup()}>${t('popup')}</button>` : nothing}
    ${camera && isBesidePreview ? adjustments(camera, t) : nothing}`;
}

/** Those that this camera offers. */
function adjustments(camera: Camera, t: Say): unknown[] {
  const { devices, deviceId, abilities, extras, state } = camera;
  if (state === 'idle') return [html`<button class="primary" @click=${() => camera.start()}>${t('resume')}</button>`];
  const next = devices[(devices.findIndex((device) => device.deviceId === deviceId) + 1) % devices.length];
  const { torch, zoom } = abilities;
  return [
    next && devices.length > 1
      ? html`<button @click=${() => camera.choose(next.deviceId)}>${t('switchCamera')}</button>`
      : nothing,
    torch
      ? html`<button aria-pressed=${!!extras.torch} @click=${() => camera.adjust({ torch: !extras.torch })}>
          ${t('torch')}
        </button>`
      : nothing,
    zoom && zoom.max > zoom.min
      ? html`<label class="cluster">
          ${t('zoom')}
          <input
            type="range"
            min=${zoom.min}
            max=${zoom.max}
            step=${zoom.step || 0.1}
            .value=${live(String(extras.zoom ?? Math.max(1, zoom.min)))}
            @input=${({ target }: Event) => camera.adjust({ zoom: (target as HTMLInputElement).valueAsNumber })}
          />
        </label>`
      : nothing,
  ];
}
