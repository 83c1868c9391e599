import { ShlError } from '../../core/base/error.js';
import { Budget, limitsFrom } from '../../core/base/limits.js';
import { asShlError } from '../../core/base/problems.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import type { Session, SessionState } from '../../core/session.js';

export { joinCardParts } from '../../core/input/code-text.js';
export { sourcesView } from './sources-view.js';

export interface GroupHooks {
  onChange(): void;
  prepare(result: OpenResult): Promise<void>;
}

/** Several inputs in one viewer. Each has a session of its own, so that one that fails or needs a passcode holds up no other. */
export class SourceGroup {
  sessions: Session[];
  /** `ready` as soon as any input has opened, with the records of all that have. */
  state: SessionState;
  /** Settles once the state shows what the sessions have come to. */
  settled: Promise<void> = Promise.resolve();
  #outcomes: (OpenResult | ShlError)[];
  #isPreparing = false;

  /** A record that is already on screen stays there while more are added. */
  constructor(
    first: Session | undefined,
    private readonly hooks: GroupHooks,
  ) {
    this.sessions = first ? [first] : [];
    this.state = first?.state ?? { status: 'loading' };
    this.#outcomes = this.#currentOutcomes();
  }

  /** The one link whose passcode is being asked for or checked. The others wait their turn. */
  get asking(): Session | undefined {
    return this.sessions.find(
      ({ state }) => state.status === 'passcode' || (state.status === 'loading' && state.unlocking),
    );
  }

  get isLoading(): boolean {
    return this.sessions.some(({ state }) => state.status === 'loading' && !state.unlocking);
  }

  /** Whether the records on screen have yet to be joined by an input, or by its failure. */
  get isAdding(): boolean {
    return this.state.status === 'ready' && (this.isLoading || !!this.asking || this.#isPreparing);
  }

  sessionOf(record: HealthRecord): Session | undefined {
    return this.sessions.find(({ state }) => state.status === 'ready' && state.result.records.includes(record));
  }

  remove(session: Session): void {
    this.sessions = this.sessions.filter((each) => each !== session);
    session.clear();
  }

  clear(): void {
    for (const session of this.sessions.splice(0)) session.clear();
  }

  /** The limits of one link hold for the sum. Throws `too-large` for a result that does not fit beside the others. */
  admit(result: OpenResult, session: Session): void {
    const budget = new Budget(limitsFrom({}));
    const others = this.sessions.flatMap((each) =>
      each !== session && each.state.status === 'ready' ? each.state.result : [],
    );
    const files = [...others, result].flatMap((each) => each.files);
    budget.countFiles(files.length);
    budget.countBytes(files.reduce((sum, { bytes }) => sum + bytes.length, 0));
  }

  /** Call whenever a session's state has changed. */
  follow(): void {
    const outcomes = this.#currentOutcomes();
    const results = outcomes.filter((outcome): outcome is OpenResult => !(outcome instanceof ShlError));
    const isSame =
      outcomes.length === this.#outcomes.length && outcomes.every((each, at) => each === this.#outcomes[at]);
    const isShowing = this.state.status === 'ready';
    if (!results.length || (this.isLoading && !isShowing)) {
      // Inputs that were given together appear together.
      this.#outcomes = [];
      this.state = this.#stateWithoutRecords();
    } else if (!isSame) {
      this.#outcomes = outcomes;
      this.settled = this.#show(outcomes, outcomes.length > 1 ? merged(outcomes) : (results[0] as OpenResult));
    } else if (this.sessions.length === 1 && isShowing) {
      this.state = this.sessions[0]?.state ?? this.state;
    }
    this.hooks.onChange();
  }

  async #show(outcomes: unknown[], result: OpenResult): Promise<void> {
    this.#isPreparing = true;
    const next = await this.hooks.prepare(result).then(
      (): SessionState => ({ status: 'ready', result, checkedAt: new Date() }),
      (error: unknown): SessionState => ({ status: 'error', error: asShlError(error) }),
    );
    if (outcomes !== this.#outcomes) return this.settled;
    this.#isPreparing = false;
    this.state = next;
    this.hooks.onChange();
  }

  #currentOutcomes(): (OpenResult | ShlError)[] {
    return this.sessions.flatMap(({ state }) =>
      state.status === 'ready' ? state.result : state.status === 'error' ? state.error : [],
    );
  }

  #stateWithoutRecords(): SessionState {
    if (this.isLoading) return { status: 'loading' };
    return (this.asking ?? this.sessions[0])?.state ?? { status: 'idle' };
  }
}

function merged(outcomes: (OpenResult | ShlError)[]): OpenResult {
  const results = outcomes.filter((outcome): outcome is OpenResult => !(outcome instanceof ShlError));
  const access = results.flatMap((result) => result.access ?? []);
  return {
    records: results.flatMap(({ records }) => records),
    files: results.flatMap(({ files }) => files),
    problems: outcomes.flatMap((outcome) => (outcome instanceof ShlError ? outcome : outcome.problems)),
    warnings: results.flatMap(({ warnings }) => warnings),
    ...(access.length > 0 && { access }),
  };
}
