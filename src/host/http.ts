import { readAll } from '../core/base/bytes.js';
import { decode } from '../core/base/encoding.js';
import { isObject, parseJson, type JsonObject } from '../core/base/json.js';
import { invalid, isRefusal, Refusal } from './refusal.js';

/** Reads a body. It tells `count` each length that the body is known to have reached, and stops if that throws. */
export type BodyReader = (count: (length: number) => void) => Promise<Uint8Array | undefined>;

/** As much of a request as a recipient's routes need. It costs far less to make than a `Request`. */
export interface PlainRequest {
  method: string;
  /** With its `?`, or empty. */
  search: string;
  header(name: string): string | undefined;
  body: BodyReader;
  address?: string;
}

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

export function bodyOf({ headers, body }: Request): BodyReader {
  return async (count) => {
    count(Number(headers.get('content-length')));
    let total = 0;
    return body ? readAll(body, (length) => count((total += length))) : undefined;
  };
}

export async function jsonBody(read: BodyReader, limit: number): Promise<JsonObject> {
  try {
    const bytes = await read((length) => {
      if (length > limit) throw new Refusal('too-large', `The request is over this host’s limit of ${limit} bytes.`);
    });
    const body = bytes && parseJson(decode(bytes));
    if (isObject(body)) return body;
  } catch (error) {
    if (isRefusal(error)) throw error;
  }
  throw invalid('The body must be a whole JSON object.');
}
