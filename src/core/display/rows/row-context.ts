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

/** What the codes name, where the text lacks any of it: "Antibiotic" may be coded as penicillin. */
export function codedAs(concept: Concept, format: Formatter): Field[] {
  const display = standardDisplay(concept);
  const text = concept.text ?? display;
  const own = stemsOf(text);
  const isSaid = says(text, display) || stemsOf(display.replace(/\(.*?\)/g, '')).every((stem) => own.includes(stem));
  return isSaid ? [] : format.field('codedAs', display);
}

/** The same, only where the two have no word in common, or one of them says "no". */
export function codedOtherwise(concept: Concept, format: Formatter): Field[] {
  const display = standardDisplay(concept);
  if (!concept.text || !display) return [];
  const [own, coded] = [stemsOf(concept.text), stemsOf(display)];
  const polarity = (stems: string[]): string =>
    joined(['no', 'not', 'nega', 'neve', 'left', 'righ'].filter((word) => stems.includes(word)));
  const agrees = coded.some((stem) => stem.length > 2 && own.includes(stem)) || says(concept.text, display);
  return agrees && polarity(own) === polarity(coded) ? [] : format.field('codedAs', display);
}

/** A sender's own code tends to repeat its text, so a published system's word goes first. */
function standardDisplay({ codes }: Concept): string {
  const named = codes.filter((code) => code.display && !isNullCode(code));
  const standard = named.find(({ system = '' }) => /snomed|rxnorm|loinc|hl7\.org|whocc/.test(system));
  return withoutSemanticTag((standard ?? named[0])?.display ?? '');
}

/** Numbers whole, and the start of each word, so that "Eggs" is "Egg". */
function stemsOf(text: string): string[] {
  const words = folded(text).match(/\d+([.,]\d+)?|\p{L}+/gu) ?? [];
  return words.map((word) => (/^\d/.test(word) ? word : word.replace(/(?<=...)s$/, '').slice(0, 4)));
}
