import { pageHost } from '../base/platform.js';
import { failure } from '../base/problems.js';

const LOOPBACK = /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost\.*)$/;
const LOCAL_NAME = /^[^.]*\.*$|\.(localhost|local|localdomain|internal|intranet|lan|home|corp|home\.arpa)\.*$/;

/** Throws `blocked-url` unless the URL may be fetched. The URL parser has already normalised every spelling of an IP. */
export function checkUrl(address: string | URL, allowLocal = false): URL {
  const url = parseUrl(address);
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) {
    const staysOnThisMachine = LOOPBACK.test(url.hostname) && LOOPBACK.test(pageHost() ?? '');
    if (allowLocal || staysOnThisMachine || (url.protocol === 'https:' && isPublicHost(url.hostname))) return url;
  }
  throw failure('blocked-url');
}

export function parseUrl(address: string | URL, base?: string | URL): URL | undefined {
  try {
    return new URL(address, base);
  } catch {
    return undefined;
  }
}

/** For an IP address as a resolver writes it. */
export function isPublicAddress(address: string): boolean {
  const url = parseUrl(`https://${address.includes(':') ? `[${address}]` : address}`);
  return !!url && isPublicHost(url.hostname);
}

function isPublicHost(hostname: string): boolean {
  if (hostname.startsWith('[')) return isPublicIpv6(hostname.slice(1, -1));
  if (/^[\d.]+$/.test(hostname)) return isPublicIpv4(hostname.split('.').map(Number));
  return !LOCAL_NAME.test(hostname);
}

/** Leaves out the special-purpose ranges of RFC 6890, and multicast. */
function isPublicIpv4([a = 0, b = 0, c = 0]: number[]): boolean {
  return !(
    [0, 10, 127].includes(a) ||
    a >= 224 ||
    (a === 100 && b >> 6 === 1) ||
    (a === 169 && b === 254) ||
    (a === 172 && b >> 4 === 1) ||
    (a === 192 && (b === 168 || (b === 0 && (c === 0 || c === 2)))) ||
    (a === 198 && (b >> 1 === 9 || (b === 51 && c === 100))) ||
    (a === 203 && b === 0 && c === 113)
  );
}

/** Only global unicast, and the two ranges that carry an IPv4 address (NAT64, 6to4) where that one is public. */
function isPublicIpv6(address: string): boolean {
  const [head = [], tail = []] = address.split('::').map((half) => (half ? half.split(':') : []));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  const [first = 0, second = 0, third = 0, , , , seventh = 0, eighth = 0] = groups.map((group) => parseInt(group, 16));
  if (first === 0x64 && second === 0xff9b && !third) return isPublicIpv4([seventh >> 8, seventh & 255, eighth >> 8]);
  if (first === 0x2002) return isPublicIpv4([second >> 8, second & 255, third >> 8]);
  return first >> 13 === 1 && !(first === 0x2001 && (second < 0x200 || second === 0xdb8));
}
