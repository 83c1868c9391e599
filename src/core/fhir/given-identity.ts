// A patient who is known only by what they typed, or by a driver's licence. Neither is verified.
import type * as fhir from 'fhir/r4.js';
import type { HealthRecord } from '../base/types.js';
import { many } from './elements.js';

const SYSTEM = 'urn:shl-elements:identity-source';
const SOURCES = ['typed', 'license'] as const;

export type IdentitySource = (typeof SOURCES)[number];

export function givenIdentity(
  source: IdentitySource,
  facts: Pick<fhir.Patient, 'name' | 'birthDate' | 'gender' | 'address'>,
): fhir.Patient {
  return { resourceType: 'Patient', meta: { tag: [{ system: SYSTEM, code: source }] }, ...facts };
}

/** Set for a record that says who someone is, and nothing of their health. */
export function identitySourceOf({ fhir }: HealthRecord): IdentitySource | undefined {
  const tag =
    fhir.resourceType === 'Patient' ? many(fhir.meta?.tag).find(({ system }) => system === SYSTEM) : undefined;
  return SOURCES.find((source) => source === tag?.code);
}
