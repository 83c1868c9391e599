import type { ShlError } from '../core/base/error.js';
import { firstObject, listOf } from '../core/base/json.js';
import { asShlError } from '../core/base/problems.js';
import { hasCode } from '../core/fhir/concepts.js';
import { PATIENT_SHARED } from '../core/sharing.js';
import { collected, refersTo } from './fhir-api.js';
import { provenance } from './filing.js';
import { prepared, type Prepare } from './prepare.js';
import { ehrFailure, leavesDoubt, refusesSearch, wasAnswered } from './problems.js';
import type { EhrSession } from './session.js';

interface Outcome {
  isWritten?: boolean;
  isMissing?: boolean;
  error?: ShlError;
}

/** Notes where each filed thing came from, once, in an EHR that takes such notes. */
export class ProvenanceWriter {
  /** By target, for what this session has filed. */
  readonly #states = new Map<string, 'owed' | 'sent' | 'written'>();
  #isRefused = false;

  constructor(
    private readonly session: EhrSession,
    private readonly patient: string,
  ) {}

  async add(
    { reference, status }: { reference?: string; status: string },
    { prepare, signal }: { prepare?: Prepare; signal: AbortSignal },
    reviewer?: string,
  ): Promise<Outcome> {
    const { api, dialect, permissions } = this.session;
    if (this.#isRefused || !dialect.takesProvenance || !permissions.allows('create', 'Provenance')) return {};
    if (!reference) return status === 'saved' ? { isMissing: true, error: ehrFailure('ehr-unlocated') } : {};
    const state = this.#states.get(reference) ?? (status === 'saved' ? 'owed' : undefined);
    if (state === 'written') return {};
    if (state) this.#states.set(reference, state);
    try {
      if (state !== 'owed' && (await this.#exists(reference))) return {};
    } catch (error) {
      // Nothing speaks against the provenance of what an earlier session filed.
      return state ? { isMissing: true, error: asShlError(error) } : {};
    }
    try {
      const resource = await prepared(
        provenance(reference, this.session.destination(this.patient), dialect.keepsLabels, reviewer),
        prepare,
      );
      if (signal.aborted) return { isMissing: true };
      this.#states.set(reference, 'sent');
      await api.create(resource);
    } catch (thrown) {
      const error = asShlError(thrown);
      this.#isRefused = wasAnswered(error, 403, 404, 405, 501);
      if (this.#isRefused) return {};
      const isStored = leavesDoubt(error) && (await this.#exists(reference).catch(() => false));
      if (!isStored) return { isMissing: true, error };
    }
    this.#states.set(reference, 'written');
    return { isWritten: true };
  }

  async #exists(reference: string): Promise<boolean> {
    const { api, dialect } = this.session;
    const found = await collected(api.search('Provenance', { target: reference })).catch((error: unknown) => {
      // US Core requires only this way, which reads a whole list, so it is kept for a write that is in doubt.
      if (!refusesSearch(error) || this.#states.get(reference) !== 'sent') throw error;
      return collected(api.provenanceIn(this.patient, reference.split('/')[0] ?? ''));
    });
    return found.some(
      ({ meta, target }) =>
        (!dialect.keepsLabels || hasCode(firstObject(meta).tag, PATIENT_SHARED.code)) &&
        listOf(target).some((each) => refersTo(each, reference)),
    );
  }
}
