import { ShlError } from '../../core/base/error.js';
import { limitsFrom } from '../../core/base/limits.js';
import { decodeCard } from '../../core/card/decode.js';
import { readInput } from '../../core/input/read-input.js';
import { parse, type Status } from '../command.js';
import { cardsOf, scannedInput } from '../scanned-input.js';
import { printJson, tell } from '../terminal.js';

export const usage = `shl decode INPUT [options]

Prints a link's fields, or a card's header and payload, as JSON. Nothing is fetched, so this does not
use up a link, and does not check a card's signature.

INPUT is the text of a link or card, a file, a picture or PDF of its QR code, or - for standard input.
Give several for a card that comes in parts.

  --show-key   print the link's decryption key too

Exit status: 0 if it was decoded, 1 if it is no readable link or card, 2 for a wrong call.`;

export async function run(args: string[]): Promise<Status> {
  const { values, positionals } = parse(args, { 'show-key': { type: 'boolean' }, json: { type: 'boolean' } });
  const input = await readInput(await scannedInput(positionals), limitsFrom({}));
  if (!('link' in input)) return printCards(cardsOf(input));
  const { key, warnings, ...fields } = input.link;
  printJson(values['show-key'] ? { ...fields, key } : fields);
  for (const { message } of warnings) tell(`Warning: ${message}`);
  return 0;
}

async function printCards(cards: string[]): Promise<Status> {
  if (!cards.length) throw new ShlError('unrecognized-input', 'This is not a link or a card. Read it with "shl open".');
  const decoded = [];
  for (const jws of cards) {
    const { header, claims } = await decodeCard(jws);
    decoded.push({ header, payload: claims });
  }
  printJson(decoded.length === 1 ? decoded[0] : decoded);
  tell('The signature was not checked. "shl open" checks it.');
  return 0;
}
