import { decodeText } from '../core/base/encoding.js';
import { looksLikeJson } from '../core/input/content.js';
import { mentionsLink } from '../core/link/payload.js';
import { kindOf } from '../scan/file-kind.js';
import { isHealthText } from '../scan/health-text.js';
import { argumentInput, refuseArchive } from './argument-input.js';
import { single, UsageError } from './command.js';
import { tell } from './terminal.js';

/** What INPUT arguments hold, with pictures and PDFs read for their QR codes. Several are the codes of cards. */
export async function scannedInput(inputs: string[]): Promise<string | Uint8Array> {
  if (inputs.length < 2) return textOrCodes(single(inputs, 'INPUT'));
  const texts: string[] = [];
  for (const input of inputs) {
    const content = await textOrCodes(input);
    const text = typeof content === 'string' ? content : (decodeText(content) ?? '');
    if (looksLikeJson(text) || !/shc:\//i.test(text) || mentionsLink(text)) {
      throw new UsageError('Give exactly one INPUT, or several that hold the QR codes of cards.');
    }
    texts.push(text);
  }
  return texts.join('\n');
}

async function textOrCodes(argument: string): Promise<string | Uint8Array> {
  const content = await argumentInput(argument);
  if (typeof content === 'string') return content;
  refuseArchive(content);
  const kind = kindOf(content);
  if (kind === 'text') return content;
  const codes = await (await import('./picture-input.js')).codesIn(content, kind);
  const ours = [...new Set(codes.filter(isHealthText))];
  const link = ours.find(mentionsLink);
  if (link && ours.length > 1) tell(`Warning: The picture holds ${ours.length} codes. Only its first link was used.`);
  // A code of another kind goes on too, where it is all there is, so that the error can name its kind.
  return link ?? (ours.length ? ours : codes).join('\n');
}
