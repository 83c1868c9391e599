// Reads and edits a narrative's XHTML in place, so that all but the withheld words stays as the sender wrote it.
import type { Span } from './phrases.js';

const MARKUP = /<!--[^]*?(?:-->|$)|<\/?[a-z][^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*>/gi;
const ATTRIBUTE = /\s+(?!xmlns)[\w:.-]+\s*=\s*("[^"]*"|'[^']*')/g;
const BLOCK = /^<\/?(tr|li|p|h\d|br|div|caption|dt|dd|pre)[\s/>]/i;
const ENTITY = /&(?:#(x[\da-f]{1,4}|\d{1,5})|[a-z]+);/gi;
/** A combining mark with no shape, which the search for words passes over. */
const FILLER = '\u034f';
const WITHHELD = '[withheld]';

/** The text, with each character at the place that it has in the markup, and a line break where a block starts or ends. */
export function plainText(xhtml: string): string {
  return xhtml
    .replace(/\s/g, ' ')
    .replace(MARKUP, (tag) => (BLOCK.test(tag) ? '\n' : ' ').padEnd(tag.length))
    .replace(ENTITY, (entity, code?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)).padEnd(entity.length, FILLER) : ' '.repeat(entity.length),
    );
}

export function attributeValues(xhtml: string): string[] {
  return Array.from(xhtml.matchAll(ATTRIBUTE), ([, value = '']) => value).filter((value) => !/^.data:/.test(value));
}

/** The table rows and list items, each before those that hold it. */
export function rowsOf(xhtml: string): Span[] {
  const rows: Span[] = [];
  const starts: number[] = [];
  for (const { 1: isEnd, index } of xhtml.matchAll(/<(\/?)(?:tr|li)(?=[\s>])(?![^<>]*\/>)/gi)) {
    if (!isEnd) starts.push(index);
    else if (starts.length) rows.push({ start: starts.pop() ?? 0, end: index });
  }
  return rows;
}

/** The sentence of `plainText` that holds a span. */
export function sentenceAround(text: string, { start, end }: Span): Span {
  const endsAt = (at: number): boolean => /^(\n|[.;!?]\s|[。；]|$)/.test(text.slice(at, at + 2));
  while (start > 0 && !endsAt(start - 1)) start--;
  while (!endsAt(end)) end++;
  return { start, end };
}

/**
 * Puts a mark in the place of each span's text. Tags stay, so that the whole is still well-formed, but not those of
 * their attributes, or the comments, that are inside a span or for which `isTelling` holds.
 */
export function withheldFrom(xhtml: string, spans: Span[], isTelling: (text: string) => boolean): string {
  const isHidden = new Uint8Array(xhtml.length);
  for (const { start, end } of spans) isHidden.fill(1, start, end);
  const parts: string[] = [];
  let at = 0;
  const copyText = (until: number): void => {
    while (at < until) {
      const start = at;
      while (at < until && isHidden[at] === isHidden[start]) at++;
      const text = xhtml.slice(start, at);
      parts.push(isHidden[start] ? text.replace(/\S([^]*\S)?/, WITHHELD) : text);
    }
  };
  for (const { 0: tag, index } of xhtml.matchAll(MARKUP)) {
    copyText(index);
    const goes = (text: string): boolean => (!!isHidden[index] && !/^\s+(col|row)span/.test(text)) || isTelling(text);
    if (tag.startsWith('<!--')) parts.push(goes(tag) ? '' : tag);
    else parts.push(tag.replace(ATTRIBUTE, (attribute) => (goes(attribute) ? '' : attribute)));
    at = index + tag.length;
  }
  copyText(xhtml.length);
  return parts.join('');
}
