import { html, nothing, type TemplateResult } from 'lit';
import { CodeNames } from '../../core/codes/names.js';
import { Formatter } from '../../core/display/format/formatter.js';
import { noteText } from '../../core/display/format/narrative.js';
import {
  KnownPerson,
  possiblePatients,
  readVisit,
  type PatientRecords,
  type VisitReading,
} from '../../core/visit/people.js';
import type { FillDetail, FilledField } from '../base/events.js';
import type { Body } from '../base/lazy-body.js';
import { watchVisit, type VisitHolder } from '../base/watch-visit.js';
import { findTarget } from '../scanner/target.js';
import type { ShlAutofill } from './autofill.js';
import { answerFrom, chartOf, type Chart } from './chart.js';
import type { Field } from './fields.js';
import { FormFiller, type Outcome } from './form-filler.js';
import { adoptMarks } from './marks.js';
import { noticesOf, reportView, styles } from './report-view.js';
import { UndoGuard } from './undo-guard.js';

const VIEWER_EVENTS = ['shl-open', 'shl-patient', 'shl-clear'];
const FIELD_ATTRIBUTES = ['autocomplete', 'data-shl', 'disabled', 'readonly', 'type'];

/** The records that the form is filled from. It is dropped whole with them. */
interface Charted {
  reading: VisitReading;
  chart: Chart;
  names: CodeNames;
  lookups: AbortController;
}

export class AutofillBody implements Body {
  readonly styles = styles;
  readonly #filler: FormFiller;
  readonly #undoGuard: UndoGuard;
  #charted?: Charted;
  /** Whom the form is about, or was about last. */
  #patient?: { person: KnownPerson; isPresent: boolean };
  #format = new Formatter({});
  #outcomes: Outcome[] = [];
  /** What the page was last told, so that it hears nothing twice. */
  #announced: unknown[] = [];
  /** While the page's own listeners are hearing of a new result. */
  #isOpening = false;
  #onPage?: AbortController;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly host: ShlAutofill) {
    this.#filler = new FormFiller(host);
    this.#undoGuard = new UndoGuard(host);
  }

  hostConnected(): void {
    const { host } = this;
    const { signal } = (this.#onPage = new AbortController());
    const onInput = ({ target }: Event): void => {
      if (target && this.#filler.noteInput(target)) this.#fillSoon();
    };
    const observer = new MutationObserver(this.#fillSoon);
    observer.observe(host, { subtree: true, childList: true, attributeFilter: FIELD_ATTRIBUTES });
    signal.addEventListener('abort', () => observer.disconnect());
    this.#undoGuard.watch(signal);
    if (!this.#patient) this.#filler.typed.noteDefaults();
    for (const type of ['input', 'change']) host.addEventListener(type, onInput, { capture: true, signal });
    // The form may also be around this element.
    host.getRootNode().addEventListener('reset', this.#onReset, { capture: true, signal });
    watchVisit(
      host,
      () => this.#holder,
      () => host.requestUpdate(),
      signal,
    );
    // On the way down, so that the page's own listeners find the form up to date, and cannot stop the news.
    for (let at: Element | undefined = host; at; at = (at.getRootNode() as Partial<ShadowRoot>).host) {
      for (const type of VIEWER_EVENTS)
        at.getRootNode().addEventListener(type, this.#onViewerEvent, { capture: true, signal });
    }
    adoptMarks(host);
    host.requestUpdate();
    this.#fillSoon();
  }

  hostDisconnected(): void {
    this.#onPage?.abort();
    clearTimeout(this.#timer);
  }

  hostUpdate(): void {
    if (!this.host.isConnected) return;
    this.#catchUp();
    if (this.#format.language !== this.host.language) this.#fill();
  }

  render(): TemplateResult {
    const count = this.#outcomes.filter(({ isFilled }) => isFilled).length;
    const notices = noticesOf(this.#outcomes, this.#filler.stale, this.#format);
    const report = count || notices.length ? this.host.frame(reportView(count, notices, this.#format)) : nothing;
    return html`<div role="status">${report}</div>`;
  }

  get #holder(): VisitHolder | undefined {
    return this.host.for ? findTarget(this.host, this.host.for) : (this.host.closest('shl-kiosk') ?? undefined);
  }

  readonly #onViewerEvent = (): void => {
    this.#catchUp();
    this.#isOpening = true;
    queueMicrotask(() => (this.#isOpening = false));
  };

  #catchUp(): void {
    const { visit, result } = this.#holder ?? {};
    const reading = visit && result && readVisit(visit);
    const previous = this.#charted;
    if (reading === previous?.reading) return;
    previous?.lookups.abort();
    const people = reading ? possiblePatients(reading) : [];
    this.#charted = reading && {
      reading,
      chart: chartOf(people),
      names: new CodeNames(),
      lookups: new AbortController(),
    };
    this.#changePatient(people);
    this.#fill();
  }

  /** A record that is merely added, whoever's it is, changes nothing. */
  #changePatient(people: PatientRecords[]): void {
    const last = this.#patient;
    const same = last && people.find((person) => last.person.is(person));
    const [next] = same ? [same] : people;
    if (last?.isPresent && !same) {
      this.#filler.withdraw();
      this.#undoGuard.forget();
    }
    if (next && !(same && last.isPresent)) {
      if (same) this.#filler.keep();
      else this.#filler.wipe();
      this.#filler.begin(!!same);
    }
    this.#patient = next ? { person: new KnownPerson(next), isPresent: true } : last && { ...last, isPresent: false };
  }

  /** A person's reset leaves the form empty. A page that resets it as a record opens is making room for that record. */
  readonly #onReset = ({ target }: Event): void => {
    const isOurs = target instanceof Node && (this.host.contains(target) || target.contains(this.host));
    if (!isOurs) return;
    this.#undoGuard.forget();
    if (this.#isOpening) this.#filler.startAfresh();
    this.#fillSoon();
  };

  /** After a task, since a framework gives a new field its first value later than it draws it. A reset is late too. */
  readonly #fillSoon = (): void => {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#catchUp();
      this.#fill();
    });
  };

  #fill(): void {
    const charted = this.#charted;
    if (!this.#patient) this.#filler.typed.noteDefaults();
    const format = new Formatter({ language: this.host.language, nameOf: charted?.names.nameOf, noteText });
    this.#format = format;
    const chart = charted?.chart;
    const { outcomes, cleared } = this.#filler.fill(chart && ((key, asked) => answerFrom(chart, key, asked, format)));
    this.#outcomes = outcomes;
    this.host.requestUpdate();
    this.#announce(cleared);
    // Where no name can be had, the code stays in its place.
    if (charted) this.#nameCodes(charted).catch(() => undefined);
  }

  #announce(cleared: Field[]): void {
    const fieldOf = ({ key, element }: Field): FilledField => ({ field: key, element });
    const filled = this.#outcomes.filter(({ isFilled }) => isFilled).map(({ field }) => field);
    const detail: FillDetail = {
      filled: filled.map(fieldOf),
      skipped: this.#outcomes.flatMap(({ field, omissions }) =>
        omissions.map((omission) => ({ ...fieldOf(field), ...omission })),
      ),
      cleared: cleared.map(fieldOf),
    };
    const news = [
      ...(this.#charted ? [this.#charted] : []),
      ...filled.flatMap(({ element, control }) => [element, control.value]),
      ...detail.skipped.flatMap(({ element, reason }) => [element, reason]),
    ];
    const isSame = news.length === this.#announced.length && news.every((each, at) => each === this.#announced[at]);
    this.#announced = news;
    if (!isSame || cleared.length) this.host.emit('shl-fill', detail);
  }

  /** Codes that came without a name get the one that the viewer shows. Each is asked about once. */
  async #nameCodes({ names, lookups: { signal } }: Charted): Promise<void> {
    if (await names.loadTables()) this.#fillSoon();
    const { terminology, fetch } = this.#holder?.settings ?? {};
    if (!terminology || !names.hasQuestions) return;
    const { pageTerminology } = await import('../viewer/page-terminology.js');
    if (await names.ask(pageTerminology(terminology, fetch), { signal })) this.#fillSoon();
  }
}
