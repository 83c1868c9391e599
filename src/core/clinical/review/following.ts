// Today's entries beside what a reviewer decided: which items are confirmed, new, changed or no longer listed.
import { groupBy, memoized } from '../../base/collections.js';
import { differences, stanceOf } from '../items/comparing.js';
import { beginningOf, DIFFERENCES, disputesIn } from '../items/conflicts.js';
import { isLive, thingOf, withCaution, type Line, type Thing } from '../items/items.js';
import { saysAll } from '../items/merging.js';
import { namingOf } from '../items/naming.js';
import { contentOf, Grouping, sameThings } from '../items/things.js';
import type { DrugNames, ItemDecision, ListEntry } from '../model.js';
import type { ReviewedItem, ReviewedLine } from './model.js';
import { dropped, kept } from './outcomes.js';
import { markOf } from './stored.js';

export const markOfEntry = memoized((entry: ListEntry): string => markOf(contentOf(entry)));

/** The things of one list. Those that were joined or separated stay so. */
export function followReview(entries: ListEntry[], reviewed: ReviewedItem[], brands?: DrugNames): Thing[] {
  const itemOf = counterparts(entries, reviewed, brands);
  const byItem = groupBy(entries, (entry) => itemOf.get(entry));
  const ofPairs = disputesIn(new Grouping(entries, brands).thingsOfPairs());
  const unseen = sameThings(byItem.get(undefined) ?? [], brands).map((own): Thing => ({
    ...thingOf(own, ofPairs),
    review: 'new',
  }));
  return [...unseen, ...reviewed.flatMap((item) => followItem(item, byItem.get(item) ?? []) ?? [])];
}

/** The reviewed item of each entry: the one that held the very same, or else the one that is about the same thing. */
function counterparts(
  entries: ListEntry[],
  reviewed: ReviewedItem[],
  brands?: DrugNames,
): Map<ListEntry, ReviewedItem | undefined> {
  const byMark = new Map(
    reviewed.flatMap((item) => item.lines.flatMap(({ marks }) => marks.map((mark) => [mark, item] as const))),
  );
  // Each reviewed item is a record of its own.
  const probes = new Map<ListEntry, ReviewedItem>(
    reviewed.flatMap((item, at) =>
      item.lines.flatMap(namesOfLine).map((entry) => [{ ...entry, sources: [{ record: -1 - at, path: '' }] }, item]),
    ),
  );
  const found = new Map<ListEntry, ReviewedItem | undefined>();
  for (const thing of sameThings([...entries, ...probes.keys()], brands)) {
    const known = thing.filter((entry) => probes.has(entry));
    const [only, another] = new Set(known.map((probe) => probes.get(probe)));
    for (const entry of thing.filter((each) => !probes.has(each))) {
      const namesakes = another
        ? known.filter((probe) => String(namingOf(probe).words) === String(namingOf(entry).words))
        : [];
      const nearest = namesakes.find((probe) => saysAll(probe, entry)) ?? namesakes[0];
      found.set(entry, byMark.get(markOfEntry(entry)) ?? (another ? nearest && probes.get(nearest) : only));
    }
  }
  return found;
}

/** A line of several entries has all their names and codes, and the next record may have any one of them. */
function namesOfLine({ entry, marks }: ReviewedLine): ListEntry[] {
  if (marks.length < 2) return [entry];
  return [
    entry,
    ...entry.codes.map((code) => ({ ...entry, codes: [code] })),
    ...(entry.otherNames ?? []).map((name) => ({ ...entry, name })),
  ];
}

function followItem(reviewed: ReviewedItem, entries: ListEntry[]): Thing | undefined {
  const { decision } = reviewed;
  if (!decision) return entries.length ? { ...thingOf(entries), review: 'new', reviewed } : undefined;
  const isOnList = decision.action === 'keep' || decision.action === 'add';
  const lines = reviewed.lines.toSorted((a, b) => Number(b.outcome === 'kept') - Number(a.outcome === 'kept'));
  const byLine = groupBy(entries, (entry) => lineOf(entry, lines, decision));
  const unknown = byLine.get(undefined) ?? [];
  const missing = lines.filter(
    (line) => line.outcome === 'kept' && line.marks.length && !byLine.has(line) && isLive(line.entry),
  );
  const asDecided = (line: ReviewedLine, members: ListEntry[]): Line => {
    const entry =
      line.outcome === 'kept' ? kept(line.entry) : line.outcome ? dropped(line.entry, decision) : line.entry;
    const marked = missing.includes(line) ? withCaution(entry, 'no-longer-listed') : entry;
    const sources = members.flatMap((member) => member.sources);
    return { members, read: line.entry, entry: { ...marked, sources }, isKept: line.outcome === 'kept' };
  };
  const today = entries.length ? thingOf(entries) : { lines: [], differs: [] };
  const isDisputed = (entry: ListEntry): boolean =>
    today.lines.some(
      ({ members, entry: { cautions } }) => members.includes(entry) && cautions.includes('sources-disagree'),
    );
  const isNews = (entry: ListEntry): boolean =>
    (isLive(entry) && stanceOf(entry) !== 'ended') || (isOnList && isDisputed(entry));
  if (entries.length && (missing.length || unknown.some(isNews))) {
    // An entry that has only gained a reaction or a dose is still listed.
    const isTakenIn = ({ entry: seen }: ReviewedLine): boolean =>
      today.lines.some(({ entry }) => stanceOf(entry) === stanceOf(kept(seen)) && saysAll(entry, seen));
    const earlier = lines
      .filter((line) => line.outcome === 'kept' && !byLine.has(line) && !isTakenIn(line))
      .map((line) => asDecided(line, []));
    return { ...withEarlier(today, earlier), review: 'changed', decision, reviewed };
  }
  const shown = lines.filter((line) => byLine.has(line) || line.outcome === 'kept' || (!entries.length && !isOnList));
  const others = (unknown.length ? thingOf(unknown).lines : []).map(({ entry, members }) => ({
    members,
    read: entry,
    entry: !isOnList && isLive(entry) ? dropped(entry, decision) : entry,
  }));
  const all = [...shown.map((line) => asDecided(line, byLine.get(line) ?? [])), ...others];
  return all.length
    ? { lines: all, differs: [], review: missing.length ? 'no-longer-listed' : 'confirmed', decision, reviewed }
    : undefined;
}

/** The reviewed line that already says all that an entry does. */
function lineOf(entry: ListEntry, lines: ReviewedLine[], { at }: ItemDecision): ReviewedLine | undefined {
  const stance = stanceOf(entry);
  const order = entry.kind === 'medication' && entry.use === 'request' ? entry.recorded : undefined;
  const hasBegunSince = (beginningOf(entry) ?? order?.slice(0, 10) ?? '') > at.slice(0, 10);
  const fits = ({ entry: seen, outcome }: ReviewedLine): boolean => {
    if (outcome === 'dropped' && hasBegunSince) return false;
    const stances = [stanceOf(seen), outcome === 'kept' && stanceOf(kept(seen))];
    const isAlike = stances.includes(stance) || (stance === 'silent' && stances.includes('holds'));
    return isAlike && (stance !== 'aside' || seen.standing === entry.standing) && saysAll(seen, entry);
  };
  return lines.find(({ marks }) => marks.includes(markOfEntry(entry))) ?? lines.find(fits);
}

/** What was kept stays beside what the records now say, until a person chooses. */
function withEarlier(today: Thing, earlier: Line[]): Thing {
  const live = today.lines.filter(({ entry }) => isLive(entry) && stanceOf(entry) !== 'ended');
  const held = earlier.filter(({ entry }) => isLive(entry));
  const isUnsettled = today.isUnsettled || (held.length > 0 && !live.length);
  const found = held.flatMap((line) => live.flatMap(({ entry }) => differences(line.entry, entry)));
  const differs = new Set([...today.differs, ...found, isUnsettled && 'standing']);
  return { lines: [...today.lines, ...earlier], differs: DIFFERENCES.filter((each) => differs.has(each)), isUnsettled };
}
