// Reads a drug's name for what it says: ingredients, salt, release, route and strength.
import { groupBy } from '../../base/collections.js';
import { lookUp } from '../../base/json.js';
import { folded, shortened } from '../../base/text.js';
import { withoutSemanticTag } from '../../fhir/datatypes.js';
import { BRANDS, SYNONYMS } from './brands.js';
import {
  describesProduct,
  DESCRIPTIONS,
  DOSE_FORMS,
  FORMS,
  GENERIC_STEM,
  GRADES,
  METALS,
  PLAIN_RELEASE,
  ROUTES,
  SALTS,
  SLOW_RELEASE,
  type Route,
} from './drug-words.js';
import { DISTINCT_BRANDS, IMPLIED } from './products.js';
import {
  BRACKETED,
  proportionOf,
  STRENGTH,
  strengthsIn,
  volumeIn,
  type Proportion,
  type Strengths,
} from './strengths.js';

export interface DrugName {
  /** The words that say which drug it is, sorted, with generic names in place of brands. Empty for a junk name. */
  words: string[];
  /** Those of the words that are known to be generic names. */
  generics: string[];
  /** What else the name calls the drug, such as a brand in brackets that is not in our table. */
  aliases: string[];
  salts: string[];
  release?: 'slow' | 'plain';
  /** How long a slow release lasts, for a drug that is made in two. */
  releaseHours?: number;
  route?: Route;
  strengths: Strengths;
  /** The name gives no strength, not even by a word such as "DS". Any `strengths` are those of its brand or its code. */
  isStrengthAssumed?: boolean;
  proportion?: Proportion;
  /** The brands that it names, and any words in brackets that may be one. */
  brands: string[];
  /** Such as `solid` or `cream`. */
  forms: string[];
  /** The millilitres in a syringe or a measure. */
  volume?: number;
  /** The words that stand for a strength, such as "DS" and "Junior". */
  grades: string[];
  /** What picks out one product of the drug where no strength does: a grade, a starter pack, or the size of a syringe. */
  marks: string[];
}

/** What senders add to a name, or write in a way of their own. */
const PLAINER: [RegExp, string][] = [
  [/['’]/g, ''],
  // RxNorm begins some names with the number of their approval.
  [/^(a?nda|bla)\d+ /, ''],
  // The number of "Tylenol #3" says how much codeine it has.
  [
    /\b(tylenol|codeine) ?(?:(?:#|no\.? ?)([234])\b|([234])(?![\w.,]| ?(?:g|mg|tab|time|hour|hr)))/,
    '$1 + codeine no$2$3',
  ],
  [/\b(klor[- ]?con) m ?(10|15|20)\b/, '$1 $2 meq'],
  [/\bu-?([1-5]00)\b/, '$1 unit/ml'],
  [
    /\b(?:f?d ?& ?c )?(red|yellow|blue|green)(?: food)?(?: dye)? ?(?:#|no\.?|number)? ?(\d\d?)\b(?![.,]\d| ?(?:%|mg|mcg|ml))/,
    '$1 dye $2',
  ],
  // The classes that allergies are filed under, as SNOMED CT and the drug databases spell them out.
  [/\b(structure and antibacterial )?mechanism of action\b|\bstructure$/, ''],
  [/\b(hmg[- ]?co-?a|3-hydroxy-3-methylglutaryl[- ]coenzyme a) reductase inhibitor/, 'statin'],
  [/\bangiotensin[- ]converting[- ]enzyme\b/, 'ace'],
  [/\bnon-?steroidal anti-?inflammator(y|ies)\b/, 'nsaid'],
  // The four letters that tell one maker's biologic from another's.
  [/(mab|cept|grastim|alfa|glargine|aspart|lispro)-(?!prot)[a-z]{4}\b/, '$1'],
  // Alone, these letters may stand for an ingredient.
  [/\bdvt[-/ ]pe\b|\(cf\)|\bin a\b|(?<=\d) ?x (?=\d)/g, ' '],
  // These are gels of another drug than their brand's.
  [/\b(aleve|motrin) arthritis/, '$1arthritis'],
  [/\b(12|24)h\b/, '$1 hr'],
  // A pen that gives either dose.
  [/(\d)(?: ?mg)? or ([\d.]+ ?mg)/, '$1-$2'],
  // For each puff, though it may be into the nose.
  [/\/ ?inh\b/, ''],
  // A salt's weight, and that of what acts in it: "108 (90 base) mcg" and "325 mg (65 mg iron)".
  [/\b\d{1,4} \(([\d.]{1,6}) base\)/, '$1'],
  [/ ?\([\d.,]{1,6} ?(mg|meq)? (of )?(elemental )?(iron|fe|calcium|ca|magnesium|zinc|zn)\)/, ''],
];
const TAPERED_PACK = /\b(start(er|ing)|titration|dose ?pa?c?k|dspk|tbpk|therapy pack)\b/;
const LONGEST_BRAND = 2;
const SHORTEST_CUT = 7;

interface Table {
  generics: Set<string>;
  /** The generic words for each brand or synonym, and for a generic name that is cut short. */
  meanings: Map<string, string[]>;
  brands: Set<string>;
  implied: { words: string[]; text: string }[];
}

let table: Table | undefined;

function rowsOf(text: string): [string, string[]][] {
  return text
    .trim()
    .split('\n')
    .map((line) => line.split(/: ?/))
    .map(([head = '', names]) => [head, names ? names.split(', ') : []]);
}

function knownNames(): Table {
  if (table) return table;
  const brands = rowsOf(BRANDS);
  const all = [...brands, ...rowsOf(SYNONYMS)].map(([generic, names]) => ({ words: tokensOf(generic), names }));
  const isIngredient = (word: string): boolean => word.length > 1 && !SALTS.has(word) && !METALS.has(word);
  const generics = new Set(all.flatMap(({ words }) => words.filter(isIngredient)));
  return (table = {
    generics,
    meanings: new Map([
      ...cutsOf(generics),
      ...all.flatMap(({ words, names }) => names.map((name) => [name, words] as const)),
    ]),
    brands: new Set(brands.flatMap(([, names]) => names)),
    implied: rowsOf(IMPLIED).flatMap(([text, names]) => names.map((name) => ({ words: name.split(' '), text }))),
  });
}

/** Pharmacies cut names to fit a field, as in "hydrocodone-acetamin". A cut counts where only one name begins so. */
function cutsOf(generics: Set<string>): [string, string[]][] {
  const cuts = [...generics].flatMap((word) =>
    Array.from({ length: word.length - SHORTEST_CUT + 1 }, (_, at) => ({
      cut: word.slice(0, SHORTEST_CUT + at),
      word,
    })),
  );
  return [...groupBy(cuts, ({ cut }) => cut)]
    .filter(([cut, { length }]) => length === 1 && !generics.has(cut))
    .map(([cut, wholes]) => [cut, wholes.map(({ word }) => word)]);
}

export function isKnownGeneric(word: string): boolean {
  return knownNames().generics.has(word);
}

/** The generic names for a brand of one word, or else that word. */
export function genericsOf(word: string): string[] {
  return (
    knownNames()
      .meanings.get(word)
      ?.filter((each) => each !== '/') ?? [word]
  );
}

export function readDrugName(written = ''): DrugName {
  const whole = folded(shortened(withoutSemanticTag(written)));
  const text = PLAINER.reduce((name, [pattern, plainer]) => name.replace(pattern, plainer), whole);
  const tokens = tokensOf(text);
  const hasDrug = withGenerics(tokens).some((word) => isGeneric(word) || METALS.has(word));
  const inside = [...text.matchAll(BRACKETED)].map(([, round, square]) => partOf(round ?? square ?? '', hasDrug));
  const parts = [partOf(text.replace(BRACKETED, ' '), hasDrug), ...inside].filter(({ words }) => words.length);
  // Brackets hold another name for the same drug, or a remark. A generic name outweighs both.
  const named = parts.filter(({ words }) => words.some(isGeneric));
  const isRxNorm = /\]$/.test(text) && parts.length > 1 && !named.length;
  const leading = named.length ? named : isRxNorm ? parts.slice(0, 1) : parts;
  const [first, ...more] = leading;
  const added = more.flatMap(({ words }) => (named.length ? words.filter(isGeneric) : words));
  const words = sorted([...(first?.words ?? []), ...added]);
  const aliases = parts.filter((part) => !leading.includes(part)).map((part) => sorted(part.words).join(' '));
  const brands = sorted(namesIn(tokens).filter((name) => knownNames().brands.has(name)));
  const forms = sorted(tokens.flatMap((token) => DOSE_FORMS.get(token) ?? []));
  const implied = impliedBy(tokens);
  const impliedTokens = implied.flatMap(tokensOf);
  const grades = [
    ...tokens.flatMap((token) => GRADES.get(token) ?? []),
    ...brands.filter((brand) => DISTINCT_BRANDS.has(brand)),
  ];
  const stated = strengthsIn(text, isInParts(text));
  // The strength of a tablet is not that of its syrup.
  const usual = implied.find((each) => /^\d/.test(each) && (each.includes('/ml') || !forms.includes('liquid')));
  const strengths = stated.size ? stated : strengthsIn(usual ?? '');
  const volume = volumeIn(text);
  const ingredients = tokens.filter(isGeneric);
  return {
    words,
    generics: isRxNorm ? words : words.filter(isGeneric),
    aliases,
    salts: sorted([...parts, ...inside].flatMap(({ salts }) => salts)),
    release: releaseIn(text, [...tokens, ...impliedTokens]),
    releaseHours: releaseHoursIn(text, words),
    route: firstIn(ROUTES, tokens) ?? firstIn(FORMS, tokens) ?? firstIn(ROUTES, impliedTokens),
    strengths,
    isStrengthAssumed: !stated.size && !grades.length,
    proportion: proportionOf(stated, ingredients.length ? ingredients : brands),
    brands: [...brands, ...aliases],
    forms,
    volume,
    grades,
    marks: sorted([
      ...(strengths.size ? [] : grades),
      ...(TAPERED_PACK.test(text) ? ['pack'] : []),
      ...(volume && volume < 1 ? [`${volume} ml`] : []),
    ]),
  };
}

/** The route that a route's own name, or a line of directions, gives. */
export function routeIn(text = ''): Route | undefined {
  const tokens = tokensOf(folded(shortened(text)));
  return firstIn(ROUTES, tokens) ?? firstIn(FORMS, tokens);
}

function isGeneric(word: string): boolean {
  return isKnownGeneric(word) || GENERIC_STEM.test(word);
}

/** Words, and the marks that part two ingredients. The number of a vitamin stays with its letter. */
function tokensOf(text: string): string[] {
  return (
    text.replace(/\b([bdk])[ -](\d{1,2})\b(?![.,]\d| ?[,%]| ?(m|u|i|g))/g, '$1$2').match(/\p{L}[\p{L}\d]*|[/+&,;]/gu) ??
    []
  );
}

function partOf(text: string, hasDrug: boolean): { words: string[]; salts: string[] } {
  const words: string[] = [];
  const salts: string[] = [];
  let last: string | undefined;
  for (const token of withGenerics(tokensOf(text.replace(STRENGTH, ' ')))) {
    const [salt, metal] = [SALTS.get(token), METALS.get(token)];
    if (/^([/+&,;]|and|with|w)$/.test(token)) last = undefined;
    else if (salt && last && !METALS.has(last)) salts.push(salt);
    else if (metal && last && (metal === 'sodium' || metal === 'potassium' || isGeneric(last))) salts.push(metal);
    else if (!isNoise(token) && !(hasDrug && DESCRIPTIONS.has(token)))
      words.push((last = salt ?? metal ?? singular(token)));
  }
  return { words, salts };
}

/** Whether a word of a name only says which salt or form of the drug it is. */
export function isQualifier(word: string): boolean {
  const token = folded(word);
  return isNoise(token) || SALTS.has(token) || METALS.has(token);
}

function isNoise(token: string): boolean {
  return token.startsWith('actua') || describesProduct(token);
}

function singular(word: string): string {
  return isGeneric(word) ? word : word.replace(/(.{3})ies$/, '$1y').replace(/(.{2}[^s])s$/, '$1');
}

/** The tokens, with those that make one name joined. */
function namesIn(tokens: string[]): string[] {
  const { meanings } = knownNames();
  const names: string[] = [];
  for (let at = 0; at < tokens.length;) {
    let length = LONGEST_BRAND;
    while (length > 1 && !meanings.has(tokens.slice(at, at + length).join(' '))) length--;
    names.push(tokens.slice(at, at + length).join(' '));
    at += length;
  }
  return names;
}

function withGenerics(tokens: string[]): string[] {
  return namesIn(tokens).flatMap((name) => knownNames().meanings.get(name) ?? name);
}

/** What the product is known to be, in words that a name might have had. */
function impliedBy(tokens: string[]): string[] {
  const said = new Set([...tokens, ...withGenerics(tokens).map((token) => SALTS.get(token) ?? token)]);
  return knownNames()
    .implied.filter(({ words }) => words.every((word) => said.has(word)))
    .map(({ text }) => text);
}

function releaseIn(text: string, tokens: string[]): DrugName['release'] {
  if (tokens.some((token) => SLOW_RELEASE.has(token)) || /(?<![\d./-]|every )\b(12|24) ?(hr|hour)\b/.test(text))
    return 'slow';
  return tokens.some((token) => PLAIN_RELEASE.has(token) || FORMS.get(token) === 'mouth') ? 'plain' : undefined;
}

function releaseHoursIn(text: string, words: string[]): number | undefined {
  const stated = /(?<![\d./-])(12|24) ?(hr|hour)\b/.exec(text)?.[1];
  if (stated) return Number(stated);
  // Of other drugs, these letters only say that the release is slow.
  return words.includes('bupropion') ? lookUp({ sr: 12, xl: 24 }, /\b(sr|xl)\b/.exec(text)?.[1]) : undefined;
}

/** RxNorm weighs each salt or crystal of one drug, where a label gives them together. */
function isInParts(text: string): boolean {
  const parts = text.includes(' / ') ? text.split(' / ').map((part) => /[a-z]{5,}/.exec(part)?.[0]) : [];
  return (
    parts.length > 1 &&
    parts.every((word) => word && isKnownGeneric(word) && parts.indexOf(word) < parts.lastIndexOf(word))
  );
}

function firstIn<Meaning>(words: Map<string, Meaning>, tokens: string[]): Meaning | undefined {
  // "Oral inhalation" is inhaled.
  const found = tokens.flatMap((token) => words.get(token) ?? []);
  return found.find((meaning) => meaning !== 'mouth') ?? found[0];
}

function sorted(words: string[]): string[] {
  return [...new Set(words)].sort();
}
