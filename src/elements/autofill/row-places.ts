// Which item stands in which row. Three things always hold:
// - A cell that we write is about the item that its row's name says.
// - An item is in a row, or is named in a notice.
// - What a person entered for an item stands beside it, or is pointed out.
import { groupBy } from '../../core/base/collections.js';
import { folded } from '../../core/base/text.js';
import type { Answer } from '../../core/forms/answer.js';
import { cellOf, type Answers, type Cell } from '../../core/forms/answers.js';
import type { FormList } from '../../core/forms/list-answer.js';
import { isNameOf } from '../../core/forms/row-name.js';
import type { FormRow } from '../../core/forms/rows.js';
import { isAlike } from './comparing.js';
import type { Field } from './fields.js';
import type { FormFiller } from './form-filler.js';
import { followItems, type RowItem } from './row-items.js';

type CellField = Field & { cell: Cell };

/** One row of the form. */
interface Place {
  index: number;
  fields: CellField[];
  nameField?: CellField;
  /** Those that a person or the page has filled. */
  theirs: CellField[];
  /** The name, where it is theirs. */
  typed?: string;
  /** Whether a person has emptied its name. */
  isEmptied: boolean;
  /** Whether they are still in a name that they have changed. */
  isTyping: boolean;
  /** The item that stood here last, and that may come back. */
  item?: RowItem;
  /** Whether the name does not say otherwise. */
  isAboutItem?: boolean;
  /** Whether the item stands here now. */
  holdsItem?: boolean;
  /** By column: what a person entered, and the item that the row was about then. */
  entries: Map<string, { value: string; item?: RowItem }>;
}

export class RowPlaces {
  readonly #lists = new Map<FormList, ListPlaces>();

  constructor(private readonly filler: FormFiller) {}

  /** Whether a person was in the middle of a name when the rows were last settled. */
  get isTyping(): boolean {
    return [...this.#lists.values()].some(({ isTyping }) => isTyping);
  }

  /** Call when the patient changes. */
  clear(): void {
    this.#lists.clear();
  }

  place(fields: Field[], answers: Answers): void {
    const cells = fields.filter((field): field is CellField => !!field.cell);
    const byList = groupBy(cells, ({ cell }) => cell.list);
    for (const list of new Set([...this.#lists.keys(), ...byList.keys()])) {
      const places = this.#lists.get(list) ?? new ListPlaces(list, this.filler);
      this.#lists.set(list, places);
      places.place(byList.get(list) ?? [], answers.rows(list));
    }
  }

  /** How many rows a list needs, with those that people have filled. */
  count(list: FormList, answers: Answers): number {
    return this.#lists.get(list)?.count ?? answers.rows(list).length;
  }

  answerFor(field: Field, cell: Cell, answers: Answers): Answer {
    return this.#lists.get(cell.list)?.answerFor(field, cell, answers) ?? cellOf(undefined, cell.column);
  }
}

class ListPlaces {
  count = 0;
  isTyping = false;
  #places = new Map<number, Place>();
  /** With the rows that are off the page for now, as on another step of the form. */
  readonly #known = new Map<number, Place>();
  /** The name in the first row and that in the last, which speak for the whole list. */
  #ends: [first?: Field, last?: Field] = [];
  #items: RowItem[] = [];
  /** The items for which the form has no row. */
  #unplaced: RowItem[] = [];
  /** The items whose name a person has emptied or is typing over, and where. They get no other row meanwhile. */
  #withheld = new Map<RowItem, Place>();

  constructor(
    private readonly list: FormList,
    private readonly filler: FormFiller,
  ) {}

  place(fields: CellField[], rows: FormRow[]): void {
    this.#items = followItems(this.#items, rows, this.list);
    const byIndex = groupBy(fields, ({ cell }) => cell.index);
    const places = [...byIndex].map(([index, own]) => this.#read(index, own));
    this.#places = new Map(places.map((place) => [place.index, place]));
    const names = places.flatMap(({ nameField }) => nameField ?? []);
    const ends = names.length ? names : places.flatMap((place) => place.fields);
    this.#ends = [ends[0], ends.at(-1)];
    this.isTyping = places.some(({ isTyping }) => isTyping);
    const waiting = new Set(this.#items.filter(({ isListed }) => isListed));

    for (const place of places.toSorted((one, other) => claimOf(other) - claimOf(one))) {
      const { item } = place;
      place.holdsItem = !!item && place.isAboutItem && waiting.delete(item);
      // Another row has it, so this one has no name.
      if (item?.isListed && !place.holdsItem && place.typed === undefined) place.isAboutItem = false;
    }
    for (const place of places) this.#adopt(place, waiting);
    this.#withheld = new Map();
    for (const place of places) {
      const { item, isEmptied, isTyping } = place;
      if (item && (isEmptied || isTyping) && waiting.delete(item)) this.#withheld.set(item, place);
    }
    this.#placeRest(waiting);
    for (const place of places) this.#noteEntries(place);
  }

  answerFor(field: Field, { index, column }: Cell, answers: Answers): Answer {
    const place = this.#places.get(index);
    const answer = { ...cellOf(place?.holdsItem ? place.item?.row : undefined, column) };
    if (place?.item && this.#withheld.get(place.item) === place) answer.omissions = [{ reason: 'edited' }];
    if (column === 'name') answer.isSaid = place?.holdsItem && place.typed !== undefined;
    const item = place?.entries.get(column)?.item;
    if (item && !(item.isListed && place.isAboutItem && place.item === item)) {
      answer.enteredFor = { name: item.row.name, isListed: item.isListed };
    }
    const [firstWithheld] = this.#withheld.values();
    if (field === firstWithheld?.nameField) answer.withheld = [...this.#withheld.keys()].map(({ row }) => row.name);

    const [first, last] = this.#ends;
    if (field === first) {
      const { omissions, isIncomplete } = answers.gapsOf(this.list);
      Object.assign(answer, { isIncomplete }, omissions.length > 0 && { omissions });
    }
    if (field !== last || !this.#unplaced.length) return answer;
    const unplaced = this.#unplaced.map(({ row }) => row.name);
    return { ...answer, omissions: [...answer.omissions, { reason: 'no-row' }], unplaced, isIncomplete: true };
  }

  #read(index: number, fields: CellField[]): Place {
    const { filler } = this;
    const [nameField] = ['name', 'text'].flatMap((column) => fields.filter(({ cell }) => cell.column === column));
    // A default in any other column, such as "Yes", does not make a row the page's.
    const theirs = fields.filter((field) => filler.isTheirs(field, field.cell.column === 'name'));
    const typed = nameField && theirs.includes(nameField) ? nameField.control.value : undefined;
    const isEmptied = !!nameField && filler.isEmptied(nameField);
    const isTyping = (isEmptied || typed !== undefined) && !!nameField && hasFocus(nameField);
    const { item, holdsItem, entries = new Map<string, never>() } = this.#known.get(index) ?? {};
    const place: Place = { index, fields, nameField, theirs, typed, isEmptied, isTyping, item, holdsItem, entries };
    this.#known.set(index, place);
    if (!item) return place;
    const isUnderWay = isTyping && !!holdsItem && folded(item.row.name).startsWith(folded(typed ?? '').trim());
    place.isAboutItem = isUnderWay || (typed === undefined ? !isEmptied : this.#isNamed(item, place));
    // Or the name that we wrote would be taken back as soon as they had typed it again.
    if (nameField && typed !== undefined && !place.isAboutItem) filler.disown(nameField);
    return place;
  }

  #isNamed({ row }: RowItem, { typed, nameField }: Place): boolean {
    if (!typed || !nameField) return false;
    const { spellings = [], names = [] } = row.cells.name ?? {};
    const isOwn = (name: string): boolean => isAlike(typed, name) || isNameOf(typed, name, this.list);
    return (
      nameField.control.fit(spellings) === typed ||
      [row.name, ...names, ...(spellings[0]?.split(' · ') ?? [])].some(isOwn)
    );
  }

  /** A person may name an item that has no row. A new one takes its whole name, or what that adds would go unseen. */
  #adopt(place: Place, waiting: Set<RowItem>): void {
    const { typed } = place;
    if (!typed || place.holdsItem || place.isTyping) return;
    const named = this.#unplaced.filter((item) => waiting.has(item) && isNameOf(typed, item.row.name, this.list));
    const item = [...waiting].find(({ row }) => isAlike(typed, row.name)) ?? (named.length === 1 && named[0]);
    if (item && waiting.delete(item)) Object.assign(place, { item, isAboutItem: true, holdsItem: true });
  }

  /** A row that a person has emptied is left for an item that is yet to come. */
  #placeRest(waiting: Set<RowItem>): void {
    const kept = new Set(this.#withheld.values());
    const isTaken = (place: Place): boolean =>
      !!place.holdsItem || place.theirs.length > 0 || place.isTyping || kept.has(place);
    const places = [...this.#places.values()].sort((one, other) => one.index - other.index);
    this.#unplaced = [];
    for (const item of waiting) {
      const place = places.find((each) => !isTaken(each) && (item.isNew || !each.isEmptied));
      if (!place) {
        this.#unplaced.push(item);
        continue;
      }
      for (const field of place.fields) this.filler.reopen(field);
      Object.assign(place, { item, isAboutItem: true, holdsItem: true });
    }
    const last = this.#unplaced.length ? places.at(-1) : places.findLast(isTaken);
    this.count = (last ? last.index + 1 : 0) + this.#unplaced.length;
  }

  #noteEntries(place: Place): void {
    const about = place.isAboutItem ? place.item : undefined;
    const entries = place.theirs.map((field) => {
      const { value } = field.control;
      const before = place.entries.get(field.cell.column);
      const earlier = before?.value === value ? before.item : undefined;
      const item =
        field === place.nameField ? (about && this.#isNamed(about, place) ? about : earlier) : (earlier ?? about);
      return [field.cell.column, { value, item }] as const;
    });
    place.entries = new Map(entries);
  }
}

/** Of two rows that an item has stood in, it takes the one in which a person has entered something for it. */
function claimOf({ holdsItem, theirs, nameField, typed, isTyping }: Place): number {
  if (holdsItem) return theirs.length ? 4 : 1;
  if (isTyping) return 0;
  if (theirs.some((field) => field !== nameField)) return 3;
  return typed ? 2 : 0;
}

function hasFocus({ control, element }: Field): boolean {
  const { activeElement } = element.getRootNode() as Partial<DocumentOrShadowRoot>;
  return control.elements.some((each) => each === activeElement);
}
