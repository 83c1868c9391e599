// A list as things, each with its lines, however many records hold it.
import { groupBy } from '../../base/collections.js';
import { compareTexts } from '../../base/text.js';
import { startOf } from '../../fhir/choices.js';
import { timeOf } from '../../fhir/dates.js';
import type { DrugNames, Caution, ClinicalItem, Difference, ListEntry, ListName, Standing } from '../model.js';
import type { ReviewedItem } from '../review/model.js';
import { mayHold } from '../standing.js';
import { isEvent } from './comparing.js';
import { conflictsIn, DIFFERENCES, disputesIn, type Disputes } from './conflicts.js';
import { linesOf, merged, nameOf } from './merging.js';
import { namingOf } from './naming.js';
import { contentOf, Grouping, sameThings } from './things.js';

/** What some entries, its `members`, say together. */
export interface Line {
  entry: ListEntry;
  members: ListEntry[];
  /** What they said, where a review or another record has changed `entry`. */
  read?: ListEntry;
  /** A reviewer has kept this very line. */
  isKept?: boolean;
}

/** An item, before its lines have their places in a list. */
export interface Thing extends Pick<ClinicalItem, 'review' | 'decision'> {
  lines: Line[];
  differs: Difference[];
  /** Set where its lines conflict on whether it holds. */
  isUnsettled?: boolean;
  /** What a review holds of it. */
  reviewed?: ReviewedItem;
}

/** The date of each record, by its position. */
export type RecordDates = ReadonlyMap<number, string | undefined>;

const BY_STANDING: Standing[] = ['current', 'unclear', 'negated', 'past', 'error'];
const NO_DISPUTES: Disputes = new Map();
const HALF_A_YEAR = 183 * 24 * 3_600_000;

/** The things of several records. A conflict that two of them have stays, wherever the others have put its entries. */
export function thingsOf(entries: ListEntry[], brands?: DrugNames): Thing[] {
  const grouping = new Grouping(entries, brands);
  const ofPairs = disputesIn(grouping.thingsOfPairs());
  return grouping.things().map((own) => thingOf(own, ofPairs));
}

export function thingOf(entries: ListEntry[], ofPairs: Disputes = NO_DISPUTES): Thing {
  // Most things are in one record, or are said in exactly the same way by each.
  const [first] = entries as [ListEntry];
  if (entries.every((entry) => !ofPairs.has(entry) && (entry === first || contentOf(entry) === contentOf(first)))) {
    return { lines: [{ members: entries, entry: merged(entries) }], differs: [] };
  }
  const { differs, disputed, finished } = conflictsIn(entries);
  for (const entry of entries.filter((each) => ofPairs.has(each))) {
    disputed.add(entry);
    for (const difference of ofPairs.get(entry) ?? []) differs.add(difference);
  }
  const lines = linesOf(entries).map((members) => {
    const entry = merged(members);
    if (members.some((member) => disputed.has(member)))
      return { members, entry: withCaution(entry, 'sources-disagree') };
    const isFinished = members.every((member) => finished.has(member));
    return {
      members,
      entry: isFinished ? { ...withCaution(entry, 'end-date-passed'), standing: 'unclear' as const } : entry,
    };
  });
  return { lines, differs: DIFFERENCES.filter((each) => differs.has(each)), isUnsettled: differs.has('standing') };
}

export function withCaution<Part extends { cautions: Caution[] }>(part: Part, caution: Caution): Part {
  return { ...part, cautions: [...new Set([caution, ...part.cautions])] };
}

/** The date of the newest record that holds any of the entries. */
export function lastListed(entries: Pick<ListEntry, 'sources'>[], dates: RecordDates): string | undefined {
  let newest: string | undefined;
  for (const { sources } of entries) for (const { record } of sources) newest = later(newest, dates.get(record));
  return newest;
}

function later(one: string | undefined, other: string | undefined): string | undefined {
  if (!one || !other || one === other) return one ?? other;
  return ((timeOf(one) ?? 0) - (timeOf(other) ?? 0) || compareTexts(one, other)) > 0 ? one : other;
}

export function isMuchOlder(one: string | undefined, other: string | undefined): boolean {
  return (timeOf(other) ?? NaN) - (timeOf(one) ?? NaN) > HALF_A_YEAR;
}

/** The items of one record, whose entries stay as they are. */
export function itemsOfRecord(
  list: ListName,
  entries: ListEntry[],
  dates: RecordDates,
  brands?: DrugNames,
): ClinicalItem[] {
  const places = new Map(entries.map((entry, at) => [entry, at]));
  const placeOf = (entry: ListEntry): number => places.get(entry) ?? 0;
  const things = sameThings(entries, brands).map((own): Thing => {
    return {
      lines: own.sort((a, b) => placeOf(a) - placeOf(b)).map((entry) => ({ entry, members: [entry] })),
      differs: [],
    };
  });
  const items = itemsOf(list, things, dates, placeOf);
  return items.sort((a, b) => (a.entries[0] ?? 0) - (b.entries[0] ?? 0));
}

/** Puts what differs first, and each thing's lines together, in an order that is the same whichever record came first. */
export function arranged(things: Thing[], dates: RecordDates): Thing[] {
  const rankOf = ({ entry }: Line): number => BY_STANDING.indexOf(entry.standing) + Number(isEvent(entry)) / 2;
  const timeOfLine = ({ entry }: Line): number => timeOf(lastListed([entry], dates)) ?? 0;
  const byContent = (a?: Line, b?: Line): number => (a && b ? compareTexts(contentOf(a.entry), contentOf(b.entry)) : 0);
  const ranked = things.map((thing) => {
    const [first] = thing.lines.sort(
      (a, b) => rankOf(a) - rankOf(b) || timeOfLine(b) - timeOfLine(a) || byContent(a, b),
    );
    const { name, codes = [], when } = first?.entry ?? {};
    const head = thing.differs.length ? '' : BY_STANDING.indexOf(standingOf(thing));
    return { thing, rank: `${head} ${(name ?? codes[0]?.code ?? '').toLowerCase()} ${startOf(when)}` };
  });
  ranked.sort((a, b) => compareTexts(a.rank, b.rank) || byContent(a.thing.lines[0], b.thing.lines[0]));
  return ranked.map(({ thing }) => thing);
}

export function itemsOf(
  list: ListName,
  things: Thing[],
  dates: RecordDates,
  placeOf: (entry: ListEntry) => number,
): ClinicalItem[] {
  const taken = new Map<string, number>();
  return things.map((thing) => {
    const { lines, differs, review, decision } = thing;
    const entries = lines.map(({ entry }) => entry);
    const leading = leadingLines(thing);
    const key = `${list}/${keyOf(leading[0])}`;
    const count = (taken.get(key) ?? 0) + 1;
    taken.set(key, count);
    return {
      id: count > 1 ? `${key}/${count}` : key,
      name: nameOfThing(lines, leading),
      standing: standingOf(thing),
      entries: entries.map(placeOf),
      differs,
      lastListed: lastListed(entries, dates),
      review,
      decision,
    };
  });
}

/** A medicine is named as it is taken now. Any other thing is the same whenever it held. */
function nameOfThing(lines: Line[], leading: Line[]): string | undefined {
  const [only, another] = lines[0]?.entry.kind === 'medication' ? leading : lines;
  if (!another && only?.members.length !== 1) return only?.entry.name;
  return nameOf((only?.entry.kind === 'medication' ? leading : lines).map(({ entry }) => entry));
}

function keyOf(line: Line | undefined): string {
  const entry = line?.members[0] ?? line?.entry;
  if (!entry) return '';
  const { words, codes } = namingOf(entry);
  const isDated = entry.kind === 'result' || entry.kind === 'immunization' || entry.kind === 'procedure';
  return `${words.join('-') || (codes[0] ?? 'unnamed')}${isDated ? `@${startOf(entry.when) ?? ''}` : ''}`;
}

/** The lines that say most about today. */
function leadingLines({ lines }: Thing): Line[] {
  if (lines.length < 2) return lines;
  const courses = lines.filter(({ entry }) => !isEvent(entry));
  const byStanding = groupBy(courses.length ? courses : lines, ({ entry }) => entry.standing);
  return BY_STANDING.map((standing) => byStanding.get(standing)).find(Boolean) ?? [];
}

export function standingOf(thing: Thing): Standing {
  return thing.isUnsettled ? 'unclear' : (leadingLines(thing)[0]?.entry.standing ?? 'unclear');
}

/** Whether a line says that the thing holds today, or may. */
export function isLive(entry: ListEntry): boolean {
  return mayHold(entry) && !isEvent(entry);
}
