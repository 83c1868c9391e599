import type * as fhir from 'fhir/r4.js';
import * as base64url from 'jose/base64url';
import { utf8 } from '../core/base/bytes.js';
import { objectsOf, type JsonObject } from '../core/base/json.js';
import { PATIENT_ASSERTED, PATIENT_SHARED } from '../core/sharing.js';
import type { Destination } from './dialects/dialect.js';
import { hl7Concept } from './r4/datatypes.js';
import type { EntryResource, EntryType } from './r4/entry.js';
import type { Sought } from './reconcile.js';

/** Marks what we have filed, so that it can be found again. The version is that of how its values are derived. */
export const FILED_1 = 'urn:shl-elements:filed:1';
export const FILED_2 = 'urn:shl-elements:filed:2';

export type FiledResource = EntryResource | fhir.DocumentReference;

export interface FilingKey {
  system: string;
  value: string;
}

/** One thing that can be filed in one chart. */
export interface Filing {
  name: string;
  type: EntryType | 'DocumentReference';
  /** How a chart is searched for an entry. */
  entry?: Sought;
  /** Who confirmed or stopped the entry. */
  reviewer?: string;
  /** A document, as plain text, for an EHR that refuses its own type of file. */
  asText?(destination: Destination): Promise<FiledResource>;
  /** The key to file it under, then any that an earlier release would have given it. */
  keys(): Promise<[FilingKey, ...FilingKey[]]>;
  resource(destination: Destination): FiledResource | Promise<FiledResource>;
}

/** The same source, filed for the same patient, has the same key. */
export async function filingKey(system: string, patient: string, source: Uint8Array): Promise<FilingKey> {
  return { system, value: await digest(utf8(`${patient} ${await digest(source)}`)) };
}

export function wasFiledByUs({ identifier }: JsonObject): boolean {
  return objectsOf(identifier).some(({ system }) => system === FILED_1 || system === FILED_2);
}

async function digest(bytes: Uint8Array): Promise<string> {
  return base64url.encode(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource)));
}

/** Stands in for the key, in the title and the text, where an EHR stores no identifier. */
export function shortKey({ value }: FilingKey): string {
  return `SHL1-${value.replace(/[-_]/g, '').slice(0, 10).toUpperCase()}`;
}

/** Adds our identifier, and the labels that say that it came from the patient. */
export function labelled(resource: FiledResource, key: FilingKey): FiledResource {
  return {
    ...resource,
    meta: { security: [...(resource.meta?.security ?? []), PATIENT_ASSERTED], tag: [PATIENT_SHARED] },
    identifier: [key, ...(resource.identifier ?? [])],
  };
}

export function provenance(
  target: string,
  { patient, user, now }: Destination,
  keepsLabels: boolean,
  reviewer?: string,
): fhir.Provenance {
  const agent = (code: string, who: fhir.Reference): fhir.ProvenanceAgent => ({
    type: hl7Concept('provenance-participant-type', code),
    who,
  });
  return {
    resourceType: 'Provenance',
    meta: keepsLabels ? { tag: [PATIENT_SHARED] } : undefined,
    target: [{ reference: target }],
    recorded: now.toISOString(),
    activity: { text: 'Filed from a record that the patient shared' },
    agent: [
      agent('informant', { reference: patient }),
      ...(user ? [agent('enterer', { reference: user.reference, display: user.name })] : []),
      // Oracle takes only agents that it has a record of. The entry's note names the reviewer there too.
      ...(reviewer && keepsLabels ? [agent('verifier', { display: reviewer })] : []),
    ],
  };
}
