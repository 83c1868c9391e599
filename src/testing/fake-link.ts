import { isObject } from '../core/base/json.js';
import { hostOver } from '../host/host.js';
import { memoryStore } from '../host/stores/memory.js';
import type { NamedContent, Shareable } from '../share/content.js';
import { createLink } from '../share/create-link.js';
import type { LinkOptions } from '../share/prepare-link.js';
import type { FakeCard } from './fake-card.js';
import { fakeBase, fakeFetch, sitesOf } from './fake-fetch.js';
import { DAY, madeAt, systemClock } from './options.js';

type FakeFile = Shareable | NamedContent | FakeCard;

/** What `createLink` takes, and what `fakeCard` gives. */
export type FakeLinkContent = FakeFile | readonly FakeFile[];

export interface FakeLinkOptions extends LinkOptions {
  /** The link expired a day ago. A `Date` in `expires` may be in the past too. */
  expired?: boolean;
  /** The sender has revoked the link, so its host answers 404. */
  revoked?: boolean;
  /** Takes the requests that are not for this link, such as another fake's. Default: they are refused. */
  fetch?: typeof fetch;
}

export interface FakeLink {
  /** The text of the link, as a scanner would read it. */
  link: string;
  /** Answers for the link's host, and for the issuer of each fake card in it. */
  fetch: typeof fetch;
}

/**
 * Encrypts content into a link on a host of its own, which is the real host over a store in memory.
 * @example const { link, fetch } = await fakeLink(bundle, { passcode: '1234' });
 */
export async function fakeLink(content: FakeLinkContent, options: FakeLinkOptions = {}): Promise<FakeLink> {
  const { expired, revoked, fetch: otherwise, now = systemClock, ...terms } = options;
  const files = [content].flat();
  const expires = expired ? new Date(now() - DAY) : terms.expires;
  // A host refuses a link that has ended already, so its clock is put back while the link is made.
  let clock = (): number => madeAt(expires instanceof Date ? expires : undefined, now());
  const base = fakeBase('links');
  const host = hostOver(memoryStore, {
    baseUrl: base,
    now: () => clock(),
    maxAttempts: terms.maxAttempts,
    passcodeIterations: 1,
    purgeInterval: false,
    rateLimit: false,
  });
  const shared = files.map((file) => (isFakeCard(file) ? file.card : file));
  const { id, link } = await createLink(shared, { ...terms, expires, host, now: clock });
  if (revoked) await host.links.revoke(id);
  clock = now;

  const issuers = files.filter(isFakeCard).flatMap((card) => sitesOf(card.fetch));
  return { link, fetch: fakeFetch([{ base, answer: host.fetch }, ...issuers], otherwise) };
}

function isFakeCard(file: unknown): file is FakeCard {
  return isObject(file) && typeof file.card === 'string' && typeof file.fetch === 'function';
}
