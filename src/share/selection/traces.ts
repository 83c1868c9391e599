import { fromBase64, fromUtf8 } from '../../core/base/bytes.js';
import { stringOf, type JsonObject } from '../../core/base/json.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { codeKeys, elementsIn, identifierKeys, isAttachment, namesOfEntry, namingConcepts } from './elements.js';

/** Scripts that are written without spaces are compared a character at a time. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{N}])+/gu;
const SEMANTIC_TAG = /\s*\([a-z /]+\)$/;
const NOT_PROSE = /^(resourceType|id|url|system|reference|code|data|profile|status|use|contentType|unit)$/;
/** Words that begin the names of many drugs, and so identify none. */
const NOT_A_DRUG = /^(actuat|sodium|calcium|potassium|vitamin|tablet|capsule|injection|product|known|information)$/;
const SHORTEST_DRUG_WORD = 5;

/** The codes, identifiers, files and names by which the entries that are left out could be recognised elsewhere. */
export class LeftOutTraces {
  readonly #codes = new Map<string, string>();
  readonly #identifiers = new Set<string>();
  readonly #files = new Set<string>();
  /** Each name as a list of words, under its first word. */
  readonly #phrases = new Map<string, Map<string, { words: string[]; name: string }>>();

  constructor(resources: JsonObject[]) {
    for (const resource of resources) this.#add(resource);
  }

  hasCode(concept: JsonObject): boolean {
    return codeKeys(concept).some((key) => this.#codes.has(key));
  }

  hasIdentifier(reference: JsonObject): boolean {
    return identifierKeys(reference).some((key) => this.#identifiers.has(key));
  }

  /** Whether an attachment is a copy of a document that is left out. */
  hasFile(attachment: JsonObject): boolean {
    return this.#files.has(fileKey(attachment));
  }

  /** The names of the left-out entries that a text mentions. */
  inText(text: string): string[] {
    const words = wordsOf(text);
    const found = new Set<string>();
    for (const [at, word] of words.entries()) {
      for (const phrase of this.#phrases.get(word)?.values() ?? []) {
        if (phrase.words.every((each, offset) => words[at + offset] === each)) found.add(phrase.name);
      }
    }
    return [...found];
  }

  /** The same for a whole resource: its codes, its text, its narrative and its text attachments. */
  inResource(resource: JsonObject): string[] {
    const objects = [resource, ...elementsIn(resource).map(({ value }) => value)];
    const coded = objects.flatMap((value) => (value.system ? codeKeys(value) : []));
    const named = objects.flatMap(proseOf).flatMap((text) => this.inText(text));
    return [...new Set([...coded.flatMap((key) => this.#codes.get(key) ?? []), ...named])];
  }

  #add(resource: JsonObject): void {
    const names = namesOfEntry(resource);
    for (const key of codeKeys(namingConcepts(resource))) this.#codes.set(key, names[0] ?? key.replace(/.*\|/, ''));
    for (const key of identifierKeys(resource)) this.#identifiers.add(key);
    if (/^(DocumentReference|Media|Binary)$/.test(typeOf(resource))) {
      const attachments = elementsIn(resource).filter(isAttachment);
      for (const file of [resource, ...attachments.map(({ value }) => value)]) this.#files.add(fileKey(file));
      this.#files.delete('');
    }
    for (const name of names) {
      const words = wordsOf(name.replace(SEMANTIC_TAG, ''));
      this.#addPhrase(words, names[0] ?? name);
      // A note says "metformin", not "Metformin 500 MG Oral Tablet".
      if (typeOf(resource).startsWith('Medication')) this.#addPhrase(drugWord(words), names[0] ?? name);
    }
  }

  #addPhrase(words: string[], name: string): void {
    const [first] = words;
    if (!first || words.join('').length < 2) return;
    const phrases = this.#phrases.get(first) ?? new Map<string, { words: string[]; name: string }>();
    this.#phrases.set(first, phrases.set(words.join(' '), { words, name }));
  }
}

/** Whether a resource holds a file whose content we cannot search, such as a PDF or a picture. */
export function hasUnsearchableFile(resource: JsonObject): boolean {
  const attachments = elementsIn(resource).filter(isAttachment);
  return [resource, ...attachments.map(({ value }) => value)].some((file) => !!file.data && !isText(file));
}

function isText({ contentType }: JsonObject): boolean {
  return /^text\/|\b(xml|json|rtf)\b/i.test(stringOf(contentType) ?? '');
}

function proseOf(element: JsonObject): string[] {
  const texts = Object.entries(element).flatMap(([name, value]) =>
    NOT_PROSE.test(name) ? [] : [value].flat().flatMap((each) => stringOf(each) ?? []),
  );
  const bytes = isText(element) ? fromBase64(stringOf(element.data) ?? '') : undefined;
  return bytes ? [...texts, fromUtf8(bytes)] : texts;
}

/** Without case, accents or markup. The values of attributes count, since a reader of the source sees them. */
function wordsOf(text: string): string[] {
  const unmarked = text
    .replace(/<\/?[a-z][\w:]*(?=[\s/>])/gi, ' ')
    .replace(/&#(x[\da-f]{1,4}|\d{1,5});/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`)))
    .replace(/&[a-z]+;/g, ' ');
  return unmarked.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().match(WORD) ?? [];
}

function drugWord(words: string[]): string[] {
  return words
    .filter((word) => word.length >= SHORTEST_DRUG_WORD && !/\d/.test(word) && !NOT_A_DRUG.test(word))
    .slice(0, 1);
}

function fileKey({ data, url }: JsonObject): string {
  return stringOf(data)?.replace(/\s/g, '') ?? stringOf(url) ?? '';
}
