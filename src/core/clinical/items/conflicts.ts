// Where records contradict each other about one thing. Each pair is judged alone, so a third record erases nothing.
import { distinct, groupBy } from '../../base/collections.js';
import { startOf } from '../../fhir/choices.js';
import type { Difference, ListEntry, Value } from '../model.js';
import { covers, differences, stanceOf, variantOf } from './comparing.js';

export interface Conflicts {
  differs: Set<Difference>;
  /** The entries on either side of one. */
  disputed: Set<ListEntry>;
}

export const DIFFERENCES: Difference[] = ['standing', 'strength', 'form', 'dose', 'frequency', 'value'];

/** Only between records: one record may well hold two strengths of a drug, or a stopped course beside a current one. */
export function conflictsIn(thing: ListEntry[]): Conflicts {
  const conflicts: Conflicts = { differs: new Set(), disputed: new Set() };
  const records = [...groupBy(thing, ({ sources }) => sources[0]?.record).values()];
  if (records.length > 1) {
    addConflictsOfStanding(records.map(withAuthority), conflicts);
    addConflictsOfFact(records, conflicts);
  }
  return conflicts;
}

/** A problem list has the last word in its record: a concern or a visit's diagnosis is rarely brought up to date. */
function withAuthority(own: ListEntry[]): ListEntry[] {
  const listed = own.filter((entry) => entry.kind === 'problem' && entry.category === 'problem-list');
  return listed.length ? listed : own;
}

function addConflictsOfStanding(records: ListEntry[][], { differs, disputed }: Conflicts): void {
  const holds = (entry: ListEntry): boolean => stanceOf(entry) === 'holds';
  const affirming = records.flat().filter(holds);
  const starts = [...new Set(affirming.map(beginningOf))];
  for (const own of affirming.length ? records : []) {
    if (own.some(holds)) continue;
    // A course that ended before another began says nothing against that one.
    const denies = (entry: ListEntry): boolean =>
      /^(denied|paused)$/.test(stanceOf(entry)) ||
      (stanceOf(entry) === 'ended' && starts.some((start) => !start || start <= (endOf(entry) ?? start)));
    const denying = own.filter(denies);
    if (denying.length) differs.add('standing');
    for (const entry of denying) disputed.add(entry);
  }
  if (differs.has('standing')) for (const entry of affirming) disputed.add(entry);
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
