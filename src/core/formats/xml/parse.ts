import { QuoteType, Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { UNREAD } from '../../base/encoding.js';
import type { Limits } from '../../base/limits.js';
import { failure } from '../../base/problems.js';
import { formatFailure } from '../problems.js';
import { localName, type XmlElement } from './element.js';

/** A tag takes a hundred times its own length in memory. Real documents have about 20,000 to a megabyte. */
const MAX_TAGS = 1_000_000;
const NAME = /^[a-z_\u00c0-\u1fff\u3001-\ud7ff][\w.:\u00c0-\u1fff\u3001-\ud7ff-]*$/i;
/** A reference to a character, or what a sender should have escaped or left out. */
const SPECIAL = /&(?:(amp|lt|gt|quot|apos|nbsp)|#(\d{1,7})|#x([\da-fA-F]{1,6}));|[&<]|[^\P{Cc}\t\n\x7f-\x9f]/gu;
/** The last is not XML's, and is what is left of narrative that began as HTML. */
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };
/** A quicker look, which nearly all text passes. */
const MAY_BE_SPECIAL = /[^\t\n -%'-;=-\uffff]/;

export interface XmlDocument {
  root: XmlElement;
  /** It has a bare `&` or `<`, or a control character, which was taken as text. */
  isMalformed: boolean;
}

/** The namespaces that one element declares, by prefix, and those of the elements around it. */
interface Scope {
  declared: Map<string, string>;
  outer?: Scope;
}

/** Parses a document whose tags are sound, whatever its text holds. A DOCTYPE is refused, so no entity is ever fetched. */
export function readXml(text: string, { maxDepth }: Pick<Limits, 'maxDepth'>): XmlDocument {
  checkTagCount(text);
  return new TreeBuilder(text, maxDepth).build();
}

/** Runs before parsing, which would spend memory on every tag. */
function checkTagCount(text: string): void {
  let tags = 0;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
    if (++tags > MAX_TAGS) throw formatFailure('too-large.tags', { limit: MAX_TAGS });
  }
}

/**
 * The library's own tree would take "<goal or HR >" for a tag, and close whatever is left open. Here the first is text,
 * and the second is a file that was cut off.
 */
class TreeBuilder implements TokenizerCallbacks {
  readonly #tokenizer = new Tokenizer({ xmlMode: true, decodeEntities: false }, this);
  readonly #open: { element: XmlElement; name: string; scope?: Scope }[] = [];
  /** What is being tokenized: the text from the last `<` that began no tag. */
  #rest: string;
  readonly #text: string;
  #root?: XmlElement;
  #isMalformed = false;
  #tag = { start: 0, name: '', attributes: {} as Record<string, string> };
  #attribute = { name: '', value: '' };
  #resumeAt?: number;
  /** How much may still be tokenized a second time, which keeps the work linear. */
  #allowance: number;

  constructor(
    text: string,
    private readonly maxDepth: number,
  ) {
    this.#rest = this.#text = text.replace(/\r\n?/g, '\n');
    this.#allowance = 4 * text.length;
  }

  build(): XmlDocument {
    for (this.#tokenizer.write(this.#rest); this.#resumeAt !== undefined; this.#tokenizer.write(this.#rest)) {
      this.#rest = this.#rest.slice(this.#resumeAt);
      this.#resumeAt = undefined;
      this.#tokenizer.reset();
    }
    this.#tokenizer.end();
    if (!this.#root || this.#open.length) throw this.#malformed(this.#rest.length);
    return { root: this.#root, isMalformed: this.#isMalformed };
  }

  ontext(start: number, end: number): void {
    const words = this.#rest.slice(start, end);
    if (this.#open.length) this.#addText(this.#unescaped(words));
    else if (/[^\s\p{Cc}]/u.test(words)) throw this.#malformed(start);
  }

  oncdata(start: number, end: number, endOffset: number): void {
    this.#addText(this.#rest.slice(start, end - endOffset));
  }

  onopentagname(start: number, end: number): void {
    this.#tag = { start, name: this.#rest.slice(start, end), attributes: {} };
    if (!NAME.test(this.#tag.name)) this.#takeAsText(start, end);
  }

  onattribname(start: number, end: number): void {
    this.#attribute = { name: this.#rest.slice(start, end), value: '' };
  }

  onattribdata(start: number, end: number): void {
    const words = this.#rest.slice(start, end);
    this.#attribute.value += /[^ -%'-;=-\uffff]/.test(words) ? this.#unescaped(words.replace(/[\t\n]/g, ' ')) : words;
  }

  onattribend(quote: QuoteType, end: number): void {
    const { name, value } = this.#attribute;
    const isQuoted = quote === QuoteType.Double || quote === QuoteType.Single;
    if (!isQuoted || !NAME.test(name)) return this.#takeAsText(this.#tag.start, end);
    if (Object.hasOwn(this.#tag.attributes, name)) throw this.#malformed(end);
    this.#tag.attributes[name] = value;
  }

  onopentagend(end: number): void {
    if (this.#resumeAt !== undefined) return;
    const { name, attributes } = this.#tag;
    const parent = this.#open.at(-1);
    if (!parent && this.#root) throw this.#malformed(end);
    const scope = scopeOf(attributes, parent?.scope);
    const element = {
      name: localName(name),
      namespace: namespaceOf(name, scope),
      attributes,
      children: [],
      content: [],
    };
    parent?.element.children.push(element);
    parent?.element.content.push(element);
    this.#root ??= element;
    if (this.#open.push({ element, name, scope }) > this.maxDepth)
      throw failure('too-large.depth', { limit: this.maxDepth });
  }

  onselfclosingtag(end: number): void {
    if (this.#resumeAt !== undefined) return;
    this.onopentagend(end);
    this.#open.pop();
  }

  onclosetag(start: number, end: number): void {
    if (this.#open.pop()?.name !== this.#rest.slice(start, end)) throw this.#malformed(start);
  }

  ondeclaration(start: number, end: number): void {
    if (/^(doctype|entity)/i.test(this.#rest.slice(start, end))) throw formatFailure('invalid-content.doctype');
    this.#takeAsText(start - 1, end);
  }

  // Comments and processing instructions are no part of a record.
  oncomment(): void {}
  onprocessinginstruction(): void {}
  onend(): void {}
  // References to characters are left in the text, which the tokenizer can then pass over quickly.
  ontextentity(): void {}
  onattribentity(): void {}

  /** The `<` before `start` began no tag, so it is a character, and the tokenizer goes on right after it. */
  #takeAsText(start: number, seen: number): void {
    if (this.#resumeAt !== undefined) return;
    this.#allowance -= seen - start;
    if (!this.#open.length || this.#allowance < 0) throw this.#malformed(start);
    this.#isMalformed = true;
    this.#addText('<');
    this.#resumeAt = start;
    this.#tokenizer.pause();
  }

  #addText(words: string): void {
    const content = this.#open.at(-1)?.element.content ?? [];
    const last = content.at(-1);
    if (typeof last === 'string') content[content.length - 1] = last + words;
    else content.push(words);
  }

  #unescaped(words: string): string {
    if (!MAY_BE_SPECIAL.test(words)) return words;
    return words.replace(SPECIAL, (found, name?: string, decimal?: string, hex?: string) => {
      if (name) return ENTITIES[name] ?? found;
      const point = decimal ? Number(decimal) : hex ? parseInt(hex, 16) : undefined;
      const character = point === undefined || point > 0x10ffff ? found : String.fromCodePoint(point);
      if (character !== found && (character >= ' ' || /[\t\n\r]/.test(character))) return character;
      this.#isMalformed = true;
      return character >= ' ' ? character : /\s/.test(character) ? ' ' : UNREAD;
    });
  }

  /** The text itself is not quoted, since errors get logged. */
  #malformed(at: number): Error {
    const before = this.#text.slice(0, this.#text.length - this.#rest.length + at);
    return formatFailure('invalid-content.xml', {
      line: String(before.length - before.replaceAll('\n', '').length + 1),
    });
  }
}

function scopeOf(attributes: Record<string, string>, outer?: Scope): Scope | undefined {
  let declared: Scope['declared'] | undefined;
  for (const name in attributes) {
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) continue;
    declared ??= new Map();
    declared.set(name.slice('xmlns:'.length), attributes[name] ?? '');
  }
  return declared ? { declared, outer } : outer;
}

function namespaceOf(name: string, innermost?: Scope): string {
  const prefix = name.slice(0, Math.max(name.indexOf(':'), 0));
  for (let scope = innermost; scope; scope = scope.outer) {
    const namespace = scope.declared.get(prefix);
    if (namespace !== undefined) return namespace;
  }
  return '';
}
