import { slicer } from '../core/base/platform.js';
import { defineWords } from '../core/base/words.js';
import type { Entry, OverviewCount, RecordView, Section } from '../core/display/model.js';
import { Search } from '../core/display/search/search.js';
import { builtText, searchText, sentText, type EntryText } from '../core/display/search/search-text.js';
import { excerptOf } from '../core/display/sections/arranged-entry.js';
import { entriesIn } from '../core/display/sections/groups.js';
import { sortSection, type Order } from '../core/display/sections/sort.js';
import { pickedCount, type RecordContext } from './context.js';
import { hasUnreadNotes } from './note-search.js';
import { isLong } from './paging.js';

export const searchWords = defineWords('search', {
  matches: { one: '{count} match', other: '{count} matches' },
  noMatches: 'Nothing in this record matches. The text inside PDFs and pictures is not searched.',
  searching: 'Still searching…',
});

/** A section, and the same after searching and sorting. */
export interface Shown {
  section: Section;
  arranged: Section;
}

export interface Arrangement {
  shown: Shown[];
  /** What a search has found. */
  status?: string;
  /** Cuts a text at what the search matched. */
  split?: (text: string) => string[];
}

// What an early search may spend on entries that are not prepared yet.
const EARLY_SEARCH_MS = 40;
// An early search is repeated each time that this many more entries have been prepared.
const ENTRIES_IN_A_STAGE = 1000;

/** The stage that a view's preparation has reached. */
const preparations = new WeakMap<RecordView, number | 'done'>();
const latest = new WeakMap<
  Section,
  { query: string; picked?: OverviewCount; order?: Order; stage: string; arranged?: Section }
>();

/**
 * Searches and sorts, and remembers that so that drawing again costs nothing. A search that comes before a long record
 * is prepared shows what it finds at once, says that it is not done, and is repeated as the preparation goes on.
 */
export function arrange(context: RecordContext): Arrangement {
  const { view, query, language, choicesOf } = context;
  const picked = pickedCount(context);
  const isEarly = !!query && isLong(view) && !isPrepared(view);
  const lacksNotes = !!query && hasUnreadNotes(view);
  const stage = `${isEarly && preparations.get(view)} ${lacksNotes}`;
  const search = new Search(query, isEarly ? textAtHand(performance.now() + EARLY_SEARCH_MS) : searchText);
  const shown = view.sections.flatMap((section): Shown | [] => {
    const { order } = choicesOf(section);
    let known = latest.get(section);
    if (known?.query !== query || known.picked !== picked || known.order !== order || known.stage !== stage) {
      const found = picked ? countedIn(section, picked) : query ? search.within(section) : section;
      const arranged = found && order ? sortSection(found, order, language.tag) : found;
      known = { query, picked, order, stage, arranged };
      latest.set(section, known);
    }
    return known.arranged ? { section, arranged: known.arranged } : [];
  });
  const isInBanner = !!query && !!view.patient && search.matchesPatient(view.patient);
  const count = shown.reduce((sum, { arranged }) => sum + (arranged.count || 1), Number(isInBanner));
  const word = isEarly || lacksNotes ? 'searching' : count ? 'matches' : 'noMatches';
  if (!query) return { shown, status: picked?.text };
  return { shown, status: searchWords.in(language)(word, { count }), split: (text) => search.split(text) };
}

function countedIn(section: Section, { entries }: OverviewCount): Section | undefined {
  const counted = new Set(entries);
  const excerpt = excerptOf(section, (entry) => counted.has(entry));
  return excerpt.count ? excerpt : undefined;
}

export function isPrepared(view: RecordView): boolean {
  return preparations.get(view) === 'done';
}

/** The values as they were sent cost a tenth of a row, and hold most of what people search for. */
function textAtHand(deadline: number): (entry: Entry) => EntryText | undefined {
  let hasTime = true;
  return (entry) => {
    const built = builtText(entry);
    hasTime &&= !!built || performance.now() < deadline;
    return built ?? (hasTime && entry.resource ? sentText(entry) : undefined);
  };
}

/** Builds every row and its search text in short slices, once. Resolves to whether this call finished that. */
export async function prepareSearch(view: RecordView, isWanted: () => boolean, onStage: () => void): Promise<boolean> {
  if (preparations.has(view)) return false;
  preparations.set(view, 0);
  await new Promise((resolve) => setTimeout(resolve)); // The drawing that called this comes first.
  const pause = slicer();
  for (const [at, entry] of view.sections.flatMap(({ groups }) => entriesIn(groups)).entries()) {
    const paused = pause();
    if (paused && !(await paused.then(isWanted))) {
      preparations.delete(view);
      return false;
    }
    searchText(entry);
    if (at && at % ENTRIES_IN_A_STAGE === 0) {
      preparations.set(view, at / ENTRIES_IN_A_STAGE);
      onStage();
    }
  }
  for (const block of view.overview) void block.counts;
  preparations.set(view, 'done');
  return true;
}
