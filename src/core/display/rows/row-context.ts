import { folded, joined, says } from '../../base/text.js';
import type { ClinicalEntry } from '../../clinical/model.js';
import type { Item } from '../../fhir/bundle-index.js';
import type { Value } from '../../fhir/choices.js';
import { isNullCode, withoutSemanticTag, type Concept } from '../../fhir/datatypes.js';
import type { DatePrecision } from '../format/dates.js';
import type { Formatter } from '../format/formatter.js';
import type { Field, Row } from '../model.js';
import type { RecordWord } from '../words.js';

/** The parts of a row that depend on its type. Status, notes and absence are added for every type alike. */
export type RowParts = Partial<Row>;

export interface RowContext {
  item: Item;
  entry: ClinicalEntry;
  format: Formatter;
}

/** For a type that has no clinical data of its own, and is worded straight from its typed elements. */
export type RowMaker = (context: RowContext) => RowParts;

/** When it happened, under `label` if that is a single date. Failing that, when it was written down, said as such. */
export function whenText(
  { when, recorded }: { when?: Value; recorded?: string },
  format: Formatter,
  { label, precision }: { label?: RecordWord; precision?: DatePrecision } = {},
): string {
  const date = when?.type === 'absent' ? '' : format.value(when, { precision });
  if (date) return label && when?.type !== 'period' ? format.t(label, { date }) : date;
  return recorded ? format.t('recorded', { date: format.date(recorded, precision) }) : '';
}

export function conceptOf({ name, codes }: Pick<ClinicalEntry, 'name' | 'codes'>): Concept {
  return { text: name, codes };
}

// Words of a coded name that say nothing of which substance it is.
const FILLER = /^(medicinal|product|containing|only|precisely|substance|with|allergy|allergic|intolerance|to|of|in|a)$/;
const DEGRADED = /^Transfer-degraded|^(Drug allergy|Allergy to (drug|substance))$/;
const OPPOSITES = /^(no|not|non|without|never|negative|left|right)$/;
const STEM_LENGTH = 7;

/**
 * What the codes name, where the text lacks its substance, a second one, or its strength: "Antibiotic" may be coded as
 * penicillin. Words are compared whole, since prednisone is not prednisolone.
 */
export function codedAs(concept: Concept, format: Formatter): Field[] {
  const display = standardDisplay(concept);
  const own = wordsIn(concept.text ?? display);
  const substances = display.replace(/ and acting as .*/, '').split(/ and | \+ | \/ /);
  const leading = substances.flatMap((part) => wordsIn(part).find((word) => !FILLER.test(word)) ?? []);
  const isSaid = [...leading, ...wordsIn(display).filter(isNumber)].every((word) => own.includes(word));
  return isSaid || DEGRADED.test(display) ? [] : format.field('codedAs', display);
}

/** The same, only where the two have no word in common, or differ in a number, a side or a "no". */
export function codedOtherwise(concept: Concept, format: Formatter): Field[] {
  const display = standardDisplay(concept);
  if (!concept.text || !display || says(concept.text, display)) return [];
  const [own, coded] = [wordsIn(concept.text), wordsIn(display)];
  const stems = new Set(own.map((word) => word.slice(0, STEM_LENGTH)));
  const sharesWord = coded.some((word) => word.length > 2 && stems.has(word.slice(0, STEM_LENGTH)));
  const turns = (words: string[]): string => joined([...new Set(words.filter((word) => OPPOSITES.test(word)))].sort());
  const [numbers, codedNumbers] = [own.filter(isNumber), coded.filter(isNumber)];
  const numbersClash =
    numbers.length > 0 && codedNumbers.length > 0 && !numbers.some((each) => codedNumbers.includes(each));
  return sharesWord && turns(own) === turns(coded) && !numbersClash ? [] : format.field('codedAs', display);
}

/** A sender's own code tends to repeat its text, so a published system's word goes first. */
function standardDisplay({ codes }: Concept): string {
  const named = codes.filter((code) => code.display && !isNullCode(code));
  const standard = named.find(({ system = '' }) => /snomed|rxnorm|loinc|hl7\.org|whocc/.test(system));
  return withoutSemanticTag((standard ?? named[0])?.display ?? '');
}

/** Numbers, and words without a plural ending. */
function wordsIn(text: string): string[] {
  const words = folded(text).match(/\d+([.,]\d+)?|\p{L}+/gu) ?? [];
  return words.map((word) =>
    isNumber(word) ? String(Number(word.replace(',', '.'))) : word.replace(/(?<=...)s$/, ''),
  );
}

function isNumber(word: string): boolean {
  return /^\d/.test(word);
}
