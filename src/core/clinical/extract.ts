import type { HealthRecord } from '../base/types.js';
import { LIST_NAMES } from './clinical-list.js';
import { itemsOfRecord } from './items/items.js';
import type { ClinicalRecord, DrugNames, ExtractOptions, ListName } from './model.js';
import { RecordReading } from './reading.js';
import { asPlainData, listOf, patientOf } from './record-lists.js';

/**
 * What a record says of its patient, as plain data with no language.
 * @example extractRecord(record).allergies.entries.filter(({ standing }) => standing === 'current')
 */
export function extractRecord(
  record: HealthRecord,
  { now = Date.now, drugNames }: ExtractOptions = {},
): ClinicalRecord {
  return asPlainData(extract(new RecordReading(record, now()), drugNames));
}

export function extract(reading: RecordReading, drugNames?: DrugNames): ClinicalRecord {
  const dates = new Map([[reading.position, reading.date]]);
  const lists = LIST_NAMES.map((name) => {
    const list = listOf(reading, name);
    return [name, { ...list, items: itemsOfRecord(name, list.entries, dates, drugNames) }];
  });
  return {
    patient: patientOf(reading),
    ...(Object.fromEntries(lists) as Pick<ClinicalRecord, ListName>),
    records: [reading.position],
    incomplete: reading.record.incomplete,
  };
}
