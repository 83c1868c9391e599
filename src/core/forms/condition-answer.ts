// Whether the patient has, or ever had, a condition. Silence never answers "no".
import { memoized } from '../base/collections.js';
import { lookUp } from '../base/json.js';
import { folded, joined } from '../base/text.js';
import { effectsOf } from '../clinical/cautions.js';
import type { ClinicalRecord, Code, Problem } from '../clinical/model.js';
import { mayHold } from '../clinical/standing.js';
import { canonicalSystem, SYSTEMS } from '../codes/systems.js';
import type { Formatter } from '../display/format/formatter.js';
import { noAnswer, yesOrNo, type Answer } from './answer.js';
import { CONDITIONS, type Condition } from './conditions.js';

/** Senders give "Family history of diabetes" the code of diabetes itself. */
const NOT_PLAINLY_THEIRS =
  /\b(family|fhx?|mother|father|sister|brother|parent|maternal|paternal|screening|risk|rule out|r\/o|suspect\w*|possible|probable)\b|^(no|not|denies)\b|\?/i;
const UNSURE = ['unconfirmed', 'provisional', 'differential', 'planned', 'sources-disagree'];

export interface ConditionTest {
  /** Whether a problem is this condition, or a kind of it. */
  covers: (problem: Pick<Problem, 'name' | 'codes'>) => boolean;
  /** Whether it is the very condition. That type 1 was ruled out does not rule out diabetes. */
  is: (problem: Pick<Problem, 'name' | 'codes'>) => boolean;
}

const plainName = (name = ''): string =>
  folded(name)
    .replace(/\([^()]*\)|^(personal )?history of |'/g, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
const isSnomed = ({ system = '' }: Code): boolean => canonicalSystem(system) === SYSTEMS.snomed;

function isInIcd10({ system = '', code }: Code, ranges: string): boolean {
  if (!/icd-?10(?!.*pcs)|\.6\.(3|90)$/i.test(system) || canonicalSystem(system) === SYSTEMS.icd10pcs) return false;
  const bare = code.toUpperCase().replace('.', '');
  return ranges.split(' ').some((range) => {
    const [from = '', to] = range.replace('.', '').split('-');
    return to ? bare.slice(0, 3) >= from && bare.slice(0, 3) <= to : bare.startsWith(from);
  });
}

const testOf = memoized(({ names, short, icd10, snomed, includes = [], unless }: Condition): ConditionTest => {
  const [ownNames, ownCodes] = [joined([names, short], '|').split('|').map(plainName), snomed.split(' ')];
  const kinds = includes.flatMap((key) => conditionTest(key) ?? []);
  const isCoded = (code: Code): boolean => (isSnomed(code) ? ownCodes.includes(code.code) : isInIcd10(code, icd10));
  return {
    covers: (problem) =>
      !unless?.test(problem.name ?? '') &&
      (problem.codes.some(isCoded) ||
        ownNames.includes(plainName(problem.name)) ||
        kinds.some(({ covers }) => covers(problem))),
    is: ({ name, codes }) =>
      plainName(name) === ownNames[0] || codes.some((code) => isSnomed(code) && code.code === ownCodes[0]),
  };
});

export function conditionTest(key: string): ConditionTest | undefined {
  const condition = lookUp(CONDITIONS, key);
  return condition && testOf(condition);
}

/** What people call a problem in passing: "Major depressive disorder" is "depression". */
export function everydayNames(problem: Pick<Problem, 'name' | 'codes'>): string[] {
  return Object.values(CONDITIONS)
    .filter((condition) => testOf(condition).covers(problem))
    .flatMap(({ names, short }) => [...names.split('|', 1), ...(short?.split('|') ?? [])]);
}

/** The condition that a form's own label or code asks about: one of ours, or else that very name or code. */
export function conditionAsked(asked: Pick<Problem, 'name' | 'codes'>): ConditionTest {
  const name = plainName(asked.name);
  const isOurs = (key: string): boolean =>
    (!asked.codes.length && key === name.replaceAll(' ', '-')) ||
    !!conditionTest(key)?.is(asked.codes.length ? { codes: asked.codes } : asked);
  const is: ConditionTest['is'] = (problem) =>
    (!!name && plainName(problem.name) === name) ||
    problem.codes.some((own) => asked.codes.some((code) => isSameCode(own, code)));
  return conditionTest(Object.keys(CONDITIONS).find(isOurs) ?? '') ?? { covers: is, is };
}

export function isSameCode(one: Code, other: Code): boolean {
  return one.code === other.code && canonicalSystem(one.system ?? '') === canonicalSystem(other.system ?? '');
}

export function conditionAnswer(
  { problems }: ClinicalRecord,
  { covers, is }: ConditionTest,
  tense: 'has' | 'active',
  format: Formatter,
): Answer {
  const found = problems.entries.filter((problem) => problem.standing !== 'error' && covers(problem));
  const open = found.filter((problem) => mayHold(problem) || (tense === 'has' && problem.standing === 'past'));
  const isSure = (problem: Problem): boolean => {
    // That it may be over is no doubt that the patient had it.
    const doubts = problem.cautions.filter((caution) => {
      const { unsettles, lapses } = effectsOf(caution);
      return UNSURE.includes(caution) || (unsettles && !(lapses && tense === 'has'));
    });
    const isOnlyOver = tense === 'has' && !found.some(({ standing }) => standing === 'negated');
    return (
      doubts.every((doubt) => doubt === 'sources-disagree' && isOnlyOver) &&
      !NOT_PLAINLY_THEIRS.test(problem.name ?? '')
    );
  };
  if (open.some(isSure)) return yesOrNo(true, format);
  if (open.length) return { spellings: [], omissions: open.map((entry) => ({ reason: 'unclear', entry })) };
  // "No known problems" is about today, and says nothing of what the patient once had.
  const isDenied =
    (tense === 'active' && problems.absence === 'none') ||
    found.some((problem) => problem.standing === 'negated' && is(problem));
  return isDenied ? yesOrNo(false, format) : noAnswer(found.length ? 'not-current' : 'not-shared');
}
