import { html, nothing, type TemplateResult } from 'lit';
import { lookUp } from '../../core/base/json.js';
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
import { noAnswer, type Answer } from '../../core/forms/answer.js';
import { Answers, isKnownName, listNamed, nearestName } from '../../core/forms/answers.js';
import { FORM_LISTS, type FormList } from '../../core/forms/list-answer.js';
import { autofillWords } from '../../core/forms/words.js';
import type { FillDetail, FilledField } from '../base/events.js';
import type { Body } from '../base/lazy-body.js';
import { watchVisit, type VisitHolder } from '../base/watch-visit.js';
import { findTarget } from '../scanner/target.js';
import type { IdleForm, IdleWatch } from '../viewer/idle-watch.js';
import type { ShlAutofill } from './autofill.js';
import { chartOf, ownAnswer, type Chart, type OwnFields } from './chart.js';
import type { FormElement } from './controls.js';
import { Descriptions } from './descriptions.js';
import { fieldsIn, namesAnItem, type Entry, type Field } from './fields.js';
import { FormFiller, type Outcome } from './form-filler.js';
import { adoptMarks } from './marks.js';
import { phoneLibrary } from './phone-format.js';
import { noticesOf, policiesView, reportView, styles, type Notice } from './report-view.js';
import { RowPlaces } from './row-places.js';
import { RowTemplates } from './row-templates.js';
import { UndoGuard } from './undo-guard.js';

const VIEWER_EVENTS = ['shl-open', 'shl-patient', 'shl-clear'];
const FIELD_ATTRIBUTES = ['autocomplete', 'data-shl', 'data-shl-format', 'disabled', 'readonly', 'type'];

/** The records that the form is filled from. It is dropped whole with them. */
interface Charted {
  reading: VisitReading;
  chart: Chart;
  names: CodeNames;
  lookups: AbortController;
}

export class AutofillBody implements Body, IdleForm {
  readonly styles = styles;
  readonly #filler: FormFiller;
  readonly #undoGuard: UndoGuard;
  readonly #templates: RowTemplates;
  readonly #descriptions: Descriptions;
  readonly #places: RowPlaces;
  /** The nearest known name for each unknown one, of which the page's developer hears once. */
  readonly #nearest = new Map<string, string>();
  #charted?: Charted;
  #answers?: Answers;
  #ownFields?: OwnFields;
  /** The policy that a person has called this patient's primary one. */
  #primaryPolicy?: string;
  #notices: Notice[] = [];
  #nones: string[] = [];
  /** The fields in which a person has added an item to a list. */
  #added: Field[] = [];
  /** Whom the form is about, or was about last. */
  #patient?: { person: KnownPerson; isPresent: boolean };
  #format = new Formatter({});
  #outcomes: Outcome[] = [];
  /** What the page was last told, so that it hears nothing twice. */
  #announced: unknown[] = [];
  /** While the page's own listeners are hearing of a new result. */
  #isOpening = false;
  #idleWatch?: IdleWatch;
  #onPage?: AbortController;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(readonly host: ShlAutofill) {
    this.#filler = new FormFiller(host);
    this.#places = new RowPlaces(this.#filler);
    this.#undoGuard = new UndoGuard(host);
    this.#templates = new RowTemplates(host);
    this.#descriptions = new Descriptions(host);
  }

  hostConnected(): void {
    const { host } = this;
    const { signal } = (this.#onPage = new AbortController());
    const onInput = ({ target }: Event): void => {
      if (!target || !this.#filler.noteInput(target)) return;
      // Dictation software types by script, which the viewer does not take for a person.
      this.#idleWatch?.restart();
      this.#fillSoon();
    };
    const observer = new MutationObserver(this.#fillSoon);
    observer.observe(host, { subtree: true, childList: true, attributeFilter: FIELD_ATTRIBUTES });
    signal.addEventListener('abort', () => observer.disconnect());
    this.#undoGuard.watch(signal);
    if (!this.#patient) this.#filler.typed.noteDefaults();
    for (const type of ['input', 'change']) host.addEventListener(type, onInput, { capture: true, signal });
    // An item whose name was typed over moves only once the person has left that name.
    const onLeave = (): void => {
      if (this.#places.isTyping) this.#fillSoon();
    };
    host.addEventListener('focusout', onLeave, { capture: true, signal });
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
    this.#follow(undefined);
    this.#descriptions.show(new Map());
    clearTimeout(this.#timer);
  }

  hostUpdate(): void {
    if (!this.host.isConnected) return;
    this.#follow(this.#holder?.idleWatch);
    this.#catchUp();
    if (this.#format.language !== this.host.language || this.#ownFields !== this.host.fields) this.#fill();
  }

  render(): TemplateResult {
    const count = this.#outcomes.filter(({ isFilled }) => isFilled).length;
    const notices = this.#notices.filter(({ isImplied }) => !isImplied);
    const choose = (key: string): void => {
      this.#primaryPolicy = key;
      this.#fill();
    };
    const offer =
      this.#answers && this.#offersPolicies ? policiesView(this.#answers.policies, choose, this.#format) : undefined;
    const nones = this.#nones;
    const hasReport = count || notices.length || nones.length || offer;
    const report = hasReport ? this.host.frame(reportView({ count, nones, notices, offer }, this.#format)) : nothing;
    const warning = this.#idleWatch?.warningIn(this.host);
    return html`<div role="status">${report}</div>
      ${warning ? this.host.frame(warning) : nothing}`;
  }

  get hasTypedValues(): boolean {
    return this.#filler.typed.hasAny;
  }

  /** The desk was left idle, and the viewer has been cleared. */
  wipe(): void {
    this.#catchUp();
    this.#filler.wipe('all');
    this.#undoGuard.forget();
    this.#fill();
  }

  #follow(idleWatch: IdleWatch | undefined): void {
    if (idleWatch === this.#idleWatch) return;
    this.#idleWatch?.forms.delete(this);
    idleWatch?.forms.add(this);
    this.#idleWatch = idleWatch;
  }

  get #offersPolicies(): boolean {
    return (
      !!this.#answers?.policies.candidates.length &&
      this.#outcomes.some(({ field }) => field.key.startsWith('coverage.'))
    );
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
      this.#templates.shrink(fieldsIn(this.host), () => 0);
    }
    if (next && !same) {
      this.#places.clear();
      this.#primaryPolicy = undefined;
    }
    if (next && !(same && last.isPresent)) {
      if (same) this.#filler.keep();
      else this.#filler.wipe('set-aside');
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
      this.#fill(true);
    });
  };

  #fill(isLater = false): void {
    const charted = this.#charted;
    const { language, fields: ownFields } = this.host;
    if (!this.#patient) this.#filler.typed.noteDefaults();
    this.#format = new Formatter({ language, nameOf: charted?.names.nameOf, noteText });
    this.#ownFields = ownFields;
    let fields = this.#readForm();
    if (this.#templates.grow(fields, (list) => this.#rowCount(list))) fields = this.#readForm();
    this.#checkNames(fields);
    const answerOf = charted && ((field: Field): Answer => this.#answerTo(field, charted.chart));
    const { outcomes, cleared } = this.#filler.fill(fields, answerOf, { tag: language.tag, isLater });
    this.#templates.shrink(fields, (list) => this.#rowCount(list));
    this.#outcomes = outcomes;
    this.#notices = noticesOf(outcomes, this.#filler.stale, this.#offersPolicies, this.#format);
    this.#nones = this.#unsaidNones();
    this.#describe();
    this.host.requestUpdate();
    this.#announce(cleared);
    if (this.#filler.hasFreshValues) this.#fillSoon();
    // Without its library, a phone number is written as it came. Without its name, a code stays in its place.
    if (!phoneLibrary.value && fields.some(({ key }) => /phone$/i.test(key))) {
      phoneLibrary.load().then(this.#fillSoon, () => undefined);
    }
    if (charted) this.#nameCodes(charted).catch(() => undefined);
  }

  /** Finds the fields, and settles what each row is for. */
  #readForm(): Field[] {
    const fields = fieldsIn(this.host);
    const chart = this.#charted?.chart;
    const asked = new Set(fields.map(({ key }) => key));
    const answers =
      chart && !chart.refusal ? new Answers(chart.person, asked, this.#format, this.#primaryPolicy) : undefined;
    this.#answers = answers;
    if (answers) this.#places.place(fields, answers);
    this.#added = fields.filter((field) => this.#filler.isTheirs(field, false) && namesAnItem(field));
    return fields;
  }

  /** Empty rows alone would not tell "none" from "not shared", so that is said unless a field has said it. */
  #unsaidNones(): string[] {
    const lists = new Set([...this.#outcomes.flatMap(({ field }) => field.cell?.list ?? []), ...this.#templates.lists]);
    const isSaid = (list: FormList): boolean =>
      this.#outcomes.some(({ field: { key }, isFilled }) => isFilled && (key === list || key === `${list}.none`));
    return [...new Set([...lists].flatMap((list) => (isSaid(list) ? [] : (this.#answers?.nonesOf(list) ?? []))))];
  }

  #rowCount(list: FormList): number {
    return this.#answers ? this.#places.count(list, this.#answers) : 0;
  }

  #answerTo(field: Field, chart: Chart): Answer {
    const answers = this.#answers;
    if (chart.refusal || !answers) return noAnswer(chart.refusal ?? 'not-shared');
    const { key, cell } = field;
    const own = lookUp(this.#ownFields ?? {}, key);
    if (own) return ownAnswer(own, answers.person, this.#format);
    if (this.#isGainsaid(field, answers)) return noAnswer('not-shared');
    const answer = cell ? this.#places.answerFor(field, cell, answers) : answers.to(key);
    const list = cell?.index === 0 && cell.column === 'name' ? cell.list : key;
    return chart.withMoreText.some((each) => each === list) ? { ...answer, hasMoreText: true } : answer;
  }

  /** Whether a field would say "none" of a list to which a person has added something in another field. */
  #isGainsaid(field: Field, answers: Answers): boolean {
    const list = listNamed(field.key.replace(/\.none.*/, ''));
    const isInList = (other: Field): boolean => other !== field && other.key.split('.')[0] === list;
    return !!list && this.#added.some(isInList) && answers.nonesOf(list).length > 0;
  }

  #checkNames(fields: Field[]): void {
    const own = Object.keys(this.#ownFields ?? {});
    const unknown = fields.map(({ key }) => key).filter((key) => !isKnownName(key) && !own.includes(key));
    for (const name of [...unknown, ...this.#templates.unknownNames]) {
      if (this.#nearest.has(name)) continue;
      this.#nearest.set(name, nearestName(name, own));
      console.warn(`<shl-autofill> knows no “${name}”. The nearest name is “${this.#nearest.get(name)}”.`);
    }
  }

  #describe(): void {
    const texts = new Map<FormElement, string>();
    const tell = ({ control }: Entry, text: string): void => {
      for (const element of control.elements) texts.set(element, `${texts.get(element) ?? ''} ${text}`.trim());
    };
    const filled = autofillWords.in(this.#format.language)('fromRecord');
    for (const { field, isFilled } of this.#outcomes) if (isFilled) tell(field, filled);
    for (const { field, text } of this.#notices) if (field) tell(field, text);
    this.#descriptions.show(texts);
  }

  #announce(cleared: Field[]): void {
    const rows = Object.fromEntries(FORM_LISTS.map((list) => [list, this.#rowCount(list)])) as FillDetail['rows'];
    const fieldOf = ({ key, element }: Field): FilledField => ({ field: key, element });
    const filled = this.#outcomes.filter(({ isFilled }) => isFilled).map(({ field }) => field);
    const detail: FillDetail = {
      filled: filled.map(fieldOf),
      skipped: this.#outcomes.flatMap(({ field, omissions }) =>
        omissions.map((omission) => ({
          ...fieldOf(field),
          ...omission,
          ...(omission.reason === 'unknown-field' && { nearest: this.#nearest.get(field.key) }),
        })),
      ),
      cleared: cleared.map(fieldOf),
      rows,
    };
    const news = [
      ...(this.#charted ? [this.#charted, ...Object.values(rows)] : []),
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
