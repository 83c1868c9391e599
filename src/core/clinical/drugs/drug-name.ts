// Reads a drug's name for what it says: ingredients, salt, release, route and strength.
import { lookUp } from '../../base/json.js';
import { folded, shortened } from '../../base/text.js';
import { withoutSemanticTag } from '../../fhir/datatypes.js';
import { NUMBER, numberFrom, rounded, unitOf } from '../free-text/amounts.js';
import { BRANDS } from './brands.js';
import {
  FORMS,
  GENERIC_STEM,
  METALS,
  NOISE,
  PLAIN_RELEASE,
  ROUTES,
  SALTS,
  SLOW_RELEASE,
  type Route,
} from './drug-words.js';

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
  /** By unit, such as `mg` or `mg/ml`. The empty unit has numbers that came with none. */
  strengths: Map<string, number[]>;
}

const UNIT = 'mg|g|gm|grams?|mcg|[µμu]g|micrograms?|milligrams?|%|iu|units?|unt|meq|mmol';
// "5 mg", "5-325 mg" and "100 mg per 5 ml".
const STRENGTH = new RegExp(
  `((?:(?:${NUMBER}) ?[-/] ?){0,3}(?:${NUMBER})) ?(${UNIT})(?![a-z])(?: ?(?:/|per|in) ?(${NUMBER})? ?(ml|g|hr?)(?![a-z]))?`,
  'g',
);
// "500" and "70/30", but no date, volume or count.
const BARE_NUMBERS =
  /(?<![\w./#-])\d+(?:\.\d+)?(?:[-/]\d+(?:\.\d+)?)?(?![\w./-]| ?(ml|hr?|hours?|actuat|days?|puffs?|times?)\b)/g;
/** What senders add to a name, or write in a way of their own. */
const PLAINER: [RegExp, string][] = [
  [/['’]|\bextra(?=[ -]strength)/g, ''],
  // RxNorm begins some names with the number of their approval.
  [/^(a?nda|bla)\d+ /, ''],
  // The number of "Tylenol #3" says how much codeine it has.
  [/\b(tylenol) ?(?:#|no\.? ?)?[234](?![\d.,]| ?(?:g|mg|tab))/, '$1 / codeine'],
  [/\bu-?([1-5]00)\b/, '$1 unit/ml'],
  // For each puff, though it may be into the nose.
  [/\/ ?inh\b/, ''],
  // A salt's weight, and that of what acts in it: "108 (90 base) mcg" and "325 mg (65 mg iron)".
  [/\b\d{1,4} \(([\d.]{1,6}) base\)/, '$1'],
  [/ ?\([\d.,]{1,6} ?(mg|meq)? (of )?(elemental )?(iron|fe|calcium|ca|magnesium|zinc|zn)\)/, ''],
];
const BRACKETED = /\(([^()]*)\)?|\[([^[\]]*)\]?/g;
const LONGEST_BRAND = 2;

let table: { generics: Set<string>; brands: Map<string, string[]> } | undefined;

function knownNames(): NonNullable<typeof table> {
  if (table) return table;
  table = { generics: new Set(), brands: new Map() };
  for (const line of BRANDS.trim().split('\n')) {
    const [generic = '', brands = ''] = line.split(/: ?/);
    const words = tokensOf(generic);
    for (const word of words) if (word.length > 1 && !SALTS.has(word) && !METALS.has(word)) table.generics.add(word);
    for (const brand of brands.split(', ')) if (brand) table.brands.set(brand, words);
  }
  return table;
}

export function isKnownGeneric(word: string): boolean {
  return knownNames().generics.has(word);
}

export function readDrugName(written = ''): DrugName {
  const whole = folded(shortened(withoutSemanticTag(written)));
  const text = PLAINER.reduce((name, [pattern, plainer]) => name.replace(pattern, plainer), whole);
  const tokens = tokensOf(text);
  const inside = [...text.matchAll(BRACKETED)].map(([, round, square]) => partOf(round ?? square ?? ''));
  const parts = [partOf(text.replace(BRACKETED, ' ')), ...inside].filter(({ words }) => words.length);
  // Brackets hold another name for the same drug, or a remark. A generic name outweighs both.
  const named = parts.filter(({ words }) => words.some(isGeneric));
  const isRxNorm = /\]$/.test(text) && parts.length > 1 && !named.length;
  const leading = named.length ? named : isRxNorm ? parts.slice(0, 1) : parts;
  const [first, ...more] = leading;
  const added = more.flatMap(({ words }) => (named.length ? words.filter(isGeneric) : words));
  const words = sorted([...(first?.words ?? []), ...added]);
  const route = firstIn(ROUTES, tokens) ?? firstIn(FORMS, tokens);
  return {
    words,
    generics: isRxNorm ? words : words.filter(isGeneric),
    aliases: parts.filter((part) => !leading.includes(part)).map((part) => sorted(part.words).join(' ')),
    salts: sorted([...parts, ...inside].flatMap(({ salts }) => salts)),
    release: releaseIn(text, tokens),
    releaseHours: releaseHoursIn(text, words),
    route,
    strengths: strengthsIn(text),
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

function partOf(text: string): { words: string[]; salts: string[] } {
  const words: string[] = [];
  const salts: string[] = [];
  let last: string | undefined;
  for (const token of withGenerics(tokensOf(text.replace(STRENGTH, ' ')))) {
    const [salt, metal] = [SALTS.get(token), METALS.get(token)];
    if (/^([/+&,;]|and|with|w)$/.test(token)) last = undefined;
    else if (salt && last && !METALS.has(last)) salts.push(salt);
    else if (metal && last && (metal === 'sodium' || metal === 'potassium' || isGeneric(last))) salts.push(metal);
    else if (!isNoise(token)) words.push((last = salt ?? metal ?? singular(token)));
  }
  return { words, salts };
}

/** Whether a word of a name only says which salt or form of the drug it is. */
export function isQualifier(word: string): boolean {
  const token = folded(word);
  return isNoise(token) || SALTS.has(token) || METALS.has(token);
}

function isNoise(token: string): boolean {
  return (
    token.startsWith('actua') || [NOISE, ROUTES, FORMS, SLOW_RELEASE, PLAIN_RELEASE].some((words) => words.has(token))
  );
}

function singular(word: string): string {
  return isGeneric(word) ? word : word.replace(/(.{3})ies$/, '$1y').replace(/(.{2}[^s])s$/, '$1');
}

function withGenerics(tokens: string[]): string[] {
  const { brands } = knownNames();
  const result: string[] = [];
  for (let at = 0; at < tokens.length;) {
    let length = LONGEST_BRAND;
    while (length > 1 && !brands.has(tokens.slice(at, at + length).join(' '))) length--;
    const brand = tokens.slice(at, at + length).join(' ');
    result.push(...(brands.get(brand) ?? [brand]));
    at += length;
  }
  return result;
}

function releaseIn(text: string, tokens: string[]): DrugName['release'] {
  const isSlow = tokens.some((token) => SLOW_RELEASE.has(token) || /contin$|^(toprol|concerta|imdur)$/.test(token));
  // Metoprolol succinate is made in no other way, and is often written without it.
  if (isSlow || /^(12|24) hr |metoprolol succ/.test(text)) return 'slow';
  return tokens.some((token) => PLAIN_RELEASE.has(token) || FORMS.get(token) === 'mouth') ? 'plain' : undefined;
}

function releaseHoursIn(text: string, words: string[]): number | undefined {
  const stated = /(?<![\d./-])(12|24) ?(hr|hour)\b/.exec(text)?.[1];
  if (stated) return Number(stated);
  // Of other drugs, these letters only say that the release is slow.
  return words.includes('bupropion') ? lookUp({ sr: 12, xl: 24 }, /\b(sr|xl)\b/.exec(text)?.[1]) : undefined;
}

function strengthsIn(text: string): Map<string, number[]> {
  const strengths = new Map<string, number[]>();
  // RxNorm weighs each salt or crystal of one drug, where a label gives them together.
  const parts = text.includes(' / ') ? text.split(' / ').map((part) => /[a-z]{5,}/.exec(part)?.[0]) : [];
  const isSum =
    parts.length > 1 &&
    parts.every((word) => word && isKnownGeneric(word) && parts.indexOf(word) < parts.lastIndexOf(word));
  const add = (unit: string, value: number): void => {
    const known = strengths.get(unit) ?? [];
    strengths.set(unit, isSum ? [rounded(value + (known[0] ?? 0))] : sorted([...known, rounded(value)]));
  };
  for (const [, numbers = '', written = '', volume = '1', per] of text.matchAll(STRENGTH)) {
    // One per cent is 10 mg in a millilitre or a gram.
    const [unit, factor] = written === '%' ? ['mg/ml', 10] : (unitOf(written) ?? [written, 1]);
    const whole = per ? `${unit}/${per.startsWith('h') ? 'h' : 'ml'}` : unit;
    for (const number of numbers.split(/[-/]/)) add(whole, (numberFrom(number) * factor) / numberFrom(volume));
  }
  const bare = strengths.size ? [] : (text.match(BARE_NUMBERS) ?? []);
  for (const number of bare.flatMap((numbers) => numbers.split(/[-/]/))) add('', Number(number));
  return strengths;
}

function firstIn<Meaning>(words: Map<string, Meaning>, tokens: string[]): Meaning | undefined {
  // "Oral inhalation" is inhaled.
  const found = tokens.flatMap((token) => words.get(token) ?? []);
  return found.find((meaning) => meaning !== 'mouth') ?? found[0];
}

function sorted<Each extends string | number>(values: Each[]): Each[] {
  return [...new Set(values)].sort((a, b) => (a < b ? -1 : 1));
}

/** The strengths in a name, as they are written. One in brackets only repeats another. */
export function writtenStrengths(name: string): string[] {
  const find = (text: string): string[] =>
    text.match(new RegExp(`${STRENGTH.source}(?: ?/ ?(?:actuat\\w*|dose|puff|spray))?`, 'gi')) ?? [];
  const outside = find(shortened(name).replace(BRACKETED, ' '));
  return outside.length ? outside : find(shortened(name));
}
