// Which screen a kiosk shows, and what each scan and tap does to the visit behind it.
import type { Bytes } from '../../core/base/bytes.js';
import type { ShlError } from '../../core/base/error.js';
import type { HealthRecord, OpenInput, OpenOptions, OpenResult } from '../../core/base/types.js';
import { identitySourceOf } from '../../core/fhir/given-identity.js';
import { notAdded } from '../../core/input/not-added.js';
import { mergeResults } from '../../core/visit/results.js';
import { isOpened, Visit, type OpenedInput, type VisitInput } from '../../core/visit/visit.js';
import type { SaveOutcome } from '../base/hand-over.js';
import { photosResult } from './card-photos.js';
import { ownerOf, patientsOf } from './joining.js';

export type KioskState =
  'idle' | 'loading' | 'passcode' | 'details' | 'photo' | 'confirm' | 'step' | 'saving' | 'done' | 'error';

/** `unopened` and `unsaved` are the two kinds of `error`. `skipped` is `idle` after the first code was given up on. */
export type Screen = Exclude<KioskState, 'error'> | 'skipped' | 'unopened' | 'unsaved';

/** The answer to a scan, where the screen alone does not give it. */
export type Notice =
  | { is: 'added' | 'alreadyRead' | 'notTaken' | 'replaced' | 'otherPerson' | 'unmatched' | 'earlierPhotos' }
  | { is: 'notAdded'; error: ShlError };

/** What is handed to the page. A retry hands over the same again. */
interface CheckIn {
  id: string;
  result: OpenResult;
  photos: Bytes[];
}

/** What the flow needs of its element. */
export interface FlowHost {
  isMultiple(): boolean;
  hasStep(): boolean;
  options(): OpenOptions;
  open(input: OpenInput | OpenInput[], options: OpenOptions): Promise<OpenResult>;
  /** Hands it to the page. Nothing is heard of it once `signal` aborts. */
  save(checkIn: CheckIn, onOutcome: (outcome: SaveOutcome) => void, signal: AbortSignal): void;
  report(error: ShlError): void;
  onChange(): void;
  /** Someone else may be standing there now. `isKnown` says that they are. */
  forgetVisitor(isKnown: boolean): void;
  resetScanner(): void;
  announceClear(): void;
}

/** One person's time at the kiosk, beyond their inputs. It is replaced whole, so that nothing is carried over by mistake. */
interface Turn {
  stage: Exclude<Screen, 'loading' | 'passcode' | 'unopened'> | 'code';
  /** The input in hand, at the stage `code`. */
  current?: number;
  notice?: Notice;
  photos: Bytes[];
  /** The inputs of someone who may have walked away. The next code that opens shows whether they are still there. */
  former?: VisitInput[];
  checkIn?: CheckIn;
  outcome?: SaveOutcome;
}

/** Marks the codes that were left before any had opened. They may be the last person's, so this one may disown them. */
const EARLIER = notAdded('not-added.earlier');

export class KioskFlow {
  readonly visit = new Visit({
    options: () => this.host.options(),
    open: (input, options) => this.#turnedAway(input) ?? this.host.open(input, options),
  });
  /** The codes that came during a save. They are opened to find out whose they are, and never shown. */
  #late = this.#lateVisit();
  /** Those of them that were somebody else's, kept for that person's next scan, since a link may open only once. */
  #waiting?: Visit;
  #turn: Turn = { stage: 'idle', photos: [] };
  #saving = new AbortController();

  constructor(private readonly host: FlowHost) {
    this.visit.subscribe(() => host.onChange());
  }

  get turn(): Readonly<Turn> {
    return this.#turn;
  }

  get current(): VisitInput | undefined {
    return this.#turn.stage === 'code' ? this.visit.get(this.#turn.current) : undefined;
  }

  get screen(): Screen {
    const { stage } = this.#turn;
    if (stage !== 'code') return stage;
    const status = this.current?.status;
    return status === 'locked' ? 'passcode' : status === 'failed' && !this.#own.length ? 'unopened' : 'loading';
  }

  get state(): KioskState {
    const { screen } = this;
    return screen === 'skipped' ? 'idle' : screen === 'unopened' || screen === 'unsaved' ? 'error' : screen;
  }

  /** The inputs that have not opened: the person's own, and those that may be the last person's. */
  get gaps(): { own: VisitInput[]; earlier: VisitInput[] } {
    const unopened = this.visit.inputs.filter((input) => !isOpened(input));
    const isEarlier = (input: VisitInput): boolean => 'error' in input && input.error === EARLIER;
    return { own: unopened.filter((input) => !isEarlier(input)), earlier: unopened.filter(isEarlier) };
  }

  /** Whether someone was turned away, and is expected to scan the same code again. */
  get isSomeoneWaiting(): boolean {
    return !!(this.#late.inputs.length || this.#waiting?.inputs.length);
  }

  /** Resolves once the code has an answer on screen, or has been dropped. */
  async scan(input: OpenInput): Promise<void> {
    const { stage, notice } = this.#turn;
    const twin = this.visit.find(input);
    const isInHand = !!twin && twin === this.current && this.screen !== 'unopened';
    if (twin && isOpened(twin) && this.#turn.former) return this.#comeBack();
    // Whoever was turned away must still see that.
    if (isInHand || (twin && isOpened(twin)))
      return this.#go({ notice: notice?.is === 'notTaken' ? notice : { is: 'alreadyRead' } });
    if (stage === 'saving') return this.#turnAway(() => void this.#late.add(input));
    if (this.screen === 'loading' && this.host.isMultiple()) return this.#turnAway(() => this.hold([input]));
    if (stage === 'done') this.#begin(input);
    else if (twin !== this.current || !twin) this.#makeRoom();
    const adding = this.visit.add(input);
    await this.#await(this.visit.find(input)?.id, adding);
  }

  /** Codes that have been read and may never be delivered: the parts of a card, or those to choose from. */
  hold(inputs: OpenInput[], areTheirs = false): void {
    if (!inputs.length) return;
    if (this.#turn.stage === 'saving') return inputs.forEach((input) => this.#late.expect(input));
    if (this.#turn.stage === 'done') this.end(false);
    for (const id of inputs.map((input) => this.visit.expect(input))) {
      const input = this.visit.get(id);
      const isNew = input?.status === 'partial' || (areTheirs && this.gaps.earlier.some((each) => each === input));
      if (isNew) this.visit.skip(id, areTheirs || this.#own.length ? notAdded('not-added') : EARLIER);
    }
  }

  /** A file that could not be read may hold an allergy, like a code that failed. The scanner says why. */
  noteUnread(file: Blob, error: ShlError): void {
    const isTheirs = this.#own.length > 0 && this.#turn.stage !== 'saving' && this.#turn.stage !== 'done';
    if (isTheirs) this.visit.skip(this.visit.expect(file), error);
    else this.hold([file]);
  }

  /** A foreign code or a part of a card, which the scanner itself answers. */
  stray(): void {
    // The next person is here. What the scanner is telling them stays.
    if (this.#turn.stage === 'done') this.end(false);
    if (this.#turn.stage === 'saving') this.#turnAway(() => this.host.resetScanner());
  }

  async unlock(passcode: string): Promise<void> {
    const { current } = this;
    if (current?.status === 'locked') await this.#await(current.id, this.visit.unlock(current.id, passcode));
  }

  retry(): void {
    const { current, screen } = this;
    const { checkIn } = this.#turn;
    if (screen === 'unopened' && current) void this.#await(current.id, this.visit.retry(current.id));
    if (screen === 'unsaved' && checkIn) this.#save(checkIn);
  }

  /** Asks for a name and birth date, or for photos of an insurance card. */
  ask(stage: 'details' | 'photo'): void {
    if (this.#turn.stage === 'done') this.end();
    if (this.#turn.stage === 'saving' || this.#turn.stage === 'unsaved') return;
    this.#giveUp();
    if (this.#turn.former) this.#settleFormer(this.#turn.former, []);
    this.#go({ stage, notice: undefined });
    this.host.resetScanner();
  }

  setPhotos(photos: Bytes[]): void {
    this.#go({ photos, stage: this.#own.length ? 'confirm' : 'details', notice: undefined });
  }

  confirm(): void {
    const { stage, photos } = this.#turn;
    const { result } = this.visit;
    if (!result || (stage !== 'confirm' && stage !== 'step')) return;
    if (stage === 'confirm' && this.host.hasStep()) {
      this.#go({ stage: 'step', notice: undefined });
      return this.host.resetScanner();
    }
    const whole = photos.length ? mergeResults([result, photosResult(photos, patientsOf(result.records)[0])]) : result;
    this.#go({ notice: undefined });
    this.#save({ id: crypto.randomUUID(), result: whole, photos });
  }

  /** Goes on without what is in hand. With several codes the visit does not end, so that it can say that one is missing. */
  cancel(): void {
    const { stage } = this.#turn;
    const isAside = stage === 'details' || stage === 'photo' || stage === 'step';
    if (isAside && this.#own.length) return this.#go({ stage: 'confirm' });
    if (stage !== 'code' || !this.host.isMultiple()) return this.end();
    this.#giveUp();
    this.#go({ stage: this.#own.length ? 'confirm' : 'skipped', notice: undefined });
    if (!this.#own.length) this.host.resetScanner();
  }

  disown(): void {
    for (const { id } of this.gaps.earlier) this.visit.remove(id);
    this.#go({ notice: undefined });
  }

  timeOut(): void {
    // An error is shown for less time than it takes to find another code.
    if (this.screen === 'unopened' && this.host.isMultiple()) this.cancel();
    else this.end();
  }

  end(resetsScanner = true): void {
    const wasIdle = this.#turn.stage === 'idle';
    this.#wipe();
    if (resetsScanner) this.host.resetScanner();
    if (!wasIdle) this.host.announceClear();
  }

  /** The page's own wipe, which also forgets the codes of those who were turned away. */
  clear(): void {
    this.end();
    this.#waiting?.clear();
  }

  /** The inputs that have opened, and are known to be those of the person who is there. */
  get #own(): OpenedInput[] {
    const { former, current, stage } = this.#turn;
    return former ? [] : this.visit.inputs.filter(isOpened).filter(({ id }) => stage !== 'code' || id !== current);
  }

  #go(changes: Partial<Turn>): void {
    this.#turn = { ...this.#turn, ...changes };
    this.host.onChange();
  }

  #turnAway(keep: () => void): void {
    keep();
    this.#go({ notice: { is: 'notTaken' } });
  }

  #wipe(): void {
    this.#addLateCodes(true);
    this.#saving.abort();
    this.#waiting?.clear();
    [this.#waiting, this.#late] = [this.#late, this.#lateVisit()];
    this.#turn = { stage: 'idle', photos: [] };
    this.visit.clear();
    this.host.forgetVisitor(true);
  }

  /** A scan ends the thanks. If it was turned away before, it now gets a check-in of its own. */
  #begin(input: OpenInput): void {
    const late = this.#late.find(input);
    if (late && !isOpened(late)) this.#late.remove(late.id);
    this.#wipe();
    this.host.announceClear();
  }

  /** For a further code, which may be another person's. */
  #makeRoom(): void {
    const { screen, visit } = this;
    const isReplacing =
      screen === 'passcode' ||
      screen === 'loading' ||
      (!!this.#own.length && screen !== 'unsaved' && !this.host.isMultiple());
    this.#giveUp();
    const mayHaveLeft = this.#own.length > 0 && (screen === 'unsaved' || !this.host.isMultiple());
    const former = mayHaveLeft ? visit.inputs : this.#turn.former;
    this.#go({ former, checkIn: undefined, notice: isReplacing ? { is: 'replaced' } : undefined });
  }

  #giveUp(): void {
    const { current } = this;
    if (!current) return;
    // The desk reads this later, where "That passcode is not right" would make no sense.
    const own = current.status === 'opening' && !current.isUnlocking ? notAdded('not-added') : undefined;
    this.visit.skip(current.id, this.#own.length ? own : EARLIER);
  }

  #comeBack(): void {
    this.#turn = { ...this.#turn, former: undefined };
    this.#giveUp();
    this.#go({ stage: 'confirm', notice: undefined });
  }

  async #await(id: number | undefined, opening: Promise<void>): Promise<void> {
    const { notice } = this.#turn;
    // A notice that a code was left out must outlast a screen that may be gone before anyone has read it.
    this.#go({
      stage: 'code',
      current: id,
      notice: notice?.is === 'notTaken' || notice?.is === 'replaced' ? notice : undefined,
    });
    await opening;
    const { current } = this;
    if (!current || current.id !== id) return;
    if (isOpened(current)) return this.#admit(current);
    if (current.status !== 'failed') return;
    if (this.#own.length) this.#go({ stage: 'confirm', notice: { is: 'notAdded', error: current.error } });
    this.host.report(current.error);
  }

  #admit({ id, result }: OpenedInput): void {
    if (this.#turn.former) this.#settleFormer(this.#turn.former, result.records);
    const held = recordsOf(this.#own);
    const isFurther = this.#own.length > 0;
    const owner = isFurther ? ownerOf(result.records, held) : 'same';
    // A name alone holds no allergy, so leaving it out is no gap.
    if (owner === 'other' || (owner !== 'same' && isOnlyIdentity(result.records))) this.visit.remove(id);
    else if (owner !== 'same') this.visit.skip(id, notAdded('not-added.unmatched'));
    const { notice } = this.#turn;
    const added = notice?.is === 'notTaken' || !isFurther || this.host.isMultiple() ? notice : undefined;
    // Whoever took the photos was asked to type their name, and may have walked away instead.
    const isTyped = result.records.some((record) => identitySourceOf(record) === 'typed');
    const first: Notice | undefined = this.#turn.photos.length && !isTyped ? { is: 'earlierPhotos' } : undefined;
    const answer: Notice | undefined =
      owner === 'same'
        ? (added ?? (isFurther ? { is: 'added' } : first))
        : { is: owner === 'unknown' ? 'unmatched' : 'otherPerson' };
    this.#go({ stage: 'confirm', notice: answer });
  }

  /** What is known to be somebody else's is no gap of this person's. What may be theirs is, unless it can stay. */
  #settleFormer(former: VisitInput[], records: HealthRecord[]): void {
    const held = recordsOf(former);
    const owner = ownerOf(records, held);
    const stays = owner === 'same' && (this.host.isMultiple() || isOnlyIdentity(held) || isOnlyIdentity(records));
    for (const input of stays ? [] : former) {
      if (owner === 'other' || isOnlyIdentity(recordsOf([input]))) this.visit.remove(input.id);
      else if (owner !== 'same') this.visit.skip(input.id, EARLIER);
      else if (isOpened(input)) this.visit.skip(input.id, notAdded('not-added'));
    }
    this.#turn = { ...this.#turn, former: undefined, photos: owner === 'same' ? this.#turn.photos : [] };
    if (owner === 'same') return;
    this.host.forgetVisitor(owner === 'other');
    // A step may hold what only the page can wipe, such as a signature on a canvas.
    if (this.host.hasStep()) this.host.announceClear();
  }

  #save(checkIn: CheckIn): void {
    this.#saving.abort();
    const { signal } = (this.#saving = new AbortController());
    const { notice } = this.#turn;
    this.#go({ stage: 'saving', checkIn, notice: notice?.is === 'alreadyRead' ? undefined : notice });
    this.host.resetScanner();
    const onOutcome = (outcome: SaveOutcome): void => {
      this.#go({ stage: outcome === 'failed' ? 'unsaved' : 'done', outcome });
      this.#addLateCodes();
    };
    this.host.save(checkIn, onOutcome, signal);
  }

  /**
   * A code that came during the save and is the patient's, or may be, follows in a second check-in. With `isLast`, the
   * visit is ending, and there is no more time to find out.
   */
  #addLateCodes(isLast = false): void {
    const { stage, checkIn, notice } = this.#turn;
    if (stage !== 'done' || !checkIn) return;
    const judged = this.#late.inputs.flatMap((input) => {
      if (input.status === 'opening' && !isLast) return [];
      const owner = isOpened(input) ? ownerOf(input.result.records, checkIn.result.records) : 'unknown';
      if (owner === 'other' || isOnlyIdentity(recordsOf([input]))) return [];
      return { id: input.id, part: owner === 'same' && isOpened(input) ? input.result : undefined };
    });
    if (!judged.length) return;
    this.#turn = { ...this.#turn, stage: 'saving' };
    for (const { id } of judged) this.#late.remove(id);
    const isWhole = judged.every(({ part }) => part);
    const parts = judged.flatMap(({ part }) => part ?? []);
    const result = mergeResults([checkIn.result, ...parts, { problems: isWhole ? [] : [notAdded('not-added.late')] }]);
    this.#turn = { ...this.#turn, notice: isWhole && !this.#late.inputs.length ? { is: 'added' } : notice };
    this.#save({ ...checkIn, id: crypto.randomUUID(), result });
  }

  #lateVisit(): Visit {
    const late = new Visit({
      options: () => this.host.options(),
      open: (input, options) => this.host.open(input, options),
    });
    late.subscribe(() => late === this.#late && this.#addLateCodes());
    return late;
  }

  #turnedAway(input: OpenInput | OpenInput[]): Promise<OpenResult> | undefined {
    for (const visit of Array.isArray(input) ? [] : [this.#late, this.#waiting]) {
      const kept = visit?.find(input as OpenInput);
      if (kept) visit?.remove(kept.id);
      if (kept && isOpened(kept)) return Promise.resolve(kept.result);
    }
    return undefined;
  }
}

function recordsOf(inputs: VisitInput[]): HealthRecord[] {
  return inputs.filter(isOpened).flatMap(({ result }) => result.records);
}

function isOnlyIdentity(records: HealthRecord[]): boolean {
  return records.length > 0 && records.every(identitySourceOf);
}
