// Whether a chart already holds something.
import { decode } from '../core/base/encoding.js';
import type { ShlError } from '../core/base/error.js';
import { firstObject, objectsOf, plain, type JsonObject } from '../core/base/json.js';
import { asShlError } from '../core/base/problems.js';
import { referenceOf } from '../core/fhir/bundle-index.js';
import { hasCode } from '../core/fhir/concepts.js';
import { isInError } from '../core/fhir/status.js';
import { PROGRESS_NOTE } from './dialects/rules.js';
import { collected, type Query } from './fhir-api.js';
import { shortKey, type Filing, type FilingKey } from './filing.js';
import { refusesSearch } from './problems.js';
import type { ChartEntry } from './r4/entry.js';
import { ChartEntries, type Ending, type Sought } from './reconcile.js';
import type { EhrSession } from './session.js';

export interface Finding {
  /** `unchecked` where the chart could not be searched. */
  state: 'new' | 'present' | 'differs' | 'unchecked';
  /** What the chart says of the same thing. */
  counterparts: ChartEntry[];
  /** The resource that makes it `present`, and whether we filed that. */
  holder?: { reference: string; isOurs: boolean };
  /** A resource has its key, though that may since have been changed or marked as an error. */
  isKeyTaken?: boolean;
  error?: ShlError;
}

const MEDICATION_TYPES = ['MedicationRequest', 'MedicationStatement'];
const SEARCHED_TYPES = {
  allergy: 'AllergyIntolerance',
  medication: 'MedicationRequest',
  problem: 'Condition',
  immunization: 'Immunization',
};
const MOST_SIGNED_NOTES_READ = 20;

/** One look at a chart. Each search is made once, so make a new lookup to see what has changed. */
export class ChartLookup {
  readonly #searches = new Map<string, Promise<JsonObject[]>>();
  readonly #entries = new Map<string, Promise<ChartEntries>>();
  readonly #texts = new Map<JsonObject, Promise<string>>();

  constructor(
    private readonly session: EhrSession,
    private readonly patient: string,
    private readonly signal?: AbortSignal,
  ) {}

  /** Never rejects. */
  async find(filing: Filing): Promise<Finding> {
    try {
      const keys = await filing.keys();
      return await (filing.entry ? this.#findEntry(filing.type, filing.entry, keys) : this.#findDocument(keys[0]));
    } catch (error) {
      return { state: 'unchecked', counterparts: [], error: asShlError(error) };
    }
  }

  /** What the chart goes on saying of something that a reviewer has ended. Nothing where it could not be searched. */
  async stillActive(ending: Ending): Promise<ChartEntry[] | undefined> {
    const [entry] = ending.dropped;
    const chart = entry && (await this.#entriesOf(SEARCHED_TYPES[entry.kind]).catch(() => undefined));
    return chart?.stillActive(ending);
  }

  #entriesOf(type: string): Promise<ChartEntries> {
    return cached(this.#entries, type, async () => new ChartEntries(await this.resourcesOf(type), Date.now()));
  }

  async #findEntry(type: string, entry: Sought, keys: FilingKey[]): Promise<Finding> {
    const isOurs = (resource: JsonObject): boolean => keys.some((key) => hasKey(resource, key));
    const chart = await this.#entriesOf(type);
    const found = chart.counterpartsOf(entry, isOurs);
    const counterparts = found.map((each) => each.entry);
    const same = found.filter(({ agrees }) => agrees).map(({ resource }) => resource);
    const holder = same.find(isOurs) ?? same[0];
    if (holder)
      return { state: 'present', counterparts, holder: { reference: addressOf(holder), isOurs: isOurs(holder) } };
    const state = chart.hasUnnamedDrug ? 'unchecked' : found.length ? 'differs' : 'new';
    return { state, counterparts, isKeyTaken: (await this.#search(type)).some(isOurs) };
  }

  /** A drug may be in the chart as either type of resource, and be named by a third. */
  async resourcesOf(type: string): Promise<JsonObject[]> {
    const { api, permissions, dialect } = this.session;
    const isSearchable = (other: string): boolean =>
      other === type ||
      (dialect.entries.types.some((each) => each === other) && permissions.allows('search-type', other));
    const types = MEDICATION_TYPES.includes(type) ? MEDICATION_TYPES.filter(isSearchable) : [type];
    const resources = (await Promise.all(types.map((each) => this.#search(each)))).flat();
    const addresses = new Set(resources.flatMap(({ medicationReference }) => referenceOf(medicationReference) ?? []));
    const drugs: JsonObject[] = [];
    for (const address of addresses) {
      // One that cannot be read may still be named by the reference to it.
      if (!address.startsWith('#')) drugs.push(await api.read(address, this.signal).catch(() => ({})));
    }
    return [...resources, ...drugs.filter(({ id }) => id)];
  }

  async #findDocument(key: FilingKey): Promise<Finding> {
    const { keepsLabels, documents } = this.session.dialect;
    const all = await this.#documents(keepsLabels ? { identifier: `${key.system}|${key.value}` } : {});
    const standing = all.filter((document) => !isInError(document));
    const holder =
      standing.find((document) => hasKey(document, key) || titlesOf(document).includes(shortKey(key))) ??
      (documents.areDrafts ? await this.#noteThatSays(shortKey(key), standing) : undefined);
    return holder
      ? { state: 'present', counterparts: [], holder: { reference: addressOf(holder), isOurs: true } }
      : { state: 'new', counterparts: [], isKeyTaken: all.some((document) => hasKey(document, key)) };
  }

  /** Some servers cannot search by identifier, and some list documents only by category. */
  #documents(query: Query): Promise<JsonObject[]> {
    const otherwise: Query = query.identifier ? {} : { category: 'clinical-note' };
    return this.#search('DocumentReference', query).catch((error: unknown) => {
      if (!refusesSearch(error)) throw error;
      return this.#search('DocumentReference', otherwise);
    });
  }

  /** For an EHR that may drop a title: reads every draft, and the newest signed notes of the type that we file. */
  async #noteThatSays(text: string, documents: JsonObject[]): Promise<JsonObject | undefined> {
    const drafts = documents.filter(({ docStatus }) => docStatus === 'preliminary');
    const signed = documents
      .filter((document) => !drafts.includes(document) && hasCode(document.type, PROGRESS_NOTE.code ?? ''))
      .sort((a, b) => plain(b.date).localeCompare(plain(a.date)));
    for (const note of [...drafts, ...signed.slice(0, MOST_SIGNED_NOTES_READ)]) {
      if ((await cached(this.#texts, note, () => this.#textOf(note))).includes(text)) return note;
    }
    return undefined;
  }

  async #textOf(document: JsonObject): Promise<string> {
    const attachment = attachmentsOf(document).find(({ contentType }) => plain(contentType).startsWith('text/'));
    const bytes = attachment && (await this.session.api.bytesOf(attachment, this.signal));
    return bytes ? decode(bytes) : '';
  }

  #search(type: string, query: Query = {}): Promise<JsonObject[]> {
    return cached(this.#searches, JSON.stringify([type, query]), () =>
      collected(this.session.api.searchChart(this.patient, type, query, this.signal)),
    );
  }
}

export function attachmentsOf({ content }: JsonObject): JsonObject[] {
  return objectsOf(content).map(({ attachment }) => firstObject(attachment));
}

function titlesOf(document: JsonObject): string {
  return [document.description, ...attachmentsOf(document).map(({ title }) => title)].map(plain).join(' ');
}

function hasKey({ identifier }: JsonObject, key: FilingKey): boolean {
  return objectsOf(identifier).some(({ value }) => value === key.value);
}

export function addressOf({ resourceType, id }: JsonObject): string {
  return `${plain(resourceType)}/${plain(id)}`;
}

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}
