import { decodeText } from '../../base/encoding.js';
import { decodeAs } from '../charset.js';
import { startOf } from './root.js';

/**
 * An XML file's text, or `undefined` where its encoding cannot be told. Unicode goes before the declaration, which is
 * left behind when an editor saves the file again.
 */
export function decodeXml(bytes: Uint8Array): string | undefined {
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([\w.:-]+)/i.exec(startOf(bytes.subarray(0, 256)))?.[1];
  return decodeText(bytes) ?? (declared && decodeAs(declared, bytes));
}
