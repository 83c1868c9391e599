import { isObject, lookUp, stringOf } from '../base/json.js';
import { hasText } from '../clinical/lists.js';
import type { Narrative } from './model.js';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

/** Reads a FHIR `text` element. `alone` says that no entries stand beside it. An entry lists its extensions in its row. */
export function narrativeOf(text: unknown, alone: boolean, isSection = false): Narrative | undefined {
  const xhtml = isObject(text) ? stringOf(text.div) : stringOf(text);
  if (!xhtml || !hasText(xhtml)) return undefined;
  const status = isObject(text) ? text.status : undefined;
  return { xhtml, needed: alone || status === 'additional' || (isSection && status === 'extensions') };
}

/** Narrative as plain lines, for search, the terminal and the PDF. The result is text, never markup. */
export function narrativeText(xhtml: string): string {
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
