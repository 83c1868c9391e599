import { memoized } from '../../base/collections.js';
import type { JsonObject } from '../../base/json.js';
import { folded, joined } from '../../base/text.js';
import { spelledOut } from '../format/entities.js';
import { narrativeText } from '../format/narrative.js';
import type { Entry, PatientView, Section } from '../model.js';
import { excerptOf } from '../sections/arranged-entry.js';
import { entriesIn } from '../sections/groups.js';
import { textOf, valuesText, type EntryText, type SearchText } from './search-text.js';
import { namesSection, spellingsOf } from './synonyms.js';

interface Term {
  term: string;
  /** Finds the term, and what it is short for. */
  pattern: RegExp;
  /** Finds a code that it is, or whose first parts it is, as "E11" is of "E11.9". */
  code: RegExp;
}

const isIn = ({ words, codes }: SearchText, { pattern, code }: Term): boolean =>
  pattern.test(words) || code.test(codes);

/** One query. A match has every word of it, in any order, case and accents. */
export class Search {
  readonly #terms: Term[];
  /** Many entries may share one part, which is searched once. */
  readonly #termsIn = memoized((part: JsonObject) => this.#terms.filter((term) => isIn(valuesText(part), term)));

  /** @param textOfEntry Gives nothing for an entry that there is no time to read yet. */
  constructor(
    query: string,
    private readonly textOfEntry: (entry: Entry) => EntryText | undefined,
  ) {
    const terms = folded(query).split(/\s+/).filter(Boolean);
    this.#terms = terms.map((term) => ({ term, ...patternsOf(term) }));
  }

  /** Of the patient's identifiers, only those in the banner count. */
  matchesPatient({ entry, identifiers }: PatientView): boolean {
    const words = folded(identifiers.map(({ text }) => text).join('\n'));
    return this.#matches(
      entry,
      this.#terms.filter(({ pattern }) => !pattern.test(words)),
    );
  }

  #matches(entry: Entry, terms: Term[]): boolean {
    const text = this.textOfEntry(entry);
    return (
      !!text && terms.every((term) => isIn(text, term) || text.parts.some((part) => this.#termsIn(part).includes(term)))
    );
  }

  /** The part of a section that matches, or `undefined` where none does. A word that names the section fits all of it. */
  within(section: Section): Section | undefined {
    const title = folded(joined([section.title, section.subtitle], ' '));
    const terms = this.#terms.filter(({ term }) => !namesSection(term, title, section.topic));
    if (!terms.length) return section;
    const named = namedTests(section, terms);
    const found = excerptOf(section, (entry) => named.has(entry) || this.#matches(entry, terms));
    const { narrative } = section;
    const isRead = narrative && (narrative.needed || !found.count);
    const text = isRead ? folded(narrativeText(spelledOut(narrative.xhtml))) : '';
    const isWorthReading = narrative && terms.every(({ pattern }) => pattern.test(text));
    if (isWorthReading) return { ...found, narrative: { ...narrative, needed: true } };
    return found.count ? found : undefined;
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
}

const nameOf = memoized(({ row, resource }: Entry) => textOf([row.name, resource?.code]));

/** Every value of the tests whose name or code matches. None of them has to be read for that. */
function namedTests({ groups }: Section, terms: Term[]): Set<Entry> {
  const named = new Set<Entry>();
  for (const latest of entriesIn(groups)) {
    const name = latest.earlier && nameOf(latest);
    if (!name || !terms.every((term) => isIn(name, term))) continue;
    for (const entry of [latest, ...(latest.earlier ?? [])]) named.add(entry);
  }
  return named;
}

/** A short name such as "K" or "Hb" must stand as a word of its own. Any other term may be part of one. */
function patternsOf(term: string): Omit<Term, 'term'> {
  const spellings = spellingsOf(term);
  const escaped = spellings.map((each) => each.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const isShort = spellings.length > 1 && term.length < 4;
  const bounded = escaped.map((each, at) => ((at ? /^\d/.test(each) : isShort) ? `\\b${each}\\b` : each));
  return {
    pattern: new RegExp(bounded.join('|')),
    code: new RegExp(`\\n(${escaped.join('|')})(?=$|[\\n.]|t\\d\\d:)`),
  };
}
