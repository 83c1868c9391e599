import { limitsFrom } from '../base/limits.js';
import { loaded } from '../base/problems.js';
import { decodeNote, decodeXml } from './charset.js';
import { htmlText } from '../base/html-text.js';
import { noteFormat } from './note-format.js';

/**
 * The words of an attached text, RTF, HTML or CDA file, as plain lines. Gives `undefined` for any other kind of file and
 * for a damaged one, and rejects only where code could not be loaded.
 */
export async function attachmentText(
  bytes: Uint8Array,
  contentType: string,
  charset?: string,
): Promise<string | undefined> {
  switch (noteFormat(bytes, contentType)) {
    case 'rtf': {
      const { rtfToHtml } = await loaded(import('./rtf/convert.js'));
      return textOrNothing(() => rtfToHtml(bytes));
    }
    case 'cda': {
      const { cdaToHtml } = await loaded(import('./cda/convert.js'));
      return textOrNothing(() => cdaToHtml(decodeXml(bytes).text, limitsFrom({})));
    }
    case 'html':
      return htmlText(decodeNote(bytes, charset).text);
    case 'fhir-xml':
    case 'text':
      return decodeNote(bytes, charset).text;
    default:
      return undefined;
  }
}

function textOrNothing(convert: () => string): string | undefined {
  try {
    return htmlText(convert());
  } catch {
    // The attachment's own view names the fault.
    return undefined;
  }
}
