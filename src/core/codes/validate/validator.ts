import { isObject, stringOf, type JsonObject } from '../../base/json.js';
import { formatOf, type Format } from '../formats.js';
import { codeFailure } from '../problems.js';
import type { TerminologySource } from '../source.js';
import { fhirServer } from '../sources/fhir-server.js';
import { Terminology, type SourcedAnswer } from '../terminology.js';
import { findCodes, type FoundCode } from './find-codes.js';
import type { Finding, Issue } from './issue.js';
import { checkStructure, isProfile, type Profile } from './profiles.js';
import { judge } from './rules.js';
import { Tally, type Counts } from './tally.js';

export interface ValidateOptions {
  /** Who to ask, in order: sources, or URLs of FHIR terminology servers. Without any, nothing leaves the machine. */
  terminology?: string | TerminologySource | readonly (string | TerminologySource)[] | Terminology;
  /** Also checks the bundle's structure. */
  profile?: Profile;
  /** For the servers that are given by URL. */
  fetch?: typeof fetch;
  signal?: AbortSignal;
}

/** The issues of one claim or other resource. */
export interface ResourceIssues {
  resource: string;
  path: string;
  issues: Issue[];
}

export interface ValidationReport {
  issues: Issue[];
  /** The same issues, by the claim or resource that they are in. */
  resources: ResourceIssues[];
  counts: Counts;
}

/**
 * Checks every code and NPI in a resource or bundle. A source that fails gives `not-checked` issues, not a rejection.
 * @example const { issues } = await validateCodes(claim, { terminology: await icd10OrderFile(bytes) });
 */
export async function validateCodes(
  resource: { resourceType: string },
  options: ValidateOptions = {},
): Promise<ValidationReport> {
  const validator = new Validator(options);
  const findings = await validator.check(resource);
  return {
    issues: findings.map(({ issue }) => issue),
    resources: byResource(findings),
    counts: validator.tally.counts,
  };
}

export function byResource(findings: Finding[]): ResourceIssues[] {
  const groups = new Map<string, ResourceIssues>();
  for (const { issue, owner } of findings) {
    const group = groups.get(owner.path) ?? { resource: issue.resource, path: owner.path, issues: [] };
    groups.set(owner.path, group);
    group.issues.push(issue);
  }
  return [...groups.values()];
}

export function terminologyFrom({ terminology = [], fetch }: ValidateOptions): Terminology | undefined {
  if (terminology instanceof Terminology) return terminology;
  const sources = [terminology]
    .flat()
    .map((source) => (typeof source === 'string' ? fhirServer(source, { fetch }) : source));
  return sources.length ? new Terminology(sources) : undefined;
}

/** Checks any number of resources, with one memory of answers and one count. */
export class Validator {
  readonly tally = new Tally();
  readonly #terminology?: Terminology;

  constructor(private readonly options: ValidateOptions) {
    const { profile } = options;
    if (profile !== undefined && !isProfile(profile)) throw codeFailure('invalid-option.profile');
    this.#terminology = terminologyFrom(options);
  }

  async check(resource: unknown): Promise<Finding[]> {
    if (!isObject(resource) || !stringOf(resource.resourceType)) throw codeFailure('invalid-content.resource');
    return (await this.checkAll([resource])).flat();
  }

  /** The findings of each resource. Their codes are asked about together. */
  async checkAll(resources: readonly JsonObject[]): Promise<Finding[][]> {
    const { profile, signal } = this.options;
    signal?.throwIfAborted();
    const found = resources.map((resource) => ({
      resource,
      uses: findCodes(resource).map((use) => ({ use, format: formatOf(use.system, use.code) })),
    }));
    const answers = await this.#ask(found.flatMap(({ uses }) => uses));
    return found.map(({ resource, uses }) => {
      const ofCodes = uses.flatMap(({ use, format }) => {
        this.tally.add(use.system, format, answers.get(use));
        return judge(use, format, answers.get(use));
      });
      const findings = [...(profile ? checkStructure(resource, profile) : []), ...ofCodes];
      for (const { issue } of findings) this.tally.severities[issue.severity]++;
      return findings;
    });
  }

  async #ask(uses: { use: FoundCode; format?: Format }[]): Promise<Map<FoundCode, SourcedAnswer | undefined>> {
    if (!this.#terminology) return new Map();
    const askable = uses.flatMap(({ use, format }) =>
      use.code.trim() && (format?.verdict ?? 'sound') === 'sound' ? use : [],
    );
    const answers = await this.#terminology.lookup(askable, { signal: this.options.signal });
    return new Map(askable.map((use, at) => [use, answers[at]]));
  }
}
