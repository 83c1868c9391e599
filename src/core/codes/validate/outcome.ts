import type { OperationOutcome, OperationOutcomeIssue } from 'fhir/r4.js';
import { lookUp } from '../../base/json.js';
import type { Issue } from './issue.js';

const FINDING_SYSTEM = 'urn:shl-elements:finding:1';
/** FHIR's own type for each kind of finding. Those about a code are `code-invalid`. */
const ISSUE_TYPES: Record<string, OperationOutcomeIssue['code']> = {
  'not-checked': 'incomplete',
  'missing-display': 'informational',
  'not-billable': 'business-rule',
  'inactive-code': 'business-rule',
  'drug-mismatch': 'business-rule',
  'required-element': 'required',
  'wrong-structure': 'structure',
  'invalid-content': 'structure',
  'unrecognized-input': 'structure',
  'too-large': 'too-long',
};

/** An OperationOutcome must hold an issue, even where there is none. */
export const NO_FINDINGS: OperationOutcomeIssue = {
  severity: 'information',
  code: 'informational',
  details: { text: 'No findings. Without a terminology source, only the formats of codes are checked.' },
};

export function toOperationOutcome({ issues }: { issues: readonly Issue[] }): OperationOutcome {
  return {
    resourceType: 'OperationOutcome',
    issue: issues.length ? issues.map(outcomeIssue) : [structuredClone(NO_FINDINGS)],
  };
}

export function outcomeIssue({ severity, code, path, message }: Issue): OperationOutcomeIssue {
  return {
    severity,
    code: lookUp(ISSUE_TYPES, code) ?? 'code-invalid',
    details: { coding: [{ system: FINDING_SYSTEM, code }], text: message },
    ...(path && { expression: [path] }),
  };
}
