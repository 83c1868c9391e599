import type { DocumentDescribers } from '../record-view.js';
import { claimRow } from './claim.js';
import { binaryRow, documentRow, withFiles } from './document.js';
import { coverageRow } from './insurance.js';
import { sharing } from './patient-shared.js';

export const documentDescribers: DocumentDescribers = {
  rows: {
    Binary: binaryRow,
    Claim: claimRow,
    Consent: withFiles('sourceAttachment'),
    Coverage: coverageRow,
    DiagnosticReport: withFiles('presentedForm'),
    DocumentReference: documentRow,
    ExplanationOfBenefit: claimRow,
    Media: withFiles('content'),
  },
  sharing,
};
