import { ShlError } from '../../base/error.js';
import { firstObject, listOf } from '../../base/json.js';
import { FHIR_JSON } from '../../base/media-type.js';
import type { LookupOptions } from '../source.js';
import { Caller, inBatches, problemOf, type Reply, type ServiceOptions } from './caller.js';

export interface FhirServerOptions extends ServiceOptions {
  /** Sent with every request, such as `authorization`. */
  headers?: Record<string, string>;
  /** Requests in one batch, or 1 for a server that has no batches. Default: 100. */
  batchSize?: number;
}

export interface FhirReply extends Reply {
  /** It is an entry of a batch, so the server is known to be a FHIR server. */
  isEntry?: boolean;
}

interface Waiting {
  path: string;
  settle(reply: Promise<FhirReply>): void;
}

/** Reads from a FHIR server. What one lookup asks for at the same moment travels together, whatever its system. */
export class FhirClient {
  readonly #caller: Caller;
  readonly #waiting = new Map<LookupOptions, Waiting[]>();
  #batchSize: number;

  constructor(
    private readonly base: URL,
    private readonly options: FhirServerOptions,
  ) {
    this.#caller = new Caller(options);
    this.#batchSize = Math.max(1, options.batchSize ?? 100);
  }

  get(path: string, lookup: LookupOptions): Promise<FhirReply> {
    if (this.#batchSize === 1) return this.#getAlone(path, lookup);
    if (!this.#waiting.has(lookup)) {
      this.#waiting.set(lookup, []);
      setTimeout(() => this.#flush(lookup));
    }
    return new Promise((settle) => this.#waiting.get(lookup)?.push({ path, settle }));
  }

  #flush(lookup: LookupOptions): void {
    for (const batch of inBatches(this.#waiting.get(lookup) ?? [], this.#batchSize)) {
      const replies = this.#getTogether(batch, lookup);
      batch.forEach((waiting, at) =>
        waiting.settle(replies.then((all) => all?.[at] ?? this.#getAlone(waiting.path, lookup))),
      );
    }
    this.#waiting.delete(lookup);
  }

  #getAlone(path: string, lookup: LookupOptions): Promise<FhirReply> {
    return this.#caller.send(
      this.base.href + path,
      { headers: { accept: FHIR_JSON, ...this.options.headers } },
      lookup,
    );
  }

  /** Gives no reply for a request that should be made again alone. */
  async #getTogether(batch: Waiting[], lookup: LookupOptions): Promise<(FhirReply | undefined)[] | undefined> {
    const entry = batch.map(({ path }) => ({ request: { method: 'GET', url: path } }));
    const call = {
      method: 'POST' as const,
      headers: { accept: FHIR_JSON, 'content-type': FHIR_JSON, ...this.options.headers },
      body: JSON.stringify({ resourceType: 'Bundle', type: 'batch', entry }),
    };
    const reply = await this.#caller.send(this.base.href.slice(0, -1), call, lookup).catch((error: unknown) => {
      if (!(error instanceof ShlError) || error.code !== 'network') throw error;
    });
    if (!reply) return undefined;
    if (reply.status === 401 || reply.status > 501) throw problemOf(reply);
    const entries = listOf(reply.json.entry).map(firstObject);
    // Only their order ties answers to questions, so a batch of another length answers nothing.
    if (reply.status >= 300 || reply.json.resourceType !== 'Bundle' || entries.length !== batch.length) {
      if (reply.status !== 500) this.#batchSize = 1;
      return undefined;
    }
    return entries.map(({ resource, response }) => {
      const { status: line, outcome } = firstObject(response);
      const status = parseInt(String(line), 10);
      const isSettled = status < 500 && status !== 429 && status !== 405;
      return isSettled
        ? { host: reply.host, status, json: firstObject(resource ?? outcome), isEntry: true }
        : undefined;
    });
  }
}
