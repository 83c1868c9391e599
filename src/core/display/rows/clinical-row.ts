import type { Alert, AnyEntry, ClinicalEntry } from '../../clinical/model.js';
import type { DatePrecision } from '../format/dates.js';
import type { Formatter } from '../format/formatter.js';
import type { Field, Flag, Row } from '../model.js';
import { alertRow } from './alert.js';
import { allergyRow } from './allergy.js';
import { flagsOf } from './flags.js';
import { immunizationRow } from './immunization.js';
import { medicationRow } from './medication.js';
import { problemRow } from './problem.js';
import { procedureRow } from './procedure.js';
import { resultRow } from './result.js';
import { conceptOf, type RowParts } from './row-context.js';

/** What clinical data alone says of a row. Nothing for an entry that has no data of its own kind. */
export function clinicalParts(
  entry: AnyEntry | Alert,
  format: Formatter,
  precision?: DatePrecision,
): RowParts | undefined {
  switch (entry.kind) {
    case 'allergy':
      return allergyRow(entry, format);
    case 'medication':
      return medicationRow(entry, format);
    case 'problem':
      return problemRow(entry, format);
    case 'alert':
      return alertRow(entry, format);
    case 'immunization':
      return immunizationRow(entry, format);
    case 'result':
      return resultRow(entry, format, precision);
    case 'procedure':
      return procedureRow(entry, format);
    default:
      return undefined;
  }
}

/** The row of an entry, from its clinical data alone. */
export function clinicalRow(entry: AnyEntry | Alert, format: Formatter): Row {
  return completeRow(clinicalParts(entry, format) ?? {}, entry, format);
}

/** Adds what every row has: its name, what changes its meaning, and its notes. */
export function completeRow(parts: RowParts, entry: ClinicalEntry, format: Formatter): Row {
  // Completed in place: a copy by spreading would take a third of the time of a row.
  return Object.assign(parts, {
    name: parts.name || nameText(entry, format),
    flags: withOwnFlags(flagsOf(entry, format), parts.flags ?? []),
    notes: (parts.notes ?? []).concat(noteFields(entry, format)),
  });
}

/** A type may have its own words for a caution, as a coverage has for its end. */
function withOwnFlags(common: Flag[], own: Flag[]): Flag[] {
  const isReworded = ({ code }: Flag): boolean =>
    own.some((flag) => flag.code === code || (code === 'ended' && flag.code === 'end-date-passed'));
  return [...common.filter((flag) => !isReworded(flag)), ...own];
}

/** Where a code is the only name, it says so, since nobody should take a number for one. */
export function nameText(entry: Pick<ClinicalEntry, 'name' | 'codes'>, format: Formatter): string {
  const name = format.knownName(conceptOf(entry));
  if (name || !entry.codes.length) return name || format.t('unnamed');
  return format.t('onlyCoded', { code: format.isolate(format.codes(entry.codes)) });
}

function noteFields({ notes, otherNames = [] }: ClinicalEntry, format: Formatter): Field[] {
  return [
    ...format.field('otherNames', format.join(otherNames, '; ')),
    ...notes.flatMap(({ text, author, date }) => {
      const by = format.join([author, format.date(date)]);
      return format.field('note', format.join([format.note(text), by && `(${by})`], ' '));
    }),
  ];
}
