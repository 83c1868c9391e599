export function joined(parts: readonly (string | false | undefined)[], separator = ', '): string {
  return parts.filter(Boolean).join(separator);
}

/** Without case or accents, which differ between systems that mean the same text. */
export function folded(text: string): string {
  // Most text has no letters but ASCII, and is many times quicker to leave alone.
  return (/[^\0-~–≤≥]/.test(text) ? text.normalize('NFKD').replace(/\p{M}/gu, '') : text).toLowerCase();
}

/** Whether `text` holds `part` as whole words and numbers: "15 mg", "0.5 mg" and "5 mg/kg" do not say "5 mg". */
export function says(text: string, part: string): boolean {
  const words = (written: string): string =>
    ` ${
      written
        .toLowerCase()
        .match(/\.?\d+([.,/]\d+)*|\p{L}+(\/[\p{L}\d]+)*|[<>≤≥%/–-]/gu)
        ?.join(' ') ?? ''
    } `;
  return text.toLowerCase().includes(part.toLowerCase()) && words(text).includes(words(part));
}

const LONGEST_BORROWED_TEXT = 500;

/** Bounds a text that many entries may repeat, so that their cost stays linear. */
export function shortened(text: string): string {
  return text.length > LONGEST_BORROWED_TEXT ? `${text.slice(0, LONGEST_BORROWED_TEXT)}…` : text;
}

/** An order that is the same in every locale. */
export function compareTexts(one: string, other: string): number {
  return one < other ? -1 : Number(one > other);
}

/** The longest text first, and texts of one length in a fixed order. */
export function byFullness(one: string, other: string): number {
  return other.length - one.length || compareTexts(one, other);
}
