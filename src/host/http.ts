import { fromUtf8, readAll } from '../core/base/bytes.js';
import { isObject, parseJson, type JsonObject } from '../core/base/json.js';
import { invalid, isRefusal, Refusal } from './refusal.js';

/** What a route answers. The handler adds the headers that every answer has. */
export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

export function json(value: unknown, status = 200, headers?: Record<string, string>): Reply {
  return { status, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(value) };
}

export function ciphertext(body: Uint8Array, headers?: Record<string, string>): Reply {
  return { headers: { 'content-type': 'application/jose', ...headers }, body };
}

export async function jsonBody(request: Request, limit: number): Promise<JsonObject> {
  let total = 0;
  const check = (length: number): void => {
    if (length > limit) throw new Refusal('too-large', `The request is over this host’s limit of ${limit} bytes.`);
  };
  check(Number(request.headers.get('content-length')));
  try {
    const bytes = request.body && (await readAll(request.body, (length) => check((total += length))));
    const body = bytes && parseJson(fromUtf8(bytes));
    if (isObject(body)) return body;
  } catch (error) {
    if (isRefusal(error)) throw error;
  }
  throw invalid('The body must be a whole JSON object.');
}
