import { decode } from '../../base/encoding.js';
import { CDA, FHIR_XML } from '../../base/media-type.js';

const FHIR_NAMESPACE = 'http://hl7.org/fhir';

/** A comment, a processing instruction, a declaration (to its end, since an entity may quote tags) or a start tag. */
const MARKUP = /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<!\w+(?:[^<>"]|"[^"]*"){0,999}|<([^\s<>/!]+)([^<>]*)(>)?/g;
/** Some documents open with a comment of many kilobytes. */
export const PROLOG_BYTES = 2 ** 17;

interface Root {
  name: string;
  attributes: string;
  /** False where the text ends inside the tag. */
  isWhole: boolean;
}

/** The first start tag, found without parsing what follows it. */
export function rootOf(text: string): Root | undefined {
  for (const [, name, attributes = '', end] of text.matchAll(MARKUP)) {
    if (name) return { name, attributes, isWhole: !!end };
  }
  return undefined;
}

/** Which kind of record a text is, by its root element. */
export function xmlRecordType(text: string): typeof CDA | typeof FHIR_XML | undefined {
  const root = /^\s*</.test(text) ? rootOf(text) : undefined;
  if (!root) return undefined;
  if (/(^|:)ClinicalDocument$/.test(root.name)) return CDA;
  const declaration = root.name.includes(':') ? `xmlns:${root.name.split(':')[0]}=` : 'xmlns=';
  const attributes = root.attributes.replace(/\s+/g, '').replaceAll("'", '"');
  return attributes.includes(`${declaration}"${FHIR_NAMESPACE}"`) ? FHIR_XML : undefined;
}

/** The start of a file as text, right in its ASCII whatever the encoding. */
export function startOf(bytes: Uint8Array): string {
  return decode(bytes.subarray(0, PROLOG_BYTES));
}
