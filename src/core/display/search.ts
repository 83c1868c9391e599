import type { JsonObject } from '../base/json.js';
import { memoized } from '../base/memoized.js';
import { folded } from '../base/text.js';
import { partsOf } from '../fhir/links.js';
import { ResourceEntry } from './entry.js';
import { entriesIn } from './groups.js';
import type { Entry, Section } from './model.js';
import { narrativeText } from './narrative.js';
import { spelledOut } from './narrative-spelling.js';
import { valuesText } from './search-text.js';

/** One query. A match has every word of it, in any order, case and accents. */
export class Search {
  readonly #terms: string[];
  readonly #termsIn = memoized((part: JsonObject) => this.#terms.filter((term) => valuesText(part).includes(term)));

  constructor(
    query: string,
    private readonly textOf: (entry: Entry) => string,
  ) {
    this.#terms = folded(query).split(/\s+/).filter(Boolean);
  }

  /** The drug or device that an entry is shown through counts as part of it. Many may share one, which is read once. */
  matches(entry: Entry): boolean {
    const text = this.textOf(entry);
    const item = entry instanceof ResourceEntry ? entry.item : undefined;
    const parts = item ? partsOf(item).flatMap((reference) => item.index.resolve(reference, item) ?? []) : [];
    return this.#terms.every(
      (term) => text.includes(term) || parts.some(({ resource }) => this.#termsIn(resource).includes(term)),
    );
  }

  /** The part of a section that matches, or `undefined` where none does. A matching title keeps all of it. */
  within(section: Section): Section | undefined {
    if (this.#isIn(section.title)) return section;
    const groups = section.groups
      .map((group) => ({
        ...group,
        entries: group.entries.map((entry) => this.#kept(entry)).filter((entry) => !!entry),
      }))
      .filter(({ entries }) => entries.length);
    const count = entriesIn(groups).length;
    const { narrative } = section;
    const isWorthReading =
      narrative && (narrative.needed || !count) && this.#isIn(narrativeText(spelledOut(narrative.xhtml)));
    if (!count && !isWorthReading) return undefined;
    return {
      ...section,
      groups,
      count,
      empty: undefined,
      narrative: isWorthReading ? { ...narrative, needed: true } : undefined,
    };
  }

  #isIn(written: string): boolean {
    const text = folded(written);
    return this.#terms.every((term) => text.includes(term));
  }

  /** A matching member keeps its report above it, since the report's status applies to it. */
  #kept(entry: Entry): Entry | undefined {
    if (this.matches(entry)) return entry;
    const members = entry.members.filter((member) => this.matches(member));
    return members.length && entry instanceof ResourceEntry ? entry.withMembers(members) : undefined;
  }
}
