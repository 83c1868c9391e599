// What directions say beside the dose and the schedule, and that other directions could contradict.
import { shortened } from '../../base/text.js';
import { NUMBER, numberFrom, PIECE, unitOf, withFigures } from '../drugs/amounts.js';
import { scaled, type Span } from './directions.js';

/** The answers that a text gives, by question. A question that it leaves open has none. */
export type Answers = Record<string, string[]>;

export interface Provisos {
  /** Two texts that answer one of these differently cannot both be followed. */
  firm: Answers;
  /** Two that answer one of these differently may both be true, and are not the same. */
  loose: Answers;
  /** The words that it negates, and all its others. */
  denied: string[];
  affirmed: string[];
  /** The most that may be taken, by unit, in a period such as `day`. That is empty where the text gives none. */
  maxima: { period: string; amounts: Map<string, Span> }[];
}

const MEAL = '(?:a |any |each )?(?:food|meals?|eating|breakfast|lunch|dinner|supper)';
const DROPS = '(?<=\\b(?:gtts?|drops?|ribbon|instill|apply)\\b[^.;]{0,20})';
const FIRM: Record<string, Record<string, RegExp>> = {
  side: {
    left: new RegExp(
      `\\bleft\\b(?! (on|in|over)\\b)|\\b(l|lt) (eye|ear)|${DROPS}(?<!per )\\bos\\b|${DROPS}\\bas (?=q|[bt]id|$)`,
    ),
    right: new RegExp(
      `\\bright\\b(?! (after|before|away|now|at)\\b)|\\b(r|rt) (eye|ear)|${DROPS}(?<!\\b(eyes?|ears?|o[su]) )\\b(od|ad)\\b(?! lib| (in|to) (the )?(left|both|each))`,
    ),
    both: new RegExp(`\\b(both|each|bilateral) (eye|ear|nostril|knee|hand|f[eo]+t|leg|arm)s?\\b|${DROPS}\\b[oa]u\\b`),
  },
  food: {
    with: new RegExp(`(?<!\\b(not|never|avoid)\\b[^.;,]{0,20})\\bwith ${MEAL}`),
    without: new RegExp(`(?<!or )\\bwithout ${MEAL}|empty stomach|\\b(not|never|avoid)\\b[^.;,]{0,20} with ${MEAL}`),
  },
  meal: { before: new RegExp(`\\bbefore ${MEAL}|\\bq?ac\\b`), after: new RegExp(`\\bafter ${MEAL}|\\bq?pc\\b`) },
};
const NEEDLES = {
  vein: /\b(iv|intraven\w+)\b/,
  muscle: /\b(im|intramusc\w+)\b/,
  skin: /\b(s[cq]|subq|subcut\w*|under the skin)\b/,
};
const SITES = /\b(face|scalp|neck|chest|back|abdomen|groin|arm|hand|finger|thigh|knee|leg|foot|feet|toe|lip)(?=s?\b)/g;
const CONCENTRATION = new RegExp(`(${NUMBER}) ?(?:mg|mcg) ?/ ?(?:\\d+ ?)?ml`, 'g');
// The first word that tells what is ruled out, as in "do not crush" and "avoid taking with alcohol".
const DENIED =
  /(?<!or )\b(?:not|never|no|avoid|without|unless|hold|skip|don['’]?t)(?: (?:to|be|tak\w+|use|give|eat|drink|with|any|the|an?|if|for|when))* (?!refill|more|exceed|tak|with)(\p{L}{3,})/gu;
const MAXIMUM = new RegExp(
  `\\b(?:max\\w*|mdd|nte|exceed|(?:no|not(?: \\w+)?) more than)\\b([^\\d;]{0,30}?)(${NUMBER})(?=( ?\\p{L}*)([^,.;]{0,24}))`,
  'gu',
);

export function provisosIn(written: string): Provisos {
  const text = withFigures(shortened(written));
  const fitting = (patterns: Record<string, RegExp>): string[] =>
    Object.keys(patterns).filter((answer) => patterns[answer]?.test(text));
  const firm = Object.fromEntries(Object.entries(FIRM).map(([question, patterns]) => [question, fitting(patterns)]));
  if (firm.side?.includes('left') && firm.side.includes('right')) firm.side = ['both'];
  const loose = {
    needle: fitting(NEEDLES),
    site: text.match(SITES) ?? [],
    concentration: [...text.matchAll(CONCENTRATION)].map(([, amount = '']) => amount),
  };
  const denied = [...text.matchAll(DENIED)].map(([, word = '']) => word);
  const affirmed = (text.match(/\p{L}{3,}/gu) ?? []).filter((word) => !denied.includes(word));
  return { firm, loose, denied, affirmed, maxima: [...text.matchAll(MAXIMUM)].map(maximumOf) };
}

function maximumOf([, before = '', number = '', word = '', after = '']: string[]): Provisos['maxima'][number] {
  const isCount = /^ ?(per|a|in|daily|)$/.test(word);
  // Two tablets may make one dose.
  const [unit, factor] = /dose|time/.test(word)
    ? ['dose', 1]
    : (unitOf(word.trim()) ?? [isCount ? PIECE : word.trim(), 1]);
  const around = `${before} ${isCount ? word : ''}${after}`.replace(/\bdaily|\b24 ?h\w*|\/ ?d\b/, 'day');
  const [, count = '', period = ''] = /(?:\b([2-9]|\d\d+) ?)?(day|week|month|h(?=ou?r|r)|dose)/.exec(around) ?? [];
  return {
    period: count + period,
    amounts: new Map([[unit, scaled([numberFrom(number), numberFrom(number)], factor)]]),
  };
}

/** Whether they tell two directions apart, short of a conflict. */
export function areOtherProvisos(one: Provisos, other: Provisos): boolean {
  const denies = ({ denied }: Provisos, { affirmed }: Provisos): boolean =>
    denied.some((word) => affirmed.includes(word));
  return answerOtherwise(one.loose, other.loose) || denies(one, other) || denies(other, one);
}

/** Whether both answer some question, and share no answer to it. */
export function answerOtherwise(one: Answers, other: Answers): boolean {
  return Object.entries(one).some(([question, ours]) => {
    const theirs = other[question] ?? [];
    return ours.length > 0 && theirs.length > 0 && !ours.some((answer) => theirs.includes(answer));
  });
}
