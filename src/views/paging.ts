import type { Entry, Group, RecordView, Section } from '../core/display/model.js';
import type { ViewContext } from './context.js';

const FIRST_ROWS = 25;
// Nobody should have to ask for the rest of an allergy or medication list of any likely length.
const FIRST_URGENT_ROWS = 200;
const URGENT = /^(allergies|alerts|medications|problems)$/;
const NEWEST_OF_A_TEST = 3;
export const MORE_ROWS = 50;
const LONG_RECORD_ROWS = 500;

/** Whether a search would take noticeable time unless it is prepared. */
export function isLong({ sections }: RecordView): boolean {
  return sections.reduce((sum, { count }) => sum + count, 0) >= LONG_RECORD_ROWS;
}

/** A row, a heading, or the rest of one test's results. */
export type Line = { entry: Entry } | { heading: string } | { group: Group; hidden: number };

export interface Page {
  lines: Line[];
  /** Rows on the page. */
  shown: number;
  /** Rows that "show more" leads to. */
  remaining: number;
}

/** How many rows a person has asked for. Of "show all", a search or sort keeps a part, or each key would draw them all. */
export function limitOf(section: Section, arranged: Section, { choicesOf }: ViewContext): number | undefined {
  const { limit } = choicesOf(section);
  return choicesOf(arranged).limit ?? (limit && Math.min(limit, FIRST_URGENT_ROWS));
}

/** The first rows of a section. In a long one each test shows its newest results, so that no test buries the others. */
export function pageOf(section: Section, limit: number | undefined, context: ViewContext): Page {
  const most = context.expanded ? Infinity : (limit ?? (URGENT.test(section.topic) ? FIRST_URGENT_ROWS : FIRST_ROWS));
  const foldsTests = section.count > most && !context.query && section.groups.filter(({ title }) => !title).length > 1;
  const page: Page = { lines: [], shown: 0, remaining: 0 };
  for (const group of section.groups) {
    const { title, entries } = group;
    const own = foldsTests && !title ? (context.choicesOf(group).limit ?? NEWEST_OF_A_TEST) : Infinity;
    // What a person unfolds takes no rows from the tests below it.
    const isFree = (at: number): boolean => own < Infinity && at >= NEWEST_OF_A_TEST;
    // A heading stays even where its rows do not, since it counts what was entered in error.
    if (title) page.lines.push({ heading: title });
    let hidden = 0;
    const isReached = page.shown < most;
    entries.forEach((entry, at) => {
      if (isReached && at >= own) hidden++;
      else if (page.shown >= most && !(isReached && isFree(at))) page.remaining += 1 + entry.members.length;
      else {
        const rows = [entry, ...entry.members].slice(0, isFree(at) ? undefined : most - page.shown + MORE_ROWS);
        for (const row of rows) page.lines.push({ entry: row });
        page.remaining += 1 + entry.members.length - rows.length;
        if (!isFree(at)) page.shown += rows.length;
      }
    });
    if (hidden) page.lines.push({ group, hidden });
  }
  return page;
}
