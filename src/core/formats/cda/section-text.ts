import type { Resource } from 'fhir/r4.js';
import { folded } from '../../base/text.js';
import type { XmlElement } from '../xml/element.js';
import { wordsOf } from './narrative.js';
import { idOf, LONGEST_COPY } from './references.js';
import { attribute, descendants, first, type Maybe } from './tree.js';

/** One row, item or paragraph of a section's text, in lower case. */
export interface Line {
  text: string;
  /** Its table cells, or else the whole of it. */
  cells: string[];
  /** The same cells as they were written. */
  written: string[];
  /** The headings of its table's columns. */
  headings: string[];
  /** The entries that were matched with it. */
  resources: Resource[];
}

const DATE =
  /\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?:\d\d(:\d\d)?( ?[ap]m)?|\b(19|20)\d{6,12}\b|(\d\d?[- ])?\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}[-. ]+(\d\d?(st|nd|rd|th)?[-, ]+)?\d{4}/g;
/** Words that add nothing to an entry that lacks them. */
const FILLING = new Set('the and for take status start date started since onset reaction severity unknown'.split(' '));
/** An entry is compared with no more lines than this, so that a list of thousands takes linear time. */
const MOST_MATCHES = 50;

/** Numbers, and words of three letters or more. */
function termsOf(text: string): string[] {
  return text.match(/\d+(\.\d+)?|\p{L}{3,}/gu) ?? [];
}

/** The cell under a heading, where exactly one line is about an entry. */
export function cellUnder(heading: RegExp, [line, ...others]: Line[]): string | undefined {
  const cell = others.length ? undefined : line?.written[line.headings.findIndex((each) => heading.test(each))];
  return cell && cell.length <= LONGEST_COPY && /[\p{L}\d]/u.test(cell) ? cell : undefined;
}

/** A section's text as lines, against which its entries are checked. It knows whether the text must be shown. */
export class SectionText {
  readonly lines: Line[] = [];
  readonly #byId = new Map<string, Line>();
  #byTerm?: Map<string, Line[]>;
  #headings: string[] = [];
  #isNeeded = false;

  constructor(text: Maybe) {
    if (text) this.#collect(text);
  }

  get isNeeded(): boolean {
    return this.#isNeeded;
  }

  /** Says that the entries do not tell all that the text does. */
  show(): void {
    this.#isNeeded = true;
  }

  /** The line that a statement points at, or else those that have its name. */
  linesAbout(statement: XmlElement, name = ''): Line[] {
    const references = [first(statement, 'text', 'reference'), ...descendants(statement, 'reference')];
    const pointedAt = references.map((reference) => this.#byId.get(idOf(reference) ?? '')).find(Boolean);
    if (pointedAt) return [pointedAt];
    const wanted = folded(name);
    // A short name, such as most Chinese ones, has no term to look up.
    const [rarest = wanted ? this.lines : []] = termsOf(wanted)
      .map((term) => this.#linesWith(term))
      .sort((one, other) => one.length - other.length);
    const lines = rarest.slice(0, MOST_MATCHES).filter(({ text }) => text.includes(wanted));
    const exact = lines.filter(({ cells }) => cells.includes(wanted));
    return exact.length ? exact : lines;
  }

  /** Records what an entry became. One that the text does not have is a difference too. */
  match(lines: Line[], resource: Resource): void {
    if (!lines.length) this.show();
    for (const line of lines) if (line.resources.length < MOST_MATCHES) line.resources.push(resource);
  }

  /** Whether every line has an entry, and with `isWordForWord`, whether those have each of its words and numbers. */
  isCovered(isWordForWord: boolean): boolean {
    return this.lines.every(({ text, resources }) => {
      const known = new Set(termsOf(folded(JSON.stringify(resources, withoutBookkeeping))));
      const terms = termsOf(text.replace(DATE, ' ')).filter((term) => !FILLING.has(term));
      const isKnown = (term: string): boolean => known.has(term);
      return resources.length > 0 && (isWordForWord ? terms.every(isKnown) : terms.some(isKnown));
    });
  }

  #linesWith(term: string): Line[] {
    if (!this.#byTerm) {
      this.#byTerm = new Map();
      for (const line of this.lines) {
        for (const each of new Set(termsOf(line.text))) {
          const lines = this.#byTerm.get(each) ?? [];
          lines.push(line);
          this.#byTerm.set(each, lines);
        }
      }
    }
    return this.#byTerm.get(term) ?? [];
  }

  #collect(element: XmlElement): void {
    const { name, children, content } = element;
    if (name === 'table') this.#headings = [];
    const isHeading = name === 'thead' || (name === 'tr' && children.every((cell) => cell.name === 'th'));
    if (isHeading) {
      const row = name === 'thead' ? children[0] : element;
      this.#headings = row?.children.map((cell) => folded(wordsOf(cell))) ?? [];
      return;
    }
    const isContainer = /^(text|table|tbody|tfoot|list)$/.test(name) && children.length > 0;
    if (!isContainer) return this.#add(element);
    const loose = content.filter((node) => typeof node === 'string');
    this.#add({ ...element, children: [], content: loose });
    for (const child of children) this.#collect(child);
  }

  #add(element: XmlElement): void {
    const isRow = element.name === 'tr';
    const written = (isRow ? element.children : [element]).map(wordsOf);
    const cells = written.map(folded);
    const headings = isRow && this.#headings.length === cells.length ? this.#headings : [];
    const line: Line = { text: cells.join(' ').trim(), cells, written, headings, resources: [] };
    if (!line.text) return;
    this.lines.push(line);
    this.#index(element, line);
  }

  #index(element: XmlElement, line: Line): void {
    const id = attribute(element, 'ID');
    if (id && !this.#byId.has(id)) this.#byId.set(id, line);
    for (const child of element.children) this.#index(child, line);
  }
}

/** Ids, addresses and dates hold numbers that could pass for a dose. */
function withoutBookkeeping(key: string, value: unknown): unknown {
  return /^(id|reference|system|url|start|end|authoredOn)$|Date(Time)?$/.test(key) ? undefined : value;
}
