import { html, nothing } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import { asShlError } from '../../core/base/problems.js';
import { agendaOf, doubtfulPeople } from '../../core/clinical/review/agenda.js';
import type { Decision, Review } from '../../core/clinical/review/model.js';
import { reviewReadings } from '../../core/clinical/review/review-records.js';
import { textOnlyOf } from '../../core/clinical/review/text-only.js';
import { Sources } from '../../core/display/combined/sources.js';
import { Formatter } from '../../core/display/format/formatter.js';
import { noteText } from '../../core/display/format/narrative.js';
import { isSomebody, readVisit, type PatientRecords, type VisitReading } from '../../core/visit/people.js';
import { reconciled } from '../../core/visit/reconciled.js';
import { reconcileWords } from '../../locales/en/reconcile.js';
import { keyed } from '../../views/keyed.js';
import { handOver, type SaveOutcome } from '../base/hand-over.js';
import type { Body } from '../base/lazy-body.js';
import { watchVisit } from '../base/watch-visit.js';
import { findTarget } from '../scanner/target.js';
import type { ShlViewer } from '../viewer/viewer.js';
import { button } from './controls.js';
import type { ShlReconcile } from './reconcile.js';
import { reviewView, type ReviewContext } from './review-view.js';
import { styles } from './styles.js';

/** What the reviewer has done to one patient's records. It is dropped whole with them. */
interface Sitting {
  /** The FHIR of the patient's first record. */
  key: object;
  /** The review before each decision. It holds only while the viewer's review is still `latest`. */
  before: (Review | undefined)[];
  latest?: Review;
  /** The item whose removal is waiting for a reason. */
  removing?: string;
  error?: ShlError;
  /** The review that the page failed to save. */
  unsaved?: Review;
}

export class ReconcileBody implements Body {
  readonly styles = styles;
  #sitting?: Sitting;
  #onPage?: AbortController;
  #saving = new AbortController();
  /** Where the focus goes once the next drawing is done. */
  #focus?: string;

  constructor(private readonly host: ShlReconcile) {}

  hostConnected(): void {
    const { host } = this;
    // The last patient's lists leave the screen with their records.
    const onChange = (): void =>
      this.#sitting && !this.#viewer?.visit?.result ? host.updateNow() : host.requestUpdate();
    watchVisit(host, () => this.#viewer, onChange, (this.#onPage = new AbortController()).signal);
  }

  hostDisconnected(): void {
    this.#onPage?.abort();
  }

  hostUpdated(): void {
    const root = this.host.shadowRoot;
    if (this.#focus)
      (root?.querySelector<HTMLElement>(this.#focus) ?? root?.querySelector<HTMLElement>('.progress'))?.focus();
    this.#focus = undefined;
  }

  render(): unknown {
    const { language, reviewer } = this.host;
    const t = reconcileWords.in(language);
    const viewer = this.#viewer;
    const reading = viewer?.result && viewer.visit && readVisit(viewer.visit);
    const own = reading && (reading.reviewed ?? reading.people.find(isSomebody));
    if (!reading || !own?.[0]) {
      this.#sitting = undefined;
      return html`<p class="stack muted">${t('idle')}</p>`;
    }
    // A decision now would replace the review that has not come.
    const missing = viewer.visit?.missingReview;
    if (missing) return html`<p class="stack" role="status">${explain(missing, language)}</p>`;
    const sitting = this.#sittingWith(own, reading);
    const format = new Formatter({ language, noteText });
    const person = reconciled(own);
    const others = reading.people.filter((each) => each !== own && isSomebody(each));
    const error = sitting.error ?? reading.reviewError;
    const { unsaved } = sitting;
    const alert = (said: unknown): unknown =>
      html`<p class="notice alert cluster" part="notice" role="alert">${said}</p>`;
    const context: ReviewContext = {
      t,
      format,
      person,
      own,
      sources: new Sources(reading.readings, format),
      agenda: agendaOf(person),
      textOnly: textOnlyOf(own, reading.review).filter(({ decision }) => !decision),
      doubtful: doubtfulPeople(own, others, reading.review),
      asksName: !reviewer?.trim(),
      notice: [
        error ? alert(explain(error, language)) : nothing,
        unsaved ? alert([t('unsaved'), button(t('retry'), () => this.#publish(unsaved, '.progress'))]) : nothing,
      ],
      removing: sitting.removing,
      askReason: (id) => this.#change(id ? 'input[name=reason]' : '.next', () => (sitting.removing = id)),
      decide: (decisions, focus = '.next') => this.#decide(decisions, own, reading, focus),
      undo: sitting.before.length ? () => this.#undo(own, reading) : undefined,
    };
    return keyed(sitting, reviewView(context));
  }

  get #viewer(): (Element & Partial<ShlViewer>) | undefined {
    return this.host.for ? findTarget(this.host, this.host.for) : undefined;
  }

  #sittingWith(own: PatientRecords, { review }: VisitReading): Sitting {
    const known = this.#sitting;
    const sitting =
      known && own.some(({ record }) => record.fhir === known.key)
        ? known
        : { key: own[0]?.record.fhir ?? {}, before: [] };
    if (review !== sitting.latest) Object.assign(sitting, { before: [], latest: review, unsaved: undefined });
    return (this.#sitting = sitting);
  }

  #change(focus: string, change: () => unknown): void {
    change();
    this.#focus = focus;
    this.host.requestUpdate();
  }

  #reviewWith(
    decisions: Decision[],
    own: PatientRecords,
    { readings, drugNames }: VisitReading,
    review?: Review,
  ): Review | undefined {
    const typed = this.host.shadowRoot?.querySelector<HTMLInputElement>('input[name=reviewer]')?.value;
    const by = this.host.reviewer?.trim() || (typed ?? '');
    try {
      return reviewReadings(readings, decisions, { by, review, drugNames }, Date.now(), own[0]);
    } catch (thrown) {
      this.#change(by.trim() ? '.progress' : 'input[name=reviewer]', () =>
        Object.assign(this.#sitting ?? {}, { error: asShlError(thrown) }),
      );
      return undefined;
    }
  }

  #decide(decisions: Decision[], own: PatientRecords, reading: VisitReading, focus: string): boolean {
    const visit = this.#viewer?.visit;
    // A press on lists that have since changed would decide on something that nobody has seen.
    const review =
      visit && readVisit(visit) === reading ? this.#reviewWith(decisions, own, reading, reading.review) : undefined;
    if (!review) return false;
    this.#sitting?.before.push(reading.review);
    this.#publish(review, focus);
    return true;
  }

  #undo(own: PatientRecords, reading: VisitReading): void {
    const review = this.#sitting?.before.at(-1) ?? this.#reviewWith([], own, reading);
    if (!review) return;
    this.#sitting?.before.pop();
    this.#publish(review, this.#sitting?.before.length ? '.undo' : '.next');
  }

  #publish(review: Review, focus: string): void {
    const viewer = this.#viewer;
    this.#change(focus, () =>
      Object.assign(this.#sitting ?? {}, { latest: review, removing: undefined, error: undefined, unsaved: undefined }),
    );
    if (viewer) viewer.review = review;
    const sitting = this.#sitting;
    const onOutcome = (outcome: SaveOutcome): void => {
      if (sitting && (outcome === 'failed' || outcome === 'doubtful')) sitting.unsaved = review;
      this.host.requestUpdate();
    };
    // Each review holds all before it, so only the latest save counts.
    this.#saving.abort();
    const { signal } = (this.#saving = new AbortController());
    handOver((methods) => this.host.emit('shl-review', review, methods), onOutcome, signal);
  }
}
