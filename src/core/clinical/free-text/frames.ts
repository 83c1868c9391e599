// The words round a disease's name that say that the patient does not have it, or may not.
import { folded } from '../../base/text.js';
import { tellingWords } from './labels.js';

/** `not-had` is a relative's disease, or one that is only looked for, feared or denied. */
export type Frame = 'not-had' | 'suspected' | 'history';

const RELATIVE = '(?:(?:grand)?(?:mother|father|parent)|sister|brother|sibling|aunt|uncle|son|daughter|relative)';
const FAMILY = String.raw`(?:fam(?:ily)?\.? (?:history|hx|h/o)|fhx?|f/h)`;
/** Each with its words before a name, its words after one, and those by which a code says the same. The first decides. */
const FRAMES: [Frame, before: string, after: string, coded: RegExp][] = [
  [
    'not-had',
    `${FAMILY}|${RELATIVE}(?= ha[sd]| with| ?[:-])`,
    `${FAMILY}|(?:in |[(,–-] ?)${RELATIVE}`,
    /\b(fam|fh|relative)/,
  ],
  ['not-had', '(?:encounter for )?screen(?:ing)?(?= for|:)', 'screen(?:ing)?', /screen/],
  [
    'not-had',
    '(?:at )?(?:high |increased )?risk (?:of|for)|exposure to|exposed to',
    'risk|exposure|prophylaxis',
    /risk|expos|contact|prophyl/,
  ],
  [
    'not-had',
    'no (?:known|history|hx|evidence)|negative for|denies',
    'ruled out',
    /\b(no|not|negative|without|excluded|ruled)\b/,
  ],
  [
    'suspected',
    'rule out|r/o|suspected|possible|probable|questionable|concern for',
    'suspected|[(,–-] ?(?:rule out|r/o|possible|probable)',
    /suspect|possibl|probabl/,
  ],
  [
    'history',
    '(?:(?:personal|past) )?(?:history|hx) of|h/o|s/p|status post',
    'history of',
    /\b(history|h\/o|hx|past|old|post)\b/,
  ],
];
const PATTERNS = FRAMES.map(([frame, before, after, coded]) => ({
  frame,
  coded,
  before: new RegExp(`^\\W*(?:${before})\\b`),
  after: new RegExp(`(?<!\\b(?:with|and|at|on|to|by) )(?:\\b|(?=\\W))(?:${after})\\W*(?:$|[([]|\\d)`),
}));
const FAMILY_LABEL = new RegExp(`^${FAMILY}:?$`, 'i');
const LONGEST_NAME = 200;

/** Whether a heading or a cell is "Family history" and no more. */
export function isFamilyLabel(text: string): boolean {
  return FAMILY_LABEL.test(text);
}

/** The frame that a written name has, where its codes name only the disease inside it. */
export function frameAround(name: string, displays: string[]): Frame | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const [text, own] = [folded(name), folded(displays.join('; '))];
  // "Dermatitis from sun exposure" has other words between the disease and what might frame it.
  const isDisease = (words: string): boolean => tellingWords(words).every((word) => own.includes(word));
  const found = PATTERNS.find(({ before, after }) => {
    const at = text.search(after);
    return before.test(text) || (at > 0 && isDisease(text.slice(0, at)));
  });
  if (!found || found.coded.test(own) || found.after.test(own)) return undefined;
  // A code such as "Patient encounter status" names no disease, and so claims none.
  return tellingWords(own).some((word) => text.includes(word)) ? found.frame : undefined;
}
