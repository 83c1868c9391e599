import { looksLikeJson } from '../core/input/content.js';
import { mentionsLink, parseLink, percentDecoded } from '../core/link/payload.js';

const START_OF_CODE = /(?=shlink(?::|%3A|%253A)|shc:\/\d)/i;
/** What follows the scheme, up to where a mail may have wrapped it or a link's text have been cut short. */
const START_OF_PAYLOAD = /^shlink:\/+(ey[\w-]{20,})/i;
const MAX_CODES = 100;

/** Takes apart a text with a link and further links or cards, such as a patient's email. Any other text stays whole. */
export function codesInText(text: string): string[] {
  const [, ...pieces] = ` ${text}`.split(START_OF_CODE);
  if (looksLikeJson(text) || pieces.length > MAX_CODES) return [text];
  const links = distinctLinks(pieces.filter(mentionsLink));
  // The core reads the cards of one text together, and so joins their parts.
  const cards = pieces.filter((piece) => !mentionsLink(piece)).join('\n');
  const codes = [...links, ...(cards ? [cards] : [])];
  return codes.length > 1 ? codes : [text];
}

/** A mail often has a link twice, and once cut short. A damaged link that is no such copy stays, to be reported. */
function distinctLinks(pieces: string[]): string[] {
  const sound = new Map<string, string>();
  const damaged: string[] = [];
  for (const piece of pieces) {
    try {
      const { url } = parseLink(piece);
      if (!sound.has(url)) sound.set(url, piece.trim());
    } catch {
      damaged.push(piece.trim());
    }
  }
  const links = [...sound.values()];
  const isAnother = (piece: string): boolean => {
    const start = START_OF_PAYLOAD.exec(percentDecoded(piece))?.[1];
    return !!start && !links.some((link) => link.includes(start));
  };
  return [...links, ...damaged.filter(isAnother)];
}
