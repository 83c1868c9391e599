import { property } from 'lit/decorators.js';
import type { OpenInput, OpenResult } from '../../core/base/types.js';
import type { Visit } from '../../core/visit/visit.js';
import { keepingKeys, type EarlyKey } from '../../scan/handheld/early-keys.js';
import { LazyBody, loadFailure } from '../base/lazy-body.js';
import { LazyElement } from '../base/lazy-element.js';
import type { KioskState } from './flow.js';

/**
 * @summary A check-in screen for a public place. It shows the patient's name and the kinds of record, but never what is in them.
 * @tagname shl-kiosk
 * @attr {'idle' | 'loading' | 'passcode' | 'details' | 'photo' | 'confirm' | 'step' | 'saving' | 'done' | 'error'} state - Set by the kiosk.
 * @fires {CheckinEvent} shl-checkin - The patient has confirmed, and your page should save the result.
 * @fires {CustomEvent<ShlError>} shl-error - A QR code could not be opened, or part of the kiosk could not be loaded (`load-failed`).
 * @fires {CustomEvent<null>} shl-clear - The visit has ended, and everything was wiped.
 * @fires {CustomEvent<null>} shl-help - Someone has pressed the button that `help` shows.
 * @slot step - Your own form or consent, between "Is this you?" and the save. It is wiped with the visit.
 * @slot welcome - Replaces the heading and hint of the first screen.
 * @slot done - Is shown under the thanks, for example to say where to wait.
 * @csspart frame - The outer box.
 * @csspart button - A button of a screen. Each also has the part `confirm`, `cancel`, `retry`, `disown`, `end`, `no-code`, `card-photo`, `remove-photos`, `help` or `large-text`.
 * @csspart photo - The camera's picture of an insurance card, or its preview.
 */
export class ShlKiosk extends LazyElement {
  /** Seconds without a touch or a key before everything is wiped. */
  @property({ type: Number, attribute: 'idle-timeout' }) idleTimeout = 60;
  /** The language tags to offer, separated by spaces. Default: every language. */
  @property() languages?: string | readonly string[];
  /** The ways to give a code, separated by spaces: any of `camera`, `keyboard` and `file`. */
  @property() modes = 'camera keyboard';
  /** Starts the camera on the first screen without a tap. */
  @property({ type: Boolean }) autostart = false;
  /** Lets one patient scan several codes, which arrive in one `shl-checkin`. */
  @property({ type: Boolean }) multiple = false;
  /** The kinds of record to ask for, such as `summary insurance`, which also turns `multiple` on. */
  @property() expect?: string | readonly string[];
  /** Further ways in, separated by spaces: any of `license`, `card-photo` and `no-code`. Default: none. */
  @property() accept?: string | readonly string[];
  /** Shows a button on every screen that fires `shl-help`. */
  @property({ type: Boolean }) help = false;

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
    return this.body.current?.flow.state ?? 'idle';
  }

  /** @internal */
  get visit(): Visit | undefined {
    return this.body.current?.flow.visit;
  }

  /**
   * For a `<shl-autofill>` in the step, once the patient has said that the records are theirs.
   * @internal
   */
  get result(): OpenResult | undefined {
    return this.body.current?.sharesVisit ? this.visit?.result : undefined;
  }

  /**
   * Opens a link, card or record as if it had been scanned. It resolves once the next question or an error is on
   * screen.
   */
  async open(input: OpenInput): Promise<void> {
    await this.body.settled();
    await this.body.current?.open(input);
  }

  /** Wipes everything, and goes back to the first screen. */
  clear(): void {
    this.body.current?.clear();
  }
}
