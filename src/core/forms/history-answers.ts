// Questions that one fact of a list answers: smoking, height, weight and the last dose of a vaccine.
import { lookUp } from '../base/json.js';
import { VACCINE_GROUPS } from '../clinical/drugs/vaccine-groups.js';
import type { ClinicalEntry, ClinicalRecord, Immunization, Result } from '../clinical/model.js';
import { mayHold } from '../clinical/standing.js';
import { canonicalSystem, SYSTEMS } from '../codes/systems.js';
import type { Formatter } from '../display/format/formatter.js';
import { startOf } from '../fhir/choices.js';
import { timeOf } from '../fhir/dates.js';
import { answerWith, conceptAnswer, dateAnswer, noAnswer, type Answer } from './answer.js';
import { ucumOf } from './units.js';
import { autofillWords } from './words.js';

export const BODY_MEASURES = { height: ['8302-2', '3137-7', '8306-3', '8308-9'], weight: ['29463-7', '3141-9'] };

const SMOKING_QUESTIONS = ['72166-2', '11367-0', '229819007', '365980008'];
const SMOKING = {
  never: { codes: ['266919005', 'LA18978-9'], names: ['Never', 'Never smoker', 'Never smoked'] },
  former: { codes: ['8517006', 'LA15920-4'], names: ['Former', 'Former smoker', 'Ex-smoker', 'Quit'] },
  current: {
    codes: ['449868002', '428041000124106', '77176002', '428071000124103', '428061000124105', '65568007'].concat(
      ['230059006', '230060001', '230062009', '230063004', '230064005', '230065006', 'LA18976-3', 'LA18977-1'],
      ['LA18979-7', 'LA18981-3', 'LA18982-1'],
    ),
    names: ['Current', 'Current smoker', 'Smoker'],
  },
};

/** By CVX code, or by name for a dose that has none. Immune globulin is no vaccine, nor Haemophilus influenzae flu. */
export const VACCINES: Record<string, { cvx: string; name: RegExp }> = {
  flu: {
    cvx: `${VACCINE_GROUPS.flu} 151 194 200 201 202 231 331 333`,
    name: /\b(influenza|flu)\b(?!.*\b(h\dn\d|avian))/i,
  },
  tetanus: {
    cvx: `${VACCINE_GROUPS.dtap} ${VACCINE_GROUPS.td} 22 28 35 50 102 112 115 142 170 195 196 198`,
    name: /^(?!.*(globulin|conjugate))(.*\btetanus\b|(tdap|dtap|dtp|td)\b)/i,
  },
};

const timeOfEntry = ({ when }: ClinicalEntry): number => timeOf(startOf(when)) ?? -Infinity;

/** Those of the newest moment. An undated entry is the latest only where none has a date. */
function latestOf<Entry extends ClinicalEntry>(entries: Entry[]): Entry[] {
  const newest = entries.reduce((time, entry) => Math.max(time, timeOfEntry(entry)), -Infinity);
  return entries.filter((entry) => timeOfEntry(entry) === newest);
}

function observationsOf({ results, social }: ClinicalRecord, codes: string[]): Result[] {
  const isWanted = (entry: Result): boolean =>
    entry.standing === 'current' && entry.codes.some(({ code }) => codes.includes(code));
  return [...social.entries.filter(isWanted), ...results.entries.filter(isWanted)];
}

/** The newest value of the test that has one of these codes, and its date. */
export function latestResult(
  person: ClinicalRecord,
  codes: string[],
  format: Formatter,
): Record<'value' | 'date', Answer> {
  const measured = observationsOf(person, codes).filter(({ value }) => value && value.type !== 'absent');
  const latest = latestOf(measured);
  const [{ value, when } = {}] = latest;
  const isAlike = ({ value: other }: Result): boolean =>
    value?.type === 'quantity' && other?.type === 'quantity'
      ? value.unit !== other.unit || value.value === other.value
      : format.value(value) === format.value(other);
  if (!latest.every(isAlike)) return { value: noAnswer('unclear'), date: noAnswer('not-shared') };
  const date = dateAnswer(startOf(when));
  if (value?.type === 'concept') return { value: conceptAnswer(value, format), date };
  const answer = answerWith(format.value(value));
  if (value?.type !== 'quantity' || value.value === undefined || value.comparator) return { value: answer, date };
  const unit = ucumOf(value.unitCode ?? value.unit ?? '');
  return { value: { ...answer, datum: { type: 'quantity', value: value.value, unit } }, date };
}

export function smokingAnswer(person: ClinicalRecord, format: Formatter): Answer {
  const statuses = Object.keys(SMOKING) as (keyof typeof SMOKING)[];
  const statusOf = ({ value }: Result): keyof typeof SMOKING | undefined =>
    statuses.find(
      (status) => value?.type === 'concept' && value.codes.some(({ code }) => SMOKING[status].codes.includes(code)),
    );
  const observations = observationsOf(person, SMOKING_QUESTIONS);
  // A habit that has an end says nothing of today.
  const told = observations.filter(
    (entry) => statusOf(entry) && !(statusOf(entry) === 'current' && entry.when?.type === 'period' && entry.when.end),
  );
  const latest = latestOf(told);
  const [status, another] = new Set(latest.map(statusOf));
  const value = latest[0]?.value;
  if (!status || value?.type !== 'concept') return noAnswer(observations.length ? 'unknown' : 'not-shared');
  if (another) return noAnswer('unclear');
  const ours = autofillWords.in(format.language)(`smoking.${status}`);
  return conceptAnswer(value, format, ours, ...SMOKING[status].names);
}

export function lastDose({ immunizations }: ClinicalRecord, vaccine: string): Answer {
  const { cvx = '', name } = lookUp(VACCINES, vaccine) ?? {};
  const isOfVaccine = (dose: Immunization): boolean => {
    const codes = dose.codes.filter(({ system = '' }) => canonicalSystem(system) === SYSTEMS.cvx);
    if (!codes.length) return !!name?.test(dose.name ?? '');
    return codes.some(({ code }) => cvx.split(' ').includes(code.padStart(2, '0')));
  };
  const doses = immunizations.entries.filter((dose) => mayHold(dose) && isOfVaccine(dose));
  const latest = latestOf(doses);
  const given = latest.find(({ standing }) => standing === 'current');
  return latest.length && !given ? noAnswer('unclear') : dateAnswer(startOf(given?.when));
}
