import type { CodeableConcept, Condition, DomainResource, MedicationStatement } from 'fhir/r4.js';
import { groupBy } from '../../base/collections.js';
import { folded, joined } from '../../base/text.js';
import { genericsOf, readDrugName } from '../../clinical/drugs/drug-name.js';
import { absencesInRow } from '../../clinical/free-text/absence.js';
import { isBookkeeping } from '../../clinical/free-text/bookkeeping.js';
import {
  columnOf,
  isFiller,
  isHeading,
  isLabel,
  isPlaceholder,
  tellingWords,
  termsOf,
  withoutDates,
  type Column,
} from '../../clinical/free-text/labels.js';
import {
  areAccountedFor,
  maySeparateNames,
  namePlaceOf,
  namesOneThing,
} from '../../clinical/free-text/named-things.js';
import { escapeXml, XHTML, type XmlElement } from '../xml/element.js';
import { nameOf } from './datatypes/concepts.js';
import { brokenWordsOf, unescapedWordsOf, wordsOf } from './narrative.js';
import { idOf, LONGEST_COPY } from './references.js';
import { attribute, descendants, first, type Maybe } from './tree.js';

/** One row, item or sentence of a section's text. */
export interface Line {
  /** In lower case. */
  text: string;
  /** Its table cells in lower case, or else the whole of it. */
  cells: string[];
  /** The same cells as they were written. */
  written: string[];
  /** The row, item or run of text itself. */
  element: XmlElement;
  /** Its table's columns, where it has a cell for each. */
  columns: { title: string; holds: Column }[];
  /** The caption, paragraph or title that it stands under. */
  heading: string;
  /** Whether it is running text, which may be about several entries, and not a row or an item. */
  isProse: boolean;
  /** The entries that were matched with it. */
  resources: DomainResource[];
}

/** What an entry can be found by in the text. */
export interface Clues {
  /** The best first. */
  names: string[];
  codes: string[];
}

/** An entry is compared with no more lines than this, so that a list of thousands takes linear time. */
export const MOST_MATCHES = 50;
const ADDS_A_THING = /(?<![a-z])(also|too|as well|allerg(ic|y) to)\b/;
const BLOCKS = /^(table|thead|tbody|tfoot|tr|list|item|caption|paragraph|p|div|ul|ol|li|br)$/;

/** What the lines hold in a kind of column, where they agree. */
function cellUnder(column: Column, lines: Line[]): string | undefined {
  const cells = new Set(
    lines.map(({ written, columns }) => written[columns.findIndex(({ holds }) => holds === column)]),
  );
  const [cell] = cells;
  return cells.size === 1 && cell && cell.length <= LONGEST_COPY ? cell : undefined;
}

/** The same, without what only fills the place. */
export function wordsUnder(column: Column, lines: Line[]): string | undefined {
  const cell = cellUnder(column, lines);
  // A tick is no letter, and says yes.
  if (column === 'as-needed' && /^[✓✔☑☒]$/.test(cell ?? '')) return 'Yes';
  return cell && !isPlaceholder(cell) ? cell : undefined;
}

/** A line's cells as they were written, without those for dates, codes and who wrote it. */
export function clinicalCells({ written, columns }: Line): string[] {
  return written.filter((_, at) => columns[at]?.holds !== 'bookkeeping');
}

/** Whether a line has a day, such as `2015-06-22`, in any of the usual ways to write one. */
export function hasDay({ text }: Line, date: string | undefined): boolean {
  const [year, month, day] = date?.slice(0, 10).split('-') ?? [];
  if (!year || !month || !day) return false;
  const [m, d] = [`(0?${Number(month)}|[a-z]{3,9})`, `0?${Number(day)}(st|nd|rd|th)?`];
  const orders = [`${year}\\W?${month}\\W?${day}`, `${m}\\W+${d}\\W+${year}`, `${d}\\W+${m}\\W+${year}`];
  return new RegExp(`\\b(${orders.join('|')})`).test(text);
}

/** A section's text as lines, against which its entries are checked. It knows whether the text must be shown. */
export class SectionText {
  readonly lines: Line[] = [];
  readonly #byId = new Map<string, Line>();
  readonly #inView = new Set<Line>();
  #byTerm?: Map<string, Line[]>;
  #byDrug?: Map<string, Line[]>;
  #pointers?: Map<Line | undefined, unknown[]>;
  #columns: Line['columns'] = [];
  #heading: string;
  #isNeeded = false;

  constructor(
    text: Maybe,
    private readonly title = '',
    private readonly entries: XmlElement[] = [],
  ) {
    this.#heading = title;
    if (text) this.#collect(text);
  }

  get isNeeded(): boolean {
    return this.#isNeeded;
  }

  /** Says that the entries do not tell all that the text does, or with `lines`, all that those do. */
  show(lines: Line[] = []): void {
    if (!lines.length) this.#isNeeded = true;
    for (const line of lines) this.#inView.add(line);
  }

  /** The line that a statement points at, where that bears it out, or else those that have its name or code. */
  linesAbout(statement: XmlElement, { names, codes }: Clues = { names: [], codes: [] }): Line[] {
    const references = [first(statement, 'text', 'reference'), ...descendants(statement, 'reference')];
    const pointedAt = references.flatMap((reference) => this.#byId.get(idOf(reference) ?? '') ?? []);
    const words = tellingWords(names[0] ?? '');
    const borneOut = pointedAt.find(({ text }) => !words.length || words.some((word) => text.includes(word)));
    if (borneOut) return [borneOut];
    const [pointed] = pointedAt;
    if (pointed) {
      // A brand may stand for the coded name. It is another entry's row where several point at it, or this one has its own.
      const name = folded(names[0] ?? '');
      const named =
        this.#pointersAt(pointed) > 1
          ? this.#linesLike(name)
          : this.#linesNaming(name).filter(({ cells }) => cells.includes(name));
      return named.length ? named : [pointed];
    }
    const searches = [
      ...names.map((name) => () => this.#linesNaming(folded(name))),
      ...codes.map((code) => () => this.#linesCoded(folded(code))),
      ...names.map((name) => () => this.#linesLike(name)),
      ...names.map((name) => () => this.#linesOfDrug(name)),
      // An entry that has only a code cannot be about another line, where there is no other.
      () => (this.entries.length === 1 && this.lines.length === 1 && codes.length && !names.length ? this.lines : []),
    ];
    let prose: Line[] = [];
    for (const search of searches) {
      const lines = search();
      const rows = lines.filter(({ isProse }) => !isProse);
      if (rows.length) return rows;
      if (!prose.length) prose = lines;
    }
    return prose;
  }

  /** Records what an entry became. */
  match(lines: Line[], resource: DomainResource): void {
    for (const line of lines) if (line.resources.length < MOST_MATCHES) line.resources.push(resource);
  }

  /**
   * Gives each entry its row as narrative, where the row says more than the entry does. The answer is whether that
   * leaves nothing in the text untold.
   */
  carryRows(resources: DomainResource[], topic: string): boolean {
    this.#matchRepeatedRows();
    if (topic !== 'allergies') this.#matchRemarks();
    const footnotes = this.#matchFootnotes();
    const known = new Map(resources.map((resource) => [resource, termsKnownBy(resource)]));
    const knownByAny = new Set([...known.values()].flatMap((terms) => [...terms]));
    const told = this.lines.map((line) => {
      if (!line.resources.length && absencesInRow(clinicalCells(line))) return true;
      const isKnown = (term: string): boolean =>
        line.isProse ? knownByAny.has(term) : line.resources.some((resource) => known.get(resource)?.has(term));
      const isTold = weightyTermsOf(line).every(isKnown) && !this.#inView.has(line);
      if (isTold) return line.isProse || (line.resources.length > 0 && !listsAnother(line, topic));
      // A line about several things stays in the section, so that sharing one of them does not tell of the others.
      const isFootnote = footnotes.has(line);
      if ((line.isProse && !isFootnote) || new Set(line.resources.map(subjectOf)).size !== 1) return false;
      if (!isFootnote && !isRemark(line) && !this.#isOwnRow(line, topic) && namesAnother(line, topic)) return false;
      for (const resource of line.resources) addNarrative(resource, line);
      return true;
    });
    return !told.includes(false);
  }

  /** Some senders say everything twice, as sentences and as a table, and their entries point at the sentences. */
  #matchRepeatedRows(): void {
    const withRows = new Set(this.lines.flatMap(({ isProse, resources }) => (isProse ? [] : resources)));
    const others = this.lines.flatMap(({ resources }) => resources).filter((resource) => !withRows.has(resource));
    for (const resource of new Set(others)) {
      const [row, another] = this.#linesWith(subjectOf(resource))
        .slice(0, MOST_MATCHES)
        .filter(({ isProse }) => !isProse);
      if (row && !another && !row.resources.length) row.resources.push(resource);
    }
  }

  /** A row of one cell such as "Comment: …" goes on with the row above. */
  #matchRemarks(): void {
    this.lines.forEach((line, at) => {
      if (!line.resources.length && isRemark(line)) line.resources.push(...(this.lines[at - 1]?.resources ?? []));
    });
  }

  /** A line that begins with a raised number is a remark on the row that has that number. */
  #matchFootnotes(): Set<Line> {
    const marks = this.lines.flatMap((line) =>
      line.isProse
        ? []
        : (line.text.match(/(?<=\D\^)\d+(, ?\d+)*/g) ?? [])
            .flatMap((each) => each.split(/, ?/))
            .map((mark) => ({ mark, line })),
    );
    const byMark = groupBy(marks, ({ mark }) => mark);
    const footnotes = new Set<Line>();
    for (const line of this.lines) {
      const [row, another] = byMark.get(/^\^(\d+)/.exec(line.text)?.[1] ?? '') ?? [];
      if (!row || another || line.resources.length || !isMatchable(line) || ADDS_A_THING.test(line.text)) continue;
      line.resources.push(...row.line.resources);
      footnotes.add(line);
    }
    return footnotes;
  }

  /** A row of one thing that one entry points at is that entry's, in whatever words, unless it is plainly another. */
  #isOwnRow(line: Line, topic: string): boolean {
    const [resource, another] = line.resources;
    const place = placeOf(line);
    if (!resource || another || this.#pointersAt(line) !== 1 || !namesOneThing(place, topic)) return false;
    const name = nameOf(conceptOf(resource)) ?? '';
    // A pointer that has slipped must not hide an allergy, so there the names must at least begin alike.
    if (topic === 'allergies') return tellingWords(place).some((word) => folded(name).includes(word.slice(0, 4)));
    return topic !== 'medications' || !isOtherDrug(line);
  }

  /** The one row that has a drug by a brand or a short form. */
  #linesOfDrug(name: string): Line[] {
    const generics = genericsIn(name);
    if (!generics) return [];
    this.#byDrug ??= groupBy(
      this.lines.filter((line) => !line.isProse && isMatchable(line)),
      (line) => genericsIn(placeOf(line)),
    );
    const lines = this.#byDrug.get(generics) ?? [];
    return lines.length === 1 ? lines : [];
  }

  #pointersAt(line: Line): number {
    this.#pointers ??= groupBy(
      this.entries.flatMap((entry) => [
        ...new Set(descendants(entry, 'reference').map((each) => this.#byId.get(idOf(each) ?? ''))),
      ]),
      (each) => each,
    );
    return this.#pointers.get(line)?.length ?? 0;
  }

  #linesNaming(name: string): Line[] {
    // A short name, such as most Chinese ones, has no term to look up.
    const [rarest = this.lines] = termsOf(name)
      .map((term) => this.#linesWith(term))
      .sort((one, other) => one.length - other.length);
    const lines = rarest.slice(0, MOST_MATCHES).filter((line) => isMatchable(line) && isAbout(line, name));
    const exact = lines.filter(({ cells }) => cells.includes(name));
    const leading = lines.filter(({ cells }) => cells.some((cell) => cell.startsWith(name)));
    return [exact, leading].find((some) => some.length) ?? lines;
  }

  /** A short code could be a dose, so it counts only in a cell of its own or after its system's name. */
  #linesCoded(code: string): Line[] {
    const isCode = (cell: string): boolean =>
      code.length > 4 ? cell.includes(code) : cell.replace(/rx ?norm|snomed|cvx|[^\w.]/g, '') === code;
    const lines = this.#linesWith(termsOf(code)[0] ?? '').slice(0, MOST_MATCHES);
    return lines.filter(({ cells }) => cells.some(isCode));
  }

  /** The lines that have the first telling word of a name, and more of its other terms than the rest. */
  #linesLike(name: string): Line[] {
    const terms = termsOf(folded(name));
    // RxNorm puts the brand in brackets.
    const keys = [name, /\[(.*)\]/.exec(name)?.[1] ?? ''].map((each) => tellingWords(each)[0] ?? '');
    const lines = [
      ...new Set(
        keys.flatMap((key) =>
          this.#linesWith(key)
            .slice(0, MOST_MATCHES)
            .filter((line) => isAbout(line, key)),
        ),
      ),
    ];
    const scores = lines.map(({ text }) => termsOf(text).filter((term) => terms.includes(term)).length);
    return lines.filter((_, at) => scores[at] === Math.max(...scores));
  }

  #linesWith(term: string): Line[] {
    if (!this.#byTerm) {
      this.#byTerm = new Map();
      for (const line of this.lines.filter(isMatchable)) {
        for (const each of new Set(termsOf(line.text))) {
          const lines = this.#byTerm.get(each) ?? [];
          lines.push(line);
          this.#byTerm.set(each, lines);
        }
      }
    }
    return this.#byTerm.get(term) ?? [];
  }

  /** Takes an element's blocks one by one, and the text between them as prose. */
  #collect(parent: XmlElement): void {
    let run: XmlElement['content'] = [];
    const endRun = (): void => {
      if (run.some((node) => typeof node !== 'string' || node.trim())) {
        const children = run.filter((node) => typeof node !== 'string');
        this.#addText({ ...parent, children, content: run }, true);
      }
      run = [];
    };
    for (const node of parent.content) {
      if (typeof node === 'string' || !(BLOCKS.test(node.name) || node.children.some(isTableOrList))) run.push(node);
      else {
        endRun();
        this.#collectBlock(node, parent);
      }
    }
    endRun();
  }

  #collectBlock(block: XmlElement, parent: XmlElement): void {
    const { name } = block;
    if (name === 'caption') this.#heading = wordsOf(block);
    else if (name === 'tr') this.#addRow(block, parent);
    else if ((name === 'item' || name === 'li') && !isGroup(block)) this.#addText(block, false);
    else {
      if (name === 'table') this.#columns = [];
      this.#collect(block);
      // A caption ends with its table or list.
      if (isTableOrList(block) && first(block, 'caption')) this.#heading = this.title;
    }
  }

  #addRow(row: XmlElement, parent: XmlElement): void {
    const written = row.children.map(unescapedWordsOf);
    const filled = written.filter(Boolean);
    const isMarked = parent.name === 'thead' || row.children.every(({ name }) => name === 'th');
    const isTitles = isMarked || (!this.#columns.length && filled.length > 1 && isTitleRow(filled));
    if (filled.length === 1 && (isMarked ? written.length === 1 : isHeading(filled.join('')))) {
      this.#heading = filled.join('');
    } else if (!isTitles) return this.#add(row, written, false);
    if (isTitles && (written.length > 1 || !this.#columns.length)) {
      this.#columns = written.map((title) => ({ title, holds: columnOf(title) }));
    }
  }

  #addText(element: XmlElement, isProse: boolean): void {
    const words = unescapedWordsOf(element);
    // "Status: Resolved" is about what is above it.
    if (!isHeading(words) || /^status\W+\w/i.test(words)) this.#add(element, [words], isProse);
    // "Problem #2" numbers an item, and leaves it under the heading that it was under.
    else if (isProse && /^\D+$/.test(words) && /\p{L}/u.test(words)) this.#heading = words;
  }

  #add(element: XmlElement, written: string[], isProse: boolean): void {
    const cells = written.map(folded);
    const columns = element.name === 'tr' && this.#columns.length === cells.length ? this.#columns : [];
    const text = cells.join(' ').trim();
    if (!text || (written.filter(Boolean).length === 1 && isBookkeeping(written.join('')))) return;
    const line: Line = { text, cells, written, element, columns, heading: this.#heading, isProse, resources: [] };
    this.lines.push(line);
    if (isMatchable(line)) this.#index(element, line);
  }

  #index(element: XmlElement, line: Line): void {
    const id = element.name === 'text' ? undefined : attribute(element, 'ID');
    if (id && !this.#byId.has(id)) this.#byId.set(id, line);
    for (const child of element.children) this.#index(child, line);
  }
}

/** Thousands of entries could point at one huge line. Such a line is left to be read as text. */
function isMatchable({ text }: Line): boolean {
  return text.length <= 2 * LONGEST_COPY;
}

function isRemark(line: Line): boolean {
  const isLoneCell = line.element.name === 'tr' && line.cells.filter(Boolean).length === 1;
  return (
    isLoneCell &&
    isMatchable(line) &&
    /^(overview|comments?|notes?|(last )?assessment( (&|and) plan)?)( \([^()]*\))?:/.test(line.text)
  );
}

/** The known drugs that a name begins with, as one key. */
function genericsIn(name: string): string {
  return [...readDrugName(name.split(/[;\n]/)[0]).generics].sort().join();
}

function isTableOrList({ name }: XmlElement): boolean {
  return /^(table|list|ul|ol)$/.test(name);
}

/** Whether an item only heads a list or table inside it. */
function isGroup(item: XmlElement): boolean {
  const content = item.content.filter((node) => typeof node === 'string' || !isTableOrList(node));
  return content.length < item.content.length && isHeading(wordsOf({ ...item, content }));
}

/** Some senders write a table's titles in ordinary cells. */
function isTitleRow(cells: string[]): boolean {
  const isTitle = (cell: string): boolean => isHeading(cell) || !/^(name|other)$/.test(columnOf(cell));
  return !/\d{3}/.test(cells.join()) && cells.every((cell) => isTitle(cell.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')));
}

/** The terms of a line that an entry must have to tell it all. */
function weightyTermsOf(line: Line): string[] {
  const text = folded(clinicalCells(line).join(' '));
  const withoutCodes = withoutDates(text).replace(/#\d+|\[[\w :.-]*\d\]|\([a-z]?\d{2,3}(\.\d+)?\)|\d{6,}/g, ' ');
  return termsOf(withoutCodes).filter((term) => !isLabel(term) || /^(not|none)$/.test(term));
}

function termsKnownBy(resource: DomainResource): Set<string> {
  return new Set(termsOf(folded(JSON.stringify(resource, withoutIdsAndDates))));
}

/** Ids, addresses and dates hold numbers that could pass for a dose. */
function withoutIdsAndDates(key: string, value: unknown): unknown {
  return /^(id|reference|system|url|start|end|authoredOn)$|Date(Time)?$/.test(key) ? undefined : value;
}

function conceptOf(resource: DomainResource): CodeableConcept | undefined {
  const { code, medicationCodeableConcept } = resource as Partial<
    Condition & Pick<MedicationStatement, 'medicationCodeableConcept'>
  >;
  return code ?? medicationCodeableConcept;
}

/** The first telling word of an entry's name. */
function subjectOf(resource: DomainResource): string {
  const name = nameOf(conceptOf(resource)) ?? '';
  return tellingWords(name)[0] ?? name;
}

/** Whether a line has a name as its own, and not as "same as penicillin" has it beside another. */
function isAbout({ text, cells, columns }: Line, name: string): boolean {
  if (!text.includes(name)) return false;
  if (!cells.some((cell, at) => columns[at]?.holds === 'name' && !isFiller(cell))) return true;
  return cells.some((cell, at) => {
    const holds = columns[at]?.holds;
    return holds === 'name' ? cell.includes(name) : holds !== 'reaction' && cell.startsWith(name);
  });
}

/** The cell that names what a line is about, with its line breaks. */
export function placeOf({ element, columns }: Line): string {
  const cells = (element.name === 'tr' ? element.children : [element]).map(brokenWordsOf);
  return namePlaceOf(
    cells,
    columns.map(({ holds }) => holds),
  );
}

/** An entry may have every word of a line, and hold a second drug only in its directions. */
function listsAnother(line: Line, topic: string): boolean {
  if (topic !== 'medications' || line.columns.length) return false;
  return (maySeparateNames(line.text) || isOtherDrug(line)) && namesAnother(line, topic);
}

/** Whether a line and its entries name drugs that we know, and not the same. */
function isOtherDrug(line: Line): boolean {
  const written = genericsIn(placeOf(line));
  const coded = line.resources.map((resource) => genericsIn(nameOf(conceptOf(resource)) ?? ''));
  return !!written && coded.every((each) => each && each !== written);
}

/** Whether the place of a line's name has something that its entries do not, as in "Penicillin, latex". */
function namesAnother(line: Line, topic: string): boolean {
  const place = placeOf(line);
  const names = line.resources
    .map(conceptOf)
    .map((concept) => joined([concept?.text, ...(concept?.coding ?? []).map(({ display }) => display)], ' '));
  if (!place || names.some((name) => folded(name).includes(folded(place)))) return false;
  const [first = ''] = place.split(/[,;\n]/);
  const { generics } = readDrugName(first);
  const coded = names.flatMap((name) => readDrugName(name).words);
  // A product that we do not know may be a brand of the drug that points at it.
  const isBrand = generics.length ? generics.every((word) => coded.includes(word)) : /\d/.test(first);
  const details = JSON.stringify(line.resources, withoutIdsAndDates);
  const accounts = names.map((name) => ({
    name: isBrand ? `${name} ${first.split(/[/+&]| and /)[0]}` : name,
    details,
  }));
  return !areAccountedFor([place], accounts, topic, genericsOf)[0];
}

function addNarrative(resource: DomainResource, { written, columns }: Line): void {
  const cells = written.flatMap((cell, at) => {
    const { title, holds } = columns[at] ?? {};
    return cell && holds !== 'bookkeeping' ? escapeXml(title && holds !== 'name' ? `${title}: ${cell}` : cell) : [];
  });
  const before = resource.text?.div.replace(/<\/div>$/, '') ?? `<div xmlns="${XHTML}">`;
  const row = `<p>${cells.join(' · ')}</p>`;
  if (!before.includes(row)) resource.text = { status: 'additional', div: `${before}${row}</div>` };
}
