import type { FhirResource } from 'fhir/r4.js';
import { ehrFailure } from './problems.js';

/** Gives the resource to send. It may also change the one that it is given, and give nothing. */
export type Prepare = (resource: FhirResource) => FhirResource | void | Promise<FhirResource | void>;

/** The page has the last word on what is sent. It gets a copy, so that a second try starts afresh. */
export async function prepared(resource: FhirResource, prepare: Prepare | undefined): Promise<FhirResource> {
  if (!prepare) return resource;
  const copy = structuredClone(resource);
  let result: FhirResource;
  try {
    result = (await prepare(copy)) ?? copy;
  } catch (cause) {
    throw ehrFailure('invalid-option.prepare', undefined, { cause });
  }
  if (result.resourceType !== resource.resourceType) throw ehrFailure('invalid-option.prepare');
  return result;
}
