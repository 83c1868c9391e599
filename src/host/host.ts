import type { LinkManager } from '../core/link/hosting.js';
import { AuditLog } from './audit-log.js';
import { Gate } from './gate.js';
import { healthProbe } from './health.js';
import { bodyOf, json, type PlainRequest, type Reply } from './http.js';
import { LinkRoutes } from './link-routes.js';
import { Links } from './links.js';
import { hasToken, manage, ownerOf } from './management-routes.js';
import { Purger } from './purge.js';
import { Quotas } from './quotas.js';
import { rateLimiter } from './rate-limit.js';
import { Records } from './records.js';
import { isRefusal, noSuchRoute, unavailable } from './refusal.js';
import { settingsFrom, type HostOptions } from './settings.js';
import { shortcuts } from './shortcuts.js';
import type { Store } from './store.js';
import { TimedStore } from './timed-store.js';

/** What a server knows about a request that the request itself does not say. */
export interface Connection {
  address?: string;
}

export type Handler = (request: Request, connection?: Connection) => Promise<Response>;

export interface Host {
  /** Answers any request, and never rejects. */
  fetch: Handler;
  /** Whether a path is one of the host's, for a server that has other routes too. */
  handles(pathname: string): boolean;
  /** Manages links straight in the store, with no HTTP and no token. */
  links: LinkManager;
  /** Removes the ciphertext of links that have ended or were never finished, and resolves to how many there were. */
  purge(): Promise<number>;
  /** Stops the purge timer. */
  close(): void;
}

/** The first segment of one of the host's paths, and what follows it. */
interface Route {
  area?: string;
  rest: string;
}

const ROUTE = /^\/(l|f|api(?=\/links(?:\/|$))|relay$|health$)(?:\/(.*))?$/;
const TASKS: Record<string, string> = { l: 'link', f: 'file' };
const ALWAYS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
const CORS = { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'Retry-After' };
const PREFLIGHT = {
  'access-control-allow-methods': 'GET, POST, OPTIONS',
  'access-control-allow-headers': 'content-type, *',
  'access-control-max-age': '86400',
};

/** The host apart from its default store, which needs a file system. This much runs in a browser too. */
export function hostOver(defaultStore: () => Store, options: HostOptions): Host {
  const settings = settingsFrom(options);
  const { rateLimit, purgeInterval, now, report } = settings;
  const store = new TimedStore(settings.store ?? defaultStore(), settings.storeTimeout);
  const records = new Records(store);
  const log = new AuditLog(store, report);
  const gate = new Gate(records, settings);
  const routes = new LinkRoutes(records, gate, log, settings);
  const quotas = new Quotas(records, settings);
  const purger = new Purger(records, settings);
  const health = healthProbe(store, settings);
  const limit = rateLimit ? rateLimiter(rateLimit, now) : undefined;
  const mount = new URL(settings.baseUrl).pathname.replace(/\/$/, '');
  const linksOf = (owner?: string): Links => new Links({ records, log, quotas, settings }, owner);
  const purgeOnTime = (): void => void purge().catch((error: unknown) => report(error, 'purge'));
  const timer = purgeInterval ? setInterval(purgeOnTime, purgeInterval * 1000) : undefined;
  timer?.unref?.();

  async function purge(): Promise<number> {
    await gate.settleAllRefunds();
    return purger.purge();
  }

  function routeOf(pathname: string): Route | undefined {
    const [, area, rest = ''] = (pathname.startsWith(mount) && ROUTE.exec(pathname.slice(mount.length))) || [];
    const isOff = (area === 'relay' || area === 'health') && !settings[area];
    return area && !isOff ? { area, rest } : undefined;
  }

  /** A proxy in front may have taken the mount path off. */
  function findRoute(pathname: string): Route {
    return routeOf(pathname) ?? routeOf(mount + pathname) ?? { rest: '' };
  }

  async function dispatch({ area, rest }: Route, plain: PlainRequest, request?: Request): Promise<Reply> {
    if (plain.method === 'OPTIONS') return { status: 204, headers: area === 'api' ? {} : PREFLIGHT };
    if (!(request && area === 'api' && hasToken(request, settings))) limit?.(plain.address);
    if (area === 'l') return routes.link(plain, rest);
    if (area === 'f') return routes.file(plain, rest);
    if (area === 'health') return health(plain);
    if (area === 'api' && request) {
      return manage(request, new URL(request.url), rest, linksOf(await ownerOf(request, settings)), settings);
    }
    if (area !== 'relay' || !request) throw noSuchRoute();
    return (await import('./relay.js')).relay(request, typeof settings.relay === 'object' ? settings.relay : {});
  }

  async function answer(route: Route, plain: PlainRequest, request?: Request): Promise<Reply> {
    plain.address = forwardedFor(plain, settings.proxies) ?? plain.address;
    const { status, headers, body } = await dispatch(route, plain, request).catch((error: unknown) => {
      if (!isRefusal(error)) report(error, TASKS[route.area ?? ''] ?? route.area ?? 'request');
      const refusal = isRefusal(error) ? error : unavailable();
      return json(refusal, refusal.status, refusal.headers);
    });
    // Management sends no CORS headers, so that no other site's page can act as a signed-in user.
    return { status, headers: { ...ALWAYS, ...(route.area !== 'api' && CORS), ...headers }, body };
  }

  const fetch: Handler = async (request, connection) => {
    const { pathname, search } = new URL(request.url);
    const header = (name: string): string | undefined => request.headers.get(name) ?? undefined;
    const plain = { method: request.method, search, header, body: bodyOf(request), address: connection?.address };
    const { body, ...init } = await answer(findRoute(pathname), plain, request);
    return new Response(body as BodyInit | undefined, init);
  };
  shortcuts.set(fetch, (pathname, plain) => {
    const route = findRoute(pathname);
    return route.area === 'l' || route.area === 'f' ? answer(route, plain) : undefined;
  });

  return {
    fetch,
    handles: (pathname) => !!routeOf(pathname),
    links: linksOf(),
    purge,
    close: () => clearInterval(timer),
  };
}

/** Counts from the right, since a requester can write anything on the left. */
function forwardedFor(request: PlainRequest, proxies: number): string | undefined {
  return proxies ? request.header('x-forwarded-for')?.split(',').at(-proxies)?.trim() : undefined;
}
