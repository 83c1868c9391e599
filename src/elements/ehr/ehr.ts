import { property } from 'lit/decorators.js';
import type { SmartClient } from '../../ehr/fhir-api.js';
import type { Prepare } from '../../ehr/prepare.js';
import { LazyBody } from '../base/lazy-body.js';
import { LazyElement } from '../base/lazy-element.js';

/**
 * @summary Connects a viewer to a patient's chart through SMART on FHIR: matches the patient, finds codes, and saves.
 * @tagname shl-ehr
 * @fires {CustomEvent<SavedDetail>} shl-saved - The EHR has everything that was chosen.
 * @fires {CustomEvent<ShlError>} shl-error - The launch failed, or something could not be saved.
 * @slot - The page's own scanner and viewer. Without a viewer here or in `for`, the element shows its own.
 * @csspart frame - The outer box.
 * @csspart chart - The open chart's patient, and the search for codes.
 * @csspart review - The comparison of patients, and what to save.
 * @csspart candidates - The charts that may be the patient's, where the launch gave none.
 * @csspart outcome - What became of a save.
 * @csspart warning - The wrong-patient warning that stays in view above the record.
 */
export class ShlEhr extends LazyElement {
  /** The id that the EHR gave this app. */
  @property({ attribute: 'client-id' }) clientId?: string;
  /** The SMART scopes to ask for. Default: those that searching and saving need. */
  @property() scope?: string;
  /** The FHIR base URLs that may launch this page or be signed in to, separated by spaces. Default: none. */
  @property() issuers?: string | string[];
  /** Where the EHR sends the browser back to. Default: this page, without its query. */
  @property({ attribute: 'redirect-uri' }) redirectUri?: string;
  /** The id of a viewer elsewhere on the page. */
  @property() for?: string;
  /** A fhirclient `Client` that is already signed in, in place of a launch. */
  @property({ attribute: false }) client?: SmartClient;
  /** Whose rules to file by. Default: `auto`, which goes by the server's CapabilityStatement. */
  @property() dialect?: 'auto' | 'us-core' | 'oracle' | 'epic';
  /** Gets each resource just before it is sent, and gives the one to send. */
  @property({ attribute: false }) prepare?: Prepare;

  /** @internal */
  protected readonly body = new LazyBody(this, async () => new (await import('./ehr-body.js')).EhrBody(this));
}
