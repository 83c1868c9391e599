import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { ShlError } from '../../core/base/error.js';
import { loaded } from '../../core/base/problems.js';
import type { HealthRecord, OpenInput, OpenResult } from '../../core/base/types.js';
import type { ClinicalRecord } from '../../core/clinical/model.js';
import type { SessionState } from '../../core/session.js';
import { viewerWords } from '../../locales/en/viewer.js';
import { keyed } from '../../views/keyed.js';
import { theme } from '../../views/theme.js';
import type { ActionDetail } from '../base/events.js';
import { openOptions } from '../base/settings.js';
import { ShlElement } from '../base/shl-element.js';
import { HashWatcher } from './hash-watcher.js';
import { paneFor } from './pane-loader.js';
import type { ResultPane } from './result-pane.js';
import { groupChunk, ViewerSources } from './sources.js';
import { stateStyles, stateView, type StateContext } from './states.js';

export type ViewerState = SessionState['status'];

export type ExportFormat = 'pdf' | 'fhir';

/**
 * @summary Opens a SMART Health Link, a health card or a file, and shows its records.
 * @tagname shl-viewer
 * @attr {'idle' | 'loading' | 'passcode' | 'ready' | 'error'} state - Set by the viewer, for the page's styles.
 * @attr {boolean} adding - Set by the viewer, for the page's styles.
 * @fires {CustomEvent<OpenResult>} shl-open - The record is on screen.
 * @fires {CustomEvent<ShlError>} shl-error - Nothing could be opened.
 * @fires {CustomEvent<null>} shl-clear - The viewer was emptied.
 * @fires {CustomEvent<ActionDetail>} shl-action - Someone is about to copy, print, save or see the source, which `preventDefault()` stops.
 * @slot idle - Replaces what is shown while no record is open.
 * @slot actions - Your own buttons for the toolbar, which look like ours if they have the class `shl-button`.
 * @cssprop [--shl-pinned-top=0] - Where the patient's banner stays as the page scrolls, for a page with a fixed header.
 * @csspart frame - The outer box.
 * @csspart toolbar - The link's label, the search box and the buttons.
 * @csspart record - One record.
 * @csspart banner - The patient's name, birth date and identifiers.
 * @csspart signature - The verdict on a card's signature.
 * @csspart origin-note - The note that names the app that made a record, or says that a record is not signed.
 * @csspart notice - A warning about the link or the record.
 * @csspart navigation - The list of sections.
 * @csspart sources - The buttons that choose a record or the combined view.
 * @csspart overview - The summary at the top of a record.
 * @csspart overview-block - One block of the overview, such as the allergies.
 * @csspart section - One section, which also has a part for its topic, such as `section-allergies`.
 * @csspart heading - The patient's name, and the title of a section or block.
 * @csspart column-heading - The heading of a column.
 * @csspart cell - One cell of a row.
 * @csspart dosage - One step of a medicine's dosage.
 * @csspart source - In a combined view, the label that says which record an entry came from.
 * @csspart match - What a search matched.
 * @csspart search - The search box.
 * @csspart button - A button.
 * @csspart row - One entry.
 * @csspart flag - A word that changes an entry's meaning.
 * @csspart finding - What is wrong with a code, where `findings` is set.
 * @csspart details - An entry's details, which open on a press of its name.
 * @csspart narrative - The sender's own text.
 * @csspart attachment - A document or image.
 * @csspart insurance-card - The front of an insurance card.
 * @csspart error - The message when nothing could be opened.
 */
export class ShlViewer extends ShlElement {
  static override styles = [theme, stateStyles];

  /** Opens the link that follows `#` in the page's address, and then removes it from there. */
  @property({ type: Boolean, attribute: 'from-hash' }) fromHash = false;
  /** Puts every record, section and row on the page at once, as for print. */
  @property({ type: Boolean }) expanded = false;
  /** Checks the record's medical codes, and shows what is wrong beside each entry. */
  @property({ type: Boolean }) findings = false;

  /** Starts with one merged list when a person has several records. */
  @property({ type: Boolean }) combined = false;
  /** Takes less room, as for a sidebar, by leaving out the section links and what the overview would repeat. */
  @property({ type: Boolean }) compact = false;
  /** The topics to show besides the warnings, separated by spaces, such as `allergies medications`. Default: all. */
  @property() sections?: string | readonly string[];
  /** The controls to offer, separated by spaces: any of `search copy save print source close`. Default: all. */
  @property() controls?: string | readonly string[];

  /** URLs of TrueType or OpenType files, separated by spaces, for characters that an exported PDF's font lacks. */
  @property() fonts?: string | readonly string[];

  readonly #panes = new WeakMap<OpenResult, ResultPane>();
  readonly #hash = new HashWatcher(this, (text) => void this.open(text));
  readonly #sources: ViewerSources = new ViewerSources({
    options: () => openOptions(this.settings),
    onChange: () => this.requestUpdate(),
    prepare: async (result) => {
      this.#panes.set(result, await paneFor(this, this.#sources, result, this.#sources.group && this.#pane));
    },
  });
  #pane?: ResultPane;
  #src = '';
  #srcIsWaiting = false;
  #announced: { result?: OpenResult; error?: ShlError } = {};

  /** The link to open, which is never copied to the attribute because it holds the decryption key. */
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
    const { state, group } = this.#sources;
    return state.status === 'ready' && group?.asking?.state.status === 'passcode' ? 'passcode' : state.status;
  }

  /** Whether records are on screen while a further input is loading or waits for its passcode. */
  get adding(): boolean {
    return !!this.#sources.group?.isAdding;
  }

  /** What was opened, from every input that has opened so far. */
  get result(): OpenResult | undefined {
    const { state } = this.#sources;
    return state.status === 'ready' ? state.result : undefined;
  }

  /** What went wrong, while the state is `error` or `passcode`. */
  get error(): ShlError | undefined {
    const { state } = this.#sources.group?.asking ?? this.#sources;
    return 'error' in state ? state.error : undefined;
  }

  /**
   * Opens a link, card, file or record, or a list of them, in place of what is open. It resolves once the state is
   * `passcode`, `ready` or `error`, or a newer input has replaced this one. It never rejects.
   */
  async open(input: OpenInput | readonly OpenInput[]): Promise<void> {
    this.#srcIsWaiting = false;
    this.#src = '';
    await this.#sources.open(input);
    await this.#drawn();
  }

  /**
   * Opens more input beside what is already open. If it fails, the other records stay on screen. It resolves as `open`
   * does.
   */
  async add(input: OpenInput | readonly OpenInput[]): Promise<void> {
    if (this.#srcIsWaiting) this.updateNow();
    await this.#sources.add(input);
    await this.#drawn();
  }

  /**
   * Gives the allergies, medicines and other facts of the open records as plain data, merged into one item for each
   * person.
   */
  async extract(): Promise<ClinicalRecord[]> {
    const { result } = this;
    const records = (result && this.#panes.get(result)?.allRecords) ?? [];
    return records.length ? (await loaded(import('../../core/clinical/reconcile.js'))).reconcileRecords(records) : [];
  }

  /**
   * Gives a record as a PDF (`pdf`) or as it was received (`fhir`). Without `record`, it takes the one in view. While
   * the combined view is showing, the PDF is of that.
   */
  async export(format: ExportFormat, record?: HealthRecord): Promise<Blob> {
    const { result } = this;
    const pane = result && this.#panes.get(result);
    const records = record ? [record] : (pane?.records ?? []);
    // A record that the page brought from elsewhere must not get the label, warnings or files of the one on screen.
    const origin = !record || pane?.allRecords.includes(record) ? result : undefined;
    const { exportRecord } = await loaded(import('./exporting.js'));
    return (await exportRecord(this, format, records, { shown: result, origin })).blob;
  }

  /**
   * Tells the page of an action, and gives whether it may go on.
   * @internal
   */
  announce(detail: ActionDetail, cancelable = true): boolean {
    return this.dispatchEvent(new CustomEvent('shl-action', { detail, bubbles: true, composed: true, cancelable }));
  }

  async #drawn(): Promise<void> {
    if (!this.isConnected) return;
    await this.updateComplete;
    await this.#prompt?.updateComplete;
  }

  /** Forgets the record, the link and the passcode. */
  clear(): void {
    this.#srcIsWaiting = false;
    this.#src = '';
    this.#sources.clear();
    this.updateNow();
    this.emit('shl-clear', null);
  }

  get #prompt(): HTMLElementTagNameMap['shl-passcode-prompt'] | null {
    return this.renderRoot.querySelector('shl-passcode-prompt');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    for (const session of this.#sources.sessions) void session.resume();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A page that only moves the viewer has put it back by then.
    queueMicrotask(() => {
      if (!this.isConnected) for (const session of this.#sources.sessions) session.suspend();
    });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (this.#srcIsWaiting) {
      this.#srcIsWaiting = false;
      if (this.#src) void this.#sources.open(this.#src);
      else this.#sources.clear();
    }
    if (changed.has('fromHash')) this.#hash.check();
    const pane = this.result && this.#panes.get(this.result);
    if (pane === this.#pane) return;
    this.#pane?.leave();
    this.#pane = pane;
    if (pane) this.addController(pane);
  }

  protected override render(): TemplateResult {
    const { state } = this.#sources;
    const { language } = this;
    const { status } = state;
    const news = status === 'loading' || status === 'ready' ? viewerWords.in(language)(status) : '';
    const { group, foremost, isGathering } = this.#sources;
    const context: StateContext = {
      session: foremost,
      language,
      unlock: (passcode) => this.#sources.unlock(passcode),
      cancel: () => (isGathering ? foremost.skip() : this.clear()),
      close: () => (group && group.sessions.length > 1 ? group.remove(foremost) : this.clear()),
    };
    // Among several inputs, a prompt has to say which link it is for.
    const isListed = this.#pane ?? (group?.sessions[1] && group.asking);
    const others = isListed && group && groupChunk.value?.sourcesView(group, context);
    const stateBox = stateView(state, context);
    const content = keyed(this.#pane, isListed ? this.#pane?.render() : stateBox);
    return this.frame(
      html`<p class="unseen" role="status">${news}</p>
        ${others} ${content}`,
    );
  }

  protected override updated(): void {
    const { state, result, error } = this;
    if (this.getAttribute('state') !== state) this.setAttribute('state', state);
    this.toggleAttribute('adding', this.adding);
    const isNew = { result: result !== this.#announced.result, error: error !== this.#announced.error };
    this.#announced = { result, error };
    if (result && isNew.result) this.emit('shl-open', result);
    if (!error || !isNew.error) return;
    if (state === 'error') this.emit('shl-error', error);
    else void this.#prompt?.updateComplete.then(() => this.#prompt?.focus());
  }
}
