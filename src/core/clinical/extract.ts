import type { HealthRecord } from '../base/types.js';
import type { Item } from '../fhir/bundle-index.js';
import { LIST_NAMES, withAbsence } from './clinical-list.js';
import { repeatsIn } from './duplicates.js';
import { alertTopicOf } from './entries/alert.js';
import { listOfItem, statementsAbout } from './lists.js';
import type { ListEntry } from './items/matching.js';
import type { ClinicalEntry, ClinicalRecord, ExtractOptions, ListName } from './model.js';
import { readPatient } from './identity/patient.js';
import { RecordReading } from './reading.js';
import { refutationsAmong } from './refutations.js';

/**
 * What a record says of its patient, as plain data with no language.
 * @example extractRecord(record).allergies.entries.filter(({ standing }) => standing === 'current')
 */
export function extractRecord(record: HealthRecord, { now = Date.now }: ExtractOptions = {}): ClinicalRecord {
  return asPlainData(extract(new RecordReading(record, now())));
}

/** A copy that shares nothing with the record, and has no key whose value is `undefined`. */
export function asPlainData<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}

export function extract(reading: RecordReading): ClinicalRecord {
  const found = new Map(LIST_NAMES.map((name) => [name, new Map<Item, ClinicalEntry>()]));
  const absent = new Set<Item>();
  for (const { topic, person, slots } of reading.outline.sections) {
    if (person) continue;
    const repeats = repeatsIn(slots, reading);
    for (const { item } of slots.flatMap((slot) => [slot, ...slot.members])) {
      if (!item || repeats.isRepeat(item) || reading.subjects.otherPerson(item)) continue;
      if (reading.absenceOf(item)) {
        absent.add(item);
        continue;
      }
      const sources = [item, ...repeats.of(item)].map(({ path }) => ({ record: reading.position, path }));
      const list = listOfItem(item, topic);
      if (list) {
        const entry = reading.entryOf(item);
        const isAsRead = sources.length === 1 && topic !== 'vitals';
        const category = topic === 'vitals' && { category: 'vital-sign' };
        found.get(list)?.set(item, isAsRead ? entry : { ...entry, ...category, sources });
      }
      const alert = alertTopicOf(item.resource, topic);
      if (alert) found.get('alerts')?.set(item, { ...reading.alertOf(item, alert), sources });
    }
  }
  const listNamed = (name: ListName): unknown => {
    const entries = [...(found.get(name)?.values() ?? [])] as ListEntry[];
    const refutations = refutationsAmong([...absent], name, entries, reading);
    return withAbsence(entries, [...statementsAbout(name, reading), ...refutations]);
  };
  const { patient } = reading.subjects;
  return {
    patient: patient && readPatient(patient.resource, reading.now),
    ...(Object.fromEntries(LIST_NAMES.map((name) => [name, listNamed(name)])) as Pick<ClinicalRecord, ListName>),
    records: [reading.position],
  };
}
