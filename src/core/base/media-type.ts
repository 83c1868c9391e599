export const FHIR_JSON = 'application/fhir+json';
export const HEALTH_CARD = 'application/smart-health-card';
export const API_ACCESS = 'application/smart-api-access';
export const FHIR_XML = 'application/fhir+xml';
export const CDA = 'application/cda+xml';
export const PDF = 'application/pdf';
export const RTF = 'application/rtf';
export const TIFF = 'image/tiff';
export const ZIP = 'application/zip';

const SIGNATURES: [RegExp, string][] = [
  [/^(\xef\xbb\xbf)?\s*%PDF-/, PDF],
  [/^\x89PNG/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^RIFF[^]{4}WEBP/, 'image/webp'],
  [/^(II\*\0|MM\0\*)/, TIFF],
  [/^PK[^\w\s]{2}/, ZIP],
  [/^\{\\rtf/, RTF],
];

/** The type that a file's leading bytes show, for the formats that have a signature. */
export function sniff(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}

/** Without parameters, in lower case, and with the `application/` that a JOSE header may leave out. */
export function bareType(contentType = ''): string {
  const bare = contentType.replace(/;[^]*/, '').trim().toLowerCase();
  return bare && !bare.includes('/') ? `application/${bare}` : bare;
}

/** Whether a file of a result is a document in its own right, rather than the source of its records. */
export function isLooseFile({ contentType }: { contentType: string }): boolean {
  return ![FHIR_JSON, HEALTH_CARD, FHIR_XML, CDA].includes(contentType);
}

export function isGzip([first, second]: Uint8Array): boolean {
  return first === 0x1f && second === 0x8b;
}

/** What to call a binary file in a message, such as `PDF`. */
export function formatName(bytes: Uint8Array): string | undefined {
  const isHeif = /^.{4}ftyp(hei|hev|m[is]f1)/s.test(String.fromCharCode(...bytes.subarray(0, 12)));
  if (isHeif) return 'HEIC';
  return isGzip(bytes) ? 'GZIP' : sniff(bytes)?.replace(/.*\//, '').toUpperCase();
}
