// Everything that says whether an entry holds, in one spelling for every version and sender.
import type * as fhir from 'fhir/r4.js';
import { firstObject, isObject, listOf, lookUp, objectsOf, plain, type JsonObject } from '../base/json.js';
import { codesOf, hasCode, typeOf } from './concepts.js';
import { readConcept } from './datatypes.js';
import { extensionAt, isTrue } from './elements.js';

/** A status that the sender gave an entry. */
export interface Status {
  /**
   * FHIR's code in lower case, such as `active` or `refuted`. Where FHIR says it in another way, the code is ours,
   * such as `do-not-give`.
   */
  code: string;
  /** The sender's words, for a code that we do not know. */
  text?: string;
}

/** What a status does to its entry. `ordinary` needs no word. */
export type StatusEffect = 'error' | 'negates' | 'ends' | 'past' | 'suspends' | 'doubts' | 'affirms' | 'ordinary';

// The strongest first.
const EFFECTS: [StatusEffect, RegExp][] = [
  ['error', /^entered-in-error$/],
  ['negates', /^(refuted|not-(done|given|taken)|do-not-.*)$/],
  ['ends', /^(stopped|cancelled|revoked|declined|rejected|superseded|aborted|abandoned|deprecated|retired)$/],
  ['past', /^(inactive|resolved|remission|completed|ended|given|dispensed)$/],
  ['suspends', /^(on-hold|draft|intended|proposal|plan|proposed|planned|preparation|unknown|subpotent|not-valid)$/],
  [
    'doubts',
    /^(unconfirmed|presumed|provisional|differential|preliminary|partial|registered|amended|corrected|appended)$/,
  ],
  ['affirms', /^(active|recurrence|relapse|in-progress|accepted|achieved|well-controlled|poorly-controlled)$/],
  ['ordinary', /^(final|confirmed|current|finished|available|recorded|order|done)$/],
];

const STATUS_ELEMENTS = ['verificationStatus', 'docStatus', 'clinicalStatus', 'status', 'lifecycleStatus'];
// Before R4, these say what `status` says in R4.
const NEGATIONS = {
  wasNotGiven: 'not-given',
  notGiven: 'not-given',
  wasNotTaken: 'not-taken',
  notPerformed: 'not-done',
  notDone: 'not-done',
  isSubpotent: 'subpotent',
};
const SYNONYMS: Record<string, string> = {
  410594000: 'refuted', // SNOMED CT "definitely not present"
  723511001: 'refuted',
  723510000: 'entered-in-error',
  413322009: 'resolved',
  73425007: 'inactive',
  55561003: 'active',
  410605003: 'confirmed',
  415684004: 'unconfirmed',
  'not-taking': 'not-taken',
  canceled: 'cancelled',
  discontinued: 'stopped',
  suspended: 'on-hold',
};
// The Dutch stop type, in SNOMED CT and in its older codes.
const STOP_TYPES: Record<string, string> = {
  113381000146106: 'stopped',
  113371000146109: 'on-hold',
  89731000146106: 'cancelled',
  2: 'stopped',
  1: 'on-hold',
};
// "Completed" ends a course or a plan. Of an event it only says that it took place.
const COMPLETED: [RegExp, string][] = [
  [/^MedicationAdministration$/, 'given'],
  [/^MedicationDispense$/, 'dispensed'],
  [/^(Medication|CarePlan|Goal|DeviceUs|NutritionOrder)|Request$/, 'completed'],
];

/** `undefined` for a code that we do not know. */
export function effectOf(code: string): StatusEffect | undefined {
  return EFFECTS.find(([, pattern]) => pattern.test(code))?.[0];
}

export function isInError(resource: JsonObject): boolean {
  return statusesOf(resource).some(({ code }) => code === 'entered-in-error');
}

export function statusesOf(resource: JsonObject): Status[] {
  const type = typeOf(resource);
  const own = STATUS_ELEMENTS.flatMap((key) => readStatus(resource[key]) ?? []);
  const implied = type === 'Observation' ? [] : impliedCodes(resource, type).map((code) => ({ code }));
  const statuses = [...own, ...implied].map((status) => ({ ...status, code: meaningFor(type, status.code) }));
  return [...new Map(statuses.map((status) => [status.code, status])).values()];
}

function meaningFor(type: string, code: string): string {
  if (code === 'completed') return COMPLETED.find(([types]) => types.test(type))?.[1] ?? 'done';
  return code === 'not-done' && /^(Immunization|MedicationAdministration)$/.test(type) ? 'not-given' : code;
}

/** One code for a status element: the strongest that we know, where it has several codings. */
function readStatus(status: unknown): Status | undefined {
  if (status === undefined) return undefined;
  const texts = listOf(status).flatMap((each) => readConcept(each as fhir.CodeableConcept)?.text ?? []);
  const [codes = [], words = []] = [codesOf(status), texts].map((list) => list.map(spelled).filter(Boolean));
  for (const [, pattern] of EFFECTS) {
    const known = [...codes, ...words].find((code) => pattern.test(code));
    if (known) return { code: known };
  }
  const code = codes[0] ?? words[0];
  return code ? { code, text: texts[0] ?? codesOf(status)[0] } : undefined;
}

function spelled(written: string): string {
  const code = written
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-');
  return lookUp(SYNONYMS, code) ?? code;
}

/** What other elements and well-known extensions say of an entry's status. */
function impliedCodes(resource: JsonObject, type: string): string[] {
  const isDrug = /^(Medication|Immunization)/.test(type);
  const adherence = readStatus(firstObject(resource.adherence).code)?.code;
  const codes = [
    isTrue(resource.doNotPerform) && (isDrug ? 'do-not-give' : 'do-not-perform'),
    ...Object.entries(NEGATIONS).map(([key, code]) => isTrue(resource[key]) && code),
    resource.taken === 'n' && 'not-taken',
    adherence !== 'taking' && adherence !== 'taking-as-directed' && adherence,
    (resource.intent === 'proposal' || resource.intent === 'option') && 'proposal',
    isDrug && resource.intent === 'plan' && !isReportedUse(resource) && 'plan',
    hasCode(exposureRisk(resource).risk, 'no-known-reaction-risk') && 'refuted',
    resource.active === false && 'inactive',
    extensionAt(resource, /valid-?flag$|validity$/i).valueBoolean === false && 'not-valid',
    ...objectsOf([resource.modifierExtension, resource.extension].flat()).map(stopTypeOf),
  ];
  return codes.filter((code) => typeof code === 'string');
}

/** US Core writes a medicine that the patient says they take as a plan that was reported. */
export function isReportedUse({ reportedBoolean, reportedReference, reported, category }: JsonObject): boolean {
  return isTrue(reportedBoolean ?? reported) || isObject(reportedReference) || hasCode(category, 'patientspecified');
}

export function stopTypeOf({ url, valueCodeableConcept }: JsonObject): string | undefined {
  return /StopType$/i.test(plain(url)) ? lookUp(STOP_TYPES, codesOf(valueCodeableConcept)[0]) : undefined;
}

/** The parts of the extension that stands in for an allergy's `code`. */
export function exposureRisk(allergy: object): { substance?: fhir.CodeableConcept; risk?: fhir.CodeableConcept } {
  const extension = extensionAt(allergy, /-substanceExposureRisk$/);
  return {
    substance: extensionAt(extension, /^substance$/).valueCodeableConcept,
    risk: extensionAt(extension, /^exposureRisk$/).valueCodeableConcept,
  };
}
