import type { FhirResource } from 'fhir/r4.js';
import type { ShlError } from '../core/base/error.js';
import { asShlError } from '../core/base/problems.js';
import { isInError } from '../core/fhir/status.js';
import { ChartLookup, type Finding } from './chart-lookup.js';
import { PROGRESS_NOTE } from './dialects/rules.js';
import type { Created } from './fhir-api.js';
import { labelled, type FiledResource, type Filing, type FilingKey } from './filing.js';
import { prepared, type Prepare } from './prepare.js';
import { ehrFailure, leavesDoubt, refusalOf, wasAnswered } from './problems.js';
import { ProvenanceWriter } from './provenance.js';
import type { EhrSession } from './session.js';

/** What became of one document or entry that was to be saved in a chart. */
export interface SaveOutcome {
  /** What the item is called on screen. */
  name: string;
  /**
   * `saved` and `existing` mean that the EHR has it, now or from before. `no-provenance` means that it is saved, but
   * the note of its origin may not be. `failed` was refused. `unknown` was sent, but the answer was lost and a search
   * did not show it. `skipped` was not sent because it might have been a second copy, and `cancelled` was not reached.
   */
  status: 'saved' | 'existing' | 'no-provenance' | 'failed' | 'unknown' | 'skipped' | 'cancelled';
  /** Where the EHR keeps it, such as `DocumentReference/12`, if the EHR says. */
  reference?: string;
  /** True where the EHR keeps it as a draft, or out of the chart, until a clinician accepts it. */
  awaitsReview?: boolean;
  /** True where the EHR refused the file's own type, and took it as plain text. */
  asText?: boolean;
  /** What went wrong. */
  error?: ShlError;
}

export interface SaveOptions {
  /** Stops before the next write. One that has left is waited for. */
  signal: AbortSignal;
  /** What the user has agreed to file even though that may make a second copy. */
  risked?: ReadonlySet<Filing>;
  prepare?: Prepare;
  onProgress?: (outcomes: SaveOutcome[]) => void;
}

type Result = Omit<SaveOutcome, 'name'>;

/** A write of this session. */
interface Attempt extends Pick<SaveOutcome, 'reference' | 'awaitsReview'> {
  isConfirmed: boolean;
  /** It carried a condition, so sending it again cannot make a second copy. */
  isRepeatable?: boolean;
}

export function isComplete({ status }: Pick<SaveOutcome, 'status'>): boolean {
  return status === 'saved' || status === 'existing';
}

/** Files things in one chart, and says only what is known of each. Saving again adds only what is missing. */
export class Saver {
  /** By key, for a server whose search lags behind its writes, or hides them. */
  readonly #attempts = new Map<string, Attempt>();
  readonly #provenance: ProvenanceWriter;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: EhrSession,
    private readonly patient: string,
  ) {
    this.#provenance = new ProvenanceWriter(session, patient);
  }

  lookup(signal?: AbortSignal): ChartLookup {
    return new ChartLookup(this.session, this.patient, signal);
  }

  /** Whether the EHR hides such a thing from searches until a clinician has accepted it. */
  isHeld({ entry }: Filing): boolean {
    return !!entry && this.session.dialect.entries.areHeld;
  }

  /** Never rejects. Saves run one after another, so that each sees what the last one wrote. */
  save(filings: Filing[], options: SaveOptions): Promise<SaveOutcome[]> {
    const saving = this.#queue.then(() => this.#saveAll(filings, options));
    this.#queue = saving;
    return saving;
  }

  async #saveAll(filings: Filing[], options: SaveOptions): Promise<SaveOutcome[]> {
    const outcomes: SaveOutcome[] = [];
    let lookup = this.lookup(options.signal);
    for (const filing of filings) {
      const result = await this.#saveOne(filing, lookup, options).catch((error: unknown): Result =>
        options.signal.aborted && !refusalOf(error)
          ? { status: 'cancelled' }
          : { status: 'failed', error: asShlError(error) },
      );
      outcomes.push({ name: filing.name, ...result });
      options.onProgress?.([...outcomes]);
      // Records that are not known to be one person's may hold one allergy, so the next entry is checked against this one too.
      const mayHaveWritten = /^(saved|no-provenance|unknown)$/.test(result.status);
      if (filing.entry && mayHaveWritten) lookup = this.lookup(options.signal);
    }
    return outcomes;
  }

  async #saveOne(filing: Filing, lookup: ChartLookup, options: SaveOptions): Promise<Result> {
    const [key] = await filing.keys();
    const earlier = this.#attempts.get(key.value);
    const finding = await lookup.find(filing);
    const isInDoubt = earlier?.isConfirmed === false;
    const stillUnknown: Result = { status: 'unknown', error: ehrFailure('ehr-unconfirmed') };
    if (options.signal.aborted) return isInDoubt ? stillUnknown : { status: 'cancelled' };
    if (finding.holder) {
      const { reference, isOurs } = finding.holder;
      const found: Result = { status: isInDoubt ? 'saved' : 'existing', reference };
      if (earlier) this.#attempts.set(key.value, { isConfirmed: true, reference });
      return isOurs || earlier ? this.#withProvenance(found, filing, options) : found;
    }
    if (finding.error?.code === 'session-expired')
      return { status: isInDoubt ? 'unknown' : 'failed', error: finding.error };
    const presence = earlier && (await this.#presenceOf(earlier, filing, finding));
    if (presence === 'there') {
      const { reference, awaitsReview } = earlier ?? {};
      return this.#withProvenance({ status: 'existing', reference, awaitsReview }, filing, options);
    }
    const mayBeThere = presence === 'unknown' || finding.state === 'unchecked' || this.isHeld(filing);
    if (mayBeThere && !options.risked?.has(filing)) {
      return isInDoubt ? stillUnknown : { status: 'skipped', error: finding.error ?? ehrFailure('ehr-unchecked') };
    }
    return this.#file(filing, key, finding, options);
  }

  /** For an earlier write that a search does not show. It may be hidden, or have been deleted or changed since. */
  async #presenceOf(attempt: Attempt, filing: Filing, finding: Finding): Promise<'there' | 'absent' | 'unknown'> {
    if (!attempt.isConfirmed) return attempt.isRepeatable ? 'absent' : 'unknown';
    if (this.isHeld(filing)) return 'there';
    if (!attempt.reference) return 'unknown';
    if (finding.state === 'differs' && finding.isKeyTaken) return 'absent';
    try {
      if (isInError(await this.session.api.read(attempt.reference))) return 'absent';
      // One that a search finds in other words may have been changed since.
      return finding.state === 'differs' ? 'unknown' : 'there';
    } catch (error) {
      return wasAnswered(error, 410) || (wasAnswered(error, 404) && !attempt.awaitsReview) ? 'absent' : 'unknown';
    }
  }

  async #file(filing: Filing, key: FilingKey, finding: Finding, options: SaveOptions): Promise<Result> {
    const { api, dialect, permissions } = this.session;
    const destination = this.session.destination(this.patient);
    const isConditional =
      dialect.mayCreateConditionally &&
      permissions.createsConditionally(filing.type) &&
      !finding.isKeyTaken &&
      (await api.sendsConditions());
    const write = (built: FiledResource): Promise<Result> => {
      const resource = dialect.keepsLabels ? labelled(built, key) : built;
      const send = (each: FiledResource): Promise<Result> => this.#write(filing, key, each, isConditional, options);
      return send(resource).catch((error: unknown) => {
        if (resource.resourceType !== 'DocumentReference' || !refusesType(error)) throw error;
        return send({ ...resource, type: { coding: [PROGRESS_NOTE], text: resource.type?.coding?.[0]?.display } });
      });
    };
    const result = await write(await filing.resource(destination)).catch(async (error: unknown): Promise<Result> => {
      if (filing.asText && wasAnswered(error, 400, 415, 422))
        return { ...(await write(await filing.asText(destination))), asText: true };
      throw !filing.entry && refusesFormat(error) ? ehrFailure('ehr-refused.format') : error;
    });
    return isComplete(result) ? this.#withProvenance(result, filing, options) : result;
  }

  async #write(
    filing: Filing,
    key: FilingKey,
    built: FhirResource,
    isConditional: boolean,
    { prepare, signal }: SaveOptions,
  ): Promise<Result> {
    const { api, dialect } = this.session;
    const resource = await prepared(built, prepare);
    // The page may have taken out the identifier that the condition looks for.
    const isRepeatable = isConditional && JSON.stringify(resource).includes(key.value);
    const condition = isRepeatable ? `identifier=${key.system}|${key.value}` : undefined;
    const isReviewed = filing.entry ? dialect.entries.areHeld : dialect.documents.areDrafts;
    const confirmed = (status: 'saved' | 'existing', created?: Partial<Created>): Result => {
      const awaitsReview = (status === 'saved' && isReviewed) || created?.status === 202 || undefined;
      this.#attempts.set(key.value, { isConfirmed: true, reference: created?.reference, awaitsReview });
      return { status, reference: created?.reference, ...(awaitsReview && { awaitsReview }) };
    };
    const locate = async (): Promise<Finding['holder']> => (await this.lookup().find(filing)).holder;
    signal.throwIfAborted();
    try {
      const created = await api.create(resource, condition);
      const reference = created.reference ?? (await locate())?.reference;
      return confirmed(condition && created.status === 200 ? 'existing' : 'saved', { ...created, reference });
    } catch (error) {
      const isDuplicate = dialect.duplicateRefusal?.test(refusalOf(error)?.issues ?? '');
      if (isDuplicate || (condition && wasAnswered(error, 412))) return { status: 'existing' };
      if (!leavesDoubt(asShlError(error))) throw error;
    }
    this.#attempts.set(key.value, { isConfirmed: false, isRepeatable });
    const repeat = async (): Promise<Created | undefined> =>
      condition && !signal.aborted ? api.create(resource, condition).catch(() => undefined) : undefined;
    const found = (await locate()) ?? (await repeat());
    return found ? confirmed('saved', found) : { status: 'unknown', error: ehrFailure('ehr-unconfirmed') };
  }

  async #withProvenance(result: Result, { reviewer }: Filing, options: SaveOptions): Promise<Result> {
    const { isWritten, isMissing, error } = await this.#provenance.add(result, options, reviewer);
    if (isMissing) return { ...result, status: 'no-provenance', error };
    return isWritten ? { ...result, status: 'saved' } : result;
  }
}

/** US Core has a server take only PDFs and plain text. */
function refusesFormat(error: unknown): boolean {
  return (
    wasAnswered(error, 415) ||
    (wasAnswered(error, 400, 422) && /(content|mime|media).?type/i.test(refusalOf(error)?.issues ?? ''))
  );
}

/** US Core has a server take only ten types of note. */
function refusesType(error: unknown): boolean {
  return (
    wasAnswered(error, 400, 422) &&
    /DocumentReference\.type|\b(note|document) type/i.test(refusalOf(error)?.issues ?? '')
  );
}
