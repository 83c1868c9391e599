import { ShlError } from '../core/base/error.js';
import { MAX_URL_LENGTH, type AuditEntry } from '../core/link/hosting.js';
import { parseUrl } from '../core/link/policy.js';
import { faultLine, faultReporter, type FaultContext, type ReportFault } from './faults.js';
import type { RateLimit } from './rate-limit.js';
import type { RelayOptions } from './relay.js';
import type { Store } from './store.js';

export interface AccessEvent extends AuditEntry {
  id: string;
  address?: string;
  userAgent?: string;
}

/** What one signed-in user's active links may add up to. */
export interface Quota {
  /** Default: 1,000. */
  links?: number;
  /** Of ciphertext. Default: 1 GB. */
  bytes?: number;
}

export interface HostOptions {
  /** The public address of the host, with the path that it is mounted at. Links begin with it. */
  baseUrl: string;
  /** Default: the folder `shl-data` in the working directory. */
  store?: Store;
  /** Opens the whole management API. Without it or `authorize`, the API refuses everyone. */
  token?: string;
  /** Names the signed-in user behind a management request that has no token. That user reaches only their own links. */
  authorize?: (request: Request) => string | undefined | Promise<string | undefined>;
  /** Wrong passcodes allowed over a link's life. Default: 10. */
  maxAttempts?: number;
  /** Rounds of PBKDF2-SHA-256 for new passcodes. Default: 600,000. */
  passcodeIterations?: number;
  /** Bytes of ciphertext in one link. Default: 64 MB. */
  maxLinkBytes?: number;
  /** Files in one link. Default: 500. */
  maxFiles?: number;
  /** For each signed-in user. */
  quota?: Quota | false;
  /** Seconds that a call to the store may take, plus one for each megabyte that it moves. Default: 10. */
  storeTimeout?: number;
  /** Serves `/health`. Default: on. */
  health?: boolean;
  /** Seconds that a file's location lasts, 3,600 at most. Default: 900. */
  locationLifetime?: number;
  /** The `Retry-After` seconds on a long-term link's answers. Default: 60. */
  pollInterval?: number;
  /** Seconds between purges of ended links, or `false` to call `purge` yourself. Default: 60. */
  purgeInterval?: number | false;
  /** For each address. Default: a burst of 1,000, then 100 a second. */
  rateLimit?: RateLimit | false;
  /** Proxies of yours in front of the host, each of which adds to `X-Forwarded-For`. Default: 0. */
  proxies?: number;
  /** Serves `/relay`, which fetches from link hosts that send no CORS headers. Default: off. */
  relay?: boolean | RelayOptions;
  /** Hears of each access before it is answered. If it throws, the access is refused. */
  onAccess?: (event: AccessEvent) => void | Promise<void>;
  /** Hears of faults, such as a store that is down. Default: one line of JSON through `console.error`. */
  onError?: (error: unknown, context: FaultContext) => void;
  /** The clock, in milliseconds since 1970. */
  now?: () => number;
}

type Optional = 'store' | 'token' | 'authorize' | 'onAccess' | 'relay';
export type Settings = Required<Omit<HostOptions, Optional | 'onError' | 'quota'>> &
  Pick<HostOptions, Optional> & { quota?: Required<Quota>; report: ReportFault };

/** `/l/` and 43 characters follow the base URL. */
const MAX_BASE_LENGTH = MAX_URL_LENGTH - 46;

export function settingsFrom(options: HostOptions): Settings {
  const { purgeInterval, quota = {}, storeTimeout = 10, rateLimit = { burst: 1000, perSecond: 100 } } = options;
  if (rateLimit && !(rateLimit.burst >= 1 && rateLimit.perSecond > 0)) {
    throw badOption('rateLimit needs a burst of at least 1 and a positive perSecond.');
  }
  if (!(storeTimeout > 0 && storeTimeout <= 3600)) throw badOption('storeTimeout must be above 0, and at most 3600.');
  return {
    ...options,
    baseUrl: baseUrlOf(options.baseUrl),
    maxAttempts: whole('maxAttempts', options.maxAttempts ?? 10),
    passcodeIterations: whole('passcodeIterations', options.passcodeIterations ?? 600_000),
    maxLinkBytes: whole('maxLinkBytes', options.maxLinkBytes ?? 64 * 2 ** 20),
    maxFiles: whole('maxFiles', options.maxFiles ?? 500),
    locationLifetime: whole('locationLifetime', options.locationLifetime ?? 900, 1, 3600),
    pollInterval: whole('pollInterval', options.pollInterval ?? 60),
    purgeInterval: purgeInterval !== false && whole('purgeInterval', purgeInterval ?? 60, 1, 86_400),
    proxies: whole('proxies', options.proxies ?? 0, 0),
    rateLimit,
    quota: quota ? quotaFrom(quota) : undefined,
    storeTimeout,
    health: options.health ?? true,
    report: faultReporter(options.onError ?? ((error, context) => console.error(faultLine(error, context)))),
    now: options.now ?? Date.now,
  };
}

function quotaFrom({ links = 1000, bytes = 2 ** 30 }: Quota): Required<Quota> {
  return { links: whole('quota.links', links), bytes: whole('quota.bytes', bytes, 1, Number.MAX_SAFE_INTEGER) };
}

function baseUrlOf(address: string): string {
  const url = parseUrl(address);
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== url.origin + url.pathname) {
    throw badOption('The base URL must be an http(s) address with no user, query or fragment.');
  }
  const base = url.href.replace(/\/+$/, '');
  if (base.length > MAX_BASE_LENGTH) {
    throw badOption(`The base URL is over ${MAX_BASE_LENGTH} characters, so links would pass ${MAX_URL_LENGTH}.`);
  }
  return base;
}

function whole(name: string, value: number, least = 1, most = 2 ** 31 - 1): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw badOption(`${name} must be a whole number from ${least} to ${most}.`);
}

const badOption = (message: string): ShlError => new ShlError('invalid-option', message);
