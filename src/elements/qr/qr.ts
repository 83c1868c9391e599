import { property } from 'lit/decorators.js';
import { LazyBody } from '../base/lazy-body.js';
import { LazyElement } from '../base/lazy-element.js';

/**
 * @summary Draws a link or a health card as a QR code, to copy or download. A large card is split into several.
 * @tagname shl-qr
 * @fires {CustomEvent<ShlError>} shl-error - The value cannot be drawn.
 * @cssprop [--shl-qr-size=22em] - The greatest width of the code.
 * @csspart frame - The outer box.
 * @csspart code - The code itself.
 */
export class ShlQr extends LazyElement {
  /** @internal */
  static override secretAttribute = 'value';

  /** The link or card to draw. It is secret, so an attribute of this name is removed once it has been read. */
  @property() value = '';
  /** URL of an image for the middle of a link’s code. */
  @property() logo?: string;

  /** @internal */
  protected readonly body = new LazyBody(this, async () => new (await import('./qr-body.js')).QrBody(this));

  /**
   * Gives the code as an image file. `type` is `image/png`, `image/svg+xml`, or another that a canvas can write. All
   * the parts of a card are in the one image.
   */
  async toBlob(type: string = 'image/png'): Promise<Blob> {
    return (await this.body.load()).toBlob(type);
  }
}
