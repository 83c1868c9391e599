import { ShlError } from '../core/base/error.js';
import { parseChunks } from '../core/card/numeric.js';
import { looksLikeJson } from '../core/input/content.js';
import { mentionsLink, parseLink } from '../core/link/payload.js';

const SIGNED = /^[\w-]{20,}\.[\w-]{20,}\.[\w-]{86}$/;
/** A card's digits or a deep link to its file, also as a web address encodes them. */
const CARD_MARK = /shc(:|%3A)(\/|%2F)|("|%22)verifiableCredential/i;

export const isNumericCard = (text: string): boolean => /^\s*shc:\//i.test(text);

/** Whether text is meant as a link, a card or a record. If it is damaged, that is for a viewer to say. */
export function isHealthText(text: string): boolean {
  if (mentionsLink(text) || CARD_MARK.test(text) || SIGNED.test(text.trim())) return true;
  return looksLikeJson(text) && text.includes('"resourceType"');
}

/** Whether text is a link or a card's code that shows no damage. */
export function isWholeCode(text: string): boolean {
  return !looksLikeJson(text) && (SIGNED.test(text.trim()) || !!completeness(text));
}

/**
 * How far typed text can be trusted to have ended: `whole` for a link that parses or a card with its signature, and
 * `part` for a chunk, which shows no end. Nothing for text that is neither.
 */
export function completeness(text: string): 'whole' | 'part' | undefined {
  try {
    if (!isNumericCard(text)) return parseLink(text) && 'whole';
    const [chunk] = parseChunks(text);
    if (chunk && chunk.total > 1) return 'part';
    return SIGNED.test(chunk?.piece ?? '') ? 'whole' : undefined;
  } catch (error) {
    // A newer version is only known from a payload that parsed.
    return error instanceof ShlError && error.code === 'unsupported-version' ? 'whole' : undefined;
  }
}
