import { concernOf, concernOfObservation, type Concern } from '../../clinical/entries/measurement.js';
import { mayHold } from '../../clinical/standing.js';
import { newestFirst, ResourceEntry, type ClinicalViewEntry } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import type { OverviewBlock, OverviewCount } from '../model.js';
import { PressureEntry } from '../sections/pressures.js';
import { resultWords } from '../words.js';
import { block, counts, itemOf, MOST_PINNED } from './blocks.js';

const MOST_RESULTS = 20;

export function resultsBlock(results: ClinicalViewEntry[], format: Formatter): OverviewBlock | undefined {
  if (!results.length) return undefined;
  const t = resultWords.in(format.language);
  const latest = results
    .filter(({ isEarlier }) => !isEarlier)
    .map((entry) => ({ entry, concern: concernOfEntry(entry) }));
  const withConcern = (wanted: Concern): ClinicalViewEntry[] =>
    latest
      .filter(({ entry, concern }) => concern === wanted && mayHold(entry))
      .map(({ entry }) => entry)
      .sort(newestFirst);
  const [critical, abnormal] = [withConcern('critical'), withConcern('abnormal')];
  const listed = [...critical, ...abnormal.slice(0, Math.max(MOST_RESULTS - critical.length, 0))];
  const items = listed.map((entry) => ({ ...itemOf(entry), isUrgent: critical.includes(entry) }));
  for (const entry of [...critical, ...abnormal].slice(0, MOST_PINNED)) entry.isPinned = true;
  let counted: OverviewCount[] | undefined;
  return {
    ...block('results', format, {
      items,
      statements: items.length ? [] : [{ code: 'none-flagged', text: t('noneFlagged'), tone: 'quiet' }],
    }),
    // Counted on first use, since that reads every earlier value.
    get counts(): OverviewCount[] {
      const isFlagged = (entry: ClinicalViewEntry): boolean => /^(critical|abnormal)$/.test(concernOfEntry(entry));
      return (counted ??= counts(
        t,
        ['moreFlagged', [...critical, ...abnormal].slice(listed.length)],
        ['earlierFlagged', results.filter((entry) => entry.isEarlier && isFlagged(entry))],
        ['unassessed', latest.filter(({ concern }) => concern === 'unassessed').map(({ entry }) => entry)],
      ));
    },
    get footnotes(): string[] {
      return this.counts.map(({ text }) => text);
    },
  };
}

function concernOfEntry(entry: ClinicalViewEntry): Concern {
  if (entry instanceof ResourceEntry && !(entry instanceof PressureEntry)) return concernOfObservation(entry.item);
  const { clinical } = entry;
  return clinical.kind === 'result' ? concernOf([clinical, ...clinical.components]) : 'unassessed';
}
