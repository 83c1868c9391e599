import { ContextConsumer } from '@lit/context';
import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import type { Renderers } from '../../views/renderers.js';
import { settingsContext, type Settings } from './settings.js';

/** Vue writes `:allow-local="false"` as that text, which must not grant anything. Absent, it leaves a provider to say. */
const permission = (value: string | null): boolean | undefined => (value === null ? undefined : value !== 'false');

/** An element that takes the settings, from itself or from the providers around it. */
export class ConfigurableElement extends LitElement {
  /** Your name, for the sender's log of who opened the link. Default: the page's host name. */
  @property() recipient?: string;
  /** The directories of card issuers to trust, as URLs separated by spaces or as a list of URLs and JSON. */
  @property() trust?: Settings['trust'];
  /** The apps whose attestations are checked, as URLs separated by spaces or as a list of `{ iss, name }`. */
  @property() apps?: Settings['apps'];
  /** The base URL of a FHIR terminology server, which is asked for the names of medical codes. */
  @property() terminology?: string;
  /** The URL of a relay, which fetches from link hosts that send no CORS headers. */
  @property() relay?: string;
  /** Permits `http:` URLs, and addresses on this machine or a private network. */
  @property({ type: Boolean, attribute: 'allow-local', converter: permission })
  allowLocal?: boolean;
  /** Replaces `fetch` for the requests that links and cards lead to. */
  @property({ attribute: false }) fetch?: typeof fetch;
  /** Your own functions that draw a kind of record or a type of FHIR resource. */
  @property({ attribute: false }) renderers?: Renderers;
  /** Your own words by language tag, to add a language or to change one of ours. */
  @property({ attribute: false }) translations?: Settings['translations'];

  readonly #provided = new ContextConsumer(this, { context: settingsContext, subscribe: true });

  /** @internal */
  get settings(): Settings {
    // Every property that is declared above is a setting.
    const names = [...ConfigurableElement.elementProperties.keys()] as (keyof Settings)[];
    return Object.fromEntries(names.map((name) => [name, this[name] ?? this.#provided.value?.[name]]));
  }

  /** @internal */
  askForSettings(): void {
    this.#provided.hostConnected();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A provider's trust must not travel with an element that leaves it.
    this.#provided.value = undefined;
  }
}
