import { memoized } from '../base/collections.js';
import type { ShlError } from '../base/error.js';
import { Budget, limitsFrom } from '../base/limits.js';
import { asShlError, failure } from '../base/problems.js';
import type { HealthRecord, OpenInput, OpenOptions, OpenResult, Progress } from '../base/types.js';
import type { ReconcileOptions } from '../clinical/review/model.js';
import { asIncomplete } from '../fhir/health-record.js';
import { isCardPart, joinCardParts } from '../input/code-text.js';
import { open } from '../open.js';
import { bulkFilesAmong } from './bulk-files.js';
import { completes, identityOf } from './code-identity.js';
import { isSameResult, mergeResults } from './results.js';

/** An input, or the way to get it. */
export type VisitSource = OpenInput | ((signal: AbortSignal) => Promise<OpenInput>);

/** Where an input stands. Unless it has opened, its `error` is what the visit's result says of it. */
export type InputState =
  /** Someone has begun to give it: some codes of a card, or a file that is being read. */
  | { status: 'partial'; error: ShlError }
  | { status: 'opening'; error: ShlError; progress?: Progress; isUnlocking?: boolean }
  /** `refusal` is the host's answer to the last passcode. */
  | { status: 'locked'; error: ShlError; refusal: ShlError }
  | { status: 'failed' | 'skipped'; error: ShlError }
  | {
      status: 'opened';
      result: OpenResult;
      checkedAt: Date;
      retryAfter?: number;
      isRefreshing?: boolean;
      /** Why the last refresh failed. */
      stale?: ShlError;
    };

export type VisitInput = { readonly id: number } & InputState;
export type OpenedInput = Extract<VisitInput, { status: 'opened' }>;

export type Reconciling = Omit<ReconcileOptions, 'now'>;

export interface VisitHooks {
  /** Read afresh for every attempt. */
  options?: () => OpenOptions;
  open?: (input: OpenInput | OpenInput[], options: OpenOptions) => Promise<OpenResult>;
  /** What must be done before an input counts as opened, such as loading the code that shows it. */
  prepare?: (result: OpenResult) => Promise<void>;
}

/** An input with what only the visit may know of it, such as a link's key. */
interface Slot {
  input: VisitInput;
  source?: VisitSource;
  identity: unknown;
  /** The input that it was fetched or taken from. */
  parent?: number;
  /** The files of a bulk export that were given with it. The first of them opens them all. */
  bulk?: Promise<VisitSource[]>;
  passcode?: string;
  ignoreExpiry?: boolean;
  run?: AbortController;
}

export function isPending({ status }: VisitInput): boolean {
  return status === 'partial' || status === 'opening' || status === 'locked';
}

export function isOpened(input: VisitInput): input is OpenedInput {
  return input.status === 'opened';
}

/**
 * Everything that one patient has brought, and how far each has come. An input enters when it is first seen, and leaves
 * only by `remove`, `clear` or a scan that completes it. No method rejects.
 */
export class Visit {
  #slots: Slot[] = [];
  #lastId = 0;
  #reconciling: Reconciling = {};
  #missingReview?: ShlError;
  #merged?: { outcomes: unknown[]; result?: OpenResult };
  readonly #listeners = new Set<() => void>();
  /** A record stays the same object while gaps come and go. */
  readonly #asIncomplete = memoized(asIncomplete);

  constructor(private readonly hooks: VisitHooks = {}) {}

  /** What the page has said about how to merge the records. It outlasts `clear`, since it may come before them. */
  get reconciling(): Reconciling {
    return this.#reconciling;
  }

  set reconciling(options: Reconciling) {
    if (options.review === this.#reconciling.review && options.drugNames === this.#reconciling.drugNames) return;
    this.#reconciling = options;
    this.#notify();
  }

  /** Why the patient's earlier review is not here. It may hold an allergy that they told a nurse, so it is a gap too. */
  get missingReview(): ShlError | undefined {
    return this.#missingReview;
  }

  set missingReview(error: ShlError | undefined) {
    if (error === this.#missingReview) return;
    this.#missingReview = error;
    this.#notify();
  }

  get inputs(): VisitInput[] {
    return this.#slots.map(({ input }) => input);
  }

  /** What has opened, with every other input among its `problems`. It is a new object only after a change. */
  get result(): OpenResult | undefined {
    const outcomes = [
      ...this.inputs.map((input) => (isOpened(input) ? input.result : input.error)),
      this.#missingReview,
    ];
    const known = this.#merged?.outcomes;
    if (known?.length !== outcomes.length || outcomes.some((each, at) => each !== known[at]))
      this.#merged = { outcomes, result: this.#merge() };
    return this.#merged?.result;
  }

  subscribe(listener: () => void, signal?: AbortSignal): void {
    this.#listeners.add(listener);
    signal?.addEventListener('abort', () => this.#listeners.delete(listener));
  }

  get(id: number | undefined): VisitInput | undefined {
    return this.#slot(id)?.input;
  }

  /** The input that is this code, or that completes it. */
  find(source: VisitSource): VisitInput | undefined {
    return this.#twinOf(source)?.input;
  }

  inputOf({ fhir }: HealthRecord): VisitInput | undefined {
    return this.inputs.find((input) => isOpened(input) && input.result.records.some((each) => each.fhir === fhir));
  }

  /**
   * Opens each source, and resolves once all have opened, failed or asked for a passcode. A code that is here already
   * stays one input: it is tried again if it had not opened, and refreshed if it is a long-term link.
   */
  async add(sources: VisitSource | readonly VisitSource[], parent?: number): Promise<void> {
    const given = joinCardParts([sources].flat());
    const slots = new Set(given.map((source) => this.#enter(source, parent)));
    const bulk = given.length > 1 ? bulkFilesAmong(given) : undefined;
    for (const slot of slots) slot.bulk ??= bulk;
    await Promise.all([...slots].map(({ input }) => (isOpened(input) ? this.refresh(input.id) : this.retry(input.id))));
  }

  /** Counts something that is on its way, and that may never come. `source` is as much of it as there is. */
  expect(source?: VisitSource): number {
    const { id } = this.#enter(source).input;
    this.#notify();
    return id;
  }

  /** Spends one attempt, and only while a passcode is being asked for. */
  async unlock(id: number, passcode: string): Promise<void> {
    const slot = this.#slot(id);
    if (slot?.input.status !== 'locked' || !passcode) return;
    slot.passcode = passcode;
    await this.#load(slot, { status: 'opening', error: slot.input.error, isUnlocking: true });
  }

  /** Goes on without an input. It stays as a gap, so that nobody takes it to have been read. */
  skip(id: number, error?: ShlError): void {
    const slot = this.#slot(id);
    if (!slot) return;
    const { input } = slot;
    slot.run?.abort();
    slot.passcode = undefined;
    this.#set(slot, { status: 'skipped', error: error ?? (isOpened(input) ? failure('not-opened') : input.error) });
  }

  /** For an expired link, this leaves the decision to its host. */
  async retry(id: number): Promise<void> {
    const slot = this.#slot(id);
    if (slot?.source === undefined) return;
    const { input } = slot;
    if (input.status !== 'partial' && input.status !== 'failed' && input.status !== 'skipped') return;
    slot.ignoreExpiry ||= input.error.code === 'expired';
    await this.#load(slot, { status: 'opening', error: failure('not-opened') });
  }

  /** Fetches a long-term link again. Where that fails, its records stay and are marked as stale. */
  async refresh(id: number): Promise<void> {
    const slot = this.#slot(id);
    const input = slot?.input;
    if (slot && input && isOpened(input) && !input.isRefreshing && isLongTerm(input.result))
      await this.#load(slot, { ...input, isRefreshing: true });
  }

  remove(id: number): void {
    this.#drop((slot) => slot.input.id === id || slot.parent === id);
    this.#notify();
  }

  clear(): void {
    this.#drop(() => true);
    this.#notify();
  }

  /** Stops the loads that nobody is watching. */
  suspend(): void {
    for (const { input, run } of this.#slots) if (input.status === 'opening') run?.abort();
  }

  /** Takes them up again. A passcode is asked for again, never resent. */
  resume(): void {
    for (const slot of this.#slots) {
      if (slot.input.status !== 'opening' || !slot.run?.signal.aborted) continue;
      slot.passcode = undefined;
      void this.#load(slot, { status: 'opening', error: slot.input.error });
    }
  }

  #slot(id: number | undefined): Slot | undefined {
    return this.#slots.find(({ input }) => input.id === id);
  }

  #twinOf(source: VisitSource): Slot | undefined {
    const identity = identityOf(source);
    return (
      this.#slots.find((slot) => slot.identity === identity) ??
      this.#slots.find((slot) => completes(slot.source, source) && !completes(source, slot.source))
    );
  }

  #enter(source: VisitSource | undefined, parent?: number): Slot {
    const twin = source === undefined ? undefined : this.#twinOf(source);
    if (twin) return twin;
    this.#drop((slot) => !isOpened(slot.input) && completes(source, slot.source));
    const error = failure(isCardPart(source) ? 'incomplete-card' : 'not-opened');
    const input = { id: ++this.#lastId, status: 'partial', error } as const;
    const slot = { input, source, identity: identityOf(source) ?? input, parent };
    this.#slots.push(slot);
    return slot;
  }

  #drop(isDropped: (slot: Slot) => boolean): void {
    const dropped = this.#slots.filter(isDropped);
    this.#slots = this.#slots.filter((slot) => !dropped.includes(slot));
    // It would keep the records alive.
    if (dropped.length) this.#merged = undefined;
    for (const { run } of dropped) run?.abort();
  }

  async #load(slot: Slot, meanwhile: InputState): Promise<void> {
    slot.run?.abort();
    const { signal } = (slot.run = new AbortController());
    const replaced = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
    this.#set(slot, meanwhile);
    const next = await Promise.race([this.#attempt(slot, meanwhile, signal), replaced]);
    if (!next || signal.aborted) return;
    // A passcode is kept only while it is known to be right and a long-term link may need it again.
    const mayRefresh = next.status === 'opened' && isLongTerm(next.result) && next.stale?.code !== 'wrong-passcode';
    if (!mayRefresh) slot.passcode = undefined;
    this.#set(slot, next);
  }

  async #attempt(slot: Slot, meanwhile: InputState, signal: AbortSignal): Promise<InputState> {
    const { source = '', passcode, ignoreExpiry } = slot;
    const before = meanwhile.status === 'opened' ? meanwhile : undefined;
    const onProgress = (progress: Progress): void => {
      if (meanwhile.status === 'opening' && !signal.aborted) this.#set(slot, { ...meanwhile, progress });
    };
    try {
      const options = { ...this.hooks.options?.(), ignoreExpiry, signal, onProgress };
      const bulk = slot.bulk ? await slot.bulk : [];
      if (bulk.indexOf(source) > 0) this.remove(slot.input.id);
      const own = typeof source === 'function' ? await source(signal) : source;
      const input = bulk.includes(source) ? (bulk as OpenInput[]) : own;
      const fresh = await (this.hooks.open ?? open)(passcode ? { link: input as string, passcode } : input, options);
      // A refresh that lost a file would silently take part of the record off the screen.
      const lost = before && fresh.problems[before.result.problems.length];
      if (lost) throw lost;
      // Where nothing has changed, whoever is reading keeps their place.
      const result = before && isSameResult(before.result, fresh) ? before.result : fresh;
      await this.hooks.prepare?.(result);
      this.#checkLimits(slot, result, options);
      const checkedAt = new Date(options.now?.() ?? Date.now());
      return { status: 'opened', result, checkedAt, retryAfter: fresh.updates?.retryAfter };
    } catch (thrown) {
      const error = asShlError(thrown);
      if (before)
        return { ...before, isRefreshing: false, stale: error, retryAfter: error.retryAfter ?? before.retryAfter };
      return asksForPasscode(error)
        ? { status: 'locked', error: failure('passcode-required'), refusal: error }
        : { status: 'failed', error };
    }
  }

  /** The limits of one call of `open` hold for the sum, so that the whole visit can be stored and opened again. */
  #checkLimits(slot: Slot, result: OpenResult, options: OpenOptions): void {
    const others = this.#slots.flatMap(({ input }) => (input !== slot.input && isOpened(input) ? input.result : []));
    if (others.length) new Budget(limitsFrom(options)).countContents([...others, result].flatMap(({ files }) => files));
  }

  #set(slot: Slot, state: InputState): void {
    slot.input = { ...state, id: slot.input.id };
    this.#notify();
  }

  #notify(): void {
    for (const listener of [...this.#listeners]) listener();
  }

  #merge(): OpenResult | undefined {
    const { inputs } = this;
    const [first] = inputs;
    if (!inputs.some(isOpened)) return undefined;
    const sole =
      first && isOpened(first) && this.#slots.slice(1).every(({ parent }) => parent) ? first.result : undefined;
    if (sole && inputs.length === 1 && !this.#missingReview) return sole;
    const results = inputs.filter(isOpened).map(({ result }) => result);
    // Several inputs may have been skipped for one reason, which is said once.
    const problems = [...new Set(inputs.flatMap((input) => (isOpened(input) ? [] : input.error)))];
    if (this.#missingReview) problems.push(this.#missingReview);
    return mergeResults([...results, { problems }], sole, this.#asIncomplete);
  }
}

function isLongTerm({ link }: OpenResult): boolean {
  return !!link?.flags.includes('L');
}

function asksForPasscode({ code, remainingAttempts }: ShlError): boolean {
  return code === 'passcode-required' || (code === 'wrong-passcode' && remainingAttempts !== 0);
}
