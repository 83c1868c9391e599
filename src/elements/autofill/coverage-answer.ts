import type { ClinicalList, Coverage } from '../../core/clinical/model.js';
import { mayHold } from '../../core/clinical/standing.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import { answerWith, noAnswer, type Answer } from './answer.js';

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

/** Every field comes from one coverage, so that a member's number never stands under another payer. */
export function coverageAnswer(key: string, { entries }: ClinicalList<Coverage>, format: Formatter): Answer {
  const name = [...TEXTS, 'relationship' as const].find((each) => key === `coverage.${each}`);
  if (!name) return noAnswer('unknown-field');
  const current = entries.filter(({ standing }) => standing === 'current');
  const primary = current.filter(({ order }) => order === 1);
  const [coverage, another] = primary.length ? primary : current;
  if (!coverage) return noAnswer(entries.some(mayHold) ? 'unclear' : entries.length ? 'not-current' : 'not-shared');
  if (coverage.cautions.includes('sources-disagree')) return noAnswer('sources-disagree');
  if (another) return noAnswer('several-coverages');
  if (name !== 'relationship') return answerWith(coverage[name]);
  const codes = coverage.relationship?.codes.map(({ code }) => code) ?? [];
  return answerWith(...[format.knownName(coverage.relationship), ...codes].filter(Boolean));
}
