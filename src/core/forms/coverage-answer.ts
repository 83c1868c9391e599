import type { ClinicalRecord, Coverage } from '../clinical/model.js';
import { mayHold } from '../clinical/standing.js';
import type { Formatter } from '../display/format/formatter.js';
import { answerWith, conceptAnswer, dateAnswer, noAnswer, type Answer, type SkipReason } from './answer.js';

const TEXTS = [
  'payer',
  'memberId',
  'subscriberId',
  'subscriber',
  'dependent',
  'groupNumber',
  'groupName',
  'planNumber',
  'planName',
  'rxBin',
  'rxPcn',
  'rxGroup',
  'rxId',
] as const;
export const COVERAGE_PARTS = [...TEXTS, 'relationship', 'subscriberBirthDate'] as const;

export interface Policies {
  primary: Coverage | SkipReason;
  secondary: Coverage | SkipReason;
  /** Those that a person has to choose the primary one from, where the records do not say. */
  candidates: Coverage[];
}

/** Tells a policy from the others, also after a record has been added. */
export const policyKey = ({ payer, memberId, subscriberId }: Coverage): string =>
  `${payer} ${memberId ?? subscriberId}`;

/** `chosen` is the `policyKey` of the one that a person has called primary. */
export function policiesOf({ coverages: { entries } }: ClinicalRecord, chosen?: string): Policies {
  const current = entries.filter(({ standing }) => standing === 'current');
  const sole = (policies: Coverage[], otherwise: SkipReason): Coverage | SkipReason => {
    const [policy, another] = policies;
    if (policy?.cautions.includes('sources-disagree')) return 'sources-disagree';
    return another ? 'several-coverages' : (policy ?? otherwise);
  };
  const ranked = (order: number, among: Coverage[]): Coverage[] => {
    const said = among.filter((policy) => policy.order === order);
    const open = among.filter((policy) => !policy.order);
    return said.length ? said : open.length ? open : among;
  };
  const first = ranked(1, current);
  const candidates = sole(first, 'not-shared') === 'several-coverages' ? first : [];
  const lack = entries.some(mayHold) ? 'unclear' : entries.length ? 'not-current' : 'not-shared';
  const primary = candidates.find((policy) => policyKey(policy) === chosen) ?? sole(first, lack);
  if (typeof primary === 'string') return { primary, secondary: current.length ? primary : 'not-shared', candidates };
  const others = current.filter((policy) => policy !== primary);
  return { primary, secondary: sole(ranked(2, others), 'not-shared'), candidates };
}

/** Every field comes from one policy, so that a member's number never stands under another payer. */
export function coverageAnswer(
  part: (typeof COVERAGE_PARTS)[number],
  policy: Coverage | SkipReason,
  { patient }: ClinicalRecord,
  format: Formatter,
): Answer {
  if (typeof policy === 'string') return noAnswer(policy);
  const own = policy.relationship?.codes.some(({ code }) => code === 'self') ? patient : undefined;
  if (part === 'relationship') return conceptAnswer(policy.relationship, format);
  if (part === 'subscriberBirthDate') return dateAnswer(policy.subscriberBirthDate ?? own?.birthDate);
  return answerWith(part === 'subscriber' ? (policy.subscriber ?? own?.name) : policy[part]);
}
