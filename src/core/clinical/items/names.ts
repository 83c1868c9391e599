// The words that carry a name's meaning, and which of several names is the best.
import { groupBy } from '../../base/collections.js';
import { lookUp } from '../../base/json.js';
import { compareTexts, folded, shortened } from '../../base/text.js';
import { withoutSemanticTag } from '../../fhir/datatypes.js';

const FILLERS = new Set('allergy allergic to of the oral unspecified nos status active mellitus'.split(' '));
// Only those that mean one thing.
const ABBREVIATIONS: Record<string, string> = {
  htn: 'hypertension',
  copd: 'chronic obstructive pulmonary disease',
  gerd: 'gastroesophageal reflux disease',
  ckd: 'chronic kidney disease',
  chf: 'congestive heart failure',
  afib: 'atrial fibrillation',
  uti: 'urinary tract infection',
  osa: 'obstructive sleep apnea',
  cad: 'coronary artery disease',
  bph: 'benign prostatic hyperplasia',
  ii: '2',
};
// Ways to write one word, and what billing adds to a name.
const SPELLINGS: [RegExp, string][] = [
  [/\((cms\W)?hcc(\Wcms)?\)|\(primary\)|\bunspecified type\b|['’]s\b/g, ''],
  [/\b(?:t([12])dm|dm ?([12]))\b/g, 'diabetes type $1$2'],
  [/ae(?=mi[ac])|(?<=\bh)ae(?=m)|\boe(?=soph|dem)|(?<=rrh|pn)oe/g, 'e'],
  [/\bhypertensive disorder(, systemic arterial)?$/g, 'hypertension'],
  [/\bgastro-?o?esoph/g, 'gastroesoph'],
];
// A code that a sender wrote into the name, as in "Fever (SCT386661006)" or "(I10) Hypertension".
const WRITTEN_CODE = /[([](?:(?:sct|snomed|icd)[\w -]{0,8}:? ?[\w.]+|[a-z]?\d{2,}[\d.]*)[)\]]/gi;
const SAYS_NOTHING =
  /^(#.*|[\P{L}]*|(unknown|other|unspecified|unlisted|misc\w*|n\/a)( \w+)?|(vaccine|problem|test),? ?(unknown)?)$/iu;

// A letter that stands alone is a side, but not in "L5", "R/O", "L-spine", "R wave" or "2 L oxygen".
const ALONE = String.raw`(?<![\p{L}\d/&'’]|\bs/p (?=rt$))`;
const NO_SIDE = String.raw`(?![\p{L}\d/&]|-(?!side)|\.? ?\d+\b| (spine|waves?|on t|o2|oxygen|use)\b)`;
const SIDES: [RegExp, string][] = [
  [/\b(b\/l|bilat|bil)\b/g, 'bilateral'],
  [/\bou\b(?! \p{L})/gu, 'bilateral eye'],
  [/\b([lrb])([lu])e\b(?<!blue)/g, '$1 $2e'],
  [/\bb (?=[lu]e\b)/g, 'bilateral '],
  [new RegExp(`${ALONE}lt?${NO_SIDE}`, 'gu'), 'left'],
  [new RegExp(`${ALONE}rt?${NO_SIDE}`, 'gu'), 'right'],
  [/(?<!(cervical|ternal|per) )\b(os\b|o\.s\.)(?! [a-z]+(um|is|ale|are)\b)/g, 'left eye'],
  [/(?<!(drug|tional|dental) )\b(od\b|o\.d\.)/g, 'right eye'],
];

/** The words of a problem, a procedure or a site, with abbreviated sides spelled out. */
export function sidedWordsOf(name = ''): string[] {
  return wordsOf(SIDES.reduce((text, [short, side]) => text.replace(short, side), shortened(name).toLowerCase()));
}

/** In the singular, and with the commonest abbreviations spelled out. */
export function wordsOf(name = ''): string[] {
  const written = folded(shortened(withoutSemanticTag(name.toLowerCase())).replace(WRITTEN_CODE, ' '));
  const text = SPELLINGS.reduce((words, [pattern, usual]) => words.replace(pattern, usual), written);
  return (text.match(/\p{L}+|\d+([.,]\d+)*|[%#+]/gu) ?? [])
    .flatMap((word) => lookUp(ABBREVIATIONS, word)?.split(' ') ?? word)
    .filter((word) => !FILLERS.has(word))
    .map((word) => word.replace(/(.{3})s$/, '$1'));
}

/** Whether `name` has a word or a number that none of the `known` names has. */
export function addsTo(known: (string | undefined)[], name = ''): boolean {
  const said = new Set(known.flatMap(wordsOf));
  return wordsOf(name).some((word) => !said.has(word));
}

/** Such as "733", "#med1" or "Unknown vaccine". */
export function saysNothing(name = ''): boolean {
  return SAYS_NOTHING.test(name.trim());
}

/** A clean name before a cluttered or shouted one, then the one that most entries have, then the shortest. */
export function bestName(names: string[]): string | undefined {
  if (names.length < 2) return names[0];
  const flawsOf = (name: string): number =>
    4 * Number(/^[A-Z]{2,4}$/.test(name)) +
    2 * Number(/\*|\.\.\.|:|[([][A-Z]*\d|^\d/.test(name)) +
    Number(name === name.toUpperCase());
  const ranked = [...groupBy(names, (name) => name)].map(([name, { length }]) => ({
    name,
    length,
    flaws: flawsOf(name),
  }));
  ranked.sort(
    (a, b) => a.flaws - b.flaws || b.length - a.length || a.name.length - b.name.length || compareTexts(a.name, b.name),
  );
  return ranked[0]?.name;
}
