// Whether the text gives a medicine the strength that its code has.
import type { CodeableConcept, Quantity } from 'fhir/r4.js';
import { folded, joined, says } from '../../../base/text.js';
import { readDrugName } from '../../../clinical/drugs/drug-name.js';
import { wordsUnder, type Line } from '../section-text.js';

/** In an item, "Metformin 1000 mg" may be a dose. With its form it is a product. */
const PRODUCT = /^[^,;:]{1,120}?\d ?\p{L}+ (\p{L}+ ){0,3}?(tab(let)?|cap(sule)?)s?\b/iu;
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
