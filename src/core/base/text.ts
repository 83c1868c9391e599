export function joined(parts: readonly (string | false | undefined)[], separator = ', '): string {
  return parts.filter(Boolean).join(separator);
}

/** Without case or accents, which differ between systems that mean the same text. */
export function folded(text: string): string {
  // Most text has no letters but ASCII, and is many times quicker to leave alone.
  return (/[^\0-~–≤≥]/.test(text) ? text.normalize('NFKD').replace(/\p{M}/gu, '') : text).toLowerCase();
}

/** Whether `text` holds `part` as whole words and numbers: "15 mg" and "0.5 mg" do not say "5 mg". */
export function says(text: string, part: string): boolean {
  const words = (written: string): string =>
    ` ${
      written
        .toLowerCase()
        .match(/\.?\d+([.,/]\d+)*|\p{L}+|[<>≤≥%/–-]/gu)
        ?.join(' ') ?? ''
    } `;
  return text.toLowerCase().includes(part.toLowerCase()) && words(text).includes(words(part));
}
