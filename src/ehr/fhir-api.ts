import { fromBase64 } from '../core/base/bytes.js';
import { decode } from '../core/base/encoding.js';
import type { ShlError } from '../core/base/error.js';
import { firstObject, listOf, objectsOf, parseJson, plain, stringOf, type JsonObject } from '../core/base/json.js';
import { FHIR_JSON, sniff } from '../core/base/media-type.js';
import { asShlError } from '../core/base/problems.js';
import { joined } from '../core/base/text.js';
import { subjectReference } from '../core/clinical/subjects.js';
import { referenceOf } from '../core/fhir/bundle-index.js';
import { codesOf } from '../core/fhir/concepts.js';
import { resourcesOf } from '../core/fhir/health-record.js';
import { pause } from '../core/link/answer.js';
import { parseUrl } from '../core/link/policy.js';
import { request, type Answer, type Call } from '../core/link/request.js';
import { ehrFailure, refusesSearch, wasAnswered, withRefusal } from './problems.js';

/** What we use of a fhirclient `Client`. */
export interface SmartClient {
  state: { serverUrl: string; tokenResponse?: { scope?: string } };
  patient: { id: string | null };
  encounter?: { id: string | null };
  user?: { fhirUser: string | null };
  getAuthorizationHeader(): string | null;
  refreshIfNeeded(): Promise<unknown>;
  refresh?(): Promise<unknown>;
}

export interface Created {
  /** Such as `Condition/12`, where the server says. */
  reference?: string;
  status: number;
}

export type Query = Record<string, string>;

const INTENTS = 'proposal,plan,order,original-order,reflex-order,filler-order,instance-order,option';
const TIMEOUT_MS = 60_000;
const SECONDS_BEFORE_RETRY = 0.25;

/** An EHR's FHIR API. Every request passes through here, so the token goes to the EHR's own base URL only. */
export class FhirApi {
  readonly #base: string;
  #sendsConditions = false;
  #needsIntent = false;
  /** The client whose session has ended. */
  #ended?: SmartClient;

  /** `client` is replaced when the user signs in again. */
  constructor(public client: SmartClient) {
    this.#base = new URL(client.state.serverUrl.replace(/\/*$/, '/')).href;
  }

  get hasSessionEnded(): boolean {
    return this.#ended === this.client;
  }

  /** `Practitioner/1` for any spelling of that address on this server. */
  relative(reference: string): string {
    return reference.startsWith(this.#base) ? reference.slice(this.#base.length) : reference;
  }

  async read(address: string, signal?: AbortSignal): Promise<JsonObject> {
    return resourceIn(await this.#get(address, {}, signal));
  }

  /** Every page of a search. Throws where any of it is missing, since that must never pass for "nothing found". */
  async *search(type: string, query: Query, signal?: AbortSignal, wanted = type): AsyncGenerator<JsonObject> {
    const pages = new Set([`${type}?${new URLSearchParams(query)}`]);
    for (const page of pages) {
      const bundle = searchsetIn(await this.#get(page, {}, signal));
      yield* resourcesOf(bundle).filter(({ resourceType }) => resourceType === wanted);
      const next = stringOf(objectsOf(bundle.link).find(({ relation }) => relation === 'next')?.url);
      if (next) pages.add(next);
    }
  }

  /** What a search finds in the chart of `patient`, such as `Patient/12`. */
  searchChart(patient: string, type: string, query: Query, signal?: AbortSignal): AsyncGenerator<JsonObject> {
    return this.#searchList(patient, type, query, signal, type);
  }

  /** The provenance of everything of one type in a chart. */
  provenanceIn(patient: string, type: string): AsyncGenerator<JsonObject> {
    return this.#searchList(patient, type, { _revinclude: 'Provenance:target' }, undefined, 'Provenance');
  }

  /** US Core lets a server insist on being told the intents of the orders that are wanted. */
  async *#searchList(
    patient: string,
    type: string,
    query: Query,
    signal: AbortSignal | undefined,
    wanted: string,
  ): AsyncGenerator<JsonObject> {
    const own = this.#needsIntent && type === 'MedicationRequest' ? { ...query, intent: INTENTS } : query;
    try {
      yield* this.#searchPatient(patient, type, own, signal, wanted);
    } catch (error) {
      if (type !== 'MedicationRequest' || own.intent || !refusesSearch(error)) throw error;
      yield* this.#searchPatient(patient, type, { ...query, intent: INTENTS }, signal, wanted);
      this.#needsIntent = true;
    }
  }

  async *#searchPatient(
    patient: string,
    type: string,
    query: Query,
    signal: AbortSignal | undefined,
    wanted: string,
  ): AsyncGenerator<JsonObject> {
    // FHIR allows a patient's id alone or with its type, and some servers find nothing for one of the two.
    for (const spelling of [patient.replace('Patient/', ''), patient]) {
      let hasFound = false;
      try {
        for await (const resource of this.search(type, { patient: spelling, ...query }, signal, wanted)) {
          hasFound = true;
          // A server may ignore a parameter.
          const subject = subjectReference(resource);
          if (!referenceOf(subject) || refersTo(subject, patient)) yield resource;
        }
      } catch (error) {
        if (spelling !== patient || hasFound || !wasAnswered(error, 400, 403, 404, 422)) throw error;
      }
      if (hasFound) return;
    }
  }

  /** An operation that changes nothing, and answers with a Bundle. */
  async query(operation: string, parameters: object, signal?: AbortSignal): Promise<JsonObject[]> {
    return resourcesOf(searchsetIn(await this.#send(operation, posting(parameters), signal)));
  }

  /** An attachment's bytes, whether it holds them, or the server sends a Binary resource or the file itself. */
  async bytesOf({ data, url }: JsonObject, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    if (stringOf(data)) return fromBase64(plain(data));
    const { body } = await this.#get(plain(url), { accept: `${FHIR_JSON}, */*;q=0.8` }, signal);
    const binary = sniff(body) ? {} : jsonOf(body);
    return binary.resourceType === 'Binary' ? fromBase64(plain(binary.data ?? binary.content)) : body;
  }

  /** A browser sends `If-None-Exist` only where CORS allows it, and a write that it blocks looks like a lost one. */
  async sendsConditions(): Promise<boolean> {
    const probe = (): Promise<Answer> => this.#get('metadata?_summary=true', { 'if-none-exist': '_id=none' });
    this.#sendsConditions ||= await probe().then(
      () => true,
      (error: ShlError) => error.code !== 'network',
    );
    return this.#sendsConditions;
  }

  /** It takes no signal: only the answer can say whether a write that has left was stored. */
  async create(resource: { resourceType: string }, ifNoneExist?: string): Promise<Created> {
    const type = resource.resourceType;
    const call = posting(resource);
    if (ifNoneExist) call.headers['if-none-exist'] = ifNoneExist;
    const answer = await this.#send(type, call);
    const { status, headers, body } = answer;
    const { resourceType, id } = jsonOf(body);
    const location = headers.get('location') ?? headers.get('content-location') ?? '';
    const found = resourceType === type ? stringOf(id) : new RegExp(`${type}/([\\w.-]+)`).exec(location)?.[1];
    // A proxy's sign-in page is a 200 too.
    if (status === 200 && !found) throw failureOf(answer);
    return { reference: found && `${type}/${found}`, status };
  }

  /** Reading is safe to repeat, so a passing fault gets one more try. */
  async #get(address: string, headers: Call['headers'], signal?: AbortSignal): Promise<Answer> {
    try {
      return await this.#send(address, { headers }, signal);
    } catch (error) {
      const { code } = asShlError(error);
      if (code !== 'network' && code !== 'ehr-unavailable' && !wasAnswered(error, 429)) throw error;
      await pause(SECONDS_BEFORE_RETRY, signal);
      return this.#send(address, { headers }, signal);
    }
  }

  /** Not through `client.request`, which follows a `Location` header to any host, with the token. */
  async #send(address: string, call: Call, signal?: AbortSignal): Promise<Answer> {
    const url = parseUrl(address, this.#base);
    // Some servers page with a query on the base itself.
    if (!url || !`${url.origin}${url.pathname}/`.startsWith(this.#base)) throw ehrFailure('blocked-url');
    const { client } = this;
    const attempt = (): Promise<Answer> => {
      const authorization = client.getAuthorizationHeader();
      const headers = { accept: FHIR_JSON, ...(authorization && { authorization }), ...call.headers };
      return request(url, { ...call, headers, configured: true }, { signal, timeout: TIMEOUT_MS });
    };
    // Should this fail, the old token may still be good, and the server will say.
    await succeeds(() => client.refreshIfNeeded());
    let answer = await attempt();
    if (answer.status === 401 && client.refresh && (await succeeds(() => client.refresh?.()))) answer = await attempt();
    if (answer.status === 401) this.#ended = client;
    if (answer.status >= 300) throw failureOf(answer);
    this.#ended = undefined;
    return answer;
  }
}

/** A server may give a reference back with its base URL or its version. */
export function refersTo(reference: unknown, target: string): boolean {
  return `/${referenceOf(reference)}/`.includes(`/${target}/`);
}

export async function collected<Value>(values: AsyncIterable<Value>): Promise<Value[]> {
  const all: Value[] = [];
  for await (const value of values) all.push(value);
  return all;
}

async function succeeds(work: () => unknown): Promise<boolean> {
  try {
    await work();
    return true;
  } catch {
    return false;
  }
}

function posting(resource: object): Call & Required<Pick<Call, 'headers'>> {
  return { method: 'POST', body: JSON.stringify(resource), headers: { 'content-type': FHIR_JSON } };
}

function jsonOf(body: Uint8Array): JsonObject {
  return firstObject(parseJson(decode(body)));
}

function resourceIn(answer: Answer): JsonObject {
  const resource = jsonOf(answer.body);
  if (!resource.resourceType || resource.resourceType === 'OperationOutcome') throw failureOf(answer);
  return resource;
}

function searchsetIn(answer: Answer): JsonObject {
  const bundle = resourceIn(answer);
  const isIncomplete = resourcesOf(bundle)
    .flatMap(({ resourceType, issue }) => (resourceType === 'OperationOutcome' ? objectsOf(issue) : []))
    .some(
      ({ severity, code }) => /^(error|fatal)$/.test(plain(severity)) || /^(incomplete|timeout)$/.test(plain(code)),
    );
  if (bundle.resourceType !== 'Bundle' || isIncomplete) throw failureOf(answer);
  return bundle;
}

/** Only a 4xx, or "not implemented", says that nothing was done. */
function failureOf({ status, body }: Answer): ShlError {
  if (status === 401) return ehrFailure('session-expired');
  const isRefusal = (status >= 400 && status < 500 && status !== 408) || status === 501;
  if (!isRefusal) return ehrFailure('ehr-unavailable', { status });
  const issues = objectsOf(jsonOf(body).issue);
  const [reason = '', ...others] = issues.map(({ diagnostics, details, expression }) =>
    joined(
      [plain(diagnostics ?? firstObject(details).text), ...listOf(expression).map((field) => `(${plain(field)})`)],
      ' ',
    ),
  );
  return withRefusal(ehrFailure('ehr-refused', { status, reason: reason.slice(0, 300) }), {
    status,
    issues: [reason, ...others, ...issues.flatMap(({ details }) => codesOf(details))].join(' '),
  });
}
