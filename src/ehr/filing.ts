import * as base64url from 'jose/base64url';
import { utf8 } from '../core/base/bytes.js';
import { firstObject, listOf, type JsonObject } from '../core/base/json.js';
import { HL7 } from '../core/codes/systems.js';
import { referenceOf } from '../core/fhir/bundle-index.js';
import { hasCode } from '../core/fhir/concepts.js';
import { base64Binary, PATIENT_ASSERTED, PATIENT_SHARED } from '../core/sharing.js';
import type { User } from './chart.js';

/** Marks what we have filed, so that it can be found again. The version is that of how its values are derived. */
export const FILED_SYSTEM = 'urn:shl-elements:filed:1';

const DOCUMENT_TYPES = { story: ['51855-5', 'Patient Note'], summary: ['60591-5', 'Patient summary Document'] };

/** Where, by whom and when things are filed. */
export interface Destination {
  patient: { reference: string };
  user?: User;
  now: Date;
}

/** One thing that can be filed. */
export interface Filing {
  name: string;
  /** What it is made from. The same source filed for the same patient is a duplicate. */
  source(): Uint8Array;
  resource(destination: Destination): JsonObject | Promise<JsonObject>;
}

export interface DocumentContent {
  title: string;
  type: keyof typeof DOCUMENT_TYPES;
  contentType: string;
  bytes: Uint8Array;
}

export function documentReference(
  { title, type, contentType, bytes }: DocumentContent,
  { patient, now }: Destination,
): JsonObject {
  const [code, display] = DOCUMENT_TYPES[type];

  return {
    resourceType: 'DocumentReference',
    status: 'current',
    type: { coding: [{ system: 'http://loinc.org', code, display }] },
    category: [{ coding: [PATIENT_SHARED] }],
    subject: patient,
    author: [patient],
    date: now.toISOString(),
    description: title,
    content: [{ attachment: { contentType, title, data: base64Binary(bytes) } }],
  };
}

export async function filingKey(filing: Filing, { patient }: Destination): Promise<string> {
  const digest = async (bytes: Uint8Array): Promise<string> =>
    base64url.encode(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource)));
  return digest(utf8(`${patient.reference} ${await digest(filing.source())}`));
}

/** Adds our identifier, and the label that says that it came from the patient. */
export function marked(resource: JsonObject, key: string): JsonObject {
  const { security } = firstObject(resource.meta);
  return {
    ...resource,
    meta: { security: [...listOf(security), PATIENT_ASSERTED], tag: [PATIENT_SHARED] },
    identifier: [{ system: FILED_SYSTEM, value: key }, ...listOf(resource.identifier)],
  };
}

export function provenance(target: string, { patient, user, now }: Destination): JsonObject {
  const agent = (code: string, who: object): object => ({
    type: { coding: [{ system: `${HL7}provenance-participant-type`, code }] },
    who,
  });
  return {
    resourceType: 'Provenance',
    meta: { tag: [PATIENT_SHARED] },
    target: [{ reference: target }],
    recorded: now.toISOString(),
    activity: { text: 'Filed from a record that the patient shared' },
    agent: [
      agent('informant', patient),
      ...(user ? [agent('enterer', { reference: user.reference, display: user.name })] : []),
    ],
  };
}

export function isOurProvenance({ meta, target }: JsonObject, reference: string): boolean {
  // A server may give the target back with its base URL or its version.
  const isTarget = (each: unknown): boolean => `/${referenceOf(each)}/`.includes(`/${reference}/`);
  return hasCode(firstObject(meta).tag, PATIENT_SHARED.code) && listOf(target).some(isTarget);
}
