import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { ShlError } from '../../core/base/error.js';
import { failure, loaded } from '../../core/base/problems.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import type { ClinicalRecord, DrugNames } from '../../core/clinical/model.js';
import type { Review } from '../../core/clinical/review/model.js';
import { isScannedCode } from '../../core/input/code-text.js';
import { isOpened, isPending, Visit } from '../../core/visit/visit.js';
import { viewerWords } from '../../locales/en/viewer.js';
import { keyed } from '../../views/keyed.js';
import { lazy } from '../../views/lazy.js';
import { theme } from '../../views/theme.js';
import type { ActionDetail } from '../base/events.js';
import { openOptions } from '../base/settings.js';
import { ShlElement } from '../base/shl-element.js';
import { HashWatcher } from './hash-watcher.js';
import { IdleWatch } from './idle-watch.js';
import type { PatientAnnouncer } from './patient-announcer.js';
import type { ResultPane } from './result-pane.js';
import { askingIn, errorOf, inputsView, isLoading, stateStyles, stateView, type StateContext } from './states.js';
import { isRequest, reviewOf, sourceOf, type ReviewInput, type ViewerInput } from './viewer-input.js';

export type ViewerState = 'idle' | 'loading' | 'passcode' | 'ready' | 'error';

export type ExportFormat = 'pdf' | 'fhir';

const paneChunk = lazy(() => import('./result-pane.js'));

/**
 * @summary Opens a SMART Health Link, a health card or a file, and shows its records.
 * @tagname shl-viewer
 * @attr {'idle' | 'loading' | 'passcode' | 'ready' | 'error'} state - Set by the viewer, for the page's styles.
 * @attr {boolean} adding - Set by the viewer, for the page's styles.
 * @fires {CustomEvent<OpenResult>} shl-open - The record is on screen.
 * @fires {CustomEvent<ShlError>} shl-error - Nothing could be opened, or the `review` was refused or could not be loaded.
 * @fires {CustomEvent<ClinicalPatient | null>} shl-patient - The person on screen has changed, or has left (`null`).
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
  /** @internal */
  static override secretAttribute = 'src';

  /** Opens the link that follows `#` in the page's address, and then removes it from there. */
  @property({ type: Boolean, attribute: 'from-hash' }) fromHash = false;
  /** Puts every record, section and row on the page at once, as for print. */
  @property({ type: Boolean }) expanded = false;
  /** Checks the record's medical codes, and shows what is wrong beside each entry. */
  @property({ type: Boolean }) findings = false;
  /** Takes less room, as for a sidebar, by leaving out the section links and what the overview would repeat. */
  @property({ type: Boolean }) compact = false;
  /** The topics to show besides the warnings, separated by spaces, such as `allergies medications`. Default: all. */
  @property() sections?: string | readonly string[];
  /** The controls to offer, separated by spaces: any of `search copy save print source close`. Default: all. */
  @property() controls?: string | readonly string[];

  /** Seconds without any use of the page after which the viewer clears itself, and what was typed in its `<shl-autofill>`. Default: never. */
  @property({ type: Number, attribute: 'idle-timeout' }) idleTimeout?: number;

  /** URLs of TrueType or OpenType files, separated by spaces, for characters that an exported PDF's font lacks. */
  @property() fonts?: string | readonly string[];

  /** @internal */
  readonly visit = new Visit({
    options: () => openOptions(this.settings),
    prepare: async (result) => {
      const [{ loadViewsFor }] = await Promise.all([loaded(paneChunk.load()), this.localize.ready]);
      await loadViewsFor(result, this);
    },
  });
  readonly #hash = new HashWatcher(this, (text) => void this.open(text));
  /** @internal */
  readonly idleWatch = new IdleWatch(this);
  /** Inputs that were given together appear together. After that, records stay while more are added. */
  #isShowing = false;
  /** Whether inputs are being added one to another, so that one that is passed over has to leave a trace. */
  #isGathering = false;
  #addition?: Promise<void>;
  #pane?: ResultPane;
  #patient?: PatientAnnouncer;
  /** What became of the review that the page last set. */
  #reviewWas?: 'followed' | 'refused' | 'missed';
  #src = '';
  #srcIsWaiting = false;
  #announced: { outcomes: unknown[]; problems: number; error?: ShlError } = { outcomes: [], problems: 0 };

  constructor() {
    super();
    this.visit.subscribe(() => this.#onVisitChange());
  }

  /** The link to open. It holds the decryption key, so an attribute of this name is removed once it has been read. */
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

  /**
   * What a person has decided about this patient's lists, from `<shl-reconcile>` or from your own storage. The screen,
   * the form, the PDF and `extract()` follow it. One that is damaged or about somebody else is refused, with `shl-error`.
   * It may also be set to a promise or a `Response`. Until that has come, no list says "none" or can be reviewed.
   */
  @property({ attribute: false })
  set review(given: ReviewInput | null | undefined) {
    const { visit } = this;
    const review = isRequest(given) ? undefined : (given ?? undefined);
    if (given !== this.review || visit.missingReview) this.#reviewWas = undefined;
    visit.missingReview = isRequest(given) ? failure('not-opened.review') : undefined;
    visit.reconciling = { ...visit.reconciling, review };
    if (isRequest(given)) void this.#awaitReview(given);
  }
  get review(): Review | undefined {
    return this.visit.reconciling.review;
  }

  /** More brands than the few hundred that are built in, from `drugNamesFile` in `shl-elements/codes`. */
  @property({ attribute: false })
  set drugNames(drugNames: DrugNames | undefined) {
    this.visit.reconciling = { ...this.visit.reconciling, drugNames };
  }
  get drugNames(): DrugNames | undefined {
    return this.visit.reconciling.drugNames;
  }

  /** What is on screen. */
  get state(): ViewerState {
    const { inputs } = this.visit;
    const asking = askingIn(this.visit);
    if (this.#isShowing) return asking?.status === 'locked' ? 'passcode' : 'ready';
    if (inputs.some(isLoading) || asking?.status === 'opening') return 'loading';
    return asking ? 'passcode' : inputs.some(errorOf) ? 'error' : 'idle';
  }

  /** Whether records are on screen while a further input is being scanned, is loading or waits for its passcode. */
  get adding(): boolean {
    return this.#isShowing && this.visit.inputs.some(isPending);
  }

  /** What has opened so far. Every other input is in its `problems`, from the moment that it is first seen. */
  get result(): OpenResult | undefined {
    return this.#isShowing ? this.visit.result : undefined;
  }

  /** What went wrong, while the state is `error` or `passcode`. */
  get error(): ShlError | undefined {
    const { state, visit } = this;
    return state === 'error'
      ? visit.inputs.map(errorOf).find(Boolean)
      : state === 'passcode'
        ? errorOf(askingIn(visit))
        : undefined;
  }

  /**
   * Opens a link, card, file or record, or a list of them, in place of what is open. Each may also be a promise or a
   * `Response`. It resolves once the state is `passcode`, `ready` or `error`, or a newer input has replaced this one.
   * It never rejects.
   */
  async open(input: ViewerInput | readonly ViewerInput[]): Promise<void> {
    this.#srcIsWaiting = false;
    this.#src = '';
    const inputs = [input].flat();
    await this.#replace(inputs.length ? inputs : ['']);
    await this.#drawn();
  }

  /**
   * Opens more input beside what is already open. If it fails, the other records stay on screen. It resolves as `open`
   * does.
   */
  async add(input: ViewerInput | readonly ViewerInput[]): Promise<void> {
    if (this.#srcIsWaiting) this.updateNow();
    this.#isGathering = true;
    this.#addition = this.visit.add([input].flat().map(sourceOf));
    await this.#addition;
    await this.#drawn();
  }

  /**
   * Gives the allergies, medicines and other facts of the open records as plain data, merged into one item for each
   * person.
   */
  async extract(): Promise<ClinicalRecord[]> {
    const reading = this.result && paneChunk.value?.readVisit(this.visit);
    return reading ? (await loaded(import('../../core/visit/reconciled.js'))).extractPeople(reading) : [];
  }

  /**
   * Gives a record as a PDF (`pdf`) or as it was received (`fhir`). Without `record`, it takes the one in view. While
   * the combined view is showing, the PDF is of that.
   */
  async export(format: ExportFormat, record?: HealthRecord): Promise<Blob> {
    const { result } = this;
    const own = result?.records.find(({ fhir }) => fhir === record?.fhir);
    const records = record ? [own ?? record] : (this.#currentPane()?.records ?? []);
    // A record that the page brought from elsewhere must not get the label, warnings or files of the one on screen.
    const origin = !record || own ? result : undefined;
    const reconciling = record ? undefined : this.#pane?.reconciling;
    const { exportRecord } = await loaded(import('./exporting.js'));
    return (await exportRecord(this, format, records, { shown: result, origin, reconciling })).blob;
  }

  /** Forgets the record, the link, the passcode and the review. */
  clear(): void {
    this.#srcIsWaiting = false;
    this.#src = '';
    this.review = undefined;
    void this.#replace([]);
    this.updateNow();
    this.emit('shl-clear', null);
  }

  /**
   * Tells the page of an action, and gives whether it may go on.
   * @internal
   */
  announce(detail: ActionDetail, cancelable = true): boolean {
    return this.dispatchEvent(new CustomEvent('shl-action', { detail, bubbles: true, composed: true, cancelable }));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.visit.resume();
    // The first use of `Intl` is slow, so it is made while the page waits.
    setTimeout(() => new Intl.DateTimeFormat(this.language.tag).format());
    // The views download beside the link's files, or before there is a link. Opening one reports a failure.
    paneChunk.load().then(
      ({ warmUp }) => setTimeout(() => warmUp(this)),
      () => undefined,
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A page that only moves the viewer has put it back by then.
    queueMicrotask(() => this.isConnected || this.visit.suspend());
  }

  /** A record that is at hand opens within the task that added it, so the gap before that need not be drawn. */
  protected override async scheduleUpdate(): Promise<void> {
    if (this.#addition) await Promise.race([this.#addition, new Promise((resolve) => setTimeout(resolve))]);
    this.#addition = undefined;
    await super.scheduleUpdate();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (this.#srcIsWaiting) {
      this.#srcIsWaiting = false;
      void this.#replace(this.#src ? [this.#src] : []);
    }
    if (changed.has('fromHash')) this.#hash.check();
    // The last patient's review leaves when the next patient's records come.
    if (this.#currentPane()?.reviewError && this.#reviewWas === 'followed') this.review = undefined;
  }

  protected override render(): TemplateResult {
    const { language, visit, state } = this;
    const status = this.#isShowing ? 'ready' : state === 'loading' && state;
    const context: StateContext = {
      visit,
      language,
      unlock: (id, passcode) => this.#unlock(id, passcode),
      cancel: (id) => (this.#isGathering ? visit.skip(id) : this.clear()),
      close: () => this.clear(),
    };
    const pane = this.#pane;
    return this.frame(
      html`<p class="unseen" role="status">${status ? viewerWords.in(language)(status) : ''}</p>
        ${this.idleWatch.warningIn(this)} ${pane && inputsView(context)}
        ${keyed(pane, pane ? pane.render() : stateView(context))}`,
    );
  }

  protected override updated(): void {
    const { state, result, error } = this;
    if (this.getAttribute('state') !== state) this.setAttribute('state', state);
    this.toggleAttribute('adding', this.adding);
    this.#checkReview();
    const before = this.#announced;
    // An input that has only been seen is no news yet. It is once it has opened, failed or gone.
    const settled = result ? this.visit.inputs.filter((input) => !isPending(input)) : [];
    const outcomes = settled.map((input) => (isOpened(input) ? input.result : input.error));
    const problems = result?.problems.length ?? 0;
    const isNew = outcomes.some((each) => !before.outcomes.includes(each));
    const hasLess = problems < before.problems || (outcomes.length < before.outcomes.length && !this.adding);
    this.#announced = isNew || hasLess || !result ? { outcomes, problems, error } : { ...before, error };
    // Until a record that replaces another has come, it may be the same person's.
    if (result || state === 'idle' || state === 'error') this.#patient?.announce(this.#pane?.person);
    if (result && (isNew || hasLess) && result === this.result) this.emit('shl-open', result);
    if (!error || error === before.error) return;
    if (state === 'error') this.emit('shl-error', error);
    else void this.#prompt?.updateComplete.then(() => this.#prompt?.focus());
  }

  /** An answer counts only while its request is the latest, so that a slow one never reaches the next patient. */
  async #awaitReview(request: ReviewInput): Promise<void> {
    const { visit } = this;
    const awaited = visit.missingReview;
    try {
      const review = await reviewOf(request);
      if (visit.missingReview === awaited) this.review = review;
    } catch (cause) {
      if (visit.missingReview !== awaited) return;
      this.emit('shl-error', (visit.missingReview = failure('not-found.review', undefined, { cause })));
    }
  }

  #checkReview(): void {
    if (this.#pane && this.visit.missingReview?.code === 'not-found') this.#reviewWas = 'missed';
    if (!this.review || !this.#pane) return;
    const [error, before] = [this.#pane.reviewError, this.#reviewWas];
    this.#reviewWas = error ? 'refused' : 'followed';
    if (error && before !== 'refused') this.emit('shl-error', error);
  }

  #replace(inputs: ViewerInput[]): Promise<void> {
    // That one patient's review could not be loaded says nothing of the next.
    if (this.#reviewWas === 'missed') this.review = undefined;
    this.visit.clear();
    this.#isGathering = inputs.length > 1;
    return this.visit.add(inputs.map(sourceOf));
  }

  /** A handheld scanner types into the prompt. Its code, key and all, is no passcode. */
  #unlock(id: number, text: string): Promise<void> {
    if (!isScannedCode(text)) return this.visit.unlock(id, text);
    return this.#isGathering ? this.add(text) : this.open(text);
  }

  #onVisitChange(): void {
    const { inputs } = this.visit;
    this.#isShowing = inputs.some(isOpened) && (this.#isShowing || !inputs.some(isLoading));
    if (!this.#isShowing) this.#setPane(undefined);
    this.requestUpdate();
  }

  /** What the person has done in a pane stays while records are only added to it. */
  #currentPane(): ResultPane | undefined {
    const chunk = paneChunk.value;
    if (!this.#isShowing || !chunk || this.#pane?.isCurrent) return this.#pane;
    this.#patient ??= new chunk.PatientAnnouncer(this);
    this.#setPane(new chunk.ResultPane(this, this.#pane));
    return this.#pane;
  }

  #setPane(pane: ResultPane | undefined): void {
    this.#pane?.leave();
    this.#pane = pane;
    if (pane) this.addController(pane);
  }

  async #drawn(): Promise<void> {
    if (!this.isConnected) return;
    await this.updateComplete;
    await this.#prompt?.updateComplete;
  }

  get #prompt(): HTMLElementTagNameMap['shl-passcode-prompt'] | null {
    return this.renderRoot.querySelector('shl-passcode-prompt');
  }
}
