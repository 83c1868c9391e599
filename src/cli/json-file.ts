import { decodeText } from '../core/base/encoding.js';
import { ShlError } from '../core/base/error.js';
import { formatName } from '../core/base/format-name.js';
import { isObject, parseJson, type JsonObject } from '../core/base/json.js';
import { fileInput } from './argument-input.js';

/** The JSON object in a file, or on standard input for `-`. No error quotes it, since it may be a key. */
export async function readJsonFile(path: string): Promise<JsonObject> {
  const bytes = await fileInput(path);
  const text = decodeText(bytes);
  const json = parseJson(text ?? '');
  if (isObject(json)) return json;
  throw new ShlError('invalid-content', `${path} ${whyNotJson(bytes, text)}`);
}

function whyNotJson(bytes: Uint8Array, text: string | undefined): string {
  const format = formatName(bytes);
  if (format) return `is a ${format} file, not JSON.`;
  if (text === undefined) return 'is not in the UTF-8 encoding (it may be Windows-1252). Save it as UTF-8.';
  return /^\s*</.test(text) ? 'is XML, not JSON.' : 'does not hold a JSON object.';
}
