import type { ShlError } from '../core/base/error.js';
import { objectsOf, plain, type JsonObject } from '../core/base/json.js';
import { asShlError } from '../core/base/problems.js';
import type { Chart } from './chart.js';
import {
  FILED_SYSTEM,
  filingKey,
  isOurProvenance,
  marked,
  provenance,
  type Destination,
  type Filing,
} from './filing.js';

/** What became of one thing. */
export interface SaveOutcome {
  name: string;
  /** `existing` was in the chart already. `no-provenance` is in the chart, but the note of its origin is not. */
  status: 'saved' | 'existing' | 'no-provenance' | 'failed';
  /** Such as `DocumentReference/12`, where the server says. */
  reference?: string;
  error?: ShlError;
}

/** Files things in one chart. Saving again, now or in a later session, adds only what is missing. */
export class Saver {
  /** What this session has written, for a server whose search lags behind its writes. */
  readonly #written = new Map<string, string | undefined>();

  constructor(private readonly chart: Chart) {}

  async save(filings: Filing[], destination: Destination, onProgress: (done: number) => void): Promise<SaveOutcome[]> {
    const outcomes: SaveOutcome[] = [];
    for (const filing of filings) {
      const { error } = outcomes.at(-1) ?? {};
      const hasEnded = error?.code === 'session-expired';
      outcomes.push(
        hasEnded ? { name: filing.name, status: 'failed', error } : await this.#saveOne(filing, destination),
      );
      onProgress(outcomes.length);
    }
    return outcomes;
  }

  async #saveOne(filing: Filing, destination: Destination): Promise<SaveOutcome> {
    const outcome: SaveOutcome = { name: filing.name, status: 'failed' };
    try {
      const key = await filingKey(filing, destination);
      const resource = marked(await filing.resource(destination), key);
      const isOurs = ({ identifier }: JsonObject): boolean => objectsOf(identifier).some(({ value }) => value === key);
      const query = {
        patient: destination.patient.reference.replace('Patient/', ''),
        identifier: `${FILED_SYSTEM}|${key}`,
      };
      const { reference, isNew } = await this.#createOnce(key, resource, query, isOurs);
      Object.assign(outcome, { reference, status: 'no-provenance' });
      if (!reference) return outcome;
      const isOurNote = (found: JsonObject): boolean => isOurProvenance(found, reference);
      const note = await this.#createOnce(
        reference,
        provenance(reference, destination),
        { target: reference },
        isOurNote,
      );
      return { ...outcome, status: isNew || note.isNew ? 'saved' : 'existing' };
    } catch (error) {
      return { ...outcome, error: asShlError(error) };
    }
  }

  /** Searches first, and checks the answer itself: a server may ignore a parameter, and many have no conditional create. */
  async #createOnce(
    key: string,
    resource: JsonObject,
    query: Record<string, string>,
    isOurs: (found: JsonObject) => boolean,
  ): Promise<{ reference?: string; isNew: boolean }> {
    if (this.#written.has(key)) return { reference: this.#written.get(key), isNew: false };
    const type = plain(resource.resourceType);
    let headers: Record<string, string> | undefined;
    try {
      for await (const found of this.chart.search(type, query)) {
        if (isOurs(found)) return { reference: `${type}/${plain(found.id)}`, isNew: false };
      }
    } catch (error) {
      if (asShlError(error).code !== 'ehr-refused') throw error;
      headers = { 'if-none-exist': String(new URLSearchParams(query)) };
    }
    const reference = await this.chart.create(resource, headers);
    this.#written.set(key, reference);
    return { reference, isNew: true };
  }
}
