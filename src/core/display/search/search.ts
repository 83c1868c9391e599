import { memoized } from '../../base/collections.js';
import type { JsonObject } from '../../base/json.js';
import { folded, joined } from '../../base/text.js';
import { partsOf } from '../../fhir/links.js';
import { follow } from '../../fhir/references.js';
import { ClinicalViewEntry } from '../entry.js';
import { spelledOut } from '../format/entities.js';
import { narrativeText } from '../format/narrative.js';
import type { Entry, Section } from '../model.js';
import { withMembers } from '../sections/arranged-entry.js';
import { entriesIn } from '../sections/groups.js';
import { valuesText } from './search-text.js';
import { namesSection, spellingsOf } from './synonyms.js';

interface Term {
  term: string;
  /** Finds the term, and what it is short for. */
  pattern: RegExp;
}

/** One query. A match has every word of it, in any order, case and accents. */
export class Search {
  readonly #terms: Term[];
  readonly #termsIn = memoized((part: JsonObject) =>
    this.#terms.filter(({ pattern }) => pattern.test(valuesText(part))),
  );

  constructor(
    query: string,
    private readonly textOf: (entry: Entry) => string,
  ) {
    const terms = folded(query).split(/\s+/).filter(Boolean);
    this.#terms = terms.map((term) => ({ term, pattern: patternOf(term) }));
  }

  /** The drug or device that an entry is shown through counts as part of it. Many may share one, which is read once. */
  matches(entry: Entry, terms = this.#terms): boolean {
    const text = this.textOf(entry);
    const lacking = terms.filter(({ pattern }) => !pattern.test(text));
    if (!lacking.length || !(entry instanceof ClinicalViewEntry)) return !lacking.length;
    const parts = entry.items.flatMap((item) => partsOf(item).flatMap((reference) => follow(reference, item) ?? []));
    return lacking.every((term) => parts.some(({ resource }) => this.#termsIn(resource).includes(term)));
  }

  /** The part of a section that matches, or `undefined` where none does. A word that names the section fits all of it. */
  within(section: Section): Section | undefined {
    const title = folded(joined([section.title, section.subtitle], ' '));
    const terms = this.#terms.filter(({ term }) => !namesSection(term, title, section.topic));
    if (!terms.length) return section;
    const groups = section.groups
      .map((group) => ({ ...group, entries: group.entries.flatMap((entry) => this.#kept(entry, terms) ?? []) }))
      .filter(({ entries }) => entries.length);
    const count = entriesIn(groups).length;
    const { narrative } = section;
    const text = narrative && (narrative.needed || !count) ? folded(narrativeText(spelledOut(narrative.xhtml))) : '';
    const isWorthReading = narrative && terms.every(({ pattern }) => pattern.test(text));
    if (!count && !isWorthReading) return undefined;
    return {
      ...section,
      groups,
      count,
      empty: undefined,
      narrative: isWorthReading ? { ...narrative, needed: true } : undefined,
    };
  }

  /** A text cut at its matches: every second piece is one. */
  split(text: string): string[] {
    if (!this.#terms.some(({ pattern }) => pattern.test(folded(text)))) return [text];
    // Each character folds by itself, so that places in the folded text can be found again in the written one.
    const characters = [...text];
    const starts = characters.flatMap((character, at) => Array<number>(folded(character).length).fill(at));
    const haystack = characters.map(folded).join('');
    const isMarked = new Set<number | undefined>();
    for (const { pattern } of this.#terms) {
      for (const { index, 0: found } of haystack.matchAll(new RegExp(pattern, 'g'))) {
        for (let at = index; at < index + found.length; at++) isMarked.add(starts[at]);
      }
    }
    const pieces = [''];
    characters.forEach((character, at) => {
      const isInMatch = pieces.length % 2 === 0;
      if (isMarked.has(at) !== isInMatch) pieces.push('');
      pieces[pieces.length - 1] += character;
    });
    return pieces;
  }

  /** Matching members are shown alone, under their report, since its status applies to them. */
  #kept(entry: Entry, terms: Term[]): Entry | undefined {
    const members = entry.members.filter((member) => this.matches(member, terms));
    if (members.length) return members.length < entry.members.length ? withMembers(entry, members) : entry;
    return this.matches(entry, terms) ? entry : undefined;
  }
}

/** A short name such as "K" or "Hb" must stand as a word of its own. Any other term may be part of one. */
function patternOf(term: string): RegExp {
  const spellings = spellingsOf(term);
  const escaped = spellings.map((each) => each.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const isShort = spellings.length > 1 && term.length < 4;
  const bounded = escaped.map((each, at) => ((at ? /^\d/.test(each) : isShort) ? `\\b${each}\\b` : each));
  return new RegExp(bounded.join('|'));
}
