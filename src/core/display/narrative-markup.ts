/** Both ways of striking text out, other than by a tag: a style, and FHIR's own class. */
export const STRUCK = /line-through|strikethrough/;
export const BOLD = /\bbold\b/;

/** What XHTML allows and an HTML parser would garble or drop, as ordinary markup. Not a defence against anything. */
export function ordinaryMarkup(xhtml: string): string {
  return (
    xhtml
      .replace(/<!\[CDATA\[([^]*?)(\]\]>|$)/g, (_, text: string) =>
        text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`),
      )
      // A formula's layout cannot be shown. Its figures stay apart, since a half must not read as 12.
      .replace(
        /<math\b[^<>]*(?<!\/)>([^]*?)(<\/math>|$)/gi,
        (_, inner: string) => `[${inner.replace(/(<[^<>]*>\s*)+/g, ' ').trim()}]`,
      )
  );
}
