// A "none known" that was refuted, which speaks against the same statement in another record.
import type { Item } from '../fhir/bundle-index.js';
import { fallsUnder } from './absence.js';
import type { RecordReading } from './reading.js';
import type { AbsenceStatement, ListEntry, ListName } from './model.js';

/** A refuted "none known" says that there is something. It is a statement where none of the list's entries says what. */
export function refutationsAmong(
  absent: Item[],
  list: ListName,
  entries: ListEntry[],
  reading: RecordReading,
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
