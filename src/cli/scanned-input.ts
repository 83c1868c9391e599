import { decodeText } from '../core/base/encoding.js';
import { isGzip } from '../core/base/media-type.js';
import { jwsOf } from '../core/card/card-text.js';
import { cardFailure } from '../core/card/problems.js';
import { looksLikeJson } from '../core/input/content.js';
import type { Input } from '../core/input/read-input.js';
import { mentionsLink } from '../core/link/payload.js';
import { kindOf } from '../scan/file-kind.js';
import { isHealthText } from '../scan/health-text.js';
import { argumentInput } from './argument-input.js';
import { single, UsageError } from './command.js';
import { tell } from './terminal.js';

/** What one INPUT argument holds, with a picture or PDF read for its QR codes. */
export async function textOrCodes(argument: string): Promise<string | Uint8Array> {
  const content = await argumentInput(argument);
  // The core names an archive that it cannot open, which would otherwise be taken for a damaged picture.
  if (typeof content === 'string' || isGzip(content)) return content;
  const kind = kindOf(content);
  if (kind === 'text') return cardCodesIn(content) ?? content;
  const codes = await (await import('./picture-input.js')).codesIn(content, kind);
  const ours = [...new Set(codes.filter(isHealthText))];
  const link = ours.find(mentionsLink);
  if (link && ours.length > 1) tell(`Warning: The picture holds ${ours.length} codes. Only its first link was used.`);
  // A code of another kind goes on too, where it is all there is, so that the error can name its kind.
  return link ?? (ours.length ? ours : codes).join('\n');
}

/** The one link or card that INPUT arguments hold. Several are the codes of cards. */
export async function scannedInput(inputs: string[]): Promise<string | Uint8Array> {
  if (inputs.length < 2) return textOrCodes(single(inputs, 'INPUT'));
  const texts: string[] = [];
  for (const input of inputs) {
    const text = cardCodesIn(await textOrCodes(input));
    if (!text) throw new UsageError('Give exactly one INPUT, or several that hold the QR codes of cards.');
    texts.push(text);
  }
  return texts.join('\n');
}

/** As text, the parts of a card can be joined with those in other files. */
function cardCodesIn(content: string | Uint8Array): string | undefined {
  const text = typeof content === 'string' ? content : (decodeText(content) ?? '');
  return !looksLikeJson(text) && !/^\s*</.test(text) && /shc:\//i.test(text) && !mentionsLink(text) ? text : undefined;
}

/** The JWS of every card in an input. A link or a plain record has none. */
export function cardsOf(input: Input): string[] {
  const files = 'link' in input ? [] : input.contents.filter((content) => content.type === 'cards');
  if (files.some(({ credentials }) => !credentials.length)) throw cardFailure('invalid-content.empty');
  return files.flatMap(({ credentials }) => credentials.map(jwsOf));
}
