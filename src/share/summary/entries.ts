import type { JsonObject } from '../../core/base/json.js';
import { BundleIndex } from '../../core/fhir/bundle-index.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { newUrn } from '../fhir.js';
import { isSomeoneElse, mapReferences } from '../references.js';
import { mistake } from './problems.js';

export interface Entry {
  fullUrl: string;
  resource: JsonObject;
}

const HAS_PATIENT =
  /^(AllergyIntolerance|Immunization(Recommendation)?|FamilyMemberHistory|Consent|NutritionOrder|RelatedPerson)$/;
const HAS_SUBJECT =
  /^(Medication(Statement|Request|Administration|Dispense)|Condition|Observation|DiagnosticReport|DocumentReference|Procedure|DeviceUseStatement|Flag|CarePlan|ClinicalImpression|Encounter|Goal)$/;

/** Gives every resource a `fullUrl`, ties it to the patient, and points the references between them at those URLs. */
export function linkedEntries(patient: JsonObject, resources: JsonObject[]): [Entry, ...Entry[]] {
  const index = new BundleIndex({
    resourceType: 'Bundle',
    entry: [patient, ...resources].map((resource) => ({ resource })),
  });
  const urls = new Map(index.items.map((item) => [item, newUrn()]));
  const [subject = ''] = urls.values();
  return [...urls].map(([item, fullUrl]) => {
    const resource = mapReferences(item.resource, (reference) => {
      const target = index.resolve(reference, item);
      return target && !(reference.reference as string).startsWith('#')
        ? { ...reference, reference: urls.get(target) }
        : reference;
    });
    const field = patientFieldOf(resource);
    const about = field && { [field]: { ...(resource[field] as object), reference: subject } };
    return { fullUrl, resource: { ...resource, ...about } };
  }) as [Entry, ...Entry[]];
}

/** Refuses a resource that would become the patient's though it is about someone else. */
export function checkSubject(resource: JsonObject, patient: JsonObject): void {
  const field = patientFieldOf(resource);
  if (field && isSomeoneElse(resource[field], patient))
    throw mistake('invalid-entry.patient', { type: typeOf(resource) });
}

function patientFieldOf(resource: JsonObject): string | undefined {
  return HAS_PATIENT.test(typeOf(resource)) ? 'patient' : HAS_SUBJECT.test(typeOf(resource)) ? 'subject' : undefined;
}
