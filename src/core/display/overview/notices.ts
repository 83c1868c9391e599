import type * as fhir from 'fhir/r4.js';
import { joined } from '../../base/text.js';
import type { RecordReading } from '../../clinical/reading.js';
import { readConcept, readConcepts } from '../../fhir/datatypes.js';
import { ageOf } from '../../fhir/dates.js';
import { many, written } from '../../fhir/elements.js';
import { identitySourceOf } from '../../fhir/given-identity.js';
import { readAllNamed, readNamed } from '../../fhir/references.js';
import { personText } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import type { Field, Notice, Tone } from '../model.js';
import { flagsOf } from '../rows/flags.js';
import type { RecordWord } from '../words.js';

const MOST_NAMED = 5;

/** What a reader must know before relying on a record. */
export function noticesOf(reading: RecordReading, format: Formatter): Notice[] {
  const { record, index, outline } = reading;
  const { link } = record.fhir as Partial<fhir.Bundle>;
  const notice = (isDue: unknown, code: RecordWord, values = {}, tone: Tone = 'caution'): Notice[] =>
    isDue ? [{ code, text: format.t(code, values), tone }] : [];
  const failures = index.items
    .filter(({ resource }) => resource.resourceType === 'OperationOutcome')
    .flatMap(({ resource }) => many((resource as Partial<fhir.OperationOutcome>).issue))
    .filter(
      ({ severity, code }) =>
        severity === 'fatal' || severity === 'error' || /^(incomplete|suppressed|timeout|too-costly)$/.test(code),
    );
  return [
    ...statusNotices(reading, format),
    ...subjectNotices(reading, format),
    ...notice(failures.length, 'searchFailed'),
    ...notice(outline.missing, 'missingEntries', { count: outline.missing }),
    ...notice(
      many(link).some(({ relation }) => relation === 'next'),
      'morePages',
    ),
    ...notice(!index.items.length, 'noEntries'),
    ...notice(identitySourceOf(record) === 'typed', 'typedIdentity', {}, 'quiet'),
    ...notice(identitySourceOf(record) === 'license', 'licenseIdentity', {}, 'quiet'),
    ...notice(record.source, 'converted', {}, 'quiet'),
  ];
}

function statusNotices(reading: RecordReading, format: Formatter): Notice[] {
  const { composition } = reading.outline;
  const flags = composition ? flagsOf({ ...reading.entryOf(composition), cautions: [] }, format) : [];
  return flags.map((flag) => ({ ...flag, text: format.t('recordStatus', { status: flag.text }) }));
}

function subjectNotices({ subjects }: RecordReading, format: Formatter): Notice[] {
  const { t } = format;
  const loose = [...subjects.looseLabels].slice(0, MOST_NAMED).join(', ');
  if (!subjects.patient)
    return [{ code: 'noPatient', text: joined([t('noPatient'), loose && `(${loose})`], ' '), tone: 'caution' }];
  const others = subjects.others.map((person) => personText(person, format));
  const names = format.join([...others.slice(0, MOST_NAMED), others.length > MOST_NAMED && '…']);
  if (names) return [{ code: 'otherPeople', text: t('otherPeople', { names }), tone: 'alert' }];
  const isLoose = loose && !subjects.hasLinkedEntries;
  return isLoose ? [{ code: 'looseSubjects', text: t('looseSubjects', { name: loose }), tone: 'caution' }] : [];
}

/** A date with how long ago it was, where that is a month or more. */
export function datedText(date: string | undefined, format: Formatter): string {
  const age = ageOf(date, format.now);
  const old = age?.value ? `(${format.t('old', { age: format.duration(age.value, age.unit) })})` : '';
  return format.join([format.date(date), old], ' ');
}

/** Who made the record, and when. */
export function factsOf(reading: RecordReading, format: Formatter): Field[] {
  const { composition } = reading.outline;
  const { author, custodian, attester, meta } = (composition?.resource ?? {}) as Partial<fhir.Composition>;
  const namesOf = (references: fhir.Reference | fhir.Reference[] | undefined): string =>
    composition ? format.concepts(readAllNamed(composition, references), '; ') : '';
  const attesters = many(attester).map(({ party, mode, time }) => {
    const name = composition && format.concept(readNamed(party, composition));
    const how = format.join([format.concept(readConcept(mode)), format.date(written(time))]);
    return name && format.join([name, how && `(${how})`], ' ');
  });
  const labels = readConcepts(reading.record.fhir.meta?.security, meta?.security);
  return [
    ...format.field('date', datedText(reading.date, format)),
    ...format.field('author', namesOf(author)),
    ...format.field('custodian', namesOf(custodian) === namesOf(author) ? '' : namesOf(custodian)),
    ...format.field('attester', format.join([...new Set(attesters)], '; ')),
    ...format.field('security', format.concepts(labels, '; ')),
  ];
}
