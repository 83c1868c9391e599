import { decode } from '../core/base/encoding.js';
import { ShlError } from '../core/base/error.js';
import { isObject, parseJson, stringOf } from '../core/base/json.js';
import { bodyOf } from '../core/link/answer.js';
import { FILE_NAME, isLinkId, wholeAudit, type LinkManager } from '../core/link/hosting.js';
import { request, type Call } from '../core/link/request.js';
import { refusal } from './problems.js';

export interface ServerOptions {
  /** The base URL of a host. In a page it may be relative. */
  server: string;
  /** The host's management token. Never put it in a page: there, the server goes by the user's sign-in. */
  token?: string;
  fetch?: typeof fetch;
  signal?: AbortSignal;
}

/** The timeout counts bytes that arrive, and none do during an upload. */
const UPLOAD_TIMEOUT = 300_000;

/**
 * A host's links, through its management API.
 * @example await manageLinks({ server, token }).revoke(id);
 */
export function manageLinks({ server, token, fetch: send, signal }: ServerOptions): LinkManager {
  if (typeof server !== 'string' || !/^(https?:\/\/[^/]|\.{0,2}\/|\.$)/i.test(server))
    throw refusal('invalid-option.server');
  // A header's own error would quote a token that it cannot carry.
  if (token && !/^[ -~]+$/.test(token)) throw refusal('unauthorized');
  // Unlike a link's host, the page's own server gets its cookies. No redirect may take a passcode elsewhere.
  const signedIn: typeof fetch = (url, init) =>
    (send ?? fetch)(url, { ...init, credentials: 'same-origin', redirect: 'error' });

  /** A good answer has `field`, or no content where that is empty. */
  async function call<Result>(method: Call['method'], path: string, field: string, fields?: object): Promise<Result> {
    const headers = {
      ...(fields && { 'content-type': 'application/json' }),
      ...(token && { authorization: `Bearer ${token}` }),
    };
    const body = fields && JSON.stringify(fields);
    const answer = await request(
      `${server.replace(/\/+$/, '')}/api/links${path}`,
      { method, headers, body, configured: true },
      { fetch: signedIn, signal, timeout: body && body.length > 2 ** 18 ? UPLOAD_TIMEOUT : undefined },
    );
    const { status, host } = answer;
    if (status === 204 && !field) return undefined as Result;
    if (status === 401 || status === 403) throw refusal('unauthorized');
    if (status === 429 || status >= 500) bodyOf(answer); // Throws the coded error.
    const json = parseJson(decode(answer.body));
    if (isObject(json) && status < 300 && field in json) return json as Result;
    const [code, reason] = isObject(json) ? [stringOf(json.code), stringOf(json.message)] : [];
    if (!code || !reason) throw refusal('invalid-answer', { host, status });
    if (code === 'over-quota') throw refusal('over-quota');
    throw Object.assign(refusal('host-refused', { reason }), { code });
  }

  function at(id: string, name?: string): string {
    if (!isLinkId(id)) throw new ShlError('invalid-request', 'A link’s id is 32 hexadecimal digits.');
    // A URL would resolve ".." to the link itself.
    if (name !== undefined && !FILE_NAME.test(name)) throw refusal('invalid-option.name');
    return name ? `/${id}/files/${name}` : `/${id}`;
  }

  const auditPage: LinkManager['auditPage'] = async (id, { after, limit, order } = {}) => {
    const given = Object.entries({ after, limit, order }).filter(([, value]) => value !== undefined);
    const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
    return call('GET', `${at(id)}/audit${query && `?${query}`}`, 'entries');
  };

  return {
    create: (link) => call('POST', '', 'url', link),
    get: async (id) => call('GET', at(id), 'id'),
    list: ({ after } = {}) => call('GET', after ? `?after=${encodeURIComponent(after)}` : '', 'links'),
    revoke: async (id) => call('POST', `${at(id)}/revoke`, 'id', {}),
    delete: async (id) => call('DELETE', at(id), ''),
    audit: async (id) => (await wholeAudit({ auditPage }, id)).entries,
    auditPage,
    putFile: async (id, { name, ...file }) => call('PUT', at(id, name), 'id', file),
    removeFile: async (id, name) => call('DELETE', at(id, name), 'id'),
  };
}
