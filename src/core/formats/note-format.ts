import { CDA, FHIR_XML, RTF, sniff } from '../base/media-type.js';
import { startOf, xmlRecordType } from './xml/root.js';

export type NoteFormat = 'cda' | 'fhir-xml' | 'rtf' | 'html' | 'text';

/** Control characters that no text holds, and what undecodable bytes become. */
const BINARY = /[^\P{Cc}\s]|\ufffd/gu;

/** How a file can be read as words, or `undefined` where it cannot. Its content counts for more than its label. */
export function noteFormat(bytes: Uint8Array, contentType: string): NoteFormat | undefined {
  const signature = sniff(bytes);
  if (signature) return signature === RTF ? 'rtf' : undefined;
  const start = startOf(bytes);
  const record = xmlRecordType(start);
  if (record === CDA) return 'cda';
  if (record === FHIR_XML) return 'fhir-xml';
  if (/html/.test(contentType) || /^\s*(<\?xml[^>]*>\s*)?<(!doctype )?html/i.test(start)) return 'html';
  const isLabelledText = /^text\/|[/+](xml|json)$/.test(contentType);
  return isLabelledText || looksLikeText(start.slice(0, 4096)) ? 'text' : undefined;
}

/** Some undecodable bytes are let pass, since they may be the accents of an older encoding. */
function looksLikeText(start: string): boolean {
  const strange = start.match(BINARY) ?? [];
  return start.length > 0 && strange.length <= start.length / 5 && strange.every((sign) => sign === '\ufffd');
}
