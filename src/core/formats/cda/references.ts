import type { XmlElement } from '../xml/element.js';
import { isDeleted, wordsOf } from './narrative.js';
import { attribute, first, ownText, type Maybe } from './tree.js';

/** Longer text is not copied into entries. It is in the section's text, and many entries may point at it. */
export const LONGEST_COPY = 2000;

/** The id that a `reference` element points at. Some senders leave out the `#`. */
export function idOf(reference: Maybe): string | undefined {
  return attribute(reference, 'value')?.replace(/^#/, '');
}

/** Finds the narrative that entries point at, in whichever section it is. */
export class References {
  readonly #targets = new Map<string, XmlElement>();
  readonly #deleted = new Set<XmlElement>();
  readonly #words = new Map<XmlElement, string>();

  constructor(texts: XmlElement[]) {
    for (const text of texts) this.#index(text, false);
  }

  /** What a `text` or `originalText` says: its own words, or else those that it points at. */
  textOf(holder: Maybe): string | undefined {
    const target = this.#targetOf(holder);
    const isUsable = target && !this.#deleted.has(target) && !isTabular(target);
    const words = ownText(holder) ?? (isUsable ? this.#wordsOf(target) : undefined);
    // Some senders escape their markup by mistake, and that is no name either.
    return words && words.length <= LONGEST_COPY && !/^<[a-z]+(>| \w+=)/.test(words) ? words : undefined;
  }

  /** Whether a `text` or `originalText` points at words that were struck out. */
  isDeleted(holder: Maybe): boolean {
    const target = this.#targetOf(holder);
    return !!target && (this.#deleted.has(target) || (!this.#wordsOf(target) && target.children.some(isDeleted)));
  }

  #targetOf(holder: Maybe): Maybe {
    return this.#targets.get(idOf(first(holder, 'reference')) ?? '');
  }

  #wordsOf(target: XmlElement): string {
    const words = this.#words.get(target) ?? wordsOf(target);
    this.#words.set(target, words);
    return words;
  }

  #index(element: XmlElement, isInDeleted: boolean): void {
    const id = attribute(element, 'ID');
    const isGone = isInDeleted || isDeleted(element);
    if (id && !this.#targets.has(id)) this.#targets.set(id, element);
    if (id && isGone) this.#deleted.add(element);
    for (const child of element.children) this.#index(child, isGone);
  }
}

/** A whole row or table is no name. */
function isTabular({ name, children }: XmlElement): boolean {
  return /^(table|tbody|tr|list)$/.test(name) || (name === 'text' && children.some(isTabular));
}
