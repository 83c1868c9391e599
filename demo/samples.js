import { cardFrom } from './issuer.js';
import { claims } from './records/claims.js';
import { discharge } from './records/discharge.js';
import { documents } from './records/documents.js';
import { immunizations } from './records/immunizations.js';
import { insurance } from './records/insurance.js';
import { laboratory } from './records/laboratory.js';
import { patientShared } from './records/patient-shared.js';
import { summary } from './records/summary.js';

/**
 * The demo's links. `content` is what `createLink` takes, or a function of the demo (`{ origin, host }`) that resolves
 * to it. `hint` is shown beside the label, and every other field is an option of `createLink`.
 */
export const samples = [
  { label: 'Patient summary', content: summary },
  { label: 'With a passcode', content: summary, passcode: '1234', hint: 'The passcode is 1234.' },
  { label: 'Direct file', content: summary, direct: true },
  { label: 'Patient-shared record', content: patientShared },
  { label: 'Documents', content: documents },
  { label: 'Hospital summary', content: discharge },
  { label: 'Insurance card', content: insurance },
  { label: 'Immunizations', content: immunizations },
  { label: 'Laboratory results', content: laboratory },
  { label: 'Claims', content: claims },
  { label: 'Several records, long-term', content: [summary, insurance], longTerm: true },
  { label: 'Trusted card', content: cardFrom('listed') },
  { label: 'Card from an unlisted issuer', content: cardFrom('unlisted') },
  { label: 'Revoked card', content: cardFrom('listed', 'withdrawn') },
];
