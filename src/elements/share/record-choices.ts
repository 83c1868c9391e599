import { TOPICS, type Topic } from '../../core/fhir/topics.js';
import type { Shareable } from '../../share/content.js';
import type { AttachedDocument } from '../../share/selection/documents.js';
import type { OutlineNode } from '../../share/selection/outline.js';
import { RENDERED, Selection, type Choice, type SharedRecords } from '../../share/selection/selection.js';
import type { ShareSource } from '../../share/sources.js';
import type { LinkContents } from './contents-note.js';

/** What the patient has ticked, and the records that result. */
export class RecordChoices {
  readonly #selection: Selection;
  readonly #keys = new Set<string>();
  readonly #entries = new Set<OutlineNode>();
  readonly #released = new Set<AttachedDocument>();
  #leftOut = 0;
  #shared?: SharedRecords;
  #content?: Shareable[];

  constructor(
    readonly sources: ShareSource[],
    isIncomplete: boolean,
    private readonly onChange: () => void,
  ) {
    this.#selection = new Selection(
      sources.map(({ fhir }) => fhir),
      isIncomplete,
    );
  }

  get choices(): Choice[] {
    return this.#selection.choices;
  }

  get shared(): SharedRecords {
    const ticks = { keys: this.#keys, entries: this.#entries, released: this.#released };
    return (this.#shared ??= this.#selection.share(ticks));
  }

  /** The same list until a choice changes, so what is previewed is what is sent. */
  get content(): Shareable[] {
    return (this.#content ??= this.sources.flatMap(({ fhir, whole }, at) => {
      const bundle = this.shared.bundles[at];
      if (!bundle) return [];
      return [bundle === fhir ? whole : (bundle as Shareable)];
    }));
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

  isEntryUnticked(entry: OutlineNode): boolean {
    return this.#entries.has(entry);
  }

  isEntryForcedOut(entry: OutlineNode): boolean {
    return !this.shared.entries.has(entry) && !this.isEntryUnticked(entry);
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

  isReleased(document: AttachedDocument): boolean {
    return this.#released.has(document);
  }

  release(documents: AttachedDocument[], isTicked: boolean): void {
    for (const document of documents) {
      if (isTicked) this.#released.add(document);
      else this.#released.delete(document);
    }
    this.#redraw();
  }

  /** A document was ticked beside what it might give away then. With more left out, the patient must say so again. */
  #changed(): void {
    const leftOut = this.#keys.size + this.#entries.size;
    if (leftOut > this.#leftOut) this.#released.clear();
    this.#leftOut = leftOut;
    this.#redraw();
  }

  #redraw(): void {
    this.#shared = this.#content = undefined;
    this.onChange();
  }
}

export function topicOfChoice(key: string | undefined): Topic {
  return TOPICS.find((topic) => topic === key) ?? 'other';
}
