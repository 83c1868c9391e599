import { html, type TemplateResult } from 'lit';
import { qrPath, QUIET_ZONE, PIXELS_PER_MODULE, qrSvg, type QrCode } from '../../qr/encode.js';

export function codeImage(code: QrCode, label: string): TemplateResult {
  const side = code.size + 2 * QUIET_ZONE;
  return html`<svg
    role="img"
    aria-label=${label}
    viewBox="${-QUIET_ZONE} ${-QUIET_ZONE} ${side} ${side}"
    shape-rendering="crispEdges"
  >
    <path d=${qrPath(code)} fill="#000"></path>
  </svg>`;
}

/** The code alone, without a logo: a canvas that has drawn another origin's image cannot be saved. */
export async function qrImage(code: QrCode, type: string): Promise<Blob> {
  if (type === 'image/svg+xml') return new Blob([qrSvg(code)], { type });
  const side = (code.size + 2 * QUIET_ZONE) * PIXELS_PER_MODULE;
  const canvas = new OffscreenCanvas(side, side);
  const pen = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, side, side);
  pen.fillStyle = '#000';
  pen.scale(PIXELS_PER_MODULE, PIXELS_PER_MODULE);
  for (let y = 0; y < code.size; y++) {
    for (let x = 0; x < code.size; x++) if (code.get(x, y)) pen.fillRect(x + QUIET_ZONE, y + QUIET_ZONE, 1, 1);
  }
  return canvas.convertToBlob({ type });
}
