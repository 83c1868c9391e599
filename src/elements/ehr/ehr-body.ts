import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { plain } from '../../core/base/json.js';
import { loaded } from '../../core/base/problems.js';
import { joined } from '../../core/base/text.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import { dateFormatter } from '../../core/display/format/dates.js';
import { readVisit } from '../../core/visit/people.js';
import { ehrFailure } from '../../ehr/problems.js';
import { isComplete } from '../../ehr/save.js';
import { ehrWords } from '../../locales/en/ehr.js';
import type { Body } from '../base/lazy-body.js';
import { watchVisit } from '../base/watch-visit.js';
import { findTarget } from '../scanner/target.js';
import { pageTerminology } from '../viewer/page-terminology.js';
import type { ShlViewer } from '../viewer/viewer.js';
import { ChartSource } from './chart-source.js';
import type { Connection, OpenChart } from './connection.js';
import type { ShlEhr } from './ehr.js';
import { reasonsOf, TONES } from './match-view.js';
import { PinnedWarning } from './pinned-warning.js';
import type { GroupContext } from './save-groups.js';
import { runView, type SaveRun } from './save-run.js';
import { SaveSelection } from './selection.js';
import { selectionView } from './selection-view.js';
import { SignIn } from './sign-in.js';
import { ehrStyles } from './styles.js';

export class EhrBody implements Body {
  readonly styles = ehrStyles;
  readonly #redraw = (): void => this.host.requestUpdate();
  readonly #signIn: SignIn;
  /** Saves that are under way, or whose outcome nobody has dismissed. */
  readonly #runs = new Set<SaveRun>();
  #connection?: Connection;
  #selection?: SaveSelection;
  #chartSource?: ChartSource;
  /** The user has asked for a review of the lists in our own viewer. */
  #isReconciling = false;
  #onPage?: AbortController;
  /** The recipient that we gave the viewer, as against one of the page's. */
  #givenRecipient?: string;

  constructor(private readonly host: ShlEhr) {
    this.#signIn = new SignIn(host, () => this.#resume());
    new PinnedWarning(host, () => this.#viewer);
  }

  get #pageViewer(): ShlViewer | null | undefined {
    const { host } = this;
    return host.for ? (findTarget(host, host.for) as ShlViewer | undefined) : host.querySelector('shl-viewer');
  }

  get #viewer(): ShlViewer | undefined {
    return this.#pageViewer ?? this.host.shadowRoot?.querySelector('shl-viewer') ?? undefined;
  }

  hostConnected(): void {
    this.#onPage = new AbortController();
    watchVisit(this.host, () => this.#viewer, this.#redraw, this.#onPage.signal);
    this.#redraw();
  }

  hostDisconnected(): void {
    this.#connection?.stop();
    this.#onPage?.abort();
    // A page that only moves the element has put it back by then. Otherwise nobody could see or stop a save.
    queueMicrotask(() => this.host.isConnected || this.#cancelRuns());
  }

  hostUpdate(): void {
    this.#signIn.update();
    if (this.#signIn.connection !== this.#connection) this.#cancelRuns();
    this.#connection = this.#signIn.connection;
    const viewer = this.#viewer;
    this.#connection?.setResult(viewer?.result);
    const chart = this.#connection?.chart;
    this.#updateChartSource(viewer, chart);
    const result = viewer?.result;
    const context = viewer && result && chart && this.#contextOf(viewer, result, chart);
    if (context && this.#selection?.isContinuedBy(context)) return this.#selection.update(context);
    this.#selection?.stopChecking();
    this.#selection = context && new SaveSelection(context, this.#redraw);
    this.#isReconciling = false;
  }

  #updateChartSource(viewer: ShlViewer | undefined, chart: OpenChart | undefined): void {
    const [source, visit] = [this.#chartSource, viewer?.visit];
    if (source?.chart === chart && source?.visit === visit) return;
    source?.remove();
    this.#chartSource = visit && chart && new ChartSource(visit, chart, ehrWords.in(this.host.language)('chart'));
  }

  #contextOf(viewer: ShlViewer, result: OpenResult, chart: OpenChart): GroupContext {
    const { terminology, fetch } = viewer.settings;
    return {
      result,
      reading: readVisit(viewer.visit),
      chart,
      chartReading: this.#chartSource?.reading,
      language: this.host.language,
      terminology: terminology ? pageTerminology(terminology, fetch) : undefined,
      pdfOf: pdfMaker(viewer, result),
    };
  }

  /** Without a review, the viewer shows only what the patient has brought. */
  #isUnderReview(viewer: ShlViewer): boolean {
    const roots = [viewer, this.host].map((element) => element.getRootNode() as ParentNode);
    const reviews = roots.flatMap((root) => [...root.querySelectorAll('shl-reconcile')]);
    return !!viewer.review || reviews.some((each) => each.for && findTarget(each, each.for) === viewer);
  }

  hostUpdated(): void {
    const viewer = this.#viewer;
    if (!this.host.isConnected || !viewer) return;
    const record = this.#selection?.matchingRecord;
    if (record && this.#isUnderReview(viewer)) this.#chartSource?.addBeside(record);
    const { recipient, ...settings } = this.host.settings;
    if (!this.#pageViewer)
      for (const own of this.host.shadowRoot?.querySelectorAll('shl-viewer, shl-reconcile') ?? [])
        Object.assign(own, settings);
    // The viewer may have a recipient of its own, or one from a provider between the two elements.
    const isOursToSet = (this.host.recipient ? viewer : viewer.settings)?.recipient === this.#givenRecipient;
    if (isOursToSet) viewer.recipient = this.#givenRecipient = recipient ?? this.#recipient();
  }

  render(): TemplateResult {
    const { language, prepare } = this.host;
    const [connection, selection] = [this.#connection, this.#selection];
    const finder = connection?.chart ? undefined : connection?.chartFinder;
    const signInAgain = this.#signIn.endedView();
    const hasOwnViewer = !this.host.for && !this.#pageViewer;
    const review = html`<shl-reconcile for="record" .reviewer=${connection?.session.user?.name}></shl-reconcile>`;
    const own = html`<shl-scanner for="record"></shl-scanner>${this.#isReconciling ? review : nothing}<shl-viewer
        id="record"
      ></shl-viewer>`;
    const beginReview = (): void => {
      this.#isReconciling = true;
      this.#redraw();
    };
    const reconcile = hasOwnViewer && !this.#isReconciling && selection?.matchingRecord ? beginReview : undefined;
    const context = { language, signInAgain, reconcile, redraw: this.#redraw, save: () => void this.#save() };
    return html`<div class="stack chart" part="chart">
        ${connection ? this.#chartView(connection) : this.#signIn.render()} ${this.#signIn.errorView()}
        ${this.#chartSource?.failureView(language)}
        ${signInAgain && !selection?.isOpen ? html`<div class="cluster">${signInAgain}</div>` : nothing}
      </div>
      ${finder && html`<div class="stack review" part="candidates">${finder.render(language, prepare)}</div>`}
      ${selection?.groups.length ? selectionView(selection, context) : nothing}
      <div role="status">
        ${repeat(
          this.#runs,
          (run) => run,
          (run) => this.#runView(run),
        )}
      </div>
      ${selection && this.#warningView(selection)}
      <div class=${this.host.for && !this.host.childElementCount ? '' : 'stack record'}>
        <slot @slotchange=${this.#redraw}></slot>${hasOwnViewer ? own : nothing}
      </div>`;
  }

  #chartView({ chart, chartFinder, session: { user } }: Connection): TemplateResult {
    const { language } = this.host;
    const t = ehrWords.in(language);
    const signedIn = user?.name && t('signedIn', { name: user.name });
    if (!chart) {
      return html`<h2>${t('noChart')}</h2>
        <p class="muted">${joined([t('scanFirst'), signedIn], ' ')}</p>`;
    }
    const born = dateFormatter(language.tag)(plain(chart.patient.birthDate));
    const chooseAgain = (): void => {
      this.#selection?.cancel();
      void chartFinder?.search();
    };
    return html`<div class="cluster">
        <div class="who">
          <h2><span class="muted">${t('chart')}:</span> <bdi>${chart.name}</bdi></h2>
          <p class="muted">${joined([born && `${t('birthDate')}: ${born}`, signedIn], ' · ')}</p>
        </div>
        ${chartFinder ? html`<button class="controls" @click=${chooseAgain}>${t('otherChart')}</button>` : chart.codeFinder.button(language)}
      </div>
      ${chart.codeFinder.render(language, (text) => void this.#viewer?.open(text))}`;
  }

  #runView(run: SaveRun): TemplateResult {
    const change = (act: () => unknown) => (): void => {
      act();
      this.#redraw();
    };
    const isOnScreen = run === this.#selection?.run && this.#selection.isOpen;
    const cancel = isOnScreen ? undefined : change(() => run.cancel());
    return runView(run, { language: this.host.language, cancel, dismiss: change(() => this.#runs.delete(run)) });
  }

  /** The selection has announced the same to a screen reader. */
  #warningView({ groups, chart }: SaveSelection): unknown {
    const matches = groups.map(({ match }) => match);
    const match = (['different', 'unknown'] as const)
      .map((worst) => matches.find(({ agreement }) => agreement === worst))
      .find(Boolean);
    if (!match) return nothing;
    const { language } = this.host;
    return html`<p class="pinned notice ${TONES[match.agreement]}" part="warning">
      <b>${ehrWords.in(language)('checkPatient', { name: chart.name })}</b> ${reasonsOf(match, language)}
    </p>`;
  }

  /** A sender's access log should name the organization. The page's host stands in where the EHR names none. */
  #recipient(): string | undefined {
    const { organization, user } = this.#connection?.session ?? {};
    return user?.name ? `${organization ?? location.hostname} (${user.name})` : organization;
  }

  #cancelRuns(): void {
    for (const run of this.#runs) run.cancel();
  }

  /** Repeats the look-ups that an ended session cut short. */
  #resume(): void {
    this.#chartSource?.retry();
    if (this.#selection?.isOpen) void this.#selection.check();
    if (!this.#connection?.chart) void this.#connection?.chartFinder?.search();
  }

  async #save(): Promise<void> {
    const selection = this.#selection;
    if (!selection || selection.isSaving || selection.lacksConfirmation) return;
    if (selection.run) this.#runs.delete(selection.run);
    const { run, finished } = selection.save(this.host.prepare);
    this.#runs.add(run);
    this.#redraw();
    await finished;
    if (selection === this.#selection && selection.isOpen) void selection.check();
    const { outcomes } = run;
    const cause = outcomes.find((outcome) => !isComplete(outcome) && outcome.error)?.error;
    if (run.isComplete)
      this.host.emit('shl-saved', {
        patient: selection.chart.reference,
        outcomes,
        stillActive: run.stillActive.map(({ name }) => name),
      });
    else this.host.emit('shl-error', cause ?? ehrFailure('ehr-cancelled'));
  }
}

/** Not through `viewer.export`, which would give the PDF the link and the warnings of whatever is on screen by then. */
function pdfMaker(viewer: ShlViewer, result: OpenResult): (record: HealthRecord) => Promise<Blob> {
  return async (record) => {
    const { exportRecord } = await loaded(import('../viewer/exporting.js'));
    return (await exportRecord(viewer, 'pdf', [record], { shown: result, origin: result })).blob;
  };
}
