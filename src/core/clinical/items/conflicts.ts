// Where records contradict each other about one thing. Each pair is judged alone, so a third record erases nothing.
import { distinct, groupBy } from '../../base/collections.js';
import { startOf } from '../../fhir/choices.js';
import { endAfter } from '../../fhir/dates.js';
import type { Difference, ListEntry, Value } from '../model.js';
import { covers, differences, stanceOf, variantOf } from './comparing.js';
import { regimenOf } from './regimen.js';

export interface Conflicts {
  differs: Set<Difference>;
  /** The entries on either side of one. */
  disputed: Set<ListEntry>;
  /** Courses that are still marked active, and that another record ends when their own directions do. */
  finished: Set<ListEntry>;
}

export const DIFFERENCES: Difference[] = ['standing', 'strength', 'form', 'dose', 'frequency', 'directions', 'value'];

/** Only between records: one record may well hold two strengths of a drug, or a stopped course beside a current one. */
export function conflictsIn(thing: ListEntry[]): Conflicts {
  const conflicts: Conflicts = { differs: new Set(), disputed: new Set(), finished: new Set() };
  const records = [...groupBy(thing, ({ sources }) => sources[0]?.record).values()];
  if (records.length > 1) {
    addConflictsOfStanding(records.map(withAuthority), conflicts);
    addConflictsOfFact(records, conflicts);
  }
  return conflicts;
}

/** What each entry that is in a conflict differs in. */
export type Disputes = ReadonlyMap<ListEntry, Set<Difference>>;

export function disputesIn(things: ListEntry[][]): Disputes {
  const disputes = new Map<ListEntry, Set<Difference>>();
  for (const { differs, disputed } of things.map(conflictsIn)) {
    for (const entry of disputed) disputes.set(entry, new Set([...(disputes.get(entry) ?? []), ...differs]));
  }
  return disputes;
}

/** A problem list has the last word in its record: a concern or a visit's diagnosis is rarely brought up to date. */
function withAuthority(own: ListEntry[]): ListEntry[] {
  const listed = own.filter((entry) => entry.kind === 'problem' && entry.category === 'problem-list');
  return listed.length ? listed : own;
}

function addConflictsOfStanding(records: ListEntry[][], { differs, disputed, finished }: Conflicts): void {
  const holds = (entry: ListEntry): boolean => stanceOf(entry) === 'holds';
  const affirming = groupBy(records.flat().filter(holds), (entry) => `${beginningOf(entry)} ${lastDayOf(entry)}`);
  const denying = records
    .filter((own) => !own.some(holds))
    .flat()
    .filter((entry) => /^(denied|paused|ended)$/.test(stanceOf(entry)));
  for (const alike of affirming.values()) {
    const [start, lastDay] = [beginningOf(alike[0] as ListEntry), lastDayOf(alike[0] as ListEntry)];
    const marks = new Set<Set<ListEntry>>();
    for (const denial of denying) {
      const end = stanceOf(denial) === 'ended' ? endOf(denial) : undefined;
      // A course that ended before another began says nothing against that one.
      if (start && end && end < start) continue;
      // Some senders repeat the start where they have no end.
      if (denial.standing === 'unclear' && end && end === beginningOf(denial)) continue;
      const isAsDirected = !!lastDay && !!end && lastDay <= end;
      marks.add(isAsDirected ? finished : disputed);
      if (!isAsDirected) disputed.add(denial);
    }
    if (marks.has(disputed)) differs.add('standing');
    for (const marked of marks) for (const entry of alike) marked.add(entry);
  }
}

/** The last day of a course whose directions say how long it is. */
function lastDayOf(entry: ListEntry): string | undefined {
  const [step, another] = entry.kind === 'medication' ? regimenOf(entry).steps : [];
  return step?.days && !another
    ? endAfter(beginningOf(entry), { value: Math.max(step.days - 1, 1), unitCode: 'd' })
    : undefined;
}

function periodOf(entry: ListEntry): Value | undefined {
  return entry.when ?? (entry.kind === 'medication' ? entry.dosages[0]?.timing?.bounds : undefined);
}

export function beginningOf(entry: ListEntry): string | undefined {
  const period = periodOf(entry);
  return (period?.type === 'period' ? period.start : startOf(period))?.slice(0, 10);
}

function endOf(entry: ListEntry): string | undefined {
  // An allergy does not come in bouts.
  if (entry.kind !== 'medication') return entry.kind === 'problem' ? startOf(entry.ended)?.slice(0, 10) : undefined;
  const period = periodOf(entry);
  return period?.type === 'period' ? period.end?.slice(0, 10) : undefined;
}

/** Two records conflict where each has a line that none of the other's fits. One that only lists less is silent. */
function addConflictsOfFact(records: ListEntry[][], { differs, disputed }: Conflicts): void {
  const isLive = (entry: ListEntry): boolean => /^(holds|silent|paused)$/.test(stanceOf(entry));
  const variantsOf = (entries: ListEntry[]): string => [...new Set(entries.map(variantOf))].sort().join('\n\n');
  const alike = groupBy(
    records.map((own) => own.filter(isLive)).filter(({ length }) => length),
    variantsOf,
  );
  if (alike.size < 2) return;
  const accounts = [...alike.values()].map((copies) => ({
    copies,
    lines: fullestOf(copies[0] ?? []),
    disputed: new Set<string>(),
  }));
  accounts.forEach((one, at) => {
    for (const other of accounts.slice(at + 1)) {
      const ours = unmatched(one.lines, other.lines);
      const theirs = ours.size ? unmatched(other.lines, one.lines) : ours;
      if (!theirs.size) continue;
      // The side with fewer stray lines says more exactly what differs.
      for (const side of [ours, theirs]) {
        if (side.size <= Math.min(ours.size, theirs.size))
          for (const each of [...side.values()].flat()) differs.add(each);
      }
      for (const line of ours.keys()) one.disputed.add(variantOf(line));
      for (const line of theirs.keys()) other.disputed.add(variantOf(line));
    }
  });
  for (const account of accounts) {
    for (const entry of account.copies.flat()) if (account.disputed.has(variantOf(entry))) disputed.add(entry);
  }
}

/** A line that says less than another of its record would fit anything, and so hide a conflict. */
function fullestOf(entries: ListEntry[]): ListEntry[] {
  const lines = distinct(entries, variantOf);
  return lines.filter((line) => !lines.some((other) => covers(other, line) && !covers(line, other)));
}

/** The lines that fit none of the others, each with how it differs from the nearest. */
function unmatched(lines: ListEntry[], others: ListEntry[]): Map<ListEntry, Difference[]> {
  const distance = (found: Difference[]): number => found.length + Number(found.includes('strength'));
  const strays = new Map<ListEntry, Difference[]>();
  for (const line of lines) {
    const found = others.map((other) => differences(line, other));
    const least = found.reduce((smallest, each) => Math.min(smallest, distance(each)), Infinity);
    if (least) strays.set(line, found.filter((each) => distance(each) === least).flat());
  }
  return strays;
}
