import type { Paperwork } from '../interpret.js';
import { consentRow } from '../rows/care.js';
import { genericRow } from '../rows/generic.js';
import { reportRow } from '../rows/observation.js';
import { claimRow } from './claim.js';
import { binaryRow, documentRow, withFiles } from './document.js';
import { coverageRow } from './insurance.js';
import { sharing } from './patient-shared.js';

export const paperwork: Paperwork = {
  makers: {
    Binary: binaryRow,
    Claim: claimRow,
    Consent: withFiles('sourceAttachment', consentRow),
    Coverage: coverageRow,
    DiagnosticReport: withFiles('presentedForm', reportRow),
    DocumentReference: documentRow,
    ExplanationOfBenefit: claimRow,
    Media: withFiles('content', genericRow),
  },
  sharing,
};
