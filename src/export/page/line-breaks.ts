/** A word, a part of one, or a space. */
export interface Piece {
  text: string;
  width: number;
}

// A number stays with its unit. So does a hyphen with what follows: at a line's end, readers drop it from copied text.
const HOLDS_NEXT_WORD = /[\p{Nd}<>≤≥≈×-]$/u;

export const widthOf = (pieces: Piece[]): number => pieces.reduce((sum, { width }) => sum + width, 0);

/** Breaks at spaces, and inside a word only where it is wider than a whole line. `split` gives a piece's characters. */
export function breakLines<Item extends Piece>(
  pieces: Item[],
  width: number,
  split: (piece: Item) => Item[],
): Item[][] {
  const lines: Item[][] = [];
  let room = -Infinity;
  function add(unbroken: Item[]): void {
    const line = lines.at(-1);
    if (line && widthOf(unbroken) <= room) {
      for (const piece of unbroken) line.push(piece);
      room -= widthOf(unbroken);
      return;
    }
    const visible = unbroken[0]?.text === ' ' ? unbroken.slice(1) : unbroken;
    lines.push(visible);
    room = width - widthOf(visible);
  }
  for (const phrase of parted(pieces, (before) => !HOLDS_NEXT_WORD.test(before.text.slice(-1)))) {
    for (const word of widthOf(phrase) <= width ? [phrase] : parted(phrase, () => true)) {
      if (widthOf(word) <= width) add(word);
      else for (const character of word.flatMap(split)) add([character]);
    }
  }
  return lines;
}

/** Parts that each begin at a space where a break is allowed. Spaces in a row count as one. */
function parted<Item extends Piece>(pieces: Item[], mayBreakAfter: (piece: Item) => boolean): Item[][] {
  const parts: Item[][] = [];
  pieces.forEach((piece, at) => {
    const before = pieces[at - 1];
    const isSpace = piece.text === ' ';
    if (isSpace && before?.text === ' ') return;
    if (!before || (isSpace && mayBreakAfter(before))) parts.push([piece]);
    else parts.at(-1)?.push(piece);
  });
  return parts;
}
