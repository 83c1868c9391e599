import type * as fhir from 'fhir/r4.js';
import { isObject, listOf, plain } from '../../base/json.js';
import type { Item } from '../../fhir/bundle-index.js';
import { isPast, isToCome } from '../../fhir/dates.js';
import { written } from '../../fhir/elements.js';
import { readNamed } from '../../fhir/references.js';
import type { Status } from '../../fhir/status.js';
import type { Caution, ClinicalEntry, Concept, Modifier, Note, Period } from '../model.js';

export interface EntryContext {
  item: Item;
  now: number;
  statuses: Status[];
}

/** What depends on an entry's type. Its standing, sources and the rest are added for every type alike. */
export type OwnParts<Entry extends ClinicalEntry> = Omit<Entry, keyof ClinicalEntry> &
  Pick<ClinicalEntry, 'when' | 'recorded'> & {
    concept?: Concept;
    cautions?: Caution[];
    statuses?: Status[];
    statusReasons?: Concept[];
    modifiers?: Modifier[];
    notes?: Note[];
  };

/** Annotations, or the plain strings that older versions have in their place. */
export function readNotes(notes: fhir.Annotation[] | string | undefined, from: Item): Note[] {
  return listOf(notes).flatMap((note) => {
    const { text, authorString, authorReference, time } = (
      isObject(note) ? note : { text: note }
    ) as Partial<fhir.Annotation>;
    const author = written(authorString) ?? readNamed(authorReference, from)?.text;
    return plain(text) ? { text: plain(text), author, date: written(time) } : [];
  });
}

/** Where the dates say that an entry does not hold today. With several periods, they all must. */
export function cautionsOfPeriods(periods: (Period | undefined)[], now: number): Caution[] {
  if (!periods.length) return [];
  if (periods.every((period) => isPast(period?.end, now))) return ['end-date-passed'];
  return periods.every((period) => isToCome(period?.start, now)) ? ['not-begun'] : [];
}

export function cautionIf(condition: unknown, caution: Caution): Caution[] {
  return condition ? [caution] : [];
}
