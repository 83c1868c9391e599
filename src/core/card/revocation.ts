import type { JsonObject } from '../base/json.js';
import type { DecodedCard } from './decode.js';
import type { Documents } from './documents.js';
import { wellKnown } from './issuer-keys.js';

/** A list is good while its counter matches the key's. This bound is for issuers who forget to raise that. */
const MAX_AGE = 60 * 60_000;

export type Standing = 'revoked' | 'clear' | 'unknown';

/** Checks a card against the list that its key announces: that of a snapshot where it is current, else the issuer's. */
export async function standingOf(
  card: DecodedCard,
  keys: readonly JsonObject[],
  snapshotLists: readonly JsonObject[],
  documents: Documents,
): Promise<Standing> {
  const kid = String(card.header.kid);
  const announced = keys.filter(({ crlVersion }) => crlVersion !== undefined && crlVersion !== null);
  const held = snapshotLists.filter((list) => list.kid === kid && Array.isArray(list.rids));
  if (held.some((list) => namesCard(list, card))) return 'revoked';
  if (!announced.length) return 'clear';

  // Counters come as numbers and as strings.
  const isCurrent = ({ ctr }: JsonObject): boolean => announced.every((key) => Number(ctr) >= Number(key.crlVersion));
  const list =
    held.find(isCurrent) ??
    (await documents.get({
      url: wellKnown(String(card.claims.iss), `crl/${encodeURIComponent(kid)}.json`),
      read: (json) => (Array.isArray(json.rids) && (json.kid ?? kid) === kid ? json : undefined),
      maxAge: MAX_AGE,
      suffices: isCurrent,
    }));
  if (!list) return 'unknown';
  if (namesCard(list, card)) return 'revoked';
  // Other methods derive an id for cards that have none, each by a profile of its own.
  const isReadable = list.method === 'rid' || ridOf(card) !== undefined || !(list.rids as unknown[]).length;
  return isCurrent(list) && isReadable ? 'clear' : 'unknown';
}

export function ridOf({ credential: { rid } }: DecodedCard): string | undefined {
  return typeof rid === 'string' || typeof rid === 'number' ? String(rid) : undefined;
}

function namesCard(list: JsonObject, card: DecodedCard): boolean {
  const rid = ridOf(card);
  const { nbf } = card.claims;
  return (list.rids as unknown[]).some((entry) => {
    const [id, ...time] = typeof entry === 'string' || typeof entry === 'number' ? String(entry).split('.') : [];
    // A timestamp spares only a card that shows that it was issued then or later.
    const isSpared = !!time[0] && typeof nbf === 'number' && nbf >= Number(time.join('.'));
    return rid !== undefined && id === rid && !isSpared;
  });
}
