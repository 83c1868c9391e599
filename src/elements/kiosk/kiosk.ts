import { property } from 'lit/decorators.js';
import type { OpenInput } from '../../core/base/types.js';
import { keepingKeys, type EarlyKey } from '../../scan/handheld/early-keys.js';
import { LazyBody } from '../base/lazy-body.js';
import { LazyElement } from '../base/lazy-element.js';
import { loadFailure } from '../base/load-failure.js';
import type { KioskState } from './visit.js';

/**
 * @summary A public check-in screen. It shows a name and the kinds of record, never their content.
 * @tagname shl-kiosk
 * @attr {'idle' | 'loading' | 'passcode' | 'confirm' | 'saving' | 'done' | 'error'} state - Set by the kiosk.
 * @fires {CheckinEvent} shl-checkin - The person confirmed. Call `event.waitUntil(promise)` to make the kiosk wait.
 * @fires {CustomEvent<ShlError>} shl-error - A code could not be opened, or (`load-failed`) a part of the kiosk could not be loaded.
 * @fires {CustomEvent<null>} shl-clear - Everything was wiped, for the next person.
 * @slot welcome - Replaces the heading and hint of the first screen.
 * @slot done - Follows the thanks, such as where to wait.
 * @csspart frame - The outer box.
 */
export class ShlKiosk extends LazyElement {
  /** Seconds without a touch or a key before everything is wiped. */
  @property({ type: Number, attribute: 'idle-timeout' }) idleTimeout = 60;
  /** The language tags to offer, separated by spaces. Default: all that there are words for. */
  @property() languages?: string | string[];
  /** The ways in that are offered: any of `camera`, `keyboard` and `file`. */
  @property() modes = 'camera keyboard';
  /** Starts the camera on the first screen without a tap. */
  @property({ type: Boolean }) autostart = false;
  /** Takes several codes of one person, and hands them over in one check-in. */
  @property({ type: Boolean }) multiple = false;
  /** The kinds of record to ask for, separated by spaces, such as `summary insurance`. It implies `multiple`. */
  @property() expect?: string | string[];

  /** @internal */
  earlyKeys: EarlyKey[] = [];
  /** @internal */
  protected readonly body = new LazyBody(
    this,
    async () => new (await keepingKeys(this.earlyKeys, import('./kiosk-body.js'))).KioskBody(this),
  );

  constructor() {
    super();
    // The manifest's analyzer takes any assignment in a constructor for a public property.
    Object.assign(this.localize, { onFailure: (cause: unknown) => this.emit('shl-error', loadFailure(cause)) });
  }

  /** What is on screen. */
  get state(): KioskState {
    return this.body.current?.state ?? 'idle';
  }

  /** Takes an input as if it had been scanned. Resolves once the next question or an error is on screen. */
  async open(input: OpenInput): Promise<void> {
    await this.body.settled();
    await this.body.current?.open(input);
  }

  /** Wipes everything, and goes back to the first screen. */
  clear(): void {
    this.body.current?.end();
  }
}
