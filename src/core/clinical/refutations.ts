// What speaks against a "none known": an entry within its scope, or the same statement, refuted.
import type { Item } from '../fhir/bundle-index.js';
import type { BasicReading } from './basic-reading.js';
import type { ListEntry } from './matching.js';
import type { AbsenceScope, AbsenceStatement, ListName } from './model.js';
import { mayHold } from './standing.js';

const CATEGORY_OF_SCOPE = { drug: 'medication', food: 'food', environment: 'environment' };

/** Whether an entry may be one of the things that a "none known" of this scope denies. */
export function fallsUnder(entry: ListEntry, scope?: AbsenceScope): boolean {
  if (!mayHold(entry)) return false;
  if (!scope || entry.kind !== 'allergy') return true;
  if (scope === 'latex') return /latex|rubber/i.test(entry.name ?? '');
  return !entry.categories.length || entry.categories.includes(CATEGORY_OF_SCOPE[scope]);
}

/** A refuted "none known" says that there is something. It is a statement where none of the list's entries says what. */
export function refutationsAmong(
  absent: Item[],
  list: ListName,
  entries: ListEntry[],
  reading: BasicReading,
): AbsenceStatement[] {
  return absent.flatMap((item): AbsenceStatement | [] => {
    const { written, coded } = reading.absenceOf(item) ?? {};
    const { absence, about, scope } = written ?? coded ?? {};
    const { standing, statuses, sources } = reading.entryOf(item);
    const isRefuted = standing === 'negated' && statuses.some(({ code }) => code === 'refuted');
    if (!isRefuted || absence !== 'none' || about !== list) return [];
    if (entries.some((entry) => fallsUnder(entry, scope))) return [];
    return { absence: 'unknown', reason: 'none-refuted', scope, cautions: reading.cautions, sources };
  });
}

/** That there is some allergy does not say that it is to a drug, but a drug allergy is an allergy. */
export function refutes(refutation: AbsenceStatement, { scope, sources }: AbsenceStatement): boolean {
  return refutation.sources[0]?.record !== sources[0]?.record && (!scope || scope === refutation.scope);
}
