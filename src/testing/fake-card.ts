import type { IssuerDirectory } from '../core/base/types.js';
import { generateIssuerKey, revokeCards, signCard, type SignCardOptions } from '../core/card/issue/index.js';
import { wellKnown } from '../core/card/issuer-keys.js';
import { fakeBase, fakeFetch } from './fake-fetch.js';
import { DAY, madeAt, refuseUnknown, systemClock } from './options.js';

export interface FakeCardOptions extends Pick<SignCardOptions, 'types' | 'now'> {
  /** What the directory calls the issuer. Default: `Example Issuer`. */
  issuerName?: string;
  /** `false` leaves the issuer out of `trust`, so the card's status is `unknown-issuer`. */
  trusted?: boolean;
  /** Puts the card on its issuer's revocation list. */
  revoked?: boolean;
  /** The card expired a day ago. */
  expired?: boolean;
  /** It may be in the past. Default: never. */
  expiresAt?: Date;
  /** Signs with a key that is not the issuer's, so the card's status is `invalid`. */
  forged?: boolean;
  /** Drops ids, narrative and displays, as an issuer does for a QR code. Default: the bundle stays as it is. */
  minify?: boolean;
  /** Takes the requests that are not for this issuer. Default: they are refused. */
  fetch?: typeof fetch;
}

export interface FakeCard {
  /** The card's JWS, which `open` and the elements take as it is. */
  card: string;
  /** For the `trust` option or property. It holds the issuer's key, so a listed card verifies under any `fetch`. */
  trust: IssuerDirectory[];
  /** Answers for the issuer's keys and revocation list. */
  fetch: typeof fetch;
}

const RID = 'fake-card';

/**
 * Signs a bundle with the new key of an issuer that exists only in memory.
 * @example const { card, trust, fetch } = await fakeCard(bundle, { revoked: true });
 */
export async function fakeCard<Bundle extends { resourceType: string }>(
  bundle: Bundle,
  options: FakeCardOptions = {},
): Promise<FakeCard> {
  const { issuerName = 'Example Issuer', trusted = true, revoked, forged, fetch: otherwise, ...signing } = options;
  const { now = systemClock, expired, expiresAt: givenEnd, types, minify = false, ...unknown } = signing;
  refuseUnknown(unknown);

  const issuer = fakeBase('issuer');
  const key = await generateIssuerKey();
  const { kid } = key.privateKey;
  const privateKey = forged ? { ...(await generateIssuerKey()).privateKey, kid } : key.privateKey;
  const expiresAt = expired ? new Date(now() - DAY) : givenEnd;
  const issuedAt = (): number => madeAt(expiresAt, now());
  const card = await signCard(bundle, { issuer, privateKey, rid: RID, expiresAt, types, minify, now: issuedAt });

  const { jwks, list } = revokeCards(revoked ? [RID] : [], { kid, jwks: key.jwks });
  const published = new Map<string, object>([
    [wellKnown(issuer, 'jwks.json'), jwks],
    [wellKnown(issuer, `crl/${kid}.json`), list],
  ]);
  function answer({ url }: Request): Response {
    const json = published.get(url);
    return new Response(JSON.stringify(json ?? {}), {
      status: json ? 200 : 404,
      headers: { 'content-type': 'application/json' },
    });
  }
  const listing = { issuer: { iss: issuer, name: issuerName }, keys: jwks.keys, crls: [list] };
  return {
    card,
    trust: [{ issuerInfo: trusted ? [listing] : [] }],
    fetch: fakeFetch([{ base: issuer, answer }], otherwise),
  };
}
