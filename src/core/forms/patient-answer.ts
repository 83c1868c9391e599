import { lookUp } from '../base/json.js';
import { OMB_CATEGORIES } from '../fhir/systems.js';
import type { ClinicalPatient, Concept, Contact } from '../clinical/model.js';
import type { Formatter } from '../display/format/formatter.js';
import { answerWith, conceptAnswer, dateAnswer, noAnswer, phoneAnswer, type Answer } from './answer.js';
import { countryNames, languageNames, monthNames, stateNames } from './spellings.js';

interface Question {
  patient: ClinicalPatient;
  asked: ReadonlySet<string>;
  format: Formatter;
}

/** The fact on which sources must agree, and how to read the value. */
type Reader = [fact: string, read: (question: Question) => Answer];

/** HL7's codes, as a form words them. */
const MARITAL: Record<string, string[]> = {
  M: ['Married'],
  S: ['Single', 'Never married'],
  U: ['Single', 'Unmarried'],
  D: ['Divorced'],
  W: ['Widowed'],
  L: ['Separated', 'Legally separated'],
  T: ['Domestic partner'],
};

const READERS: Record<string, Reader> = {
  name: ['name', ({ patient }) => answerWith(patient.name)],
  given: ['name', ({ patient }) => answerWith(patient.given[0])],
  middle: ['name', ({ patient }) => answerWith(patient.given.slice(1).join(' '))],
  family: ['name', ({ patient }) => answerWith(patient.family)],
  birthDate: ['birthDate', ({ patient }) => dateAnswer(patient.birthDate)],
  preferredName: ['name', ({ patient }) => answerWith(patient.preferredName)],
  previousName: ['name', ({ patient }) => answerWith(patient.previousName)],
  birthYear: ['birthDate', (question) => birthPart(question, 0)],
  birthMonth: ['birthDate', (question) => birthPart(question, 1)],
  birthDay: ['birthDate', (question) => birthPart(question, 2)],
  gender: ['gender', gender],
  race: ['race', ({ patient, format }) => origins(patient.races, format)],
  ethnicity: ['ethnicity', ({ patient, format }) => origins(patient.ethnicities, format)],
  maritalStatus: ['maritalStatus', maritalStatus],
  phone: ['phone', ({ patient }) => phoneOf(patient.phone, patient)],
  mobilePhone: ['phone', (question) => phoneFor(question, 'mobile')],
  homePhone: ['phone', (question) => phoneFor(question, 'home')],
  ...contactReaders('emergencyContact', ({ emergencyContacts }) => emergencyContacts?.slice(0, 1)),
  'emergencyContact.relationship': [
    'contact',
    ({ patient, format }) => conceptAnswer(patient.emergencyContacts?.[0]?.relationship, format),
  ],
  ...contactReaders('primaryDoctor', ({ primaryDoctors }) => primaryDoctors),
  ...contactReaders('pharmacy', ({ pharmacies }) => pharmacies),
  email: ['email', ({ patient }) => answerWith(patient.email)],
  language: ['language', ({ patient, format }) => answerWith(...languageNames(patient.language, format.language.tag))],
  mrn: ['identifiers', (question) => identifier(question, 'mrn')],
  healthNumber: ['identifiers', (question) => identifier(question, 'health-number')],
  'address.lines': ['address', ({ patient }) => answerWith(patient.address?.lines.join('\n'))],
  'address.line1': ['address', (question) => addressLine(question, 1)],
  'address.line2': ['address', (question) => addressLine(question, 2)],
  'address.line3': ['address', (question) => addressLine(question, 3)],
  'address.city': ['address', ({ patient }) => answerWith(patient.address?.city)],
  'address.state': [
    'address',
    ({ patient }) =>
      answerWith(
        patient.address?.state,
        ...(/^(US|U\.S|United States|$)/i.test(patient.address?.country ?? '')
          ? stateNames(patient.address?.state)
          : []),
      ),
  ],
  'address.postalCode': ['address', postalCode],
  'address.country': ['address', (question) => country(question, 'code')],
  'address.countryName': ['address', (question) => country(question, 'name')],
};

export const PATIENT_FIELDS = Object.keys(READERS);

export function patientAnswer(
  name: string,
  patient: ClinicalPatient | undefined,
  asked: ReadonlySet<string>,
  format: Formatter,
): Answer {
  const [fact, read] = lookUp(READERS, name) ?? [];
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
  if (!code || code === 'unknown') return noAnswer(code ? 'unknown' : 'not-shared');
  const codes = [{ system: 'http://hl7.org/fhir/administrative-gender', code }];
  return { ...answerWith(code, format.status(code), code[0]), codes };
}

/** A list of choices gets the broad category, unless the patient has two, of which neither may be dropped. */
function origins(concepts: Concept[] = [], format: Formatter): Answer {
  const isBroad = ({ codes }: Concept): boolean => codes.some(({ code }) => OMB_CATEGORIES.includes(code));
  const [broad, another] = concepts.filter(isBroad);
  const names = concepts.map((concept) => format.knownName(concept));
  const answer = answerWith(format.join([...new Set(names)]), another ? undefined : format.knownName(broad));
  return { ...answer, codes: concepts.flatMap(({ codes }) => codes) };
}

function maritalStatus({ patient: { maritalStatus: status }, format }: Question): Answer {
  const code = status?.codes.find(({ system = '' }) => /MaritalStatus$|\.5\.2$/.test(system))?.code;
  const names = lookUp(MARITAL, code) ?? [];
  // Some senders give the code again as its text.
  return conceptAnswer(
    status && status.text === code ? { codes: status.codes, text: names[0] } : status,
    format,
    ...names,
  );
}

function phoneOf(number: string | undefined, { address }: ClinicalPatient): Answer {
  return phoneAnswer(number, address?.country);
}

/** A number that does not say what it is for goes in the home field, or in the form's only one. */
function phoneFor({ patient, asked }: Question, wanted: 'mobile' | 'home'): Answer {
  const takesAny = wanted === 'home' || !(asked.has('patient.homePhone') || asked.has('patient.phone'));
  const phone = patient.phones.find(({ use }) => use === wanted) ?? patient.phones.find(({ use }) => !use && takesAny);
  return phoneOf(phone?.value, patient);
}

function contactReaders(
  name: string,
  contactsOf: (patient: ClinicalPatient) => Contact[] | undefined,
): Record<string, Reader> {
  const reader = (read: (contact: Contact | undefined, patient: ClinicalPatient) => Answer): Reader => [
    'contact',
    ({ patient }) => {
      const [contact, another] = contactsOf(patient) ?? [];
      return another ? noAnswer('unclear') : read(contact, patient);
    },
  ];
  return {
    [name]: reader((contact) => answerWith(contact?.name)),
    [`${name}.phone`]: reader((contact, patient) => phoneOf(contact?.phone, patient)),
  };
}

/** The first five digits of a ZIP+4 are a ZIP code too. */
function postalCode({ patient }: Question): Answer {
  const code = patient.address?.postalCode;
  return answerWith(code, /^(\d{5})-\d{4}$/.exec(code ?? '')?.[1]);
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
