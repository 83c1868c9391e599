import * as base64url from 'jose/base64url';
import { CompactEncrypt } from 'jose/jwe/compact/encrypt';
import { utf8 } from '../core/base/bytes.js';
import { stringifyMarked } from '../core/base/decimals.js';
import { limitsFrom, meter, tooLarge } from '../core/base/limits.js';
import { API_ACCESS, FHIR_JSON, HEALTH_CARD } from '../core/base/media-type.js';
import { failure } from '../core/base/problems.js';
import { FILE_NAME, type EncryptedFile } from '../core/link/hosting.js';
import { partsOf, type LinkContent, type Part } from './content.js';
import { patientSharedBundle } from './patient-shared.js';
import { refusal } from './problems.js';

export interface ContentOptions {
  /** Gathers the content into one bundle of the patient-shared profile, and holds the link to that profile. */
  patientShared?: boolean;
  /** Deflates each file. Off by default, since some viewers cannot inflate, and always off when patient-shared. */
  compress?: boolean;
  /** The clock, in milliseconds since 1970. Default: `Date.now`. */
  now?: () => number;
}

/** The files of a link as a recipient will decrypt them. */
export async function plaintextsOf(
  content: LinkContent,
  { patientShared, now = Date.now }: ContentOptions,
): Promise<{ name?: string; contentType: string; text: string }[]> {
  const given = await partsOf(content);
  return (patientShared ? [asPatientShared(given, now())] : given).map((part) => {
    const [contentType, json] = plaintextOf(part);
    return { name: part.name, contentType, text: stringifyMarked(json) };
  });
}

/** The files of a link. Any that a reader's default limits would turn away is refused. */
export async function encryptContent(
  content: LinkContent,
  key: string,
  { patientShared, compress, direct, now }: ContentOptions & { direct?: boolean },
): Promise<EncryptedFile[]> {
  if (!('subtle' in crypto)) throw refusal('insecure-context');
  const { maxFiles, maxFileBytes, maxTotalBytes } = limitsFrom({});
  const parts = await plaintextsOf(content, { patientShared, now });
  if (direct && parts.length > 1) throw refusal('undeliverable.files', { count: parts.length });
  if (parts.length > maxFiles) throw failure('too-large.files', { limit: maxFiles });
  const count = meter(maxTotalBytes);
  const files: EncryptedFile[] = [];
  for (const [at, { name = `file-${at + 1}`, contentType, text }] of parts.entries()) {
    if (!FILE_NAME.test(name) || files.some((file) => file.name === name)) throw refusal('invalid-option.name');
    const bytes = utf8(text);
    const jwe = await new CompactEncrypt(bytes)
      .setProtectedHeader({
        alg: 'dir',
        enc: 'A256GCM',
        cty: contentType,
        ...(compress && !patientShared && { zip: 'DEF' }),
      })
      .encrypt(base64url.decode(key));
    const length = Math.max(bytes.length, jwe.length);
    if (length > maxFileBytes) throw tooLarge(maxFileBytes);
    count(length);
    files.push({ name, contentType, jwe });
  }
  return files;
}

function asPatientShared(parts: Part[], now: number): Part {
  const resources = parts.map((part) => {
    if (part.type !== 'fhir') throw refusal('not-patient-shared.content');
    return part.resource;
  });
  return { type: 'fhir', name: parts[0]?.name, resource: patientSharedBundle(resources, now) };
}

function plaintextOf(part: Part): [contentType: string, json: unknown] {
  if (part.type === 'cards') return [HEALTH_CARD, { verifiableCredential: part.credentials }];
  return part.type === 'access' ? [API_ACCESS, part.grant] : [FHIR_JSON, part.resource];
}
