import { html, nothing, type TemplateResult } from 'lit';
import { Formatter } from '../../core/display/format/formatter.js';
import { noteText } from '../../core/display/format/narrative.js';
import type { FillDetail, FilledField } from '../base/events.js';
import type { Body } from '../base/lazy-body.js';
import { recordsOf } from '../viewer/added-records.js';
import type { ShlAutofill } from './autofill.js';
import { answerFrom, asPartial } from './chart.js';
import type { Field } from './fields.js';
import { FormFiller, type Outcome } from './form-filler.js';
import { adoptMarks } from './marks.js';
import { Patience } from './patience.js';
import { noticesOf, reportView, styles } from './report-view.js';
import { isSamePerson, sourceOf, type Source } from './source.js';
import { UndoGuard } from './undo-guard.js';
import { isAwaiting, resultOf, viewerOf, watchViewer } from './viewer-watcher.js';

const FIELD_ATTRIBUTES = ['autocomplete', 'data-shl', 'disabled', 'readonly', 'type'];

export class AutofillBody implements Body {
  readonly styles = styles;
  readonly #filler: FormFiller;
  readonly #undoGuard: UndoGuard;
  /** Runs out while the viewer waits for a further input, which may hold an allergy. */
  readonly #patience = new Patience(() => this.#fillSoon());
  #source?: Source;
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
    for (const type of ['input', 'change']) host.addEventListener(type, onInput, { capture: true, signal });
    // The form may also be around this element.
    host.getRootNode().addEventListener('reset', this.#onReset, { capture: true, signal });
    watchViewer(host, this.#follow, signal);
    adoptMarks(host);
    host.requestUpdate();
    this.#fillSoon();
  }

  hostDisconnected(): void {
    this.#onPage?.abort();
    this.#patience.follow(false);
    clearTimeout(this.#timer);
  }

  hostUpdate(): void {
    if (!this.host.isConnected) return;
    this.#follow();
    if (this.#format.language !== this.host.language) this.#fill();
  }

  render(): TemplateResult {
    const count = this.#outcomes.filter(({ isFilled }) => isFilled).length;
    const notices = noticesOf(this.#outcomes, this.#filler.stale, this.#format);
    const report = count || notices.length ? this.host.frame(reportView(count, notices, this.#format)) : nothing;
    return html`<div role="status">${report}</div>`;
  }

  readonly #follow = (): void => {
    const previous = this.#source;
    const result = resultOf(this.host);
    this.#patience.follow(isAwaiting(this.host));
    if (result === previous?.result && (!result || recordsOf(result) === previous?.records)) return;
    previous?.lookups.abort();
    const source = result && sourceOf(result);
    this.#source = source;
    if (!previous) this.#filler.begin();
    else if (!isSamePerson(previous, source)) {
      this.#filler.withdraw();
      this.#undoGuard.forget();
    }
    this.#fill();
    this.#isOpening = true;
    queueMicrotask(() => (this.#isOpening = false));
  };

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
      this.#follow();
      this.#fill();
    });
  };

  #fill(): void {
    const source = this.#source;
    const format = new Formatter({ language: this.host.language, nameOf: source?.names.nameOf, noteText });
    this.#format = format;
    const chart = source && (this.#patience.isOut ? asPartial(source.chart) : source.chart);
    const { outcomes, cleared } = this.#filler.fill(chart && ((key, asked) => answerFrom(chart, key, asked, format)));
    this.#outcomes = outcomes;
    this.host.requestUpdate();
    this.#announce(cleared);
    // Where no name can be had, the code stays in its place.
    if (source) this.#nameCodes(source).catch(() => undefined);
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
      ...(this.#source ? [this.#source] : []),
      ...filled.flatMap(({ element, control }) => [element, control.value]),
      ...detail.skipped.flatMap(({ element, reason }) => [element, reason]),
    ];
    const isSame = news.length === this.#announced.length && news.every((each, at) => each === this.#announced[at]);
    this.#announced = news;
    if (!isSame || cleared.length) this.host.emit('shl-fill', detail);
  }

  /** Codes that came without a name get the one that the viewer shows. Each is asked about once. */
  async #nameCodes({ names, lookups: { signal } }: Source): Promise<void> {
    if (await names.loadTables()) this.#fillSoon();
    const { terminology, fetch } = viewerOf(this.host)?.settings ?? {};
    if (!terminology || !names.hasQuestions) return;
    const { pageTerminology } = await import('../viewer/page-terminology.js');
    if (await names.ask(pageTerminology(terminology, fetch), { signal })) this.#fillSoon();
  }
}
