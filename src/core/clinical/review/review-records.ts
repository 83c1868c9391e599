import { distinct, groupBy } from '../../base/collections.js';
import { isObject, listOf, plain } from '../../base/json.js';
import type { HealthRecord } from '../../base/types.js';
import { stanceOf } from '../items/comparing.js';
import { isLive, thingOf, type Line, type Thing } from '../items/items.js';
import { wordsOf } from '../items/names.js';
import { namingOf } from '../items/naming.js';
import type { ItemDecision } from '../model.js';
import { RecordReading } from '../reading.js';
import { reconcileList, REVIEWED_LISTS } from '../reconcile.js';
import { markOfEntry } from './following.js';
import { marksOf, patientsOf, readingsByPerson, reviewedAmong } from './identities.js';
import type {
  Decision,
  IdentityDecision,
  Review,
  ReviewedItem,
  ReviewedLine,
  ReviewedList,
  ReviewOptions,
} from './model.js';
import { added } from './outcomes.js';
import { reviewFailure } from './problems.js';
import { assertReview, storedReview } from './stored.js';

/** An item that a decision can name. Joined items share one. */
interface Open {
  list: ReviewedList;
  lines: (Line & { place: number })[];
  /** What is stored for it so far. */
  stored: ReviewedItem[];
}

type Stamp = Pick<ItemDecision, 'by' | 'at'>;
type Fault = (field: string) => Error;

/**
 * Records a reviewer's decisions about one person, on top of any earlier `review`. Items and entries are named as
 * `reconcileRecords(records, { review })` gives them, once the decisions on who is who have been made.
 * @example reviewRecords(records, [{ action: 'stop', item: item.id, note: 'Ran out in May' }], { by: 'A. Nurse' })
 */
export function reviewRecords(
  records: readonly HealthRecord[],
  decisions: readonly Decision[],
  options: ReviewOptions,
): Review {
  const time = (options?.now ?? Date.now)();
  return reviewReadings(
    records.map((record, at) => new RecordReading(record, time, at)),
    decisions,
    options,
    time,
  );
}

/** `subject` is a record of the person under review, where the caller knows it. */
export function reviewReadings(
  readings: RecordReading[],
  decisions: readonly Decision[],
  options: ReviewOptions,
  time: number,
  subject?: RecordReading,
): Review {
  const { review, drugNames } = options ?? {};
  const stamp = { by: plain(options?.by), at: new Date(time).toISOString() };
  if (!stamp.by) throw reviewFailure('invalid-decision.reviewer');
  if (!readings.length) throw reviewFailure('invalid-decision.records');
  if (review) assertReview(review);
  const numbered = (listOf(decisions) as Decision[]).map((decision, at) => {
    const fault: Fault = (name) => reviewFailure('invalid-decision', { number: at + 1, name });
    if (!isObject(decision)) throw fault('action');
    return { decision, fault };
  });
  const identities = [
    ...(review?.identities ?? []),
    ...numbered.flatMap(({ decision, fault }) => identityOf(decision, readings, stamp, fault) ?? []),
  ];
  const people = readingsByPerson(readings, identities);
  const itemsOf = (own: RecordReading[]): Map<string, Open> => openItems(own, { review, drugNames });
  const own = review
    ? reviewedAmong(people, { ...review, identities })
    : (people.find((each) => subject && each.includes(subject)) ?? namedBy(decisions, people, readings, itemsOf));
  const open = itemsOf(own);
  const told = numbered.flatMap(({ decision, fault }) => decide(decision, open, stamp, fault) ?? []);
  const items = [...new Set(open.values())].flatMap(({ stored }) => stored);
  const quoted = (review?.items ?? []).filter(({ quote }) => quote);
  const patients = distinct([...(review?.patients ?? []), ...patientsOf(own)], ({ mark }) => mark);
  return storedReview({ patients, identities, items: [...items, ...quoted, ...told] }, stamp.by, stamp.at);
}

function identityOf(
  decision: Decision,
  readings: RecordReading[],
  stamp: Stamp,
  fault: Fault,
): IdentityDecision | undefined {
  const { action } = decision;
  if (action !== 'same-person' && action !== 'other-person') return undefined;
  const named = [...new Set(listOf(decision.records))].map((at) => (typeof at === 'number' ? readings[at] : undefined));
  if (named.includes(undefined) || named.length < (action === 'same-person' ? 2 : 1)) throw fault('records');
  return { action, marks: marksOf(named as RecordReading[], action), ...stamp };
}

/** Of several people, the one who has the most of the items that are decided on, and otherwise the first. */
function namedBy(
  decisions: readonly Decision[],
  people: RecordReading[][],
  readings: RecordReading[],
  itemsOf: (own: RecordReading[]) => Map<string, Open>,
): RecordReading[] {
  if (people.length < 2) return people[0] ?? [];
  const all = listOf(decisions) as Decision[];
  const ids = all.flatMap((each) => ('item' in each ? [each.item] : 'items' in each ? each.items : []));
  const weightOf = (own: RecordReading[]): number => {
    const items = itemsOf(own);
    const isNamed = (action: Decision['action'], most: number): boolean =>
      all.some(
        (each) =>
          each.action === action &&
          'records' in each &&
          each.records.length <= most &&
          own.includes(readings[each.records[0] ?? 0] as RecordReading),
      );
    return (
      ids.filter((id) => items.has(id)).length +
      (Number(isNamed('same-person', Infinity)) - Number(isNamed('other-person', 1))) / 4
    );
  };
  return people.map((own) => ({ own, weight: weightOf(own) })).sort((a, b) => b.weight - a.weight)[0]?.own ?? [];
}

function openItems(own: RecordReading[], options: Pick<ReviewOptions, 'review' | 'drugNames'>): Map<string, Open> {
  const open = new Map<string, Open>();
  for (const list of REVIEWED_LISTS) {
    const { things, items } = reconcileList(list, own, options);
    items.forEach(({ id, entries }, at) => {
      const { lines, reviewed } = things[at] as Thing;
      const placed = lines.map((line, index) => ({ ...line, place: entries[index] ?? 0 }));
      open.set(id, { list, lines: placed, stored: reviewed ? [reviewed] : [] });
    });
  }
  return open;
}

/** Changes what is stored for the items that the decision names, or gives those that it adds. */
function decide(decision: Decision, open: Map<string, Open>, stamp: Stamp, fault: Fault): ReviewedItem[] | undefined {
  const itemNamed = (id: unknown, field: string): Open => {
    const item = open.get(id as string);
    if (!item) throw fault(field);
    return item;
  };
  const note = ('note' in decision && plain(decision.note)) || undefined;
  switch (decision.action) {
    case 'same-person':
    case 'other-person':
      return undefined;
    case 'add': {
      const { list, name } = decision;
      if (!REVIEWED_LISTS.includes(list)) throw fault('list');
      if (!plain(name)) throw fault('name');
      const made: ItemDecision = { action: 'add', note, ...stamp };
      const lines: ReviewedLine[] = [{ entry: added(list, plain(name), made), marks: [], outcome: 'kept' }];
      const quote = plain(decision.quote) && decision.quote;
      return [{ list, decision: made, lines }, ...(quote ? [{ list, decision: made, lines: [], quote }] : [])];
    }
    case 'leave': {
      const { list, quote } = decision;
      if (!REVIEWED_LISTS.includes(list)) throw fault('list');
      if (!plain(quote)) throw fault('quote');
      return [{ list, decision: { action: 'remove', ...stamp }, lines: [], quote }];
    }
    case 'keep':
    case 'stop':
    case 'remove': {
      const item = itemNamed(decision.item, 'item');
      const outcomeOf = outcomes(decision, item, fault);
      const lines = item.lines.map((line) => ({ ...storedLine(line), outcome: outcomeOf(line) }));
      const isDropped =
        decision.action === 'remove' ||
        (decision.action === 'keep' &&
          lines.some(({ outcome }) => outcome === 'dropped') &&
          !lines.some(({ entry, outcome }) => outcome === 'kept' && isLive(entry)));
      if (isDropped && item.list === 'allergies' && !note) throw reviewFailure('invalid-decision.reason');
      item.stored = [{ list: item.list, decision: { action: decision.action, note, ...stamp }, lines }];
      return undefined;
    }
    case 'join': {
      const parts = [...new Set(listOf(decision.items).map((id) => itemNamed(id, 'items')))];
      const [{ list } = { list: undefined }] = parts;
      if (!list || parts.length < 2 || parts.some((part) => part.list !== list)) throw fault('items');
      const lines = parts.flatMap((part) => part.lines);
      const joined = { list, lines, stored: [{ list, lines: lines.map(storedLine) }] };
      for (const [id, item] of open) if (parts.includes(item)) open.set(id, joined);
      return undefined;
    }
    case 'separate':
      if (!listOf(decision.items).length) throw fault('items');
      for (const item of listOf(decision.items).map((id) => itemNamed(id, 'items'))) {
        const parts = partsOf(item.lines);
        if (parts.length < 2) throw fault('items');
        item.stored = parts.map((lines) => ({ list: item.list, lines: lines.map(storedLine) }));
      }
      return undefined;
    default:
      throw fault('action');
  }
}

/** What a decision does to each of an item's lines. */
function outcomes(
  decision: Extract<Decision, { item: string }>,
  { lines }: Open,
  fault: Fault,
): (line: Open['lines'][number]) => ReviewedLine['outcome'] {
  const wasLive = (line: Line): boolean => isLive(asRead(line));
  if (decision.action === 'remove') return () => 'dropped';
  if (decision.action === 'stop') return (line) => (wasLive(line) || !lines.some(wasLive) ? 'dropped' : undefined);
  if (decision.entry === undefined) {
    const taken = lines.filter((line) => /^(holds|silent|paused)$/.test(stanceOf(asRead(line))));
    return (line) => ((taken.length ? taken.includes(line) : wasLive(line)) ? 'kept' : undefined);
  }
  const chosen = [decision.entry].flat();
  if (!chosen.length || chosen.some((place) => !lines.some((line) => line.place === place))) throw fault('entry');
  return (line) => (chosen.includes(line.place) ? 'kept' : wasLive(line) ? 'dropped' : undefined);
}

/** A line as its records gave it, without what other records or an earlier decision made of it. */
function asRead({ entry, read = entry }: Line): Line['entry'] {
  return { ...read, cautions: read.cautions.filter((caution) => caution !== 'sources-disagree'), sources: [] };
}

function storedLine(line: Line): ReviewedLine {
  return { entry: asRead(line), marks: [...new Set(line.members.map(markOfEntry))].sort() };
}

/** What an item falls into: the things that its entries name, or else its lines, or else their different wordings. */
function partsOf(lines: Line[]): Line[][] {
  const members = lines.flatMap((line) => line.members);
  const unlisted = lines.filter((line) => !line.members.length).map((line) => [line]);
  const by = (keyOf: (entry: Line['entry']) => unknown): Line[][] => [
    ...[...groupBy(members, keyOf).values()].map((own) => thingOf(own).lines),
    ...unlisted,
  ];
  const byThing = by((entry) => String(namingOf(entry).words));
  if (byThing.length > 1) return byThing;
  return lines.length > 1 ? lines.map((line) => [line]) : by(({ name }) => String(wordsOf(name)));
}
