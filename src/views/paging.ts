import type { Entry, Group, RecordView, Section } from '../core/display/model.js';
import { isUnfolded } from '../core/display/sections/arranged-entry.js';
import { isSuperseded } from '../core/display/sections/groups.js';
import type { RecordContext, ViewContext } from './context.js';

const FIRST_ROWS = 25;
// Nobody should have to ask for the rest of an allergy or medication list of any likely length.
const FIRST_URGENT_ROWS = 200;
const URGENT = /^(allergies|alerts|medications|problems)$/;
export const MORE_ROWS = 50;
const LONG_RECORD_ROWS = 500;

/** Whether a search would take noticeable time unless it is prepared. */
export function isLong({ sections }: RecordView): boolean {
  return sections.reduce((sum, { count }) => sum + count, 0) >= LONG_RECORD_ROWS;
}

/** The earlier entries of a group that are not on the page, and how many are. */
export interface Fold {
  group: Group;
  hidden: number;
  unfolded: number;
}

/** A row, a heading, or the rest of one test's results. A row with `showsEarlier` has its earlier values beside it. */
export type Line = { entry: Entry; showsEarlier?: boolean; fold?: Fold } | { heading: string } | { fold: Fold };

export interface Page {
  lines: Line[];
  /** Rows on the page. */
  shown: number;
  /** Rows that "show more" leads to. */
  remaining: number;
}

/** How many rows a person has asked for. Of "show all", a search or sort keeps a part, or each key would draw them all. */
export function limitOf(section: Section, arranged: Section, { choicesOf, view, query }: RecordContext): number {
  const { limit } = choicesOf(section);
  const chosen = choicesOf(arranged).limit ?? (limit && Math.min(limit, FIRST_URGENT_ROWS));
  // Who wrote and treated is one step away, unless it is all there is.
  const isAside =
    section.topic === 'people' && !query && view.sections.some((other) => other !== section && other.count);
  return chosen ?? (isAside ? 0 : URGENT.test(section.topic) ? FIRST_URGENT_ROWS : FIRST_ROWS);
}

/** Every row, as far as this drawing has room for. */
export function wholePage({ groups }: Section, { budget }: ViewContext): Page {
  const lines: Line[] = [];
  for (const { title, entries } of groups) {
    if (title) lines.push({ heading: title });
    for (const entry of entries) {
      budget.isExceeded ||= budget.rows <= 0;
      if (budget.isExceeded) return { lines, shown: lines.length, remaining: 0 };
      budget.rows -= 1 + entry.members.length;
      for (const row of [entry, ...entry.members]) lines.push({ entry: row });
    }
  }
  return { lines, shown: lines.length, remaining: 0 };
}

/** The first rows of a section, and any later one that the overview leads to. Each test has one row. */
export function pageOf(section: Section, most: number, context: ViewContext): Page {
  const page: Page = { lines: [], shown: 0, remaining: 0 };
  for (const group of section.groups) {
    const { title, entries } = group;
    // A heading stays even where its rows do not, since it counts what was entered in error.
    if (title) page.lines.push({ heading: title });
    const folds = !title && !isUnfolded(group);
    const isFolded = (entry: Entry, at: number): boolean => folds && at > 0 && isSuperseded(entry);
    const latest = entries.filter((entry, at) => !isFolded(entry, at));
    const start = page.lines.length;
    for (const entry of latest) addEntry(page, entry, most);
    if (latest.length === entries.length || page.lines.length === start) continue;
    // What a person unfolds takes no rows from the tests below it.
    const unfolded = entries.filter(isFolded).slice(0, context.choicesOf(group).limit ?? 0);
    const fold = { group, unfolded: unfolded.length, hidden: entries.length - latest.length - unfolded.length };
    const first = page.lines[start];
    const isBeside = first && 'entry' in first && first.entry.earlier && !unfolded.length;
    if (first && 'entry' in first) Object.assign(first, isBeside ? { fold } : { showsEarlier: false });
    for (const entry of unfolded) for (const row of [entry, ...entry.members]) page.lines.push({ entry: row });
    if (fold.hidden && !isBeside) page.lines.push({ fold });
  }
  return page;
}

function addEntry(page: Page, entry: Entry, most: number): void {
  // A panel that has begun is finished, unless it is very long.
  const room = page.shown < most ? most - page.shown + MORE_ROWS : 0;
  const members = entry.members.filter((member, at) => at + 1 < room || member.isPinned);
  const rows = room || members.length || entry.isPinned ? [entry, ...members] : [];
  for (const row of rows) page.lines.push({ entry: row, showsEarlier: true });
  page.remaining += 1 + entry.members.length - rows.length;
  if (room) page.shown += rows.length;
}
