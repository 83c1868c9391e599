// The lists of a clinical record, and when one of them may say that there is nothing.
import { hidesEntries } from './absence.js';
import { effectsOf } from './cautions.js';
import type { AbsenceStatement, ClinicalEntry, ClinicalList, ListName } from './model.js';
import { mayHold } from './standing.js';

export const LIST_NAMES: ListName[] = [
  'allergies',
  'alerts',
  'medications',
  'problems',
  'immunizations',
  'results',
  'coverages',
];

/** Gives a list its `absence`. "None" takes a sender's plain word for it, and nothing that speaks against it. */
export function withAbsence<Entry extends ClinicalEntry>(
  entries: Entry[],
  statements: AbsenceStatement[],
): ClinicalList<Entry> {
  const list = { entries, statements };
  if (entries.some(mayHold)) return list;
  const nones = statements.filter(({ absence }) => absence === 'none');
  const isPlain = ({ cautions }: AbsenceStatement): boolean =>
    cautions.every((caution) => effectsOf(caution).keepsNone);
  if (nones.some(isPlain) && !statements.some(hidesEntries)) {
    const scopes = nones.filter(isPlain).map(({ scope }) => scope);
    const absenceScope = scopes.includes(undefined)
      ? undefined
      : [...new Set(scopes.flatMap((scope) => scope ?? []))].sort();
    return { ...list, absence: 'none', absenceScope };
  }
  if (statements.some(({ absence }) => absence !== 'not-shared')) return { ...list, absence: 'unknown' };
  return entries.length && !statements.length ? list : { ...list, absence: 'not-shared' };
}
