/** An XML element with its namespace resolved. */
export interface XmlElement {
  /** Without a prefix. */
  name: string;
  namespace: string;
  attributes: Readonly<Record<string, string | undefined>>;
  children: XmlElement[];
  /** The children, and the text between them. */
  content: (XmlElement | string)[];
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeXml(text: string): string {
  // Looking is quicker than replacing, and most text has nothing to escape.
  if (!/[&<>"]/.test(text)) return text;
  return text.replace(/[&<>"]/g, (sign) => ESCAPES[sign] ?? sign);
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export const XHTML = 'http://www.w3.org/1999/xhtml';
