import { groupBy } from '../../base/collections.js';
import { someCaution } from '../../clinical/cautions.js';
import { vitalSignRank } from '../../clinical/series.js';
import { isProhibition } from '../../clinical/standing.js';
import type { Topic } from '../../fhir/topics.js';
import { ClinicalViewEntry, newestFirst } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import type { Entry, Group } from '../model.js';
import { inSeries, isPlainlyCurrent, linkSeries } from './series.js';

const BY_STANDING: Topic[] = ['allergies', 'alerts', 'directives', 'medications', 'problems', 'insurance', 'devices'];
/** Each group of these without a title is one test or vaccine. */
export const BY_SERIES: Topic[] = ['results', 'vitals', 'immunizations'];
const BY_DATE: Topic[] = ['procedures', 'encounters', 'claims', 'documents'];

/** The headings of a section, in order. The first has no title. */
const HEADINGS = ['current', 'older', 'healthConcerns', 'visitDiagnoses', 'endPassed', 'notCurrent', 'errors'] as const;
type Heading = (typeof HEADINGS)[number];

/** What is current comes first and errors come last. Within that, the sender's order stands unless time matters more. */
export function groupEntries(entries: Entry[], topic: Topic, format: Formatter): Group[] {
  const byHeading = groupBy(entries, (entry) => headingOf(entry, topic));
  return HEADINGS.flatMap((heading): Group[] => {
    const group = byHeading.get(heading);
    if (!group) return [];
    if (heading === 'current') return currentGroups(group, topic);
    if (heading === 'notCurrent') group.sort(newestFirst);
    return [{ key: heading, title: format.t(heading, { count: group.length }), entries: group }];
  });
}

function headingOf(entry: Entry, topic: Topic): Heading {
  if (!(entry instanceof ClinicalViewEntry) || (BY_SERIES.includes(topic) && isPlainlyCurrent(entry))) return 'current';
  const { clinical } = entry;
  if (clinical.standing === 'error') return 'errors';
  if (!BY_STANDING.includes(topic) || clinical.cautions.includes('sources-disagree')) return 'current';
  if (clinical.standing === 'past' || (clinical.standing === 'negated' && !isProhibition(clinical)))
    return 'notCurrent';
  if (clinical.lastListed) return 'older';
  if (clinical.kind === 'problem' && clinical.category !== 'problem-list') {
    return clinical.category === 'health-concern' ? 'healthConcerns' : 'visitDiagnoses';
  }
  return clinical.kind === 'medication' && someCaution(clinical.cautions, 'isOverdue') ? 'endPassed' : 'current';
}

function currentGroups(entries: Entry[], topic: Topic): Group[] {
  if (BY_SERIES.includes(topic)) return seriesGroups(entries, topic);
  if (BY_DATE.includes(topic)) entries.sort(newestFirst);
  const described = entries.filter((entry) => entry instanceof ClinicalViewEntry);
  if (
    (BY_STANDING.includes(topic) || topic === 'people') &&
    described.every(({ standing }) => standing === 'current')
  ) {
    for (const entry of described) entry.hidesActive = true;
  }
  return [{ entries }];
}

/** One group for each test, vaccine or kind of report, with its latest entry first. */
function seriesGroups(entries: Entry[], topic: Topic): Group[] {
  const panels = new Map(entries.flatMap((panel) => panel.members.map((member) => [member, panel])));
  const series = inSeries(entries.sort(newestFirst), panels);
  linkSeries(panels.size ? inSeries(entriesIn([{ entries }]).sort(newestFirst), panels) : series);
  if (topic === 'vitals') {
    const rankOf = ([first]: Entry[]): number => vitalSignRank(first?.resource ?? {});
    series.sort((a, b) => rankOf(a) - rankOf(b));
  }
  return series.map((each) => ({ entries: latestFirst(each) }));
}

/** A dose that was not given, or a test that was cancelled, does not lead its row even where it is the newest. */
function latestFirst(series: Entry[]): Entry[] {
  const at = series.findIndex(isPlainlyCurrent);
  return at > 0 ? [...series.slice(at, at + 1), ...series.slice(0, at), ...series.slice(at + 1)] : series;
}

/** Every row of some groups: each entry, then its members. */
export function entriesIn(groups: Group[]): Entry[] {
  const all: Entry[] = [];
  for (const { entries } of groups) {
    for (const entry of entries) {
      all.push(entry);
      for (const member of entry.members) all.push(member);
    }
  }
  return all;
}

/** Whether a later value stands in for an entry: for a panel, for every one of its members. */
export function isSuperseded({ isEarlier, members, resource }: Entry): boolean {
  if (!members.length) return !!isEarlier;
  const saysMore = resource?.conclusion ?? resource?.presentedForm;
  return !saysMore && members.every((member) => member.isEarlier);
}
