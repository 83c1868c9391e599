import { property } from 'lit/decorators.js';
import type { SmartClient } from '../../ehr/fhir-api.js';
import type { Prepare } from '../../ehr/prepare.js';
import { LazyBody } from '../base/lazy-body.js';
import { LazyElement } from '../base/lazy-element.js';

/**
 * @summary Saves a scanned record in the patient's chart in an electronic health record (EHR), after checking that it is the same patient.
 * @tagname shl-ehr
 * @fires {CustomEvent<SavedDetail>} shl-saved - The EHR has everything that was chosen.
 * @fires {CustomEvent<ShlError>} shl-error - The launch failed, or something could not be saved.
 * @slot - Your own scanner and viewer, in place of those that the element would show.
 * @csspart frame - The outer box.
 * @csspart chart - The open chart's patient, and the search for QR codes in the chart.
 * @csspart review - The comparison of the two patients, and the choice of what to save.
 * @csspart candidates - The charts that may be the patient's, where the launch gave none.
 * @csspart outcome - What became of a save.
 * @csspart warning - The wrong-patient warning that stays in view above the record.
 */
export class ShlEhr extends LazyElement {
  /** The id that the EHR gave this app. */
  @property({ attribute: 'client-id' }) clientId?: string;
  /** The permissions (SMART scopes) to ask for. Default: those that searching and saving need. */
  @property() scope?: string;
  /** The FHIR base URLs of the EHRs that this page may sign in to, separated by spaces. Default: none. */
  @property() issuers?: string | readonly string[];
  /** Where the EHR sends the browser back to. Default: this page, without its query. */
  @property({ attribute: 'redirect-uri' }) redirectUri?: string;
  /** The id of a viewer elsewhere on the page. */
  @property() for?: string;
  /** A `Client` of the fhirclient library, where your page has already signed in. */
  @property({ attribute: false }) client?: SmartClient;
  /** Which EHR's rules to follow when saving, where `auto` asks the server. Default: `auto`. */
  @property() dialect?: 'auto' | 'us-core' | 'oracle' | 'epic';
  /** A function that gets each FHIR resource just before it is sent, and returns the one to send. */
  @property({ attribute: false }) prepare?: Prepare;

  /** @internal */
  protected readonly body = new LazyBody(this, async () => new (await import('./ehr-body.js')).EhrBody(this));
}
