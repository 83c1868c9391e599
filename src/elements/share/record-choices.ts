import type { JsonObject } from '../../core/base/json.js';
import { TOPICS, type Topic } from '../../core/fhir/topics.js';
import type { OutlineNode } from '../../share/selection/outline.js';
import { RENDERED, Selection, type Choice, type SharedRecord } from '../../share/selection/selection.js';
import type { LinkContents } from './contents-note.js';

/** What the patient has ticked in one record, and the record that results. */
export class RecordChoices {
  readonly #selection: Selection;
  readonly #keys = new Set<string>();
  readonly #entries = new Set<OutlineNode>();
  #shared?: SharedRecord;

  constructor(
    readonly source: JsonObject,
    private readonly onChange: () => void,
  ) {
    this.#selection = new Selection(source);
  }

  get choices(): Choice[] {
    return this.#selection.choices;
  }

  /** The same object until a choice changes, so what is previewed is what is sent. */
  get shared(): SharedRecord {
    return (this.#shared ??= this.#selection.share({ keys: this.#keys, entries: this.#entries }));
  }

  get isEverything(): boolean {
    return !this.#keys.size && !this.#entries.size;
  }

  get isEmpty(): boolean {
    return this.choices.length > 0 && this.choices.every(({ key }) => this.stateOf(key) === 'none');
  }

  get contents(): LinkContents {
    const topicsThatAre = (state: 'all' | 'some'): Topic[] => [
      ...new Set(this.choices.filter(({ key }) => this.stateOf(key) === state).map(({ key }) => topicOfChoice(key))),
    ];
    return { isEverything: this.isEverything, whole: topicsThatAre('all'), partial: topicsThatAre('some') };
  }

  stateOf(key: string): 'all' | 'some' | 'none' {
    const isPartial = this.shared.gaps.get(key);
    if (isPartial === undefined) return 'all';
    return isPartial ? 'some' : 'none';
  }

  isUnticked(key: string): boolean {
    return this.#keys.has(key);
  }

  /** Whether a choice is left out because of another one, so that ticking it would do nothing. */
  isForcedOut({ key, entries }: Choice): boolean {
    if (this.#keys.has(key) || this.stateOf(key) !== 'none') return false;
    return !entries.some((entry) => this.#entries.has(entry));
  }

  isEntryForcedOut(entry: OutlineNode): boolean {
    return !this.shared.entries.has(entry) && !this.#entries.has(entry);
  }

  get losesRenderedSummary(): boolean {
    return this.choices.some((choice) => choice.key === RENDERED && this.isForcedOut(choice));
  }

  /** A topic that is partly shared is unticked, since a click must never share more than the patient meant. */
  toggleChoice({ key, entries }: Choice): void {
    if (this.stateOf(key) !== 'none') this.#keys.add(key);
    else if (!this.#keys.delete(key) || entries.every((entry) => this.#entries.has(entry))) {
      for (const entry of entries) this.#entries.delete(entry);
    }
    this.#changed();
  }

  toggleEntry(entry: OutlineNode): void {
    if (!this.#entries.delete(entry)) this.#entries.add(entry);
    this.#changed();
  }

  leaveOut(entries: OutlineNode[]): void {
    for (const entry of entries) this.#entries.add(entry);
    this.#changed();
  }

  #changed(): void {
    this.#shared = undefined;
    this.onChange();
  }
}

export function topicOfChoice(key: string | undefined): Topic {
  return TOPICS.find((topic) => topic === key) ?? 'other';
}
