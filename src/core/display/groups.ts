import { isObject, plain } from '../base/json.js';
import { codeOf, codingsOf } from '../fhir/concepts.js';
import type { Topic } from '../fhir/topics.js';
import type { Entry, Group } from './model.js';
import { standingOf } from './status.js';
import type { Wording } from './wording.js';

const BY_STANDING: Topic[] = ['allergies', 'alerts', 'medications', 'problems', 'insurance'];
const BY_CODE: Topic[] = ['results', 'vitals', 'immunizations'];
const BY_DATE: Topic[] = ['procedures', 'encounters', 'claims', 'documents'];

/** What is current comes first and errors come last. Within that, the sender's order stands unless time matters more. */
export function groupEntries(entries: Entry[], topic: Topic, { t }: Wording): Group[] {
  const by: Record<'current' | 'past' | 'error', Entry[]> = { current: [], past: [], error: [] };
  const splitsPast = BY_STANDING.includes(topic);
  for (const entry of entries) {
    const standing = entry.resource ? standingOf(entry.resource) : 'current';
    by[standing === 'past' && !splitsPast ? 'current' : standing].push(entry);
  }
  if (BY_CODE.includes(topic) || BY_DATE.includes(topic)) by.current.sort(newestFirst);
  const current = BY_CODE.includes(topic) ? [...bySameCode(by.current).values()] : [by.current];
  return [
    ...current.map((entries) => ({ entries })),
    { title: t('notCurrent'), entries: by.past },
    { title: by.error[0] && t('errors', { count: by.error.length }), entries: by.error },
  ].filter((group) => group.entries.length);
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

export function newestFirst(a: Entry, b: Entry): number {
  return (b.time ?? -Number.MAX_VALUE / 2) - (a.time ?? -Number.MAX_VALUE / 2);
}

export function bySameCode<Each extends Entry>(entries: Each[]): Map<unknown, Each[]> {
  const groups = new Map<unknown, Each[]>();
  for (const entry of entries) {
    const key = codeKey(entry.resource?.code ?? entry.resource?.vaccineCode) || entry;
    const group = groups.get(key);
    if (group) group.push(entry);
    else groups.set(key, [entry]);
  }
  return groups;
}

/** The same for two concepts that name the same test or vaccine. Empty for one that names nothing in particular. */
export function codeKey(concept: unknown): string {
  const codings = codingsOf(concept);
  const coding =
    codings.find(({ system }) => system === 'http://loinc.org') ??
    codings.find(({ system }) => !/NullFlavor|data-absent/.test(plain(system)));
  const code = coding && codeOf(coding);
  return code ? `${plain(coding.system)}|${code}` : isObject(concept) ? plain(concept.text) : '';
}
