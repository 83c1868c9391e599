import { lookUp } from '../core/base/json.js';
import { bareType } from '../core/base/media-type.js';
import { digestId, type AuditQuery, type EncryptedFile, type LinkManager, type NewLink } from '../core/link/hosting.js';
import { bodyOf, json, jsonBody, type Reply } from './http.js';
import { invalid, noSuchRoute, Refusal, wrongMethod } from './refusal.js';
import { isSame } from './secrets.js';
import type { Settings } from './settings.js';

type Methods = Record<string, () => Promise<Reply>>;

/** Room for the JSON around each file. */
const ENVELOPE_BYTES = 256;

export function hasToken(request: Request, { token }: Settings): boolean {
  const given = /^Bearer +(.+)$/i.exec(request.headers.get('authorization') ?? '')?.[1];
  return !!token && !!given && isSame(given, token);
}

/** The digest of the user whose links a request may reach, or `undefined` for all links. */
export async function ownerOf(request: Request, settings: Settings): Promise<string | undefined> {
  const isTrusted = hasToken(request, settings);
  const name = isTrusted ? request.headers.get('shl-owner') : await settings.authorize?.(request);
  if (typeof name === 'string' && name) return digestId(name);
  if (isTrusted && name === null) return undefined;
  throw new Refusal('unauthorized', 'The management token or sign-in is missing or wrong.', {
    'www-authenticate': 'Bearer',
  });
}

/** Answers `/api/` and then `path`. */
export function manage(
  request: Request,
  url: URL,
  path: string,
  links: LinkManager,
  settings: Settings,
): Promise<Reply> {
  const [matched, id, rest = '', name = ''] =
    /^links(?:\/([^/]+)(?:\/(revoke|audit|files\/([^/]+)))?)?$/.exec(path) ?? [];
  if (!matched) throw noSuchRoute();
  // Another site's form can POST with a user's cookies, but not with this type.
  if (request.method === 'POST' && bareType(request.headers.get('content-type') ?? '') !== 'application/json') {
    throw invalid('Send “content-type: application/json”.');
  }
  const body = (): Promise<object> =>
    jsonBody(bodyOf(request), settings.maxLinkBytes + (settings.maxFiles + 8) * ENVELOPE_BYTES);

  function methods(): Methods {
    if (!id) {
      return {
        GET: async () => json(await links.list({ after: url.searchParams.get('after') ?? undefined })),
        POST: async () => json(await links.create((await body()) as NewLink), 201),
      };
    }
    if (rest === 'revoke') return { POST: async () => json(await links.revoke(id)) };
    if (rest === 'audit') return { GET: async () => json(await links.auditPage(id, auditQuery(url.searchParams))) };
    if (name) {
      return {
        PUT: async () => json(await links.putFile(id, { ...((await body()) as EncryptedFile), name })),
        DELETE: async () => json(await links.removeFile(id, name)),
      };
    }
    return { GET: async () => json(await links.get(id)), DELETE: () => links.delete(id).then(() => ({ status: 204 })) };
  }

  const allowed = methods();
  const answer = lookUp(allowed, request.method);
  if (!answer) throw wrongMethod(...Object.keys(allowed));
  return answer();
}

function auditQuery(query: URLSearchParams): AuditQuery {
  const { after, limit, order } = Object.fromEntries(query);
  return { after, limit: limit === undefined ? undefined : Number(limit), order: order as AuditQuery['order'] };
}
