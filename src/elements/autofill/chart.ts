import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import { LIST_NAMES } from '../../core/clinical/clinical-list.js';
import { hasMoreText } from '../../core/clinical/lists.js';
import type { ClinicalRecord, ListName } from '../../core/clinical/model.js';
import { RecordReading } from '../../core/clinical/reading.js';
import { reconcileReadings } from '../../core/clinical/reconcile.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import { noAnswer, type Answer } from './answer.js';
import { coverageAnswer } from './coverage-answer.js';
import { listAnswer } from './list-answer.js';
import { patientAnswer } from './patient-answer.js';

/** The one person whom a result is about, or why there is none to fill a form from. */
export type Chart =
  | { person: ClinicalRecord; isPartial: boolean; withMoreText: ListName[]; refusal?: undefined }
  | { refusal: 'several-people' | 'rejected-card' | 'not-shared' };

export function chartOf(records: readonly HealthRecord[], { problems }: OpenResult): Chart {
  const now = Date.now();
  const readings = records.map((record, at) => new RecordReading(record, now, at));
  const [person, another] = reconcileReadings(readings).filter(saysAnything);
  if (!person) return { refusal: 'not-shared' };
  if (another) return { refusal: 'several-people' };
  const own = person.records.flatMap((at) => readings[at] ?? []);
  const sound = own.filter(({ record }) => !isRejected(record));
  if (!sound.length) return { refusal: 'rejected-card' };
  // A rejected card's entries are already unclear. What it says of the patient must not be taken either.
  const patient = sound.length < own.length ? reconcileReadings(sound)[0]?.patient : person.patient;
  const withMoreText = LIST_NAMES.filter((list) => sound.some((reading) => hasMoreText(list, reading)));
  return { person: { ...person, patient }, isPartial: problems.length > 0, withMoreText };
}

export function asPartial(chart: Chart): Chart {
  return chart.refusal ? chart : { ...chart, isPartial: true };
}

export function answerFrom(chart: Chart, key: string, asked: ReadonlySet<string>, format: Formatter): Answer {
  if (chart.refusal) return noAnswer(chart.refusal);
  const { person, isPartial, withMoreText } = chart;
  if (key === 'allergies' || key === 'medications' || key === 'problems') {
    return { ...listAnswer(key, person[key], isPartial, format), hasMoreText: withMoreText.includes(key) };
  }
  if (key.startsWith('coverage.')) return coverageAnswer(key, person.coverages, format);
  return patientAnswer(key, person.patient, asked, format);
}

/** A record that names nobody and lists nothing, such as a lone document, is no second person. */
function saysAnything(person: ClinicalRecord): boolean {
  return !!person.patient || LIST_NAMES.some((name) => person[name].entries.length || person[name].statements.length);
}

function isRejected({ signature }: HealthRecord): boolean {
  return signature?.status === 'invalid' || signature?.status === 'revoked';
}
