import { property } from 'lit/decorators.js';
import type { ShlError } from '../../core/base/error.js';
import type { Language } from '../../core/base/words.js';
import { keepingKeys, type EarlyKey } from '../../scan/handheld/early-keys.js';
import type { ReadOptions } from '../../scan/read-codes.js';
import { LazyBody } from '../base/lazy-body.js';
import { LazyElement } from '../base/lazy-element.js';
import type { ScannerBody } from './scanner-body.js';

/**
 * @summary Reads a link or card from a camera, a handheld scanner, pasted text, a picture or a PDF.
 * @tagname shl-scanner
 * @fires {CustomEvent<ScanDetail>} shl-scan - A link, card or record was read.
 * @fires {CustomEvent<ShlError>} shl-error - The camera or a file could not be read.
 * @csspart frame - The outer box.
 * @csspart preview - The camera's picture.
 * @csspart guide - The aiming guide over the camera's picture.
 * @csspart status - The scanner's messages.
 * @csspart controls - The buttons and the text field.
 */
export class ShlScanner extends LazyElement {
  /** The id of the viewer that opens what is read. */
  @property() for?: string;
  /** Starts the camera without a tap. */
  @property({ type: Boolean }) autostart = false;
  /** The ways to give a code, separated by spaces: any of `camera`, `keyboard` and `file`. */
  @property() modes = 'camera keyboard file';
  /** `license` also reads a driver's licence, for its holder's name, birth date, sex and address. */
  @property() accept?: string | readonly string[];
  /** Adds each scan to the viewer's records instead of replacing them. */
  @property({ type: Boolean }) multiple = false;
  /** Keeps a handheld scan of a link or card out of whichever of your fields has the focus. `"false"` turns that off. */
  @property({ type: Boolean, converter: (value) => value !== 'false' }) capture = true;

  /** @internal */
  @property({ attribute: false }) kiosk?: KioskLink;
  /** @internal */
  earlyKeys: EarlyKey[] = [];
  /** @internal */
  readonly body: LazyBody<ScannerBody> = new LazyBody(
    this,
    async () => new (await keepingKeys(this.earlyKeys, import('./scanner-body.js'))).ScannerBody(this),
  );
  #stops = 0;

  /** Starts the camera. It resolves once the picture shows, or once `shl-error` has said why it cannot. */
  async start(): Promise<void> {
    const stops = this.#stops;
    const body = await this.body.load();
    if (stops === this.#stops) await body.start();
  }

  /** Releases the camera. */
  stop(): void {
    this.#stops++;
    this.body.current?.stop();
  }

  /** Forgets the last scan, the parts of a card and any message, for the next person. */
  reset(): void {
    this.body.current?.reset();
  }

  /** Gives the text of every QR code in a picture or PDF, in reading order. It fires no event and opens nothing. */
  async read(blob: Blob, options?: ReadOptions): Promise<string[]> {
    return (await this.body.load()).read(blob, options);
  }
}

/** What a scanner inside a kiosk knows of it. Strangers can see that screen, so choices then name no content. */
export interface KioskLink {
  idleSeconds: number;
  /** Whether the screen asks for a code. If not, the scanner shows no controls, but still answers a handheld scan. */
  isInviting: boolean;
  /** Whether the code that was just read is wanted again, as after it failed to open. */
  wantsRepeat: boolean;
  /** Whether a visit takes several codes. */
  isMultiple: boolean;
  /** Words an error for a patient. */
  explain: (error: ShlError, language: Language) => string;
  /** These have been read, and may never be delivered: the parts of a card, or the codes to choose from. */
  onHeld: (texts: string[]) => void;
  /** These came with the code that was just chosen, and were not. */
  onPassedOver: (texts: string[]) => void;
  /** A file could not be read. */
  onUnread: (file: Blob, error: ShlError) => void;
  /** Set where a picture with no code in it is wanted, as a photo of an insurance card. */
  onPicture?: (picture: Blob) => void;
  /** Someone has scanned something that opens nothing yet. */
  onStray: () => void;
}
