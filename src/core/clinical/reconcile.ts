import { groupBy } from '../base/collections.js';
import type { HealthRecord } from '../base/types.js';
import { startOf } from '../fhir/choices.js';
import { fallsUnder } from './absence.js';
import { LIST_NAMES, withAbsence } from './clinical-list.js';
import { asPlainData, extract } from './extract.js';
import { sameThings, type ListEntry } from './items/matching.js';
import { mergeVersions, withDisagreement } from './items/merging.js';
import type { AbsenceStatement, ClinicalList, ClinicalRecord, ExtractOptions, ListName, Standing } from './model.js';
import { compareTexts, mergePatients, samePeople } from './identity/people.js';
import { RecordReading } from './reading.js';
import { refutes } from './refutations.js';
import { mayHold } from './standing.js';

const BY_STANDING: Standing[] = ['current', 'unclear', 'negated', 'past', 'error'];

/**
 * One clinical record for each person that the records are about. The same thing is one entry with several sources.
 * Where sources disagree, both sides stay, first, with the caution `sources-disagree`.
 * @example const [person] = reconcileRecords((await open([hospitalLink, doctorLink])).records);
 */
export function reconcileRecords(
  records: readonly HealthRecord[],
  { now = Date.now }: ExtractOptions = {},
): ClinicalRecord[] {
  const time = now();
  return reconcileReadings(records.map((record, at) => new RecordReading(record, time, at)));
}

export function reconcileReadings(readings: RecordReading[]): ClinicalRecord[] {
  return readingsByPerson(readings).map((own) => asPlainData(reconcile(own)));
}

export function readingsByPerson(readings: RecordReading[]): RecordReading[][] {
  const groups = samePeople(readings.map(({ subjects }) => subjects.patient?.resource));
  return groups.map((positions) => positions.flatMap((at) => readings[at] ?? []));
}

/** For the records of one person. */
export function reconcile(readings: RecordReading[]): ClinicalRecord {
  const records = readings.map(extract);
  const patients = records.flatMap(({ patient, records: [record = 0] }) => (patient ? { patient, record } : []));
  const incomplete = records.some((record) => record.incomplete) || undefined;
  const lists = LIST_NAMES.map((name) => [
    name,
    reconcileList(
      records.map((record) => record[name]),
      incomplete,
    ),
  ]);
  return {
    patient: mergePatients(patients),
    ...(Object.fromEntries(lists) as Pick<ClinicalRecord, ListName>),
    records: readings.map(({ position }) => position),
    incomplete,
  };
}

function reconcileList(lists: ClinicalList<ListEntry>[], incomplete?: boolean): ClinicalList<ListEntry> {
  const merged = sameThings(lists.flatMap(({ entries }) => entries)).flatMap(mergeVersions);
  const statements = lists.flatMap((list) => list.statements);
  const disputed = new Set<ListEntry | AbsenceStatement>(conflictingResuscitation(merged));
  const refutations = statements.filter(({ reason }) => reason === 'none-refuted');
  // A record may say the same thing many times over, which is checked once.
  const nones = statements.filter(({ absence }) => absence === 'none');
  for (const alike of groupBy(nones, ({ scope, sources }) => `${scope} ${sources[0]?.record}`).values()) {
    const contrary = [
      ...merged.filter((entry) => alike[0] && contradicts(entry, alike[0])),
      ...refutations.filter((refutation) => alike[0] && refutes(refutation, alike[0])),
    ];
    if (contrary.length) for (const part of [...alike, ...contrary]) disputed.add(part);
  }
  const marked = <Part extends ListEntry | AbsenceStatement>(part: Part): Part =>
    disputed.has(part) ? withDisagreement(part) : part;
  return withAbsence(
    inFixedOrder(merged.map(marked), rankOf),
    inFixedOrder(statements.map(marked), () => ''),
    incomplete,
  );
}

/** "None known" in one source, beside an entry within its scope in another. */
export function contradicts(entry: ListEntry, { scope, sources }: AbsenceStatement): boolean {
  return fallsUnder(entry, scope) && entry.sources.some(({ record }) => record !== sources[0]?.record);
}

/** "Full code" and "do not resuscitate" share no code, yet answer one question. */
function conflictingResuscitation(entries: ListEntry[]): ListEntry[] {
  const statements = entries.filter(
    (entry) => entry.kind === 'alert' && entry.topic === 'resuscitation' && mayHold(entry),
  );
  const recordsOf = ({ sources }: ListEntry): string => [...new Set(sources.map(({ record }) => record))].join();
  return new Set(statements.map(recordsOf)).size > 1 ? statements : [];
}

/** Disagreements first, with their sides together. */
function rankOf(entry: ListEntry): string {
  const standing = BY_STANDING.indexOf(entry.standing);
  const name = (entry.name ?? entry.codes[0]?.code ?? '').toLowerCase();
  const head = entry.cautions.includes('sources-disagree') ? `0 ${name} ${standing}` : `1 ${standing} ${name}`;
  return `${head} ${startOf(entry.when)}`;
}

/** By rank, and then by content, so that the order is the same whichever record came first. */
function inFixedOrder<Part extends object>(parts: Part[], rankOf: (part: Part) => string): Part[] {
  const keyed: { part: Part; rank: string; content?: string }[] = parts.map((part) => ({ part, rank: rankOf(part) }));
  const contentOf = (each: (typeof keyed)[number]): string =>
    (each.content ??= JSON.stringify({ ...each.part, sources: undefined }));
  keyed.sort((a, b) => compareTexts(a.rank, b.rank) || compareTexts(contentOf(a), contentOf(b)));
  return keyed.map(({ part }) => part);
}
