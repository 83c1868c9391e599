import type { LinkManager } from '../core/link/hosting.js';
import { AuditLog } from './audit-log.js';
import { json, type Reply } from './http.js';
import { LinkRoutes } from './link-routes.js';
import { Links } from './links.js';
import { hasToken, manage, ownerOf } from './management-routes.js';
import { rateLimiter } from './rate-limit.js';
import { Records } from './records.js';
import { isRefusal, noSuchRoute, Refusal } from './refusal.js';
import { settingsFrom, type HostOptions } from './settings.js';
import { directoryStore } from './stores/directory.js';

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
  /** Removes the ciphertext of links that have ended, and resolves to how many there were. */
  purge(): Promise<number>;
  /** Stops the purge timer. */
  close(): void;
}

/** The first segment of one of the host's paths, and what follows it. */
interface Route {
  area?: string;
  rest: string;
}

const ROUTE = /^\/(l|f|api(?=\/links(?:\/|$))|relay$)(?:\/(.*))?$/;
const ALWAYS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
const CORS = { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'Retry-After' };
const PREFLIGHT = {
  'access-control-allow-methods': 'GET, POST, OPTIONS',
  'access-control-allow-headers': 'content-type, *',
  'access-control-max-age': '86400',
};

/**
 * A host for SMART Health Links. It sees only ciphertext, and keeps all its state in the store.
 * @example const host = createHost({ baseUrl: 'https://links.example.org', token: process.env.SHL_TOKEN });
 */
export function createHost(options: HostOptions): Host {
  const settings = settingsFrom(options);
  const { store = directoryStore('shl-data'), rateLimit, purgeInterval, now, onError } = settings;
  const records = new Records(store);
  const log = new AuditLog(store);
  const routes = new LinkRoutes(records, log, settings);
  const limit = rateLimit ? rateLimiter(rateLimit, now) : undefined;
  const mount = new URL(settings.baseUrl).pathname.replace(/\/$/, '');
  const purge = (): Promise<number> => records.purge(now());
  const timer = purgeInterval ? setInterval(() => void purge().catch(onError), purgeInterval * 1000) : undefined;
  timer?.unref?.();

  function routeOf(pathname: string): Route | undefined {
    const [, area, rest = ''] = (pathname.startsWith(mount) && ROUTE.exec(pathname.slice(mount.length))) || [];
    return area && (area !== 'relay' || settings.relay) ? { area, rest } : undefined;
  }

  async function answer(request: Request, url: URL, { area, rest }: Route, address?: string): Promise<Reply> {
    if (request.method === 'OPTIONS') return { status: 204, headers: area === 'api' ? {} : PREFLIGHT };
    if (area !== 'api' || !hasToken(request, settings)) limit?.(address);
    if (area === 'l') return routes.link(request, url, rest, address);
    if (area === 'f') return routes.file(request, rest);
    if (area === 'api') {
      return manage(request, url, rest, new Links(records, log, settings, await ownerOf(request, settings)), settings);
    }
    if (area !== 'relay') throw noSuchRoute();
    return (await import('./relay.js')).relay(request, typeof settings.relay === 'object' ? settings.relay : {});
  }

  function refuse(error: unknown): Reply {
    if (isRefusal(error)) return json(error, error.status, error.headers);
    onError(error);
    return refuse(new Refusal('unavailable', 'The host cannot answer just now. Try again.', { 'retry-after': '5' }));
  }

  return {
    async fetch(request, connection) {
      const url = new URL(request.url);
      // A proxy in front may have taken the mount path off.
      const route = routeOf(url.pathname) ?? routeOf(mount + url.pathname) ?? { rest: '' };
      const address = forwardedFor(request, settings.proxies) ?? connection?.address;
      const { status, headers, body } = await answer(request, url, route, address).catch(refuse);
      // Management sends no CORS headers, so that no other site's page can act as a signed-in user.
      const all = { ...ALWAYS, ...(route.area !== 'api' && CORS), ...headers };
      return new Response(body as BodyInit | undefined, { status, headers: all });
    },
    handles: (pathname) => !!routeOf(pathname),
    links: new Links(records, log, settings),
    purge,
    close: () => clearInterval(timer),
  };
}

/** Counts from the right, since a requester can write anything on the left. */
function forwardedFor(request: Request, proxies: number): string | undefined {
  return proxies ? request.headers.get('x-forwarded-for')?.split(',').at(-proxies)?.trim() : undefined;
}
