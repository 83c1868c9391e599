import { objectsOf, stringOf, type JsonObject } from '../../core/base/json.js';
import { codeOf, codingsOf, typeOf } from '../../core/fhir/concepts.js';
import { everydayNames } from '../../core/forms/condition-answer.js';
import { fileKey } from './documents.js';
import {
  codeKeys,
  elementsIn,
  identifierKeys,
  isAttachment,
  namesOfConcept,
  namesOfEntry,
  namingConcepts,
} from './elements.js';
import { attributeValues, plainText } from './markup.js';
import { foldedWords, Phrases, wordsOf, type Word } from './phrases.js';
import { isDocument } from './roles.js';

const SEMANTIC_TAG = /\s*\([a-z /]+\)$/;
const NOT_PROSE = /^(resourceType|id|url|system|reference|code|data|profile|status|use|contentType|unit|div)$/;
/** Words that begin the names of many drugs, and so identify none. */
const NOT_A_DRUG = /^(actuat|sodium|calcium|potassium|vitamin|tablet|capsule|injection|product|known|information)$/;
const SHORTEST_DRUG_WORD = 5;
/** Words that name a disease by themselves, whatever stands around them. */
const DISEASE_WORD =
  /^(?!diagnosis|prognosis|extension|metabolism|mechanism|organism)(\p{L}{2,}(itis|a?emia|osis|iasis|oma|ism|tension|pathy|algia|phrenia|plasia|penia|lepsy|rrho?ea)|diabetes|asthma|cancer|depression|anxiety|bipolar|dementia|obesity|herpes|syphilis|chlamydia|pneumonia|hiv|ptsd|adhd|copd)$/u;
/** How bad or how lasting a disease is, which a note often leaves out. */
const GRADE = /^((mild|moderate|severe|acute|chronic|recurrent|benign|essential|primary|major|history of)\s+)+|,.*/gi;
/** Before a further ingredient, or a brand. */
const NEXT_DRUG = / \/ |\[|\((?=\p{L}+\))/u;
/** A shorter number may well be a dose or a value. */
const TELLING_CODE = /^([A-Z]\d\d|\d{4,}-\d$|\d{5})/;
/** Entries whose name is a title, such as "Progress note" or "Office visit", which many others bear too. */
const TITLED = /^(DocumentReference|Media|Encounter|CarePlan|CareTeam)$/;

/** What a phrase gives away. */
export interface Trace {
  /** What the patient knows it by. */
  name: string;
  type: string;
}

/** The codes, identifiers, files and names by which the entries that are left out could be recognised elsewhere. */
export class LeftOutTraces {
  readonly phrases = new Phrases<Trace>();
  readonly #codes = new Map<string, string>();
  readonly #identifiers = new Set<string>();
  readonly #files = new Set<string>();
  readonly #traces = new Map<string, Trace>();

  constructor(leftOut: JsonObject[], ticked: JsonObject[]) {
    const sharedTitles = new Set(ticked.flatMap(namesOfEntry).map(titleKey));
    for (const resource of leftOut) this.#add(resource, sharedTitles);
  }

  /** Adds a concept or a reference that was taken out of a shared entry, such as the reason for a visit. */
  addRemoved(element: JsonObject): void {
    const parts = [element, ...elementsIn(element).map(({ value }) => value)];
    const names = parts.flatMap(namesOfConcept);
    const [name] = names;
    for (const phrase of name ? [...names.map(withoutTag), ...tellingCodes(parts)] : []) {
      this.phrases.add(phrase, this.#trace(name ?? phrase, ''));
    }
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
  inText(text: string | Word[]): string[] {
    const found = this.phrases.find(typeof text === 'string' ? wordsOf(text) : text);
    const traces = [...new Set(found.map(({ meanings }) => meanings))].flatMap((meanings) => [...meanings].slice(0, 1));
    return [...new Set(traces.map(({ name }) => name))];
  }

  /** The same for a whole resource: its codes, its text and its narrative. */
  inResource(resource: JsonObject): string[] {
    const objects = [resource, ...elementsIn(resource).map(({ value }) => value)];
    const coded = objects.flatMap((value) => (value.system ? codeKeys(value) : []));
    const named = objects.flatMap(proseOf).flatMap((text) => this.inText(text));
    return [...new Set([...coded.flatMap((key) => this.#codes.get(key) ?? []), ...named])];
  }

  #add(resource: JsonObject, sharedTitles: ReadonlySet<string>): void {
    for (const key of identifierKeys(resource)) this.#identifiers.add(key);
    if (isDocument(resource)) {
      const attachments = elementsIn(resource).filter(isAttachment);
      for (const file of [resource, ...attachments.map(({ value }) => value)]) this.#files.add(fileKey(file));
      this.#files.delete('');
    }
    const type = typeOf(resource);
    const names = namesOfEntry(resource);
    if (TITLED.test(type) || resource.presentedForm) {
      const kinds = isDocument(resource) ? objectsOf(resource.type).flatMap(namesOfConcept).map(titleKey) : [];
      const own = names.filter((name) => !sharedTitles.has(titleKey(name)) && !kinds.includes(titleKey(name)));
      for (const name of own) this.phrases.add(withoutTag(name), this.#trace(name, type));
      if (own.length < names.length || isDocument(resource)) return;
    }
    for (const key of codeKeys(namingConcepts(resource))) this.#codes.set(key, names[0] ?? key.replace(/.*\|/, ''));
    const diseases = type === 'Condition' ? diseaseNames(resource) : [];
    for (const phrase of [...phrasesOf(resource), ...diseases])
      this.phrases.add(phrase, this.#trace(names[0] ?? phrase, type));
  }

  /** One for the thousand results of one test. */
  #trace(name: string, type: string): Trace {
    const key = `${type} ${name}`;
    const trace = this.#traces.get(key) ?? { name, type };
    this.#traces.set(key, trace);
    return trace;
  }
}

/** What a text may call an entry. */
export function phrasesOf(resource: JsonObject): string[] {
  const names = namesOfEntry(resource);
  // A note says "metformin", not "Metformin 500 MG Oral Tablet".
  const drugs = typeOf(resource).startsWith('Medication') ? names.map(withoutTag).flatMap(drugWords) : [];
  return [...names.map(withoutTag), ...drugs, ...tellingCodes(namingConcepts(resource))];
}

const withoutTag = (name: string): string => name.replace(SEMANTIC_TAG, '');
const titleKey = (name: string): string => name.trim().toLowerCase();

function tellingCodes(concepts: JsonObject[]): string[] {
  return codingsOf(concepts)
    .flatMap((coding) => codeOf(coding) ?? [])
    .filter((code) => TELLING_CODE.test(code));
}

/** A note says "hypertension" or "HTN", not "Mild essential hypertension". */
function diseaseNames(condition: JsonObject): string[] {
  const codes = codingsOf(namingConcepts(condition)).map((coding) => ({
    system: stringOf(coding.system),
    code: codeOf(coding) ?? '',
  }));
  const ungraded = namesOfEntry(condition).map((name) => withoutTag(name).replace(GRADE, ''));
  return [
    ...ungraded.filter((name) => name.includes(' ')),
    ...namesOfEntry(condition).flatMap((name) =>
      foldedWords(withoutTag(name)).filter((word) => DISEASE_WORD.test(word)),
    ),
    ...(ungraded.length ? ungraded : ['']).flatMap((name) => everydayNames({ name, codes })),
  ];
}

function drugWords(name: string): string[] {
  const isTelling = (word: string): boolean =>
    word.length >= SHORTEST_DRUG_WORD && !/\d/.test(word) && !NOT_A_DRUG.test(word);
  return name.split(NEXT_DRUG).flatMap((part) => foldedWords(part).find(isTelling) ?? []);
}

/** The values of a narrative's attributes count, since a reader of the source sees them. */
function proseOf(element: JsonObject): string[] {
  const texts = Object.entries(element).flatMap(([name, value]) =>
    NOT_PROSE.test(name) ? [] : [value].flat().flatMap((each) => stringOf(each) ?? []),
  );
  const div = stringOf(element.div);
  return div ? [plainText(div), ...attributeValues(div)] : texts;
}
