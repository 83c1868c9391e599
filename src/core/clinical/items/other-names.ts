// Whether another name for a thing says anything new. It may, where the code that they share is a broad one.
import { folded } from '../../base/text.js';
import { withoutSemanticTag } from '../../fhir/datatypes.js';

const FILLERS = new Set(['allergy', 'allergic', 'to', 'of', 'oral']);

/** Whether `name` has a word or a number that none of the `known` names has. */
export function addsTo(known: (string | undefined)[], name = ''): boolean {
  const said = new Set(known.flatMap(wordsOf));
  return wordsOf(name).some((word) => !said.has(word));
}

/** The words and numbers that carry a name's meaning, in the singular. */
export function wordsOf(name = ''): string[] {
  const words = folded(withoutSemanticTag(name)).match(/\p{L}+|\d+([.,]\d+)*/gu) ?? [];
  return words.filter((word) => !FILLERS.has(word)).map((word) => word.replace(/(.{3})s$/, '$1'));
}
