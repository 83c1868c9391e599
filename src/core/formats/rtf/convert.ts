import { UNREAD } from '../../base/encoding.js';
import { limitsFrom } from '../../base/limits.js';
import { failure } from '../../base/problems.js';
import { ASIDE, CHARACTERS, DESTINATIONS, looksAfter, type Destination } from './control-words.js';
import { CODE_PAGES, decodeBytes, encodingOfFont, type Encoding } from './encodings.js';
import { tokensOf, type Token } from './tokens.js';
import { HtmlWriter, type Looks, type RtfLabels } from './writer.js';

/** What a group takes over from the one around it, and gives back when it closes. */
interface Group {
  destination: Destination;
  looks: Looks;
  font?: number;
  isInCell: boolean;
  /** How many characters follow a Unicode one, for readers that know no Unicode. */
  fallbackLength: number;
  isAside?: boolean;
  isChoice?: boolean;
}

interface Font {
  name: string;
  codePage?: Encoding;
}

const ENGLISH_LABELS: RtfLabels = { hidden: 'Hidden text', deleted: 'Deleted', picture: 'Picture' };
const { maxDepth } = limitsFrom({});
/** Where Unicode keeps the letters of symbol fonts. */
const SYMBOL_AREA = 0xf000;
/** The `\ffres` of a form field that is as its default has it. */
const AS_DEFAULT = 25;

/** An RTF note as an HTML fragment of paragraphs and tables, with all its text escaped. */
export function rtfToHtml(file: Uint8Array, labels = ENGLISH_LABELS): string {
  const reader = new RtfReader(labels);
  for (const token of tokensOf(file)) reader.take(token);
  return reader.finish();
}

class RtfReader {
  readonly #writer: HtmlWriter;
  readonly #outer: Group[] = [];
  readonly #fonts = new Map<number | undefined, Font>();
  /** The words of the form field that is being read. */
  readonly #formField = new Map<string, number | undefined>();
  /** The choices of a drop-down field. */
  #choices: string[] = [];
  #group: Group = { destination: 'body', looks: {}, isInCell: false, fallbackLength: 1 };
  #codePage = 1252;
  #defaultFont?: number;
  /** Held until something else comes, since one character may take several bytes. */
  #bytes = '';
  #fieldInstruction = '';
  #fallbackLeft = 0;
  #isOptional = false;

  constructor(private readonly labels: RtfLabels) {
    this.#writer = new HtmlWriter(labels);
  }

  take(token: Token): void {
    if (token.type === 'bytes') {
      this.#bytes += token.bytes.slice(this.#fallbackLeft);
      this.#fallbackLeft = Math.max(this.#fallbackLeft - token.bytes.length, 0);
      return;
    }
    this.#flush();
    const isFallback = this.#fallbackLeft > 0 && token.type === 'word' && CHARACTERS.has(token.word);
    this.#fallbackLeft = 0;
    if (isFallback) return;
    if (token.type === 'word') this.#obey(token.word, token.value);
    else if (token.type === 'open') this.#open();
    else this.#close();
  }

  finish(): string {
    this.#flush();
    return this.#writer.finish();
  }

  #open(): void {
    if (this.#outer.push(this.#group) > maxDepth) throw failure('too-large.depth', { limit: maxDepth });
    this.#group = { ...this.#group, isAside: false };
  }

  #close(): void {
    const { destination, isAside } = this.#group;
    this.#group = this.#outer.pop() ?? this.#group;
    if (isAside) this.#writer.breakLine();
    if (destination === 'field' && this.#group.destination === 'body') this.#endField();
  }

  #obey(word: string, value?: number): void {
    const group = this.#group;
    const destination = DESTINATIONS.get(word) ?? (this.#isOptional ? 'ignored' : undefined);
    this.#isOptional = word === '*';
    if (group.destination === 'ignored') return;
    if (word === 'ffl') this.#choices.push('');
    group.isChoice ||= word === 'ffl';
    if (group.isChoice && word === 'u') this.#addToChoice(this.#unicode(value ?? 0));
    if (group.destination === 'form-field') this.#formField.set(word, value);
    else if (destination) group.destination = destination;
    if (word === 'pict') this.#writer.write(`[${this.labels.picture}]`, {});
    if (word === 'f') group.font = value;
    if (group.destination === 'fonts') this.#defineFont(word, value);
    if (group.destination === 'body') this.#obeyInBody(word, value);
  }

  #obeyInBody(word: string, value?: number): void {
    const [group, writer] = [this.#group, this.#writer];
    group.looks = looksAfter(word, value, group.looks) ?? group.looks;
    group.isAside ||= ASIDE.test(word);
    const character = CHARACTERS.get(word);
    if (character) writer.write(character, group.looks);
    else if (word === 'u') writer.write(this.#unicode(value ?? 0), group.looks);
    else if (word === 'uc') group.fallbackLength = Math.max(value ?? 1, 0);
    else if (word === 'ansicpg') this.#codePage = value ?? this.#codePage;
    else if (word === 'mac') this.#codePage = 10000;
    else if (word === 'deff') this.#defaultFont = value;
    else if (word === 'plain') group.font = undefined;
    else if (word === 'intbl' || word === 'pard') group.isInCell = word === 'intbl';
    else if (word === 'cell') writer.endCell();
    else if (word === 'row') writer.endRow();
    else if (word === 'line' || word === 'nestrow' || ASIDE.test(word)) writer.breakLine();
    else if (/^(par|sect|page|column|[\r\n])$/.test(word)) writer.endParagraph(group.isInCell);
  }

  #defineFont(word: string, value = 0): void {
    if (word === 'f') this.#fonts.set(value, { name: '' });
    const font = this.#fonts.get(this.#group.font);
    if (font && word === 'fcharset') font.codePage = CODE_PAGES[value];
    if (font && word === 'cpg') font.codePage = value;
  }

  #encoding(): Encoding {
    const font = this.#fonts.get(this.#group.font ?? this.#defaultFont);
    return encodingOfFont(font?.name ?? '') ?? font?.codePage ?? this.#codePage;
  }

  #flush(): void {
    const [bytes, { destination, font, looks }] = [this.#bytes, this.#group];
    if (!bytes) return;
    this.#bytes = '';
    if (destination === 'body') this.#writer.write(decodeBytes(bytes, this.#encoding()), looks);
    if (this.#group.isChoice) this.#addToChoice(decodeBytes(bytes, this.#encoding()));
    if (destination === 'field') this.#fieldInstruction += bytes;
    const defined = destination === 'fonts' && this.#fonts.get(font);
    if (defined) defined.name = (defined.name + bytes).slice(0, 64);
  }

  #addToChoice(text: string): void {
    this.#choices.push((this.#choices.pop() ?? '') + text);
  }

  #unicode(value: number): string {
    const unit = value & 0xffff; // Those from 32,768 on are written as negative numbers.
    const isSymbol = (unit & 0xff00) === SYMBOL_AREA;
    const encoding = this.#encoding() === 'dingbats' ? 'dingbats' : 'symbol';
    const text = isSymbol ? decodeBytes(String.fromCharCode(unit & 0xff), encoding) : String.fromCharCode(unit);
    this.#fallbackLeft = this.#group.fallbackLength;
    return text;
  }

  /** Most fields hold their own result as text. A symbol, a checkbox and a drop-down do not. */
  #endField(): void {
    const instruction = this.#fieldInstruction;
    const { looks } = this.#group;
    const code = /^\s*SYMBOL\s+(0x[\da-f]{2}|\d{1,3})\b/i.exec(instruction)?.[1];
    const font = /\\f\s*"?([^"\\]*)/.exec(instruction)?.[1];
    const encoding = font ? (encodingOfFont(font) ?? 1252) : this.#encoding();
    if (code) this.#writer.write(decodeBytes(String.fromCharCode(+code), encoding), looks);
    const chosen = this.#formField.get('ffres') ?? AS_DEFAULT;
    const state = chosen === AS_DEFAULT ? (this.#formField.get('ffdefres') ?? 0) : chosen;
    if (/^\s*FORMCHECKBOX/i.test(instruction)) this.#writer.write(state === 1 ? '☒' : '☐', looks);
    if (/^\s*FORMDROPDOWN/i.test(instruction)) this.#writer.write(this.#choices[state] ?? UNREAD, looks);
    this.#choices = [];
    this.#fieldInstruction = '';
    this.#formField.clear();
  }
}
