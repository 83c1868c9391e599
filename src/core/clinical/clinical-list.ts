// The lists of a clinical record, and when one of them may say that there is nothing.
import { fallsUnder, hidesEntries } from './absence.js';
import { effectsOf } from './cautions.js';
import { cautionIf } from './entries/common.js';
import type { AbsenceStatement, AnyEntry, ClinicalEntry, EntryList, ListName } from './model.js';
import { mayHold } from './standing.js';

export const LIST_NAMES: ListName[] = [
  'allergies',
  'alerts',
  'medications',
  'problems',
  'immunizations',
  'results',
  'procedures',
  'familyHistory',
  'social',
  'coverages',
];

/**
 * Gives a list its `absence`, and is the only place that can make it `none`. That takes a sender's plain word for it,
 * nothing that speaks against it, and no input of the visit that is still unopened. A "none known" that fails this gets a
 * caution that says why.
 */
export function withAbsence<Entry extends ClinicalEntry>(
  entries: Entry[],
  said: AbsenceStatement[],
  incomplete: boolean | undefined,
): EntryList<Entry> {
  const hasUnread = said.some(hidesEntries);
  const statements = said.map((statement) => {
    const { absence, scope, cautions } = statement;
    if (absence !== 'none') return statement;
    const isContradicted =
      !cautions.includes('sources-disagree') &&
      (hasUnread || entries.some((entry) => fallsUnder(entry as ClinicalEntry as AnyEntry, scope)));
    const doubts = [...cautionIf(isContradicted, 'contradicted'), ...cautionIf(incomplete, 'incomplete')];
    return doubts.length ? { ...statement, cautions: [...new Set([...cautions, ...doubts])] } : statement;
  });
  const list = { entries, statements };
  if (entries.some(mayHold)) return list;
  const scopes = statements.filter((each) => each.absence === 'none' && !isDoubted(each)).map(({ scope }) => scope);
  if (scopes.length) {
    const absenceScope = scopes.includes(undefined)
      ? undefined
      : [...new Set(scopes.flatMap((scope) => scope ?? []))].sort();
    return { ...list, absence: 'none', absenceScope };
  }
  if (statements.some(({ absence }) => absence !== 'not-shared')) return { ...list, absence: 'unknown' };
  return entries.length && !statements.length ? list : { ...list, absence: 'not-shared' };
}

/** Whether it is a "none known" that must not be taken for the answer. */
export function isDoubted({ absence, cautions }: Pick<AbsenceStatement, 'absence' | 'cautions'>): boolean {
  return absence === 'none' && !cautions.every((caution) => effectsOf(caution).keepsNone);
}
