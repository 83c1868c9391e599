import { ClinicalViewEntry } from './entry.js';
import type { Entry, Flag } from './model.js';

/** An earlier value of a test, or dose of a vaccine, in the few words that fit beside the latest. */
export interface EarlierValue {
  /** Missing for a vaccine, whose date says it all. */
  value?: string;
  date: string;
  flags: Flag[];
  /** Only where it is not the latest value's. */
  range?: string;
}

const MOST_SHOWN = 3;
const LONGEST_VALUE = 30;

/** The newest few. Long texts, cultures and values with components of their own need a full row, and end the list. */
export function earlierValues(latest: Entry): EarlierValue[] {
  const candidates = latest.earlier?.slice(0, MOST_SHOWN) ?? [];
  const needsRow = ({ row }: Entry): boolean =>
    (row.detail?.length ?? 0) > LONGEST_VALUE || row.notes.some(({ key }) => key === 'component' || key === 'codedAs');
  const end = candidates.findIndex(needsRow);
  const shown = end < 0 ? candidates : candidates.slice(0, end);
  const days = [latest, ...shown].map(dayOf);
  return shown.map((entry) => {
    const { detail, extra, date = '', flags } = entry.row;
    const isVaccine = entry instanceof ClinicalViewEntry && entry.clinical.kind === 'immunization';
    const sharesDay = days.filter((day) => day === dayOf(entry)).length > 1;
    return {
      value: isVaccine ? undefined : detail,
      date: sharesDay ? date : (dayOf(entry) ?? date),
      flags: flags.filter(({ code }) => code !== 'normal'),
      range: extra === latest.row.extra ? undefined : extra,
    };
  });
}

function dayOf(entry: Entry): string | undefined {
  return entry instanceof ClinicalViewEntry && entry.clinical.when
    ? entry.format.value(entry.clinical.when)
    : undefined;
}
