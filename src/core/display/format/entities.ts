import { lookUp } from '../../base/json.js';
import { ordinaryMarkup, STRUCK } from './narrative.js';

// XHTML does not define these, but senders write them and browsers show them.
const HTML_ENTITIES: Record<string, string> = {
  micro: 'µ',
  mu: 'μ',
  le: '≤',
  ge: '≥',
  plusmn: '±',
  deg: '°',
  times: '×',
  frac12: '½',
  frac14: '¼',
  frac34: '¾',
  sup2: '²',
  sup3: '³',
  ndash: '–',
  mdash: '—',
  middot: '·',
  bull: '•',
  rsquo: '’',
  reg: '®',
  szlig: 'ß',
  aelig: 'æ',
  AElig: 'Æ',
  oslash: 'ø',
  Oslash: 'Ø',
  oelig: 'œ',
  ldquo: '“',
  rdquo: '”',
  lsquo: '‘',
  hellip: '…',
  alpha: 'α',
  beta: 'β',
  uarr: '↑',
  darr: '↓',
  rarr: '→',
  ne: '≠',
};
// `&eacute;` and its like are a letter and one of these.
const ACCENTS: Record<string, string> = {
  grave: '\u0300',
  acute: '\u0301',
  circ: '\u0302',
  tilde: '\u0303',
  uml: '\u0308',
  ring: '\u030a',
  caron: '\u030c',
  cedil: '\u0327',
};

/** Writes out what a browser would draw and plain text would lose: entities, struck text and images. */
export function spelledOut(xhtml: string): string {
  return withStrikes(ordinaryMarkup(xhtml))
    .replace(/&(\w{2,6});/g, (entity, name: string) => characterOf(name) ?? entity)
    .replace(/<img\b[^<>]*>/gi, (tag) => `[${/\salt=(["'])(.*?)\1/.exec(tag)?.[2] || '…'}]`);
}

function characterOf(entity: string): string | undefined {
  const accent = lookUp(ACCENTS, entity.slice(1));
  return lookUp(HTML_ENTITIES, entity) ?? (accent && (entity.charAt(0) + accent).normalize());
}

/** Puts `<del>` round each text that a style or class strikes out, so that a withdrawn order never reads as live. */
function withStrikes(xhtml: string): string {
  if (!STRUCK.test(xhtml)) return xhtml;
  let struck: { name: string; depth: number } | undefined;
  return xhtml
    .replace(/<(\/?)(\w+)\b[^<>]*>|[^<]+/g, (token, closing?: string, name?: string) => {
      if (!name) return struck && token.trim() ? `<del>${token}</del>` : token;
      if (token.endsWith('/>')) return token;
      if (!struck && STRUCK.test(token)) struck = { name, depth: 0 };
      if (name !== struck?.name) return token;
      struck.depth += closing ? -1 : 1;
      if (struck.depth === 0) struck = undefined;
      return token;
    })
    .replace(/<\/del>((?:<\/?(?:b|i|em|strong|span)\b[^<>]*>)+)<del>/g, '$1');
}
