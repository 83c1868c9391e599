import { lookUp, type JsonObject } from '../base/json.js';
import { codesOf, hasCode, typeOf } from './concepts.js';

/** In reading order: what a clinician must not miss comes first. */
export const TOPICS = [
  'allergies',
  'alerts',
  'medications',
  'problems',
  'directives',
  'story',
  'insurance',
  'immunizations',
  'results',
  'vitals',
  'procedures',
  'devices',
  'pregnancy',
  'function',
  'history',
  'family',
  'social',
  'plan',
  'encounters',
  'rendered',
  'documents',
  'claims',
  'other',
  'people',
] as const;

/**
 * What a section of a record is about. `story` is the patient's own words, `history` is past problems, `function` is
 * what the patient is able to do, and `rendered` is a PDF of the whole summary.
 */
export type Topic = (typeof TOPICS)[number];

/** Their absence is itself worth saying. */
export const ESSENTIAL_TOPICS: Topic[] = ['allergies', 'medications', 'problems'];

const BY_SECTION_CODE: Record<string, Topic> = {
  '48765-2': 'allergies',
  '104605-1': 'alerts',
  '10160-0': 'medications',
  '10183-2': 'medications',
  '75311-1': 'medications',
  '42346-7': 'medications',
  '29549-3': 'medications',
  '11450-4': 'problems',
  '46240-8': 'encounters',
  '42348-3': 'directives',
  '81338-6': 'story',
  '48768-6': 'insurance',
  '11369-6': 'immunizations',
  '30954-2': 'results',
  '8716-3': 'vitals',
  '47519-4': 'procedures',
  '46264-8': 'devices',
  '10162-6': 'pregnancy',
  '47420-5': 'function',
  '11348-0': 'history',
  '10157-6': 'family',
  '29762-2': 'social',
  '18776-5': 'plan',
  // GP Connect's lists
  886921000000105: 'allergies',
  933361000000108: 'medications',
};

const BY_TYPE: [RegExp, Topic][] = [
  [/^AllergyIntolerance$/, 'allergies'],
  [/^(Flag|DetectedIssue)$/, 'alerts'],
  [/^Medication(Statement|Request|Order|Administration|Dispense|Usage)$/, 'medications'],
  [/^Condition$/, 'problems'],
  [/^Consent$/, 'directives'],
  [/^Coverage$/, 'insurance'],
  [/^Immunization$/, 'immunizations'],
  [/^(DiagnosticReport|ImagingStudy)$/, 'results'],
  [/^Procedure$/, 'procedures'],
  [/^Device(UseStatement|Usage)?$/, 'devices'],
  [/^ClinicalImpression$/, 'function'],
  [/^FamilyMemberHistory$/, 'family'],
  [/^(CarePlan|CareTeam|Goal|ImmunizationRecommendation|Appointment|NutritionOrder|\w+Request)$/, 'plan'],
  [/^Encounter$/, 'encounters'],
  [/^(DocumentReference|Binary|Media)$/, 'documents'],
  [/^(ExplanationOfBenefit|Claim)$/, 'claims'],
  [/^(Patient|Practitioner(Role)?|RelatedPerson|Organization|Location)$/, 'people'],
];

export function topicOfSection(code: unknown): Topic | undefined {
  return codesOf(code)
    .map((each) => lookUp(BY_SECTION_CODE, each))
    .find(Boolean);
}

/** Where a resource goes when no section lists it. */
export function topicOf(resource: JsonObject, isPatientShared: boolean): Topic {
  const type = typeOf(resource);
  if (type === 'Observation') {
    const categories = codesOf(resource.category);
    if (categories.includes('vital-signs')) return 'vitals';
    if (categories.includes('social-history') || categories.includes('sdoh')) return 'social';
    return categories.includes('functional-status') || categories.includes('disability-status')
      ? 'function'
      : 'results';
  }
  // Who may see a record, or use it for research, says nothing of how to treat the patient.
  if (type === 'Consent' && hasCode(resource.scope, 'patient-privacy', 'research')) return 'other';
  if (type === 'DocumentReference' && isPatientShared) {
    if (hasCode(resource.type, '51855-5')) return 'story';
    if (hasCode(resource.type, '60591-5')) return 'rendered';
  }
  return BY_TYPE.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
}
