import { fromBase64, fromUtf8 } from '../core/base/bytes.js';
import { firstObject, objectsOf, parseJson, plain, stringOf, type JsonObject } from '../core/base/json.js';
import { FHIR_JSON, sniff } from '../core/base/media-type.js';
import { resourcesOf } from '../core/fhir/health-record.js';
import { personName } from '../core/fhir/names.js';
import { parseUrl } from '../core/link/policy.js';
import { request, type Answer, type Call } from '../core/link/request.js';
import { ehrFailure } from './problems.js';

/** What we use of a fhirclient `Client`. */
export interface SmartClient {
  state: { serverUrl: string };
  patient: { id: string | null };
  user?: { fhirUser: string | null };
  getAuthorizationHeader(): string | null;
  refreshIfNeeded(): Promise<unknown>;
}

/** The signed-in person or organization. */
export interface User {
  reference: string;
  name?: string;
}

const TIMEOUT_MS = 60_000;

/** One patient's chart. Every request passes through here, so the token goes to the EHR's own base URL only. */
export class Chart {
  readonly #base: string;

  constructor(private readonly client: SmartClient) {
    this.#base = new URL(client.state.serverUrl.replace(/\/*$/, '/')).href;
  }

  async patient(): Promise<JsonObject> {
    const { id } = this.client.patient;
    if (!id) throw ehrFailure('no-patient');
    return { ...jsonOf(await this.#send(`Patient/${encodeURIComponent(id)}`)), id };
  }

  /** A user whose resource cannot be read has no name, which stops nothing. */
  async user(): Promise<User | undefined> {
    const reference = this.client.user?.fhirUser;
    if (!reference) return undefined;
    const { name, practitioner, organization } = await this.#send(reference).then(jsonOf, (): JsonObject => ({}));
    return { reference, name: personName(name) || stringOf(firstObject(practitioner ?? organization).display) };
  }

  /** Every page of a search. Throws `blocked-url` at a page that lies outside the EHR. */
  async *search(type: string, parameters: Record<string, string>, signal?: AbortSignal): AsyncGenerator<JsonObject> {
    const { patient } = parameters;
    // FHIR allows a patient's id alone or with its type, and some servers find nothing for one of the two.
    for (const query of [parameters, ...(patient ? [{ ...parameters, patient: `Patient/${patient}` }] : [])]) {
      let hasFound = false;
      for await (const resource of this.#pages(type, query, signal)) {
        hasFound = true;
        yield resource;
      }
      if (hasFound) return;
    }
  }

  async *#pages(type: string, parameters: Record<string, string>, signal?: AbortSignal): AsyncGenerator<JsonObject> {
    const pages = new Set([`${type}?${new URLSearchParams(parameters)}`]);
    for (const page of pages) {
      const bundle = jsonOf(await this.#send(page, {}, signal));
      yield* resourcesOf(bundle).filter(({ resourceType }) => resourceType === type);
      const next = stringOf(objectsOf(bundle.link).find(({ relation }) => relation === 'next')?.url);
      if (next) pages.add(next);
    }
  }

  /** The bytes behind an attachment's URL, whether the server sends a Binary resource or the file itself. */
  async file(url: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    const answer = await this.#send(url, { headers: { accept: `${FHIR_JSON}, */*;q=0.8` } }, signal);
    if (sniff(answer.body)) return answer.body;
    const { data, content } = jsonOf(answer);
    return fromBase64(plain(data ?? content));
  }

  /** Resolves to the new resource's reference, where the server says. */
  async create(resource: JsonObject, headers?: Record<string, string>): Promise<string | undefined> {
    const type = plain(resource.resourceType);
    const answer = await this.#send(type, {
      method: 'POST',
      body: JSON.stringify(resource),
      headers: { 'content-type': FHIR_JSON, ...headers },
    });
    const { resourceType, id } = jsonOf(answer);
    const found =
      resourceType === type
        ? stringOf(id)
        : new RegExp(`${type}/([\\w.-]+)`).exec(answer.headers.get('location') ?? '')?.[1];
    return found && `${type}/${found}`;
  }

  /** Not through `client.request`, which follows a `Location` header to any host, with the token. */
  async #send(address: string, call: Call = {}, signal?: AbortSignal): Promise<Answer> {
    const url = parseUrl(address, this.#base);
    // Some servers page with a query on the base itself.
    if (!url || !`${url.origin}${url.pathname}/`.startsWith(this.#base)) throw ehrFailure('blocked-url');
    await this.client.refreshIfNeeded().catch(() => {
      throw ehrFailure('session-expired');
    });
    const authorization = this.client.getAuthorizationHeader();
    const headers = { accept: FHIR_JSON, ...(authorization && { authorization }), ...call.headers };
    const answer = await request(url, { ...call, headers, configured: true }, { signal, timeout: TIMEOUT_MS });
    const { status } = answer;
    if (status === 401) throw ehrFailure('session-expired');
    if (status < 300) return answer;
    const { diagnostics, details } = firstObject(jsonOf(answer).issue);
    throw ehrFailure('ehr-refused', { status, reason: plain(diagnostics ?? firstObject(details).text).slice(0, 300) });
  }
}

function jsonOf({ body }: Answer): JsonObject {
  return firstObject(parseJson(fromUtf8(body)));
}
