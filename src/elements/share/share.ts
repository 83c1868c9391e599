import { property } from 'lit/decorators.js';
import { LazyBody } from '../base/lazy-body.js';
import { LazyElement } from '../base/lazy-element.js';
import type { LinkStore } from './link-store.js';

/**
 * @summary Lets a patient choose what to share, preview it, make a link, see who opened it, and revoke it.
 * @tagname shl-share
 * @fires {CustomEvent<ShareDetail>} shl-share - A link was made. It holds the decryption key.
 * @fires {CustomEvent<ShlError>} shl-error - The server refused, or could not be reached.
 * @csspart frame - The outer box.
 */
export class ShlShare extends LazyElement {
  /** Base URL of a host on the page's own origin, which goes by the patient's sign-in. */
  @property() server = '';
  /** The patient's record. It is encrypted in the browser. */
  @property({ attribute: false }) bundle?: { resourceType: string };
  /** URL of a viewer page to put in front of links. */
  @property() viewer?: string;
  /** The links' label, which anyone who sees one can read. */
  @property() label?: string;
  /** Makes links of the patient-shared profile, which must expire and have no passcode. */
  @property({ type: Boolean, attribute: 'patient-shared' }) patientShared = false;
  /** Keeps each new link, so that the patient can show its code on a later visit. Its values hold the links' keys. */
  @property({ attribute: false }) linkStore?: LinkStore;

  /** @internal */
  protected readonly body = new LazyBody(this, async () => new (await import('./share-body.js')).ShareBody(this));
}
