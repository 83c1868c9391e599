import { property } from 'lit/decorators.js';
import type { OpenInput } from '../../core/base/types.js';
import { LazyBody } from '../base/lazy-body.js';
import { LazyElement } from '../base/lazy-element.js';
import type { LinkStore } from './link-store.js';

/**
 * @summary Lets a patient choose what to share, preview it, make a link, see who opened it, and revoke it.
 * @tagname shl-share
 * @fires {CustomEvent<ShareDetail>} shl-share - A link was made.
 * @fires {CustomEvent<ShlError>} shl-error - The record did not open, or the server refused or could not be reached.
 * @csspart frame - The outer box.
 */
export class ShlShare extends LazyElement {
  /** The base URL of your link host, which must be on the page's origin and know the patient by their cookies. */
  @property() server = '';
  /** The patient's records, as anything that `open` takes. They are encrypted before they leave the browser. */
  @property({ attribute: false }) bundle?: OpenInput | readonly OpenInput[];
  /** The URL of a viewer page to put in front of each link, so that a phone's camera can open it. */
  @property() viewer?: string;
  /** The links' label, which anyone who sees one can read. */
  @property() label?: string;
  /** Makes links in the patient-shared format, which must expire and have no passcode. */
  @property({ type: Boolean, attribute: 'patient-shared' }) patientShared = false;
  /** Where to keep each new link, with its key, so that the patient can show its code on a later visit. */
  @property({ attribute: false }) linkStore?: LinkStore;

  /** @internal */
  protected readonly body = new LazyBody(this, async () => new (await import('./share-body.js')).ShareBody(this));
}
