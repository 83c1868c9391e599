// The banner of a combined view, and what is said where its records describe the patient differently.
import { groupBy } from '../../base/collections.js';
import { folded } from '../../base/text.js';
import { patientOf } from '../../clinical/record-lists.js';
import type { Comparison } from '../../clinical/identity/compare-people.js';
import type { ClinicalPatient } from '../../clinical/model.js';
import type { RecordReading } from '../../clinical/reading.js';
import { ResourceEntry } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import type { Field, Notice, PatientView } from '../model.js';
import { patientView } from '../overview/banner.js';
import { clinicalRow } from '../rows/clinical-row.js';
import type { Sources } from './sources.js';
import { combinedWords } from './words.js';

type Disagreement = ClinicalPatient['disagreements'][number];

/** A fact that is in dispute shows both of its values. */
export function bannerOf(
  patient: ClinicalPatient | undefined,
  readings: RecordReading[],
  format: Formatter,
): PatientView | undefined {
  const reading = readings.find(({ subjects }) => subjects.patient);
  const item = reading?.subjects.patient;
  if (!patient || !item) return undefined;
  const entry = new ResourceEntry(item, { reading, format, rowOf: ({ clinical }) => clinicalRow(clinical, format) });
  const view = patientView(patient, entry, format);
  for (const { field, values } of patient.disagreements) {
    const text = format.join([...new Set(values.map(({ value }) => valueText(field, value, format)))], ' / ');
    if (field === 'name') view.name = text;
    if (field === 'birthDate') view.facts.unshift(...format.field('born', text));
    if (field === 'gender') view.facts.push(...format.field('gender', text));
  }
  if (patient.cautions.length)
    view.flags.push({ code: 'sources-disagree', text: format.t('sourcesDisagree'), tone: 'alert' });
  return view;
}

function valueText(field: string, value: string, format: Formatter): string {
  return field === 'birthDate'
    ? format.date(value)
    : ((field === 'gender' ? format.status(value) : undefined) ?? value);
}

/** One fact about two people, in words. */
export function comparisonText({ field, values }: Comparison, format: Formatter): { label: string; values: string[] } {
  const t = combinedWords.in(format.language);
  return {
    label: field === 'birthOrder' ? t(field) : format.t(field === 'birthDate' ? 'born' : field),
    values: values.map((value) => valueText(field, value, format) || t('notGiven')),
  };
}

function sidesText({ field, values }: Disagreement, sources: Sources): string {
  const { format } = sources;
  const sides = [...groupBy(values, ({ value }) => value)].map(([value, holders]) =>
    format.join([valueText(field, value, format), `(${sources.summaryOf(holders.map(({ record }) => record))})`], ' '),
  );
  return format.join(sides, '; ');
}

/** Only who the patient is may stand above the allergies. */
export function identityNotices(patient: ClinicalPatient | undefined, sources: Sources): Notice[] {
  const { t } = sources.format;
  return (patient?.disagreements ?? []).flatMap((disagreement): Notice | [] => {
    const { field } = disagreement;
    if (field === 'address') return [];
    const text = `${t('sourcesDisagree')}. ${t(field === 'birthDate' ? 'born' : field)}: ${sidesText(disagreement, sources)}`;
    return { code: 'sources-disagree', text, tone: 'alert' };
  });
}

/** Other addresses, and names that are near enough to be one person's, as where one lacks half of a double family name. */
export function patientFacts(
  patient: ClinicalPatient | undefined,
  readings: RecordReading[],
  sources: Sources,
): Field[] {
  const { format } = sources;
  const values = readings.flatMap((reading) => {
    const value = patientOf(reading)?.name;
    return value && patient?.name ? { value, record: reading.position } : [];
  });
  // Case, accents, punctuation and the order of the words are only a sender's habits.
  const spellings = new Set(
    values.map(({ value }) =>
      folded(value)
        .match(/[\p{L}\d]+/gu)
        ?.sort()
        .join(''),
    ),
  );
  const address = patient?.disagreements.find(({ field }) => field === 'address');
  return [
    ...format.field('name', spellings.size > 1 ? sidesText({ field: 'name', values }, sources) : ''),
    ...(address
      ? [{ key: 'address', label: combinedWords.in(format.language)('address'), text: sidesText(address, sources) }]
      : []),
  ];
}
