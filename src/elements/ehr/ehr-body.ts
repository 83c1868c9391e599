import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { plain } from '../../core/base/json.js';
import { loaded } from '../../core/base/problems.js';
import { joined } from '../../core/base/text.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import { dateFormatter } from '../../core/display/format/dates.js';
import { ehrFailure } from '../../ehr/problems.js';
import { isComplete } from '../../ehr/save.js';
import { ehrWords } from '../../locales/en/ehr.js';
import type { Body } from '../base/lazy-body.js';
import { watchVisit } from '../base/watch-visit.js';
import { findTarget } from '../scanner/target.js';
import type { ShlViewer } from '../viewer/viewer.js';
import type { Connection } from './connection.js';
import type { ShlEhr } from './ehr.js';
import { reasonsOf, TONES } from './match-view.js';
import { PinnedWarning } from './pinned-warning.js';
import { Review } from './review.js';
import { reviewView } from './review-view.js';
import { runView, type SaveRun } from './save-run.js';
import { SignIn } from './sign-in.js';
import { ehrStyles } from './styles.js';

export class EhrBody implements Body {
  readonly styles = ehrStyles;
  readonly #redraw = (): void => this.host.requestUpdate();
  readonly #signIn: SignIn;
  /** Saves that are under way, or whose outcome nobody has dismissed. */
  readonly #runs = new Set<SaveRun>();
  #connection?: Connection;
  #review?: Review;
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
    const result = viewer?.result;
    this.#connection?.follow(result);
    const chart = this.#connection?.chart;
    if (result === this.#review?.result && chart === this.#review?.chart) return;
    this.#review?.stopChecking();
    this.#review =
      viewer &&
      result &&
      chart &&
      new Review({ result, chart, language: this.host.language, pdfOf: pdfMaker(viewer, result) }, this.#redraw);
  }

  hostUpdated(): void {
    const viewer = this.#viewer;
    if (!this.host.isConnected || !viewer) return;
    const { recipient, ...settings } = this.host.settings;
    if (!this.#pageViewer) Object.assign(viewer, settings);
    // The viewer may have a recipient of its own, or one from a provider between the two elements.
    const isOursToSet = (this.host.recipient ? viewer : viewer.settings)?.recipient === this.#givenRecipient;
    if (isOursToSet) viewer.recipient = this.#givenRecipient = recipient ?? this.#recipient();
  }

  render(): TemplateResult {
    const { language, prepare } = this.host;
    const [connection, review] = [this.#connection, this.#review];
    const finder = connection?.chart ? undefined : connection?.chartFinder;
    const signInAgain = this.#signIn.endedView();
    const own = html`<shl-scanner for="record"></shl-scanner><shl-viewer id="record"></shl-viewer>`;
    const context = { language, signInAgain, redraw: this.#redraw, save: () => void this.#save() };
    return html`<div class="stack chart" part="chart">
        ${connection ? this.#chartView(connection) : this.#signIn.render()} ${this.#signIn.errorView()}
        ${signInAgain && !review?.isOpen ? html`<div class="cluster">${signInAgain}</div>` : nothing}
      </div>
      ${finder && html`<div class="stack review" part="candidates">${finder.render(language, prepare)}</div>`}
      ${review?.groups.length ? reviewView(review, context) : nothing}
      <div role="status">
        ${repeat(
          this.#runs,
          (run) => run,
          (run) => this.#runView(run),
        )}
      </div>
      ${review && this.#warningView(review)}
      <div class=${this.host.for && !this.host.childElementCount ? '' : 'stack record'}>
        <slot @slotchange=${this.#redraw}></slot>${this.host.for || this.#pageViewer ? nothing : own}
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
      this.#review?.cancel();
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
    const isReviewed = run === this.#review?.run && this.#review.isOpen;
    const cancel = isReviewed ? undefined : change(() => run.cancel());
    return runView(run, { language: this.host.language, cancel, dismiss: change(() => this.#runs.delete(run)) });
  }

  /** The review has announced the same to a screen reader. */
  #warningView({ groups, chart }: Review): unknown {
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
    if (this.#review?.isOpen) void this.#review.check();
    if (!this.#connection?.chart) void this.#connection?.chartFinder?.search();
  }

  async #save(): Promise<void> {
    const review = this.#review;
    if (!review || review.isSaving || review.lacksConfirmation) return;
    if (review.run) this.#runs.delete(review.run);
    const { run, finished } = review.save(this.host.prepare);
    this.#runs.add(run);
    this.#redraw();
    await finished;
    if (review === this.#review && review.isOpen) void review.check();
    const { outcomes } = run;
    const cause = outcomes.find((outcome) => !isComplete(outcome) && outcome.error)?.error;
    if (run.isComplete) this.host.emit('shl-saved', { patient: review.chart.reference, outcomes });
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
