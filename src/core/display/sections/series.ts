// Links the values of one test, or the doses of one vaccine, so that a row can show the latest with the earlier beside it.
import { groupBy, memoized } from '../../base/collections.js';
import { firstObject, plain } from '../../base/json.js';
import { codeKey, testKey, UNCODED, unitKey, vaccineKey } from '../../clinical/series.js';
import { ClinicalViewEntry, ResourceEntry } from '../entry.js';
import type { Entry, Flag } from '../model.js';
import { PressureEntry } from './pressures.js';

const MINUTE = 60_000;

/** Whether an entry plainly stands. Reading thousands of final results whole just to learn that would be slow. */
export function isPlainlyCurrent(entry: Entry): boolean {
  if (!(entry instanceof ResourceEntry)) return entry.standing === 'current';
  const { resource, depth, item } = entry;
  const isFinal = resource.status === 'final' && resource.resourceType === 'Observation' && !depth;
  const isUnqualified =
    !resource.modifierExtension && entry.context.reading.subjects.attributionOf(item).to === 'patient';
  return (isFinal && isUnqualified) || entry.standing === 'current';
}

/** Entries by the row that they share. `panels` gives the report that each member is in. */
export function inSeries(entries: Entry[], panels: ReadonlyMap<Entry, Entry>): Entry[][] {
  const keys = new Map(entries.map((entry) => [entry, seriesKey(entry, panels.get(entry))]));
  const isUncoded = (entry: Entry): boolean => plain(keys.get(entry)).startsWith(UNCODED);
  // A laboratory that began to send codes still runs the same test, if only one of them has that name and unit.
  for (const alike of entries.some(isUncoded) ? groupBy(entries, nameAndUnit).values() : []) {
    const [coded, another] = new Set(alike.filter((entry) => !isUncoded(entry)).map((entry) => keys.get(entry)));
    if (coded && !another) for (const entry of alike) keys.set(entry, coded);
  }
  return [...groupBy(entries, (entry) => keys.get(entry)).values()];
}

/** Only for a number, with nothing else to set it apart. */
function nameAndUnit(entry: Entry): unknown {
  const { code, specimen, bodySite, method, focus } = entry.resource ?? {};
  const [name, unit] = [plain(firstObject(code).text), unitKey(entry.resource ?? {})];
  return name && unit && !(specimen ?? bodySite ?? method ?? focus) ? `${name}\n${unit}` : entry;
}

/** Equal for entries that share a row. An entry that shares none is its own key. */
function seriesKey(entry: Entry, panel?: Entry): unknown {
  if (!(entry instanceof ClinicalViewEntry)) return entry;
  if (entry instanceof ResourceEntry && entry.resource.resourceType === 'Observation') {
    const test = testKey(entry.item);
    const unit = unitKey(entry.resource);
    // A name such as "Result" or "Comment" says what was tested only together with its panel's.
    const within = !unit && test.startsWith(UNCODED) ? codeKey(panel?.resource?.code) : '';
    return test ? `${entry instanceof PressureEntry ? 'pair ' : ''}${test} ${within} ${unit ?? 'no value'}` : entry;
  }
  if (entry instanceof ResourceEntry && entry.resource.resourceType === 'DiagnosticReport') {
    const report = codeKey(entry.resource.code);
    return report ? `report ${report}` : entry;
  }
  return entry.clinical.kind === 'immunization' ? vaccineKey(entry.clinical) || entry : (entry.seriesKey ?? entry);
}

/** `series` holds each test's entries, newest first. Undated, withdrawn and doubtful ones are never the latest, nor folded. */
export function linkSeries(series: Entry[][]): void {
  const withoutValue: ResourceEntry[] = [];
  const latest: Entry[] = [];
  for (const entries of series) {
    const dated = entries.filter(
      (entry) => entry.time !== undefined && !entry.members.length && isPlainlyCurrent(entry),
    );
    const [newest] = dated;
    if (!newest || newest.resource?.resourceType === 'DiagnosticReport') continue;
    const isValueless =
      newest instanceof ResourceEntry &&
      newest.resource.resourceType === 'Observation' &&
      unitKey(newest.resource) === undefined;
    if (isValueless) withoutValue.push(newest);
    else latest.push(newest);
    // Values of the same moment are shown together, and a reaction to a vaccine is never folded away.
    const earlier = dated.filter((entry) => entry.time !== newest.time && !hasReaction(entry));
    for (const entry of earlier) entry.isEarlier = true;
    if (earlier.length) newest.earlier = earlier;
    markCloseTimes(dated);
  }
  if (withoutValue.length) noteNewerWithoutValue(latest, withoutValue);
}

function hasReaction(entry: Entry): boolean {
  if (!(entry instanceof ClinicalViewEntry) || entry.resource?.resourceType !== 'Immunization') return false;
  return entry.clinical.kind === 'immunization' && entry.clinical.reactions.length + entry.clinical.notes.length > 0;
}

function markCloseTimes(dated: Entry[]): void {
  dated.forEach((entry, at) => {
    const [time = 0, next] = [entry.time, dated[at + 1]];
    const isClose =
      next?.time !== undefined && next.time !== time && Math.floor(next.time / MINUTE) === Math.floor(time / MINUTE);
    for (const each of isClose ? [entry, next] : []) if (each instanceof ResourceEntry) each.showsSeconds = true;
  });
}

function noteNewerWithoutValue(latest: Entry[], withoutValue: ResourceEntry[]): void {
  const byTest = groupBy(withoutValue, ({ item }) => testKey(item));
  for (const entry of latest) {
    if (!(entry instanceof ResourceEntry)) continue;
    entry.newerWithoutValue = byTest.get(testKey(entry.item))?.find(({ time = 0 }) => time > (entry.time ?? 0));
  }
}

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
export const earlierValues = memoized((latest: Entry): EarlierValue[] => {
  const candidates = latest.earlier?.slice(0, MOST_SHOWN) ?? [];
  const needsRow = ({ row }: Entry): boolean =>
    (row.detail?.length ?? 0) > LONGEST_VALUE || row.notes.some(({ key }) => key === 'component' || key === 'codedAs');
  const end = candidates.findIndex(needsRow);
  const shown = end < 0 ? candidates : candidates.slice(0, end);
  const days = [latest, ...shown].map(dayOf);
  return shown.map((entry, at) => {
    const { detail, extra, date = '', flags } = entry.row;
    const isVaccine = entry instanceof ClinicalViewEntry && entry.clinical.kind === 'immunization';
    const day = days[at + 1];
    const sharesDay = days.filter((each) => each === day).length > 1;
    return {
      value: isVaccine ? undefined : detail,
      date: sharesDay ? date : (day ?? date),
      flags: flags.filter(({ code }) => code !== 'normal'),
      range: extra === latest.row.extra ? undefined : extra,
    };
  });
});

function dayOf(entry: Entry): string | undefined {
  return entry instanceof ClinicalViewEntry && entry.clinical.when
    ? entry.format.value(entry.clinical.when)
    : undefined;
}
