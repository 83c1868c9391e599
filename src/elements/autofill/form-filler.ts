import { groupBy } from '../../core/base/collections.js';
import type { Answer, Omission, SkipReason } from '../../core/forms/answer.js';
import { isAlike, lackingIn, outdatedIn } from './comparing.js';
import type { FormElement } from './controls.js';
import { keepsMeaning, spellingsFor } from './field-format.js';
import { fieldsIn, type Entry, type Field } from './fields.js';
import { isMarked, mark } from './marks.js';
import { TypedValues } from './typed-values.js';

/** What became of one field. */
export interface Outcome extends Pick<Answer, 'unplaced' | 'withheld' | 'enteredFor'> {
  field: Field;
  isFilled: boolean;
  omissions: Omission[];
  /** The names of a list's entries that could not be written, and that the field does not have. */
  lacking?: string[];
  /** Lines that we wrote into a field that a person has since edited, and that the records no longer bear out. */
  outdated?: string[];
  /** Whether it holds what was typed while no record was open, which the record does not confirm. */
  isEarly?: boolean;
  /** Whether the sender's own text has details that its list lacks. */
  hasMoreText?: boolean;
  /** The names of the entries that were written with a doubt. */
  doubtful?: string[];
}

interface Written {
  field: Field;
  /** What we wrote, and what the control made of it. */
  wanted: string;
  value: string;
  before: string;
  /** Until it has been read back once more. Some masks and frameworks change a value only after its events. */
  isFresh?: boolean;
}

/** Keeps track of whose each value is: ours to change and take back, or a person's or the page's to leave alone. */
export class FormFiller {
  readonly #written = new Map<FormElement, Written>();
  /** Fields that still hold what a person entered for an earlier record. */
  readonly #stale = new Map<FormElement, { field: Entry; value: string }>();
  /** What had been typed when the record came. It may be about a patient before, who brought no code. */
  #early = new Map<FormElement, string>();
  readonly #touched = new WeakSet<EventTarget>();
  /** Fields that a person has changed while this record was open. One that they emptied stays empty. */
  #edited = new WeakSet<EventTarget>();
  /** The spellings that each field has turned into something else, and that are not tried again. */
  #garbled = new WeakMap<FormElement, string[]>();
  #cleared: Field[] = [];
  #tag = 'en';
  #isWriting = false;

  readonly typed: TypedValues;

  constructor(private readonly host: Element) {
    this.typed = new TypedValues(host);
  }

  get stale(): Entry[] {
    return [...this.#stale.values()].map(({ field }) => field);
  }

  /** Call for each `input` event. Gives whether it was somebody else's. */
  noteInput(target: EventTarget): boolean {
    if (this.#isWriting) return false;
    this.#touched.add(target);
    this.#edited.add(target);
    this.typed.noteInput(target);
    return true;
  }

  /** Whether anything that was written is still to be read back. */
  get hasFreshValues(): boolean {
    return [...this.#written.values()].some(({ isFresh, field }) => isFresh && field.element.isConnected);
  }

  /** Whether a field holds what a person entered or, with `orPage`, what the page put there. */
  isTheirs(field: Field, orPage: boolean): boolean {
    const isTouched = this.#isIn(this.#touched, field);
    const written = this.#written.get(field.element);
    return (isTouched || orPage) && !field.control.isBlank(isTouched) && !(written && this.#holds(written));
  }

  /** Whether a person, or a reset, has emptied a field, so that it is not filled again. */
  isEmptied(field: Field): boolean {
    const written = this.#written.get(field.element);
    const isChanged = written ? !this.#holds(written) : this.#isIn(this.#edited, field);
    return isChanged && field.control.isBlank(this.#isIn(this.#touched, field));
  }

  /** Call when a field is put to another item. That it was emptied for the last one no longer counts. */
  reopen(field: Field): void {
    if (!this.isEmptied(field)) return;
    this.disown(field);
    for (const element of field.control.elements) this.#edited.delete(element);
  }

  /** Forgets what we wrote in a field that now holds something else. */
  disown({ element }: Field): void {
    this.#written.delete(element);
  }

  /**
   * Brings the form in line with the answers. Without any, it only tidies up after earlier records.
   * @param isLater Whether a task has passed since the last writing.
   */
  fill(
    fields: Field[],
    answerOf: ((field: Field) => Answer) | undefined,
    { tag, isLater }: { tag: string; isLater: boolean },
  ): { outcomes: Outcome[]; cleared: Field[] } {
    this.#tag = tag;
    for (const { control } of this.stale) mark(control, undefined);
    this.#followRedraws(fields);
    for (const { control, element } of answerOf ? [] : fields) {
      this.#takeBack(element);
      mark(control, undefined);
    }
    const outcomes = answerOf ? fields.map((field) => this.#settle(field, answerOf(field), isLater)) : [];
    for (const [element, { field, value }] of this.#stale) {
      const isSame = element.isConnected && field.control.value === value;
      if (isSame) mark(field.control, 'stale');
      else this.#stale.delete(element);
    }
    return { outcomes, cleared: this.#cleared.splice(0) };
  }

  /** Call when a patient comes. What is typed may be about someone before, unless this one was here last. */
  begin(isBack: boolean): void {
    this.startAfresh();
    const typed = (isBack ? [] : this.#typedFields()).filter(({ element }) => !this.#stale.has(element));
    this.#early = new Map(typed.map(({ element, control }) => [element, control.value]));
  }

  /** Call when the patient is no longer the one in the viewer. What a person entered for them is pointed out. */
  withdraw(): void {
    this.startAfresh();
    this.#early.clear();
    const named = this.#typedFields();
    const isNamed = new Set<Element>(named.flatMap(({ control }) => control.elements));
    const others = this.typed.setAside().filter(({ element }) => !isNamed.has(element));
    for (const field of [...named, ...others]) this.#stale.set(field.element, { field, value: field.control.value });
  }

  /** What a person entered goes: that for the last patient when another comes, or all when the desk is left. */
  wipe(what: 'set-aside' | 'all'): void {
    this.#isWriting = true;
    for (const element of what === 'all' ? this.typed.wipeAll() : this.typed.wipe()) this.#touched.delete(element);
    this.#isWriting = false;
  }

  /** Call when the last patient comes back, whose entries are then right again. */
  keep(): void {
    for (const { control } of this.stale) mark(control, undefined);
    this.#stale.clear();
  }

  /** Takes our values back, and forgets which fields a person has changed. */
  startAfresh(): void {
    for (const [element, written] of [...this.#written]) {
      this.#takeBack(element);
      // A framework may keep the value of a field that it removed, and draw it again later.
      if (!element.isConnected) this.#written.set(element, written);
    }
    this.#edited = new WeakSet();
    this.#garbled = new WeakMap();
  }

  #typedFields(): Field[] {
    return fieldsIn(this.host).filter((field) => this.#isIn(this.#touched, field) && !field.control.isBlank(true));
  }

  /** Fills a field where it may, and otherwise points out what it holds that the records do not say. */
  #settle(field: Field, answer: Answer, isLater: boolean): Outcome {
    const { control, element } = field;
    if (isLater) this.#readBackAgain(field, answer);
    const spellings = spellingsFor(field, answer, this.#tag);
    let wanted: string | undefined;
    let filled: Outcome | undefined;
    while (!filled) {
      const garbled = this.#garbled.get(element) ?? [];
      const untried = spellings.filter(
        (spelling) => !garbled.length || !garbled.includes(control.fit([spelling]) ?? ''),
      );
      wanted = untried.length ? control.fit(untried) : undefined;
      filled = this.#fillField(field, answer, wanted, spellings.length > 0 || element.type !== 'checkbox');
    }
    const { unplaced, withheld, enteredFor } = answer;
    const outcome = { ...filled, unplaced, withheld, enteredFor };
    if (outcome.isFilled) {
      return { ...outcome, doubtful: answer.doubtful, hasMoreText: answer.hasMoreText && !answer.isIncomplete };
    }
    const outdated = enteredFor ? [] : outdatedIn(control.value, this.#written.get(element)?.wanted, wanted);
    const isEarly = this.#early.get(element) === control.value && !isAlike(control.value, wanted ?? '');
    if (withheld) mark(control, 'lacking');
    if ((outdated.length || isEarly || enteredFor) && !isMarked(control)) mark(control, 'stale');
    return { ...outcome, outdated, isEarly, doubtful: answer.isSaid ? answer.doubtful : undefined };
  }

  #readBackAgain({ element, control }: Field, answer: Answer): void {
    const written = this.#written.get(element);
    if (!written?.isFresh) return;
    written.isFresh = false;
    if (!this.#isIn(this.#edited, written.field) && !control.isBlank(true)) this.#readBack(written, answer);
  }

  /** Takes out whole a value that has become another, or invalid. Gives whether it stays. */
  #readBack({ field, wanted, before }: Written, answer: Answer): boolean {
    const { control, element } = field;
    // A list that the page finds fault with is better there than lost.
    const isInvalid = !!answer.datum && element.validity.customError;
    if (keepsMeaning(answer, wanted, control.value, this.#tag) && !isInvalid) return true;
    this.#garbled.set(element, [...(this.#garbled.get(element) ?? []), wanted]);
    this.#written.delete(element);
    this.#write(field, before);
    return false;
  }

  /** Gives nothing where the field changed the value, so that another spelling can be tried. */
  #fillField(field: Field, answer: Answer, wanted: string | undefined, applies: boolean): Outcome | undefined {
    const { omissions, names = [], isIncomplete } = answer;
    const hasValue = applies && answer.spellings.length > 0;
    const { control, element } = field;
    const written = this.#written.get(element);
    const skipped = (reason?: SkipReason): Outcome => {
      mark(control, undefined);
      return { field, isFilled: false, omissions: reason ? [{ reason }, ...omissions] : omissions };
    };
    const keptOut = (reason: SkipReason): Outcome => {
      const outcome = { ...skipped(reason), lacking: lackingIn(control.value, names) };
      if (outcome.lacking.length || isIncomplete) mark(control, 'lacking');
      return outcome;
    };
    if (!written || !this.#holds(written)) {
      if (written && wanted === written.wanted) return skipped('edited');
      const isEdited = !!written || this.#isIn(this.#edited, field);
      if (isEdited || !control.isBlank(this.#isIn(this.#touched, field))) {
        if (!hasValue || isAlike(control.value, wanted ?? '')) return skipped();
        if (answer.isSaid) return skipped('edited');
        return keptOut(control.value || written ? 'occupied' : 'edited');
      }
      if (field.isLocked) return skipped();
      if (wanted !== undefined && control.isIrreversible) return keptOut('cannot-take-back');
    }
    if (wanted === undefined) {
      this.#takeBack(element);
      return hasValue ? keptOut(this.#garbled.has(element) ? 'changed-by-field' : misfitReason(answer)) : skipped();
    }
    if (wanted !== written?.wanted) {
      const before = written?.before ?? control.value;
      this.#write(field, wanted);
      const fresh = { field, wanted, value: control.value, before, isFresh: true };
      this.#written.set(element, fresh);
      if (!this.#readBack(fresh, answer)) return undefined;
    }
    mark(control, isIncomplete ? 'incomplete' : 'complete');
    return { field, isFilled: true, omissions };
  }

  /** A value of ours stays ours in an element that is drawn anew, and leaves one that is put to another use. */
  #followRedraws(fields: Field[]): void {
    const byElement = new Map(fields.map((field) => [field.element, field]));
    const byKey = groupBy(
      fields.filter(({ control }) => control.value),
      ({ key }) => key,
    );
    for (const [element, written] of [...this.#written]) {
      const { key } = written.field;
      const same = byElement.get(element)?.key === key ? byElement.get(element) : undefined;
      const replacement = same ?? byKey.get(key)?.find((field) => isAlike(field.control.value, written.value));
      if (replacement && (same || !this.#written.has(replacement.element))) {
        this.#written.delete(element);
        this.#written.set(replacement.element, { ...written, field: replacement });
      } else if (element.isConnected) {
        this.#takeBack(element);
      }
    }
  }

  /** What a person typed stays. The lines of a list that they left alone are still ours. */
  #takeBack(element: FormElement): void {
    const written = this.#written.get(element);
    if (!written) return;
    const { field, value, before } = written;
    const { control } = field;
    const ours = new Set(value.split('\n'));
    const theirs = control.value.split('\n').filter((line) => !ours.has(line));
    const rest = this.#holds(written) ? before : theirs.join('\n');
    if (rest !== control.value) {
      this.#write(field, rest);
      this.#cleared.push(field);
    }
    this.#written.delete(element);
    mark(control, undefined);
    // A page may put the value straight back, and a person then has to be told.
    const isRefused = rest !== value && control.value === value;
    if (isRefused) this.#stale.set(element, { field, value: control.value });
  }

  #holds({ field, value }: Written): boolean {
    const now = field.control.value;
    return now === value || (!this.#isIn(this.#edited, field) && isAlike(now, value));
  }

  #isIn(targets: WeakSet<EventTarget>, { control }: Field): boolean {
    return control.elements.some((element) => targets.has(element));
  }

  #write({ control }: Field, value: string): void {
    this.#isWriting = true;
    control.value = value;
    this.#isWriting = false;
  }
}

function misfitReason({ datum }: Answer): SkipReason {
  return datum?.type === 'date' && datum.date.length < 'YYYY-MM-DD'.length ? 'partial-date' : 'does-not-fit';
}
