import { lookUp } from './json.js';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

/** Markup as plain lines, for search, the terminal and the PDF. The result is text, never markup. */
export function htmlText(xhtml: string): string {
  return xhtml
    .replace(/<!--[^]*?(-->|$)|<(script|style)\b[^<>]*(?<!\/)>[^]*?(<\/\2>|$)/gi, '')
    .replace(/\s+/g, ' ')
    .replace(/<\/t[dh]>/gi, ' | ')
    .replace(/<\/?(br|p|div|tr|li|h\d|dt|dd|caption|pre|table)\b[^<>]*>/gi, '\n')
    .replace(/<sup\b[^<>]*>/gi, '^')
    .replace(/<(\/?)(s|del|strike)\b[^<>]*>/gi, '~~')
    .replace(/<[/a-z!?][^<>]*>/gi, '')
    .replace(/&(#x?)?(\w{1,8});/gi, (entity, radix: string | undefined, name: string) => {
      if (!radix) return lookUp(ENTITIES, name) ?? entity;
      const point = parseInt(name, radix === '#' ? 10 : 16);
      return point <= 0x10ffff ? String.fromCodePoint(point) : entity;
    })
    .split('\n')
    .map((line) => line.trim().replace(/ ?\|$/, '').trim())
    .filter(Boolean)
    .join('\n');
}
