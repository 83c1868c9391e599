import { lookUp } from '../../base/json.js';
import { defineWords, type KeyOf, type Translate } from '../../base/words.js';
import type { Formatter } from '../format/formatter.js';
import type { Field } from '../model.js';

export const documentAndCoverageWords = defineWords('paperwork', {
  // Documents
  document: 'Document',
  replaces: 'Replaces',
  appends: 'Adds to',
  transforms: 'Converted from',
  signs: 'Signs',
  covers: 'Period covered',
  outside: 'Not included: it is kept at {url}, which was not contacted.',
  noContent: 'Not included.',
  undecodable: 'Its data is damaged and cannot be decoded.',
  mislabelled: 'It is declared as {declared}, but its content is not.',
  // Patient-shared records
  patientShared: 'Shared by the patient. Unless it is signed, nothing shows that it is complete or unchanged.',
  byPatient: 'Shared by the patient',
  sharedBy: 'Shared by',
  sharedOn: 'Shared on',
  'departs.type': 'The bundle is not of type “collection”.',
  'departs.timestamp': 'The bundle has no timestamp.',
  'departs.patients': 'The bundle has {count} patients, not exactly one.',
  'departs.content': 'The bundle has no entry beside the patient.',
  'departs.profile': 'Some resources declare a profile (meta.profile).',
  'departs.document': '{name}: not as the profile asks for {elements}.',
  'departs.expiry': 'Its link has no expiry date (exp).',
  // Insurance
  insurance: 'Insurance',
  member: 'Member',
  memberId: 'Member ID',
  subscriber: 'Subscriber',
  subscriberId: 'Subscriber ID',
  relationship: 'Relationship',
  dependent: 'Dependent number',
  payerId: 'Payer ID',
  issued: 'Card issued',
  contact: 'Contact',
  notActive: 'Not active',
  coverageEnded: 'Not active: coverage has ended',
  coverageNotBegun: 'Not active: coverage has not begun',
  'class.group': 'Group',
  'class.plan': 'Plan',
  'class.rxbin': 'RxBIN',
  'class.rxpcn': 'RxPCN',
  'class.rxgroup': 'RxGroup',
  'class.rxid': 'RxID',
  'class.rxiin': 'RxIIN',
  'class.division': 'Division',
  'class.network': 'Network',
  'class.alternatenetwork': 'Other network',
  'cost.Ind': 'Individual',
  'cost.Fam': 'Family',
  'cost.Rx': 'pharmacy',
  'cost.In': 'in network',
  'cost.Out': 'out of network',
  'cost.Ded': 'deductible',
  'cost.Max': 'out-of-pocket maximum',
  'cost.rx': 'Prescriptions',
  'cost.gpvisit': 'Office visit',
  'cost.spvisit': 'Specialist',
  'cost.emergency': 'Emergency',
  'cost.urgentcare': 'Urgent care',
  'cost.inpthosp': 'Hospital stay',
  'cost.televisit': 'Video visit',
  // Claims
  claim: 'Claim',
  claimNumber: 'Claim number',
  insurer: 'Insurer',
  facility: 'Facility',
  careTeam: 'Care team',
  outcome: 'Outcome',
  paid: 'Paid',
  diagnoses: 'Diagnoses',
  procedures: 'Procedures',
  services: 'Services',
  amounts: 'Amounts',
  'amount.submitted': 'Submitted',
  'amount.eligible': 'Eligible',
  'amount.benefit': 'Paid by plan',
  'amount.copay': 'Copay',
  'amount.deductible': 'Deductible',
  'amount.coinsurance': 'Coinsurance',
  'amount.noncovered': 'Not covered',
  'amount.memberliability': 'Member owes',
  'amount.paidtoprovider': 'Paid to provider',
  'amount.paidbypatient': 'Paid by patient',
  'amount.benefitpaymentstatus': 'Payment basis',
  'amount.billingnetworkstatus': 'Network status',
  'amount.innetwork': 'In network',
  'amount.outofnetwork': 'Out of network',
  notAClaim: 'Not a claim for payment: {use}',
});

export type DocumentOrCoverageWord = KeyOf<typeof documentAndCoverageWords>;

export function wordsOf({ language }: Formatter): Translate<DocumentOrCoverageWord> {
  return documentAndCoverageWords.in(language);
}

/** A labelled value, as a list that is empty where there is no value. */
export function labelled(format: Formatter, key: DocumentOrCoverageWord, text: string | undefined): Field[] {
  return text ? [{ key, label: wordsOf(format)(key), text }] : [];
}

/** Our short label for a code, where the catalogue has one under `family`. */
export function wordForCode(family: string, codes: string[], format: Formatter): string | undefined {
  const word = codes.map((code) => `${family}.${code}`).find((key) => lookUp(documentAndCoverageWords.english, key));
  return word && wordsOf(format)(word as DocumentOrCoverageWord);
}
