import type { HealthRecord } from '../../core/base/types.js';
import type { Issue } from '../../core/codes/validate/issue.js';
import { Validator, type ValidateOptions } from '../../core/codes/validate/validator.js';
import { detailsOf } from '../../core/display/details.js';
import type { Entry } from '../../core/display/model.js';
import type { RecordContext } from '../../views/context.js';
import { findingList, findingSummary, type RecordFindings } from '../../views/findings.js';

/** The findings about the codes of the records on screen. */
export class Findings {
  readonly #byRecord = new Map<HealthRecord['fhir'], RecordFindings | undefined>();
  readonly #byResource = new Map<unknown, Issue[]>();
  readonly #byEntry = new WeakMap<Entry, Issue[]>();

  /** Resolves to whether any of the records was new. */
  async check(records: HealthRecord[], options: ValidateOptions): Promise<boolean> {
    const fresh = records.filter((record) => !this.#byRecord.has(record.fhir));
    for (const record of fresh) this.#byRecord.set(record.fhir, undefined);
    await Promise.all(fresh.map((record) => this.#checkOne(record, options)));
    return fresh.length > 0;
  }

  async #checkOne(record: HealthRecord, options: ValidateOptions): Promise<void> {
    const validator = new Validator(options);
    const all = await validator.check(record.fhir).catch((error: unknown) => {
      this.#byRecord.delete(record.fhir);
      throw error;
    });
    // The viewer supplies missing names, so their absence is no news to a reader.
    const findings = all.filter(({ issue }) => issue.code !== 'missing-display');
    for (const { issue, owner } of findings) {
      if (!this.#byResource.get(owner.resource)?.push(issue)) this.#byResource.set(owner.resource, [issue]);
    }
    this.#byRecord.set(record.fhir, { issues: findings.map(({ issue }) => issue), counts: validator.tally.counts });
  }

  /** The findings beside one entry, or without an entry the summary for the whole record. */
  view(context: RecordContext, entry?: Entry): unknown {
    const findings = this.#byRecord.get(context.record.fhir);
    if (!findings || !entry) return findings && findingSummary(findings, context);
    if (!findings.issues.length) return undefined;
    // An entry also answers for what is shown through it, such as its medication.
    const issues =
      this.#byEntry.get(entry) ?? detailsOf(entry).sources.flatMap((source) => this.#byResource.get(source) ?? []);
    this.#byEntry.set(entry, issues);
    return issues.length ? findingList(issues, context) : undefined;
  }
}
