import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { ShlError } from '../../core/base/error.js';
import { loaded } from '../../core/base/problems.js';
import type { HealthRecord, OpenInput, OpenResult } from '../../core/base/types.js';
import { Session, type SessionState } from '../../core/session.js';
import { viewerWords } from '../../locales/en/viewer.js';
import { keyed } from '../../views/keyed.js';
import { lazy } from '../../views/lazy.js';
import { theme } from '../../views/theme.js';
import { openOptions } from '../base/settings.js';
import { ShlElement } from '../base/shl-element.js';
import { HashWatcher } from './hash-watcher.js';
import type { ResultPane } from './result-pane.js';
import { stateStyles, stateView } from './states.js';

export type ViewerState = SessionState['status'];

export type ExportFormat = 'pdf' | 'fhir';

const paneChunk = lazy(() => import('./result-pane.js'));

/**
 * @summary Opens a SMART Health Link, a card or a FHIR resource, and shows its records.
 * @tagname shl-viewer
 * @attr {'idle' | 'loading' | 'passcode' | 'ready' | 'error'} state - Set by the viewer, for the page's styles.
 * @fires {CustomEvent<OpenResult>} shl-open - The record is on screen.
 * @fires {CustomEvent<ShlError>} shl-error - Nothing could be opened.
 * @fires {CustomEvent<null>} shl-clear - The viewer was emptied.
 * @slot idle - Replaces what is shown while no record is open.
 * @slot actions - The page's own buttons, in the toolbar.
 * @csspart frame - The outer box.
 * @csspart toolbar - The link's label, the search box and the buttons.
 * @csspart record - One record.
 * @csspart banner - The patient's name, birth date and identifiers.
 * @csspart signature - The verdict on a card's signature.
 * @csspart origin-note - The app that made a record, or that a record beside a card is not signed.
 * @csspart notice - A warning about the link or the record.
 * @csspart navigation - The list of sections.
 * @csspart section - One section.
 * @csspart row - One entry.
 * @csspart flag - A word that changes an entry's meaning.
 * @csspart finding - What is wrong with a code, where `findings` is set.
 * @csspart details - An entry's provenance and source.
 * @csspart narrative - The sender's own text.
 * @csspart attachment - A document or image.
 * @csspart insurance-card - The front of an insurance card.
 * @csspart error - The message when nothing could be opened.
 */
export class ShlViewer extends ShlElement {
  static override styles = [theme, stateStyles];

  /** Opens the link in the page's hash, then takes it out of the address. */
  @property({ type: Boolean, attribute: 'from-hash' }) fromHash = false;
  /** Puts every record, section and row on the page at once, as for print. */
  @property({ type: Boolean }) expanded = false;
  /** Checks the record's codes, and shows what is wrong beside each entry. */
  @property({ type: Boolean }) findings = false;

  /** URLs of TrueType or OpenType files, separated by spaces, for scripts that an exported PDF's own font lacks. */
  @property() fonts?: string | string[];

  readonly #panes = new WeakMap<OpenResult, ResultPane>();
  readonly #hash = new HashWatcher(this, (text) => void this.open(text));
  readonly #session: Session = new Session({
    options: () => openOptions(this.settings),
    onChange: (state) => {
      // The views download beside the link's files. Should that fail, `prepare` reports it.
      if (state.status === 'loading' && !state.progress && !paneChunk.value) {
        // The first use of `Intl` is slow, and is better spent while there is nothing else to do.
        setTimeout(() => new Date().toLocaleDateString(this.language.tag, { month: 'short' }));
        // Where they arrive first, the wait goes into a rehearsal.
        paneChunk
          .load()
          .then(({ rehearse }) => this.#hasPrepared || rehearse(this, this.#session))
          .catch(() => undefined);
      }
      this.requestUpdate();
    },
    prepare: async (result) => {
      this.#hasPrepared = true;
      const [{ ResultPane }] = await Promise.all([loaded(paneChunk.load()), this.speech.ready]);
      const pane = new ResultPane(this, this.#session, result);
      await pane.prepare();
      this.#panes.set(result, pane);
    },
  });
  #pane?: ResultPane;
  #src = '';
  #srcIsWaiting = false;
  #hasPrepared = false;
  #announced?: unknown;

  /** The link to open. It holds the decryption key, so it is never reflected. */
  @property()
  set src(value: string | null | undefined) {
    if ((value ?? '') === this.#src) return;
    this.#src = value ?? '';
    // It waits for the update, so that the settings that are set beside it apply.
    this.#srcIsWaiting = true;
  }
  get src(): string {
    return this.#src;
  }

  /** What is on screen. */
  get state(): ViewerState {
    return this.#session.state.status;
  }

  /** What was opened, while the state is `ready`. */
  get result(): OpenResult | undefined {
    const { state } = this.#session;
    return state.status === 'ready' ? state.result : undefined;
  }

  /** What went wrong, while the state is `error` or `passcode`. */
  get error(): ShlError | undefined {
    const { state } = this.#session;
    return 'error' in state ? state.error : undefined;
  }

  /** Resolves once `passcode`, `ready` or `error` is on screen, or a newer input has replaced this one. Never rejects. */
  async open(input: OpenInput): Promise<void> {
    this.#srcIsWaiting = false;
    this.#src = '';
    await this.#session.open(input);
    if (!this.isConnected) return;
    await this.updateComplete;
    await this.#prompt?.updateComplete;
  }

  /** A record as a PDF, or as the FHIR that was received. By default, the one in view. */
  async export(
    format: ExportFormat,
    record: HealthRecord | undefined = this.result && this.#panes.get(this.result)?.record,
  ): Promise<Blob> {
    const { result } = this;
    const { exportRecord } = await loaded(import('./exporting.js'));
    return (await exportRecord(this, format, record, result)).blob;
  }

  /** Forgets the record, the link and the passcode. */
  clear(): void {
    this.#srcIsWaiting = false;
    this.#src = '';
    this.#session.clear();
    this.updateNow();
    this.emit('shl-clear', null);
  }

  get #prompt(): HTMLElementTagNameMap['shl-passcode-prompt'] | null {
    return this.renderRoot.querySelector('shl-passcode-prompt');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.#session.resume();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A page that only moves the viewer has put it back by then.
    queueMicrotask(() => this.isConnected || this.#session.suspend());
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (this.#srcIsWaiting) {
      this.#srcIsWaiting = false;
      if (this.#src) void this.#session.open(this.#src);
      else this.#session.clear();
    }
    if (changed.has('fromHash')) this.#hash.check();
    const pane = this.result && this.#panes.get(this.result);
    if (pane === this.#pane) return;
    this.#pane?.leave();
    this.#pane = pane;
    if (pane) this.addController(pane);
  }

  protected override render(): TemplateResult {
    const { state } = this.#session;
    const { language } = this;
    const news = state.status === 'loading' || state.status === 'ready' ? viewerWords.in(language)(state.status) : '';
    const content = keyed(
      this.#pane,
      this.#pane?.render() ?? stateView(state, { session: this.#session, language, close: () => this.clear() }),
    );
    return this.frame(
      html`<p class="unseen" role="status">${news}</p>
        ${content}`,
    );
  }

  protected override updated(): void {
    const { state, result, error } = this;
    if (this.getAttribute('state') !== state) this.setAttribute('state', state);
    const outcome = result ?? error;
    if (outcome === this.#announced) return;
    this.#announced = outcome;
    if (result) this.emit('shl-open', result);
    else if (error && state === 'error') this.emit('shl-error', error);
    else if (error) void this.#prompt?.updateComplete.then(() => this.#prompt?.focus());
  }
}
