import { memoized } from '../../base/collections.js';
import { folded, shortened } from '../../base/text.js';
import type { Name } from '../../fhir/names.js';

/**
 * `partial` is too little to tell, such as a family name alone. `shortened` has an initial or half of a double first name,
 * which may be a twin's. `other-family` has the same given name, as after a marriage. `different` has another given name.
 */
export type NameLikeness = 'same' | 'partial' | 'shortened' | 'other-family' | 'different';

interface NameWords {
  given: string[];
  family: string[];
  /** Every word, for a name that came as text alone. */
  all: string[];
  /** The parts of each hyphenated word that may be a given name. */
  doubles: string[][];
}

// Enough for anyone, and it bounds the work.
const MOST_NAMES = 20;
const MOST_WORDS = 20;
const TITLES = new Set(['mr', 'mrs', 'ms', 'miss', 'mx', 'dr', 'prof', 'herr', 'frau', 'mme', 'dhr', 'mevr']);
// One name that fits outweighs others that do not. Short of that, a whole name says more than part of one.
const BY_WEIGHT: NameLikeness[] = ['same', 'shortened', 'other-family', 'different'];
// What a registrar types for someone whose name is not known.
const STAND_IN =
  /^(unknown|unk|unidentified|unnamed|anonymous|noname|fnu|lnu|trauma|patient|newborn|baby|babyboy|babygirl|infant|boy|girl|male|female|twin|x+)$/;

/** Such as "Unknown Unknown", "Baby Girl Smith", or a John Doe with an estimated birth date. */
export function isStandIn(name: Name, birthDate: string): boolean {
  const { given, all } = wordsOf(name);
  const [first = ''] = given.length ? given : all;
  return STAND_IN.test(first) || (/^(john|jane) doe$/.test(all.join(' ')) && /^(\d{4}(-01-01)?)?$/.test(birthDate));
}

export function compareNames(one: Name[], other: Name[]): NameLikeness {
  const [ours, theirs] = [one, other].map((names) => fullestOf(names.slice(0, MOST_NAMES).map(wordsOf)));
  const found = new Set(ours?.flatMap((name) => theirs?.map((each) => likeness(name, each))));
  return BY_WEIGHT.find((each) => found.has(each)) ?? 'partial';
}

/** Whether no family name of the one is quite any of the other's, as with Garcia and Garcia Lopez. */
export function differInFamilyName(one: Name[], other: Name[]): boolean {
  const [ours = [], theirs = []] = [one, other].map((names) =>
    names.slice(0, MOST_NAMES).map((name) => wordsOf(name).family.join('')),
  );
  return [...ours, ...theirs].every(Boolean) && !ours.some((family) => theirs.includes(family));
}

/** A name that only leaves out the middle of another says nothing more, and would fit people whom that one does not. */
function fullestOf(names: NameWords[]): NameWords[] {
  const isCutFrom = (name: NameWords, whole: NameWords): boolean =>
    isWhole(name) &&
    name.given.length < whole.given.length &&
    name.given.every((word, at) => word === whole.given[at]) &&
    name.family.join() === whole.family.join();
  return names.filter((name) => !names.some((whole) => isCutFrom(name, whole)));
}

/** `doubtful` has the person's family name and another given name. `unknown` is not a name that can be compared. */
export type LabelFit = 'fits' | 'doubtful' | 'foreign' | 'unknown';

// What senders put on a reference in place of a name, or beside it, and the particles that many names share.
const NOT_A_NAME =
  /^(the|patient[ea]?|paciente|subject|self|person|member|record|resource|demographics|example|test|anonymous|unknown|name|id|mrn|dob|born|male|female|of|van|von|de[nrl]?|la|le|d[aio]s?|bin|al|\d+)$/;

/** Whether the free text on a reference names the person that it points to. It forgives more than `compareNames`. */
export function compareLabel(label: string, names: Name[]): LabelFit {
  const telling = (text: string): string[] => words(text).filter((word) => !NOT_A_NAME.test(word) && !TITLES.has(word));
  const written = telling(label);
  const own = names.slice(0, MOST_NAMES);
  const given = own.flatMap((name) => telling(name.given.join(' ') || name.text));
  const family = own.flatMap((name) => telling(name.family ?? ''));
  const isLatin = (list: string[]): boolean => /[a-z]/.test(list.join(''));
  const known = [...given, ...family];
  if (!known.length || isLatin(known) !== isLatin(written)) return 'unknown';
  const has = (list: string[]): boolean => written.some((word) => word.length > 1 && list.includes(word));
  if (has(given)) return has(family) || !family.length ? 'fits' : 'unknown';
  if (written.length < 2) return 'unknown';
  if (!has(family)) return 'foreign';
  const rest = written.filter((word) => !family.includes(word));
  const isShortForm = (word: string): boolean => given.some((each) => each.startsWith(word) || word.startsWith(each));
  return !rest.length || !given.length || rest.some(isShortForm) ? 'unknown' : 'doubtful';
}

const wordsOf = memoized(({ given, family = '', text }: Name): NameWords => {
  const parts = { given: words(given.join(' ')), family: words(family) };
  const isWhole = parts.given.length > 0 && parts.family.length > 0;
  const all = isWhole ? [...parts.given, ...parts.family] : words(text).filter((word) => !TITLES.has(word));
  const doubles = shortened(isWhole ? given.join(' ') : text)
    .split(/[\s,]+/)
    .map(words);
  return { ...parts, all, doubles: doubles.filter(({ length }) => length > 1) };
});

function words(text: string): string[] {
  const found = folded(shortened(text))
    .replace(/['’]/g, '')
    .match(/[\p{L}\d]+/gu);
  return found?.slice(0, MOST_WORDS) ?? [];
}

function isWhole({ given, family }: NameWords): boolean {
  return given.length > 0 && family.length > 0;
}

function likeness(one: NameWords, other: NameWords): NameLikeness {
  const found = likenessOfWords(one, other);
  return found === 'same' && (isHalved(one, other) || isHalved(other, one)) ? 'shortened' : found;
}

/** Whether `other` has only the first half of `one`'s double first name: Marie-Claire is not Marie. */
function isHalved(one: NameWords, other: NameWords): boolean {
  const first = other.given[0] ?? one.given[0] ?? other.all[0];
  return one.doubles.some(
    (parts) => parts[0] === first && !isWithin(parts, other.all) && !other.all.includes(parts.join('')),
  );
}

function likenessOfWords(one: NameWords, other: NameWords): NameLikeness {
  if (isWhole(one) && isWhole(other)) return likenessOfParts(one, other);
  if (isWhole(one)) return likenessToText(one, other.all);
  if (isWhole(other)) return likenessToText(other, one.all);
  return likenessOfTexts(one, other);
}

function likenessOfParts(one: NameWords, other: NameWords): NameLikeness {
  // Senders disagree on where the given names end and the family name begins.
  const isWrittenAlike = one.all.join('') === other.all.join('');
  if (isWrittenAlike) return isInitial(one.given[0]) ? 'shortened' : 'same';
  const given = likenessOfGiven(one.given, other.given);
  const isOneFamily = isWithin(one.family, other.family) || isWithin(other.family, one.family);
  if (isOneFamily || one.family.join('') === other.family.join('')) return given;
  return given === 'same' ? 'other-family' : 'different';
}

/** Middle names may be left out or cut to an initial, but two that are both written must agree. */
function likenessOfGiven([first = '', ...middle]: string[], [otherFirst = '', ...otherMiddle]: string[]): NameLikeness {
  if (first + middle.join('') === otherFirst + otherMiddle.join('') && !isInitial(first)) return 'same';
  if (!mayStandFor(first, otherFirst)) return 'different';
  const [fewer, more] = middle.length <= otherMiddle.length ? [middle, otherMiddle] : [otherMiddle, middle];
  if (!fewer.every((word) => more.some((each) => mayStandFor(word, each)))) return 'different';
  return first === otherFirst && !isInitial(first) ? 'same' : 'shortened';
}

function isInitial(word = ''): boolean {
  return /^[a-z]$/.test(word);
}

function mayStandFor(one: string, other: string): boolean {
  return one === other || (isInitial(one) && other.startsWith(one)) || (isInitial(other) && one.startsWith(other));
}

function likenessToText({ given, family, all }: NameWords, text: string[]): NameLikeness {
  // Chinese, Japanese and Korean names are written without spaces, family name first.
  if ([...family, ...given].join('') === text.join('')) return 'same';
  const isKnown = (word: string): boolean => all.some((each) => mayStandFor(word, each));
  if (!text.every(isKnown) && !isWithin(all, text)) return 'different';
  const hasBothParts = text.includes(given[0] ?? '') && family.some((word) => text.includes(word));
  if (hasBothParts) return 'same';
  return text.some(isInitial) ? 'shortened' : 'partial';
}

function likenessOfTexts(one: NameWords, other: NameWords): NameLikeness {
  const [isOneWithin, isOtherWithin] = [isWithin(one.all, other.all), isWithin(other.all, one.all)];
  if (!isOneWithin && !isOtherWithin) return 'different';
  const isOnlyAPart = ({ given, family, all }: NameWords): boolean => given.length + family.length >= all.length;
  if (isOnlyAPart(one) || isOnlyAPart(other)) return 'partial';
  const [text, otherText] = [one.all, other.all];
  const isLoneWord = (each: string[]): boolean => each.length === 1 && /[a-z]/.test(each.join(''));
  if (isLoneWord(text) || isLoneWord(otherText)) return 'partial';
  const hasSameEnds = text[0] === otherText[0] && text.at(-1) === otherText.at(-1);
  return hasSameEnds || (isOneWithin && isOtherWithin) ? 'same' : 'partial';
}

function isWithin(words: string[], more: string[]): boolean {
  return words.every((word) => more.includes(word));
}
