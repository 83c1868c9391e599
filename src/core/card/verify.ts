import type { ShlWarning } from '../base/error.js';
import { listOf, stringOf, type JsonObject } from '../base/json.js';
import type { OpenOptions, Signature, SignatureReason, SignatureStatus } from '../base/types.js';
import { dateOfClaim, type DecodedCard } from './decode.js';
import { lookUpIssuer, type Listing } from './directory.js';
import type { Documents } from './documents.js';
import { isEs256, isNamedByThumbprint, signerOf } from './es256.js';
import { isIssuerUrl, publishedKeys, signingKeys } from './issuer-keys.js';
import { cardWarning } from './problems.js';
import { standingOf } from './revocation.js';
import { HEALTH_CARD_TYPE } from './uris.js';

/** How far the issuer's clock may be ahead of ours. */
const CLOCK_SKEW = 5 * 60_000;

interface Finding extends Pick<Signature, 'issuerName' | 'canonicalIssuer' | 'snapshot'> {
  status: SignatureStatus;
  reason?: SignatureReason;
  /** The key that made the signature. */
  key?: JsonObject;
}

/** Rejects only on abort: whatever else goes wrong is part of the verdict. */
export async function verifyCard(
  card: DecodedCard,
  options: OpenOptions,
  documents: Documents,
): Promise<{ signature: Signature; warnings: ShlWarning[] }> {
  const now = options.now?.() ?? Date.now();
  const { iss, nbf, exp } = card.claims;
  const [issuedAt, expiresAt] = [dateOfClaim(nbf), dateOfClaim(exp)];
  const defect = defectOf(card, now);
  const { key, ...found }: Finding = defect
    ? { status: 'invalid', reason: defect }
    : await examine(card, options, documents);
  const hasExpired =
    !!expiresAt && expiresAt.getTime() <= now && found.status !== 'invalid' && found.status !== 'revoked';
  const fields = {
    ...found,
    ...(hasExpired && { status: 'expired' }),
    issuer: stringOf(iss) ?? '',
    issuedAt,
    expiresAt,
    jws: card.jws,
  };
  const signature = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  return { signature: signature as unknown as Signature, warnings: await departures(card, key) };
}

/** What makes a card invalid whoever signed it, so that nobody need be asked. */
function defectOf(card: DecodedCard, now: number): SignatureReason | undefined {
  const { iss, nbf, exp } = card.claims;
  const hasBadDate = [nbf, exp].some((claim) => claim !== undefined && claim !== null && !dateOfClaim(claim));
  if (!isEs256(card)) return 'algorithm';
  if (!isIssuerUrl(iss) || !stringOf(card.header.kid) || hasBadDate) return 'malformed';
  return Number(dateOfClaim(nbf)) > now + CLOCK_SKEW ? 'not-yet-valid' : undefined;
}

async function examine(card: DecodedCard, options: OpenOptions, documents: Documents): Promise<Finding> {
  if (!('subtle' in crypto)) return { status: 'unchecked', reason: 'insecure-page' };
  const issuer = String(card.claims.iss);
  const { kid } = card.header;
  const { listings, isComplete } = await lookUpIssuer(issuer, [options.trust ?? []].flat(), documents);
  // An older snapshot must not bring back a key that a newer one has dropped.
  const newest = listings.find(({ keys }) => keys.length);
  const snapshot = newest && signingKeys(newest.keys, kid).length ? newest : undefined;
  const keys = snapshot ? signingKeys(snapshot.keys, kid) : await publishedKeys(issuer, kid, documents);
  if (!keys) return { status: 'unchecked', reason: 'keys-unavailable' };
  if (!keys.length) return { status: 'invalid', reason: 'unknown-key' };
  if (keys.some(({ d }) => d)) return { status: 'invalid', reason: 'exposed-key' };
  const key = await signerOf(card, keys);
  if (!key) return { status: 'invalid', reason: 'bad-signature' };

  // Only now has the card earned the directory's name for its issuer.
  const signed = { key, ...namesIn(listings), snapshot: snapshot && { retrievedAt: snapshot.retrievedAt } };
  const snapshotLists = listings.flatMap(({ lists }) => lists);
  const standing = await standingOf(card, keys, snapshotLists, documents);
  if (standing === 'revoked') return { status: 'revoked', ...signed };
  if (standing === 'unknown') return { status: 'unchecked', reason: 'revocation-unavailable', ...signed };
  if (listings.length) return { status: 'trusted', ...signed };
  return isComplete
    ? { status: 'unknown-issuer', reason: 'unlisted', ...signed }
    : { status: 'unchecked', reason: 'directory-unavailable', ...signed };
}

function namesIn(listings: Listing[]): Pick<Signature, 'issuerName' | 'canonicalIssuer'> {
  return {
    issuerName: listings.find(({ name }) => name)?.name,
    canonicalIssuer: listings.find(({ canonical }) => canonical)?.canonical,
  };
}

async function departures({ claims, credential }: DecodedCard, key?: JsonObject): Promise<ShlWarning[]> {
  const isMisnamed = key && !(await isNamedByThumbprint(key));
  return [
    ...(dateOfClaim(claims.nbf) ? [] : [cardWarning('unusual-card.date')]),
    ...(isMisnamed ? [cardWarning('unusual-card.key')] : []),
    ...(listOf(credential.type).includes(HEALTH_CARD_TYPE) ? [] : [cardWarning('unusual-card.type')]),
  ];
}
