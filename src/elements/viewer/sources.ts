import type { ShlError } from '../../core/base/error.js';
import { asShlError, loaded } from '../../core/base/problems.js';
import type { OpenInput, OpenResult } from '../../core/base/types.js';
import { isScannedCode } from '../../core/input/read-input.js';
import { Session, type SessionHooks, type SessionState } from '../../core/session.js';
import { lazy } from '../../views/lazy.js';
import type { SourceGroup } from './source-group.js';

export const groupChunk = lazy(() => import('./source-group.js'));

/** What a viewer has been given. One input is a plain session, and the code for several loads only when they come. */
export class ViewerSources {
  group?: SourceGroup;
  /** Whether inputs are being added one to another, so that one that is passed over has to leave a trace. */
  isGathering = false;
  #session: Session;
  /** Stands in for the session's state while that code loads, or where it could not be had. */
  #interim?: SessionState;
  /** Counts the times that everything was replaced, so that an addition that was waiting is dropped too. */
  #generation = 0;
  readonly #inputs = new WeakMap<Session, OpenInput>();

  constructor(private readonly hooks: Required<SessionHooks>) {
    this.#session = this.#newSession();
  }

  get state(): SessionState {
    return this.#interim ?? (this.group ?? this.#session).state;
  }

  /** The only session, where there is just one. */
  get sole(): Session | undefined {
    const [only, another] = this.sessions;
    return another ? undefined : only;
  }

  /** The session that a passcode or a retry is for. */
  get foremost(): Session {
    return this.group?.asking ?? this.sessions[0] ?? this.#session;
  }

  get sessions(): Session[] {
    return this.group?.sessions ?? [this.#session];
  }

  async open(input: OpenInput | readonly OpenInput[]): Promise<void> {
    this.clear();
    const inputs = [input].flat();
    await (inputs.length > 1 ? this.add(inputs) : this.#openAlone(inputs[0]));
  }

  async add(input: OpenInput | readonly OpenInput[]): Promise<void> {
    const inputs = [input].flat();
    const isEmpty = this.state.status === 'idle';
    if (!inputs.length) return;
    if (isEmpty) this.clear();
    this.isGathering = true;
    if (isEmpty && inputs.length === 1) return this.#openAlone(inputs[0]);
    const generation = this.#generation;
    if (isEmpty) this.#standIn({ status: 'loading' });
    try {
      const { SourceGroup, joinCardParts } = await loaded(groupChunk.load());
      if (generation !== this.#generation) return;
      const first = this.#session.state.status === 'idle' ? undefined : this.#session;
      this.#interim = undefined;
      const group = (this.group ??= new SourceGroup(first, {
        prepare: this.hooks.prepare,
        onChange: () => this.hooks.onChange(this.state),
      }));
      await Promise.all(joinCardParts(inputs).map((each) => this.#addTo(group, each)));
      await group.settled;
    } catch (error) {
      const state = await this.#stateAfter(asShlError(error));
      if (generation === this.#generation) this.#standIn(state);
    }
  }

  /** A handheld scanner types into the prompt. Its code must not take the place of a link that is being gathered. */
  unlock(passcode: string): Promise<void> {
    return this.isGathering && isScannedCode(passcode) ? this.add(passcode) : this.foremost.unlock(passcode);
  }

  clear(): void {
    const { group } = this;
    this.#generation++;
    this.#interim = undefined;
    this.group = undefined;
    this.isGathering = false;
    group?.clear();
    this.#inputs.delete(this.#session);
    this.#session.clear();
  }

  #openAlone(input: OpenInput = ''): Promise<void> {
    this.#inputs.set(this.#session, input);
    return this.#session.open(input);
  }

  /** A code that is scanned twice is one source. */
  async #addTo(group: SourceGroup, input: OpenInput): Promise<void> {
    const twin = group.sessions.find((session) => this.#inputs.get(session) === input);
    if (twin) return twin.retry();
    const session = this.#newSession();
    this.#inputs.set(session, input);
    group.sessions.push(session);
    await session.open(input);
  }

  /** A record that is open stays so, with the failure beside it. */
  async #stateAfter(error: ShlError): Promise<SessionState> {
    const { state } = this.#session;
    if (state.status !== 'ready') return { status: 'error', error };
    const result = { ...state.result, problems: [...state.result.problems, error] };
    await this.hooks.prepare(result);
    return { ...state, result };
  }

  #standIn(state: SessionState): void {
    this.#interim = state;
    this.hooks.onChange(state);
  }

  #newSession(): Session {
    const session: Session = new Session({
      options: this.hooks.options,
      onChange: () => (this.group ? this.group.follow() : this.hooks.onChange(this.state)),
      prepare: async (result: OpenResult) =>
        this.group ? this.group.admit(result, session) : this.hooks.prepare(result),
    });
    return session;
  }
}
