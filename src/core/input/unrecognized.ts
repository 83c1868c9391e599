import type { ShlError } from '../base/error.js';
import { formatName } from '../base/media-type.js';
import { failure } from '../base/problems.js';
import { isJsonText, looksLikeJson } from './content.js';
import type { InputFile } from './input-file.js';

const OTHER_PROTOCOLS: [RegExp, string][] = [
  [/^HC1:/i, 'WHO or EU certificate (HC1)'],
  [/vhlink:\//i, 'Verifiable Health Link (vhlink)'],
];
const OTHER_FORMATS: [RegExp, string][] = [
  [/^MSH\|/, 'HL7 v2'],
  [/^<(!doctype )?html/i, 'HTML'],
  [/^<[?\w]/, 'XML'],
];
// What `shlink:/` and `shc:/` become when a US scanner types into a German or French layout.
const MANGLED_SCHEME = /sh(link|c)(Ö-|M!)/i;

/** Names what a file is instead, where that can be told. */
export function whyUnrecognized({ bytes, text, depth }: InputFile): ShlError {
  const isJson = looksLikeJson(text);
  if (isJson && !isJsonText(text)) return failure('invalid-content.json');
  if (depth)
    return failure(isJson ? 'invalid-content' : text.startsWith('<') ? 'invalid-content.xml' : 'invalid-content.json');
  const start = text.slice(0, 4096);
  const nameIn = (table: [RegExp, string][]): string | undefined => table.find(([sign]) => sign.test(start))?.[1];
  const [protocol, format] = [nameIn(OTHER_PROTOCOLS), formatName(bytes) ?? nameIn(OTHER_FORMATS)];
  if (protocol) return failure('unrecognized-input.protocol', { name: protocol });
  if (format) return failure('unrecognized-input.format', { name: format });
  if (!isJson && start.includes('"resourceType"')) return failure('invalid-content.json');
  if (MANGLED_SCHEME.test(start)) return failure('unrecognized-input.layout');
  return failure(text ? 'unrecognized-input' : 'unrecognized-input.empty');
}
