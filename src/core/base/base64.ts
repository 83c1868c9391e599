import * as base64url from 'jose/base64url';

/** As FHIR wants an attachment's data: the standard alphabet, padded. */
export function base64Binary(bytes: Uint8Array): string {
  const text = base64url.encode(bytes).replaceAll('-', '+').replaceAll('_', '/');
  return text.padEnd(Math.ceil(text.length / 4) * 4, '=');
}
