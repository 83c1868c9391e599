import { warningsFrom } from '../../base/error.js';
import { stringOf } from '../../base/json.js';
import type { KeyOf, Values } from '../../base/words.js';
import type { Owner } from './find-codes.js';
import { findingWords } from './words.js';

export type Severity = 'error' | 'warning' | 'information';
export type FindingKey = KeyOf<typeof findingWords>;

export interface Issue {
  severity: Severity;
  /** The kind of finding, such as `malformed-code`. `not-checked` is neither a pass nor a fault. */
  code: string;
  /** FHIRPath from the resource that was given. */
  path: string;
  /** The code or NPI, as it was written. Empty for a finding about structure. */
  value: string;
  message: string;
  system?: string;
  /** The claim or other resource that it is in, such as `Claim/123`, or its path where it has no id. */
  resource: string;
}

/** An issue, and the resource itself that it is in. */
export interface Finding {
  issue: Issue;
  owner: Owner;
}

const worded = warningsFrom(findingWords);

export function finding(
  severity: Severity,
  key: FindingKey,
  values: Values,
  { owner, path, value = '', system }: { owner: Owner; path: string; value?: string; system?: string },
): Finding {
  const { resourceType, id } = owner.resource;
  const resource = stringOf(id) ? `${String(resourceType)}/${String(id)}` : owner.path;
  // Added to the worded object, which keeps what a translation needs.
  return {
    owner,
    issue: Object.assign(worded(key, values), { severity, path, value, ...(system && { system }), resource }),
  };
}
