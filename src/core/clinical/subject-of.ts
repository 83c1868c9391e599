import type { JsonObject } from '../base/json.js';
import type { HealthRecord } from '../base/types.js';
import { BundleIndex } from '../fhir/bundle-index.js';
import { typeOf } from '../fhir/concepts.js';
import { type Person, Subjects } from './subjects.js';

/** The Patient resource that a record is about, and whether some of its entries are about somebody else. */
export function subjectOf(record: HealthRecord): { patient?: JsonObject; namesOthers: boolean } {
  const { patient, others } = new Subjects(new BundleIndex(record.fhir as unknown as JsonObject).items);
  const isPerson = ({ resource }: Person): boolean => !resource || typeOf(resource) === 'Patient';
  return { patient: patient?.resource, namesOthers: others.some(isPerson) };
}
