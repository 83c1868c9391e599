import { decode } from './base/encoding.js';
import { listOf, parseJson, stringOf, type JsonObject } from './base/json.js';
import { FHIR_JSON } from './base/media-type.js';
import { failure } from './base/problems.js';
import type { AccessGrant, NetworkOptions } from './base/types.js';
import { healthRecord } from './fhir/health-record.js';
import { contentOf } from './input/content.js';
import { bodyOf } from './link/answer.js';
import { parseUrl } from './link/policy.js';
import { request } from './link/request.js';

/** Reads a `smart-api-access` file. The token stays in a closure, so that no log or view of the result can show it. */
export function accessGrant(grant: JsonObject, { fetch, allowLocal }: NetworkOptions): AccessGrant {
  const [token, server] = [stringOf(grant.access_token), stringOf(grant.aud)];
  const base = server && parseUrl(server.replace(/\/?$/, '/'));
  // A header's own error would quote a token that it cannot carry.
  if (!token || !/^[!-~]+$/.test(token) || !base) throw failure('invalid-content');
  const headers = { authorization: `Bearer ${token}`, accept: FHIR_JSON };
  return {
    server,
    scope: stringOf(grant.scope),
    queries: listOf(grant.query).flatMap((query) => stringOf(query) ?? []),
    async run(query, options) {
      const url = parseUrl(query.replace(/^\/(?!\/)/, ''), base);
      if (!url?.href.startsWith(base.href)) throw failure('blocked-url');
      const bytes = bodyOf(await request(url, { headers }, { fetch, allowLocal, ...options }));
      const content = contentOf(parseJson(decode(bytes)));
      if (content?.type !== 'fhir') throw failure('invalid-content');
      return healthRecord(content.resource, bytes);
    },
  };
}
