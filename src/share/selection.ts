import { isObject, listOf, objectsOf, stringOf, type JsonObject } from '../core/base/json.js';
import { Subjects } from '../core/clinical/subjects.js';
import { BundleIndex, type Item } from '../core/fhir/bundle-index.js';
import { typeOf } from '../core/fhir/concepts.js';
import { ESSENTIAL_TOPICS, topicOf, topicOfSection, TOPICS } from '../core/fhir/topics.js';
import { absent, hl7, narrative } from './fhir.js';
import { mapReferences, referencesIn } from './references.js';

export interface Choice {
  /** A topic, or a made-up name for a section on none that we know. */
  key: string;
  /** The sender's title for such a section. */
  title?: string;
  count: number;
}

/** A PDF of the whole record, which would give away whatever else is left out. */
export const RENDERED = 'rendered';
/** Resources that say nothing by themselves, and go wherever something that refers to them goes. */
const SUPPORTING =
  /^(Patient|Practitioner(Role)?|RelatedPerson|Organization|Location|Medication|Substance|Device|Specimen|Binary)$/;

/** A record cut into the parts that a patient may share or leave out. */
export class Selection {
  readonly choices: Choice[];
  readonly #items: Item[];
  /** The choices that must all be shared for an item to be. */
  readonly #keys = new Map<Item, string[]>();
  /** Items that are shared only along with one that refers to them. */
  readonly #dependent = new Set<Item>();
  readonly #sectionKeys = new Map<JsonObject, string>();

  constructor(private readonly fhir: JsonObject) {
    this.#items = new BundleIndex(fhir).items;
    const titles = this.#readSections();
    this.#findUnlistedDetails();
    const { patient } = new Subjects(this.#items);
    const referred = new Set(this.#items.flatMap((item) => this.#targetsOf(item)));
    for (const item of this.#items) {
      const type = typeOf(item.resource);
      const topic = topicOf(item.resource, true);
      if (topic === RENDERED) this.#keys.set(item, [...(this.#keys.get(item) ?? []), RENDERED]);
      if (this.#keys.has(item) || item === patient || type === 'Composition') continue;
      if (SUPPORTING.test(type) && referred.has(item)) this.#dependent.add(item);
      else this.#keys.set(item, [topic]);
    }
    const used = [...this.#keys.values()].flat();
    this.choices = [...new Set([...TOPICS, ...titles.keys()])]
      .map((key) => ({ key, title: titles.get(key), count: used.filter((each) => each === key).length }))
      .filter(({ key, count }) => count || titles.has(key));
  }

  /** The record without these choices, and without anything that only they refer to. */
  without(leftOut: ReadonlySet<string>): JsonObject {
    if (!leftOut.size) return this.fhir;
    const isOut = (key?: string): boolean => key === RENDERED || leftOut.has(key ?? '');
    const isChosen = (item: Item): boolean => !this.#keys.get(item)?.some(isOut);
    const kept = new Set(this.#items.filter((item) => !this.#dependent.has(item) && isChosen(item)));
    const contents = new Map<Item, JsonObject>();
    for (const item of kept) {
      const isDocument = typeOf(item.resource) === 'Composition';
      const resource = isDocument ? this.#withheld(item.resource, isOut) : item.resource;
      contents.set(item, resource);
      for (const target of this.#targetsOf(item, resource)) if (isChosen(target)) kept.add(target);
    }
    const entry = this.#items.flatMap((item) => {
      const resource = contents.get(item);
      return resource ? [{ fullUrl: item.fullUrl, resource: masked(resource, item, kept) }] : [];
    });
    const { type, identifier, timestamp, meta } = this.fhir;
    const head = type === 'document' ? { type, identifier } : { type: 'collection' };
    return { resourceType: 'Bundle', meta, ...head, timestamp, entry };
  }

  #readSections(): Map<string, string | undefined> {
    const titles = new Map<string, string | undefined>();
    for (const item of this.#items.filter(({ resource }) => typeOf(resource) === 'Composition')) {
      for (const section of objectsOf(item.resource.section)) {
        const topic = topicOfSection(section.code);
        const key = topic ?? `section-${this.#sectionKeys.size}`;
        this.#sectionKeys.set(section, key);
        titles.set(key, topic ? undefined : stringOf(section.title));
        for (const listed of this.#targetsOf(item, entriesOf(section))) {
          if (typeOf(listed.resource) === 'Patient') continue;
          this.#keys.set(listed, [...new Set([...(this.#keys.get(listed) ?? []), key])]);
        }
      }
    }
    return titles;
  }

  /** What a section's entries lead to, such as the members of a panel, belongs to that section whatever its topic. */
  #findUnlistedDetails(): void {
    const reached = new Set(this.#keys.keys());
    for (const item of reached) {
      for (const target of this.#targetsOf(item)) if (!standsAlone(target)) reached.add(target);
    }
    for (const item of reached) if (!this.#keys.has(item)) this.#dependent.add(item);
  }

  /** A section that is left out says so, since an empty one could be read as "none". */
  #withheld(composition: JsonObject, isOut: (key?: string) => boolean): JsonObject {
    const section = objectsOf(composition.section).flatMap((each) => {
      if (!isOut(this.#sectionKeys.get(each))) return [each];
      // The very title of an unusual section may be what the patient wants kept back.
      if (!topicOfSection(each.code)) return [];
      const emptyReason = hl7('list-empty-reason', 'withheld');
      return [{ title: each.title, code: each.code, text: narrative('Not shared.'), emptyReason }];
    });
    // Nobody attested to the shortened document.
    return { ...composition, text: undefined, attester: undefined, section: section.length ? section : undefined };
  }

  #targetsOf(item: Item, within: unknown = item.resource): Item[] {
    const attached = objectsOf(isObject(within) ? [...listOf(within.content), ...listOf(within.presentedForm)] : []);
    const urls = attached.map((each) => ({ reference: (objectsOf(each.attachment)[0] ?? each).url }));
    return [...referencesIn(within), ...urls]
      .flatMap((reference) => item.index.resolve(reference, item) ?? [])
      .filter((target) => !target.container && target !== item);
  }
}

/** An allergy, medication or problem is never a mere detail: it is left out only by its own topic. */
function standsAlone({ resource }: Item): boolean {
  return /^(Patient|Composition)$/.test(typeOf(resource)) || ESSENTIAL_TOPICS.includes(topicOf(resource, true));
}

function entriesOf(section: JsonObject): unknown[] {
  return [...listOf(section.entry), ...objectsOf(section.section).flatMap(entriesOf)];
}

/** Blanks each reference to what was left out, with its `display` and the narrative that may repeat it. */
function masked(resource: JsonObject, item: Item, kept: Set<Item>): JsonObject {
  const isGone = (reference: JsonObject): boolean => {
    const target = item.index.resolve(reference, item);
    return !!target && !target.container && !kept.has(target);
  };
  if (!referencesIn(resource).some(isGone)) return resource;
  const section = objectsOf(resource.section).map((each) =>
    referencesIn(each).some(isGone) ? { ...masked(each, item, kept), text: narrative('Partly shared.') } : each,
  );
  const rest = { ...resource, text: undefined, section: section.length ? section : undefined };
  return mapReferences(rest, (reference) => (isGone(reference) ? absent('masked') : reference));
}
