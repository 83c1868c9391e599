import { ShlError } from '../core/base/error.js';
import { randomId } from '../core/link/hosting.js';
import { parseUrl } from '../core/link/policy.js';

/** A server that is never on a network. */
export interface FakeSite {
  base: string;
  answer(request: Request): Response | Promise<Response>;
}

const SITES = new WeakMap<typeof fetch, readonly FakeSite[]>();

/** An origin that no other fake has. `.example` is reserved, so it passes the URL policy and names no real host. */
export function fakeBase(name: string): string {
  return `https://${name}-${randomId().slice(0, 8)}.example`;
}

/** The sites that a fake's `fetch` answers for. */
export function sitesOf(send: typeof fetch): readonly FakeSite[] {
  return SITES.get(send) ?? [];
}

/** A `fetch` that answers for these sites. Any other request goes to `otherwise`, or is refused. */
export function fakeFetch(sites: readonly FakeSite[], otherwise?: typeof fetch): typeof fetch {
  const send: typeof fetch = async (input, init) => {
    const given = typeof input === 'object' && 'url' in input ? input : undefined;
    const url = given?.url ?? (input as string | URL).toString();
    const site = sites.find(({ base }) => url.startsWith(`${base}/`));
    if (!site) return otherwise ? otherwise(input, init) : refuse(url, sites);
    // The signal stays out of the request, since a simulated DOM's is not one that Node's `Request` takes.
    const { signal = given?.signal, ...rest } = init ?? {};
    signal?.throwIfAborted();
    const response = await site.answer(new Request(given ?? url, rest));
    signal?.throwIfAborted();
    return response;
  };
  SITES.set(send, sites);
  return send;
}

function refuse(url: string, sites: readonly FakeSite[]): never {
  // The rest of a link's address is a secret.
  const asked = parseUrl(url)?.origin ?? url;
  const known = sites.map(({ base }) => base).join(' and ');
  throw new ShlError(
    'network',
    `This fake fetch answers only for ${known}, and was asked for ${asked}. Give the fake a “fetch” option for other addresses.`,
  );
}
