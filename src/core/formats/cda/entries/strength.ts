// The strength that the text gives a medicine, and whether its name and its code have the same.
import type { CodeableConcept, Quantity } from 'fhir/r4.js';
import { folded, joined, says } from '../../../base/text.js';
import { genericsOf, readDrugName } from '../../../clinical/drugs/drug-name.js';
import { isLabel, tellingWords, termsOf } from '../../../clinical/free-text/labels.js';
import { wordsUnder, type Line } from '../section-text.js';

/** In an item, "Metformin 1000 mg" may be a dose. With its form it is a product. */
const PRODUCT = /^[^,;:]{1,120}?\d ?\p{L}+ (\p{L}+ ){0,3}?(tab(let)?|cap(sule)?)s?\b/iu;
/** What may follow a name: a strength and a form. */
const PLAIN_PRODUCT = /^ [\d.,/-]+ ?(mg|mcg|g|meq|units?|%)(\/[\d. ]*ml)?( oral)?( (tab(let)?|cap(sule)?)s?)?$/i;
const NOT_A_STRENGTH = /\d(?![\d.,/-]| ?(mg|mcg|g|meq|units?|%))|\b(q[dh]|hs|[ap]m)\b/i;
/** A puff is weighed as it leaves the valve or the mouthpiece, and some drugs with or without their salt. */
const WEIGHED_TWO_WAYS = /actuat|inhal|calcium carb|calcium cit|ferrous|magnesium ox|zinc|dorzolamide/i;
/** For a rounded concentration. The nearest strengths of one tablet are 8% apart. */
const ROUNDING = 0.06;

/** The sender's own name for a medicine, where that has another strength than each of its codes. */
export function nameOfOtherStrength(
  { coding = [], text }: CodeableConcept,
  lines: Line[],
  dose?: Quantity,
): string | undefined {
  const displays = coding.flatMap(({ display }) => (display && /\d/.test(display) ? display : []));
  const written = text && /\d/.test(text) ? text : nameInRow(lines);
  if (!written || !displays.length || !/\d/.test(written)) return undefined;
  if (displays.some((display) => WEIGHED_TWO_WAYS.test(display) || folded(written).includes(folded(display))))
    return undefined;
  const { strengths } = readDrugName(written);
  const differs = (display: string): boolean =>
    [...readDrugName(display).strengths].some(([unit, coded]) => {
      const own = unit && strengths.get(unit);
      // "Metformin 1000 mg" may be two tablets of 500.
      const { value = NaN, unit: dosedIn = '' } = PRODUCT.test(written) ? {} : (dose ?? {});
      const doses = dosedIn.toLowerCase() === unit ? [value] : coded.map((strength) => strength * value);
      return !!own && !isAmong(own, [...coded, ...doses]) && !isAmong(coded, own);
    });
  return displays.every(differs) ? written : undefined;
}

/** A name that lacks its strength, with the one that its row has in a column or after the same name. */
export function nameWithStrength(name: string, lines: Line[]): string | undefined {
  if (!name || hasStrength(name)) return undefined;
  const strength = wordsUnder('strength', lines);
  if (strength && /[1-9]/.test(strength)) return says(name, strength) ? undefined : `${name} ${strength}`;
  const written = wordsUnder('name', lines) ?? '';
  return says(written, name) && hasStrength(written) && PLAIN_PRODUCT.test(written.slice(name.length))
    ? written
    : undefined;
}

function hasStrength(name: string): boolean {
  return /\d/.test(name) && [...readDrugName(name).strengths.keys()].some(Boolean);
}

/** Whether words tell no more than a medicine's name does, as "HCTZ 25mg" beside its long name. */
export function isOnlyName(words: string, name: string): boolean {
  const own = tellingWords(name).flatMap(genericsOf);
  const written = tellingWords(words).flatMap(genericsOf);
  if (!written.length || !written.every((word) => own.includes(word)) || NOT_A_STRENGTH.test(words)) return false;
  // "Stop warfarin" has no other telling word either.
  if (termsOf(folded(words)).some(isLabel)) return false;
  const { strengths } = readDrugName(name);
  return [...readDrugName(words).strengths].every(([unit, amounts]) => isAmong(amounts, strengths.get(unit) ?? []));
}

function isAmong(some: number[], all: number[]): boolean {
  return some.every((one) => all.some((other) => Math.abs(one / other - 1) < ROUNDING));
}

function nameInRow(lines: Line[]): string | undefined {
  const [line, another] = lines;
  const name = wordsUnder('name', lines);
  if (!name) return line && !another && !line.isProse ? PRODUCT.exec(line.written[0] ?? '')?.[0] : undefined;
  const strength = wordsUnder('strength', lines);
  return joined([name, strength && !says(name, strength) && strength], ' ');
}
