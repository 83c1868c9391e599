import { ShlError } from '../../base/error.js';
import { firstObject, objectsOf, type JsonObject } from '../../base/json.js';
import { hasFormat, otherNdcSpellings } from '../formats.js';
import type { CodeAnswer, LookupOptions, TerminologySource } from '../source.js';
import { SYSTEMS } from '../systems.js';
import { baseOf, problemOf } from './caller.js';
import { conceptOf, valuesOf, whatIsMissing } from './fhir-answers.js';
import { FhirClient, type FhirReply, type FhirServerOptions } from './fhir-client.js';

/** Issues that are about the request or the server, and say nothing of the code. */
const NOT_ABOUT_THE_CODE =
  /^(security|login|forbidden|expired|throttled|timeout|transient|too-costly|exception|required|structure)$/;

const PARTIAL_CONTENT = ['not-present', 'example', 'fragment', 'supplement'];

/**
 * Any FHIR R4 terminology server: `$lookup`, or `$validate-code` where that is missing, in batches where it has them.
 * @example validateCodes(claim, { terminology: fhirServer('https://tx.example.org/r4') })
 */
export function fhirServer(url: string, options: FhirServerOptions = {}): TerminologySource {
  return new FhirServer(baseOf(url), options);
}

class FhirServer implements TerminologySource {
  readonly name: string;
  readonly #client: FhirClient;
  /** Whether the server has a system, where it has shown either. */
  readonly #has = new Map<string, boolean>();
  #hasLookup = true;

  constructor(base: URL, options: FhirServerOptions) {
    this.name = base.host;
    this.#client = new FhirClient(base, options);
  }

  /** An NPI is an identifier, which no code system lists. */
  covers(system: string): boolean {
    return system !== SYSTEMS.npi;
  }

  async lookup(system: string, codes: readonly string[], options: LookupOptions = {}): Promise<CodeAnswer[]> {
    const answers = await Promise.all(codes.map((code) => this.#inAnySpelling(system, code, options)));
    if (answers.some(({ status }) => status === 'found')) this.#has.set(system, true);
    const isInDoubt = answers.some(({ status }) => status === 'not-found') && !(await this.#hasSystem(system, options));
    return answers.map((answer) => (isInDoubt && answer.status === 'not-found' ? { status: 'unchecked' } : answer));
  }

  async #inAnySpelling(system: string, code: string, options: LookupOptions): Promise<CodeAnswer> {
    const ask = (spelling: string): Promise<CodeAnswer> =>
      this.#ask(system, spelling, options).catch((problem: unknown) => {
        if (problem instanceof ShlError) return { status: 'unchecked', problem };
        throw problem;
      });
    const first = await ask(code);
    if (first.status !== 'not-found' || system !== SYSTEMS.ndc) return first;
    const others = await Promise.all(otherNdcSpellings(code).map(ask));
    return (
      others.find(({ status }) => status === 'found') ?? others.find(({ status }) => status === 'unchecked') ?? first
    );
  }

  async #ask(system: string, code: string, options: LookupOptions): Promise<CodeAnswer> {
    const language: Record<string, string> = options.language ? { displayLanguage: options.language } : {};
    const call = (operation: string, query: Record<string, string>): Promise<FhirReply> =>
      this.#client.get(
        `CodeSystem/$${operation}?${new URLSearchParams({ ...query, code, ...language }).toString()}`,
        options,
      );
    const looked = this.#hasLookup ? readReply(system, await call('lookup', { system })) : undefined;
    if (looked) return looked;
    const reply = await call('validate-code', { url: system });
    const validated = readReply(system, reply);
    if (!validated) throw problemOf(reply);
    this.#hasLookup = false;
    return validated;
  }

  /** Many servers say "not found" in the same words for a system that they lack, which must not condemn its codes. */
  async #hasSystem(system: string, options: LookupOptions): Promise<boolean> {
    if (!this.#has.has(system)) {
      const query = new URLSearchParams({ url: system, _summary: 'true' }).toString();
      const { json } = (await this.#client.get(`CodeSystem?${query}`, options).catch(() => undefined)) ?? {};
      if (json?.type === 'searchset') this.#has.set(system, holdsEveryCode(json));
    }
    // Where it will not say, a terminology server is taken to have the great systems, and no others.
    return this.#has.get(system) ?? hasFormat(system);
  }
}

/** A server may know a system by name, and hold none of its codes or only some. */
function holdsEveryCode({ total, entry }: JsonObject): boolean {
  const systems = objectsOf(entry)
    .map(({ resource }) => firstObject(resource))
    .filter(({ resourceType }) => resourceType !== 'OperationOutcome');
  if (!systems.length) return Number(total) > 0;
  return systems.some(({ content }) => !PARTIAL_CONTENT.includes(String(content)));
}

/** Gives `undefined` where the server lacks the operation. */
function readReply(system: string, reply: FhirReply): CodeAnswer | undefined {
  const { status, json, isEntry } = reply;
  const isParameters = status === 200 && json.resourceType === 'Parameters';
  const [result] = valuesOf(json.parameter, 'result');
  if (isParameters && result !== false) {
    const concept = conceptOf(system, json);
    if (result !== true && !concept.display) throw problemOf(reply);
    return { status: 'found', ...concept };
  }
  if (status === 405 || status === 501) return undefined;
  const isAboutTheCode = !objectsOf(json.issue).some(({ code }) => NOT_ABOUT_THE_CODE.test(String(code)));
  if (!isParameters && !([400, 404, 422].includes(status) && isAboutTheCode)) throw problemOf(reply);
  // A bare 404 is a web server's, as for a wrong address.
  if (!isParameters && json.resourceType !== 'OperationOutcome' && !(isEntry && status === 404)) return undefined;
  const missing = whatIsMissing(json);
  return missing === 'operation' ? undefined : { status: missing === 'code' ? 'not-found' : 'unchecked' };
}
