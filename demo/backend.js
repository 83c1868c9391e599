import { open, ShlError } from 'shl-elements/core';

const ROUTE = /^\/results\/([\da-f-]{36})$/;
const MAX_BYTES = 20 * 2 ** 20;
const MAX_KEPT = 100;

/**
 * A clinic's backend, for what `serializeResult` gives. A real one signs its callers in and uses a database.
 *
 * - `PUT /results/ID` verifies a result and stores it, and answers with what it found. The page makes up the id, a
 *   UUID, so that sending a check-in again stores it once.
 * - `GET /results/ID` gives it back, for `open` or a viewer.
 */
export function backend({ origin }) {
  const kept = new Map();
  const options = {
    trust: [`${origin}/issuers.json`],
    // The demo's issuers are on this machine, so it asks them and nobody else. A real backend sets neither of these.
    allowLocal: true,
    fetch: (url, init) => (new URL(url).origin === origin ? fetch(url, init) : Promise.reject(new Error('Not ours'))),
  };

  async function store(id, request) {
    const text = await textOf(request);
    if (text === undefined) return refusal(413, 'too-large', 'This result is too large to store.');
    // `open` would also take a link, and fetch it.
    if (!isStoredResult(text)) return refusal(400, 'unrecognized-input', 'Send what serializeResult() gives.');
    const { records, files, problems } = await open(text, options);
    if (!files.length) return refusal(422, 'invalid-content', 'This result holds no files.');
    if (kept.has(id) && kept.get(id) !== text) return refusal(409, 'conflict', 'Another result has this id.');
    kept.set(id, text);
    if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value);
    return Response.json({
      id,
      records: records.map(({ kind, signature }) => ({ kind, signature: signature?.status })),
      files: files.length,
      problems,
    });
  }

  return async (request) => {
    const [, id] = ROUTE.exec(new URL(request.url).pathname) ?? [];
    if (!id) return undefined;
    if (request.method === 'PUT') return store(id, request).catch(refusalFor);
    if (request.method !== 'GET') return new Response(null, { status: 405, headers: { allow: 'GET, PUT' } });
    if (!kept.has(id)) return refusal(404, 'not-found', 'No result has this id.');
    return new Response(kept.get(id), { headers: { 'content-type': 'application/json', 'cache-control': 'no-store' } });
  };
}

/** Nothing for a body that is too large. */
async function textOf({ body }) {
  const chunks = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > MAX_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function isStoredResult(text) {
  try {
    return JSON.parse(text).format === 'shl-result';
  } catch {
    return false;
  }
}

function refusalFor(error) {
  if (error instanceof ShlError) return refusal(422, error.code, error.message);
  throw error;
}

const refusal = (status, code, message) => Response.json({ code, message }, { status });
