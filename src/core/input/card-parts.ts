import type { OpenInput } from '../base/types.js';

export function isCardPart(input: OpenInput): input is string {
  return typeof input === 'string' && /^(?!\s*[<{[])[^]*shc:\/\d+\/\d+\//i.test(input);
}

/** The QR codes of a card that comes in several become one input, in the place of the first. */
export function joinCardParts(inputs: OpenInput[]): OpenInput[] {
  const first = inputs.findIndex(isCardPart);
  const joined = inputs.filter(isCardPart).join('\n');
  return inputs.flatMap((input, at): OpenInput[] => (at === first ? [joined] : isCardPart(input) ? [] : [input]));
}
