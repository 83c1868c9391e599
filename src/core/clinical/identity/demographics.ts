import type * as fhir from 'fhir/r4.js';
import { distinct } from '../../base/collections.js';
import { listOf, type JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { codesOf } from '../../fhir/concepts.js';
import { readConcept } from '../../fhir/datatypes.js';
import { isPast } from '../../fhir/dates.js';
import { isTrue, many, written } from '../../fhir/elements.js';
import { namesOf } from '../../fhir/names.js';
import type { ClinicalPatient, PatientIdentifier } from '../model.js';

// By HL7's type code, or by what the system or the sender's label says. The first that fits decides.
const KINDS: [PatientIdentifier['kind'], string[], RegExp][] = [
  [
    'health-number',
    [],
    /nhs-number|nhi-id|\/ihi\b|\/bsn$|1\.2\.40\.0\.10\.1\.4\.3\.1|kvid-10|-hcn$|healthcare-id|\/cns$/i,
  ],
  ['ssn', ['SS', 'SB'], /us-ssn|113883\.4\.1\b|\bssn\b|social security/i],
  ['license', ['DL'], /113883\.4\.3\.\d|driver|\bDL\b/i],
  ['passport', ['PPN'], /passport|113883\.4\.330/i],
  ['health-number', ['NH', 'NI', 'JHN', 'HC', 'NIIP'], /national health|\b(NHS|NHI|IHI)\b/i],
  ['mrn', ['MR', 'MRN'], /\bmrn\b|medical.record/i],
  ['member', ['MB', 'MC', 'MA', 'SN'], /member|policy|subscriber|insur|payer|family|household|guarantor/i],
];
const BY_USEFULNESS: PatientIdentifier['kind'][] = [
  'health-number',
  'mrn',
  'other',
  'member',
  'ssn',
  'license',
  'passport',
];

export function isInUse({ use, period }: fhir.ContactPoint | fhir.Address | fhir.Identifier, now: number): boolean {
  return use !== 'old' && !isPast(period?.end, now);
}

/** Who a patient is, which is all that a banner needs. `readPatient` adds how to reach them. */
export function readDemographics(resource: JsonObject, now: number): ClinicalPatient {
  const patient = resource as Partial<fhir.Patient>;
  const [name] = namesOf(patient.name);
  const languages = many(patient.communication);
  const language = languages.find(({ preferred }) => isTrue(preferred)) ?? (languages[1] ? undefined : languages[0]);
  const identifiers = many(patient.identifier).sort((a, b) => Number(isInUse(b, now)) - Number(isInUse(a, now)));
  return {
    name: name?.text,
    given: name?.given ?? [],
    family: name?.family,
    birthDate: written(patient.birthDate),
    gender: codesOf(patient.gender)[0],
    deceased: written(patient.deceasedDateTime) ?? (isTrue(patient.deceasedBoolean) || undefined),
    language: codesOf(language?.language).find((code) => /^[a-z]{2,3}(-|$)/i.test(code)),
    identifiers: byUsefulness(identifiers.flatMap(readIdentifier)),
    phones: [],
    cautions: [],
    disagreements: [],
  };
}

export function byUsefulness(identifiers: PatientIdentifier[]): PatientIdentifier[] {
  return distinct(identifiers, ({ system, value }) => `${system}|${value}`).sort(
    (a, b) => BY_USEFULNESS.indexOf(a.kind) - BY_USEFULNESS.indexOf(b.kind),
  );
}

export function readIdentifier(identifier: fhir.Identifier): PatientIdentifier[] {
  const [system, value] = [written(identifier.system), written(identifier.value)];
  const type = readConcept(listOf(identifier.type)[0] as fhir.CodeableConcept);
  const described = joined([system, type?.text], ' ');
  const fits = ([, codes, words]: (typeof KINDS)[number]): boolean =>
    !!type?.codes.some(({ code }) => codes.includes(code)) || words.test(system ?? '') || words.test(described);
  const looksLikeSsn = /^\d{3}-\d\d-\d{4}$/.test(value ?? '');
  return value ? [{ kind: KINDS.find(fits)?.[0] ?? (looksLikeSsn ? 'ssn' : 'other'), system, value, type }] : [];
}
