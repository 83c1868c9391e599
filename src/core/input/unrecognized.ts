import type { ShlError } from '../base/error.js';
import { failure } from '../base/problems.js';

const OTHER_PROTOCOLS: [RegExp, string][] = [
  [/^HC1:/i, 'WHO or EU certificate (HC1)'],
  [/vhlink:\//i, 'Verifiable Health Link (vhlink)'],
];
const OTHER_FORMATS: [RegExp, string][] = [
  [/<(\w+:)?ClinicalDocument\b/, 'C-CDA (XML)'],
  [/xmlns(:\w+)?=["']http:\/\/hl7\.org\/fhir["']/, 'FHIR XML'],
  [/^MSH\|/, 'HL7 v2'],
  [/^<(!doctype )?html/i, 'HTML'],
  [/^<[?\w]/, 'XML'],
];
// What `shlink:/` and `shc:/` become when a US scanner types into a German or French layout.
const MANGLED_SCHEME = /sh(link|c)(Ö-|M!)/i;

/** Names what a text is instead, where that can be told. */
export function whyUnrecognized(text: string): ShlError {
  const start = text.slice(0, 4096);
  const nameIn = (table: [RegExp, string][]): string | undefined => table.find(([sign]) => sign.test(start))?.[1];
  const [protocol, format] = [nameIn(OTHER_PROTOCOLS), nameIn(OTHER_FORMATS)];
  if (protocol) return failure('unrecognized-input.protocol', { name: protocol });
  if (format) return failure('unrecognized-input.format', { name: format });
  if (start.includes('"resourceType"')) return failure('invalid-content.json');
  if (MANGLED_SCHEME.test(start)) return failure('unrecognized-input.layout');
  return failure(text ? 'unrecognized-input' : 'unrecognized-input.empty');
}
