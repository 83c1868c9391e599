import { lookUp } from '../../core/base/json.js';
import type { ClinicalPatient } from '../../core/clinical/model.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import { answerWith, noAnswer, type Answer } from './answer.js';
import { countryNames, languageNames, monthNames } from './spellings.js';

interface Question {
  patient: ClinicalPatient;
  asked: ReadonlySet<string>;
  format: Formatter;
}

/** The fact on which sources must agree, and how to read the value. */
type Reader = [fact: string, read: (question: Question) => Answer];

const READERS: Record<string, Reader> = {
  name: ['name', ({ patient }) => answerWith(patient.name)],
  given: ['name', ({ patient }) => answerWith(patient.given[0])],
  middle: ['name', ({ patient }) => answerWith(patient.given.slice(1).join(' '))],
  family: ['name', ({ patient }) => answerWith(patient.family)],
  birthDate: ['birthDate', ({ patient }) => answerWith(birthParts(patient).join('-'))],
  birthYear: ['birthDate', (question) => birthPart(question, 0)],
  birthMonth: ['birthDate', (question) => birthPart(question, 1)],
  birthDay: ['birthDate', (question) => birthPart(question, 2)],
  gender: ['gender', gender],
  phone: ['phone', ({ patient }) => answerWith(patient.phone)],
  email: ['email', ({ patient }) => answerWith(patient.email)],
  language: ['language', ({ patient, format }) => answerWith(...languageNames(patient.language, format.language.tag))],
  mrn: ['identifiers', (question) => identifier(question, 'mrn')],
  healthNumber: ['identifiers', (question) => identifier(question, 'health-number')],
  'address.lines': ['address', ({ patient }) => answerWith(patient.address?.lines.join('\n'))],
  'address.line1': ['address', (question) => addressLine(question, 1)],
  'address.line2': ['address', (question) => addressLine(question, 2)],
  'address.line3': ['address', (question) => addressLine(question, 3)],
  'address.city': ['address', ({ patient }) => answerWith(patient.address?.city)],
  'address.state': ['address', ({ patient }) => answerWith(patient.address?.state)],
  'address.postalCode': ['address', ({ patient }) => answerWith(patient.address?.postalCode)],
  'address.country': ['address', (question) => country(question, 'code')],
  'address.countryName': ['address', (question) => country(question, 'name')],
};

export function patientAnswer(
  key: string,
  patient: ClinicalPatient | undefined,
  asked: ReadonlySet<string>,
  format: Formatter,
): Answer {
  const [fact, read] = lookUp(READERS, /^patient\.(.+)/.exec(key)?.[1]) ?? [];
  if (!read) return noAnswer('unknown-field');
  if (!patient) return noAnswer('not-shared');
  if (patient.disagreements.some(({ field }) => field === fact)) return noAnswer('sources-disagree');
  return read({ patient, asked, format });
}

/** The year, month and day, as far as they are known. */
function birthParts({ birthDate = '' }: ClinicalPatient): string[] {
  return /^\d{4}(-\d\d){0,2}(?=T|$)/.exec(birthDate)?.[0].split('-') ?? [];
}

function birthPart({ patient, format }: Question, at: number): Answer {
  const parts = birthParts(patient);
  const part = parts[at];
  if (!part) return noAnswer(parts.length ? 'partial-date' : 'not-shared');
  return answerWith(String(Number(part)), part, ...(at === 1 ? monthNames(Number(part), format.language.tag) : []));
}

function gender({ patient, format }: Question): Answer {
  const code = patient.gender;
  return code === 'unknown' ? noAnswer('unknown') : answerWith(code, format.status(code), code?.[0]);
}

/** Two hospitals give two record numbers, and nothing says which the form wants. */
function identifier({ patient }: Question, wanted: string): Answer {
  const [value, another] = new Set(patient.identifiers.filter(({ kind }) => kind === wanted).map((each) => each.value));
  return another ? noAnswer('unclear') : answerWith(value);
}

/** The form's last line takes the rest of the address. */
function addressLine({ patient, asked }: Question, number: number): Answer {
  const end = asked.has(`patient.address.line${number + 1}`) ? number : undefined;
  return answerWith(patient.address?.lines.slice(number - 1, end).join(', '));
}

function country({ patient, format }: Question, form: 'code' | 'name'): Answer {
  const written = patient.address?.country;
  if (!written) return noAnswer('not-shared');
  const [code, ...names] = countryNames(written, format.language.tag);
  return answerWith((form === 'code' ? code : names[0]) ?? written, written, code, ...names);
}
