import type { ShlError } from '../../base/error.js';
import { isObject, objectsOf, stringOf, type JsonObject } from '../../base/json.js';
import { pageHost } from '../../base/platform.js';
import { asShlError } from '../../base/problems.js';
import { codeFailure } from '../problems.js';
import type { CodeAnswer, LookupOptions, TerminologySource } from '../source.js';
import { baseOf, Caller, inBatches, problemOf, type Reply, type ServiceOptions } from './caller.js';
import { KINDS, type Kind } from './fhirfly-kinds.js';

export interface FhirflyOptions extends ServiceOptions {
  apiKey?: string;
  /** With `clientSecret`, in place of `apiKey`. */
  clientId?: string;
  clientSecret?: string;
  /** Default: `https://api.fhirfly.io`. */
  baseUrl?: string;
}

/** A token is renewed this many seconds early, so that it does not run out on the way. */
const TOKEN_MARGIN = 60;

/** The FHIRfly terminology API. Its credentials are secrets, so it refuses to run in a web page. */
export function fhirfly(options: FhirflyOptions): TerminologySource {
  if (pageHost() !== undefined) throw codeFailure('invalid-option.page');
  if (!options.apiKey && !(options.clientId && options.clientSecret)) throw codeFailure('invalid-option.key');
  return new Fhirfly(options);
}

class Fhirfly implements TerminologySource {
  readonly name = 'FHIRfly';
  // Private to the language, so that logging a source does not print its key.
  readonly #options: FhirflyOptions;
  readonly #base: string;
  readonly #caller: Caller;
  #token?: Promise<string>;
  #tokenEnd = 0;

  constructor(options: FhirflyOptions) {
    const { fetch, timeout, concurrency, retries, baseUrl = 'https://api.fhirfly.io' } = options;
    this.#options = options;
    this.#base = baseOf(baseUrl).href;
    this.#caller = new Caller({ fetch, timeout, concurrency, retries });
  }

  covers(system: string): boolean {
    return KINDS.has(system);
  }

  async lookup(system: string, codes: readonly string[], options: LookupOptions = {}): Promise<CodeAnswer[]> {
    const kind = KINDS.get(system);
    if (!kind) return codes.map(() => ({ status: 'unchecked' }));
    const batches = inBatches(codes, kind.batchSize).map((batch) =>
      this.#ask(kind, batch, options).catch((error: unknown) => {
        options.signal?.throwIfAborted();
        return batch.map((): CodeAnswer => ({ status: 'unchecked', problem: asShlError(error) }));
      }),
    );
    return (await Promise.all(batches)).flat();
  }

  async #ask(kind: Kind, codes: string[], options: LookupOptions): Promise<CodeAnswer[]> {
    const post = async (): Promise<Reply> => {
      const headers = { 'content-type': 'application/json', ...(await this.#credentials(options)) };
      return this.#caller.send(
        this.#base + kind.path,
        { method: 'POST', headers, body: JSON.stringify({ codes }) },
        options,
      );
    };
    let reply = await post();
    if (reply.status === 401 && !this.#options.apiKey) {
      this.#token = undefined;
      reply = await post();
    }
    if (reply.status !== 200) throw problemOf(reply);
    const results = new Map(objectsOf(reply.json.results).map((result) => [result.input, result]));
    const unreadable = problemOf(reply);
    return codes.map((code) => answerOf(kind, results.get(code) ?? {}, unreadable));
  }

  async #credentials(options: LookupOptions): Promise<Record<string, string>> {
    const { apiKey } = this.#options;
    if (apiKey) return { 'x-api-key': apiKey };
    if (!this.#token || this.#tokenEnd < Date.now()) {
      this.#tokenEnd = Infinity;
      this.#token = this.#newToken(options);
      this.#token.catch(() => (this.#token = undefined));
    }
    return { authorization: `Bearer ${await this.#token}` };
  }

  async #newToken(options: LookupOptions): Promise<string> {
    const { clientId = '', clientSecret = '' } = this.#options;
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: clientId,
      client_secret: clientSecret,
    });
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const reply = await this.#caller.send(
      `${this.#base}oauth2/token`,
      { method: 'POST', headers, body: form.toString() },
      options,
    );
    const value = stringOf(reply.json.access_token);
    if (!value) throw problemOf(reply);
    this.#tokenEnd = Date.now() + ((Number(reply.json.expires_in) || Infinity) - TOKEN_MARGIN) * 1000;
    return value;
  }
}

function answerOf(kind: Kind, { status, data }: JsonObject, problem: ShlError): CodeAnswer {
  if (status === 'not_found') return { status: kind.isPartial ? 'unchecked' : 'not-found' };
  // The service and we disagree on the code's format, which does not show that the code is wrong.
  if (status === 'invalid') return { status: 'unchecked' };
  if (status !== 'ok' || !isObject(data)) return { status: 'unchecked', problem };
  const concept = kind.read(data);
  return concept ? { status: 'found', ...concept } : { status: 'unchecked' };
}
