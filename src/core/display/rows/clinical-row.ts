import type { Alert, AnyEntry } from '../../clinical/model.js';
import type { DatePrecision } from '../format/dates.js';
import type { Formatter } from '../format/formatter.js';
import { basicParts } from './basic-row.js';
import { immunizationRow } from './immunization.js';
import { resultRow } from './result.js';
import type { RowParts } from './row-context.js';

/** What clinical data alone says of a row. Nothing for an entry that has no data of its own kind. */
export function clinicalParts(
  entry: AnyEntry | Alert,
  format: Formatter,
  precision?: DatePrecision,
): RowParts | undefined {
  if (entry.kind === 'immunization') return immunizationRow(entry, format);
  return entry.kind === 'result' ? resultRow(entry, format, precision) : basicParts(entry, format);
}
