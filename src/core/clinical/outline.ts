import type * as fhir from 'fhir/r4.js';
import { listOf, type JsonObject } from '../base/json.js';
import type { BundleIndex, Item } from '../fhir/bundle-index.js';
import { typeOf } from '../fhir/concepts.js';
import { many } from '../fhir/elements.js';
import { partsOf } from '../fhir/links.js';
import { follow } from '../fhir/references.js';
import { topicOf, topicOfSection, TOPICS, type Topic } from '../fhir/topics.js';
import { Panels, type Slot } from './panels.js';
import type { Person, Subjects } from './subjects.js';

/** One of the sender's sections, or one of ours for the entries that no section lists. */
export interface OutlineSection {
  topic: Topic;
  /** The Composition section that it came from, and where that stands in the record. */
  source?: fhir.CompositionSection;
  path?: string;
  parent?: OutlineSection;
  /** Whom it is about, where that is not the record's patient. */
  person?: Person;
  slots: Slot[];
  /** How many of the entries that the sender listed here belong to another topic, and are shown there. */
  misfiled: number;
}

const PART_TYPES = /^(Medication|Device|Binary|Specimen)$/;
// An entry of one of these topics is read as its own type, whichever of their sections lists it.
const STRICT_TOPICS: Topic[] = ['allergies', 'medications', 'problems', 'immunizations'];
// Further sections only name the entry, or thousands of them could each repeat a huge one.
const MOST_LISTINGS = 10;

/** Gives every entry of a bundle a place: the section that lists it, or else the one for its type. */
export class Outline {
  /** The patient's first, with the most urgent topics first. */
  readonly sections: OutlineSection[] = [];
  readonly composition?: Item;
  /** How many entries the sender's sections list, and the bundle lacks. */
  missing = 0;
  readonly #panels = new Panels();
  /** The topics of the sender's sections that list each item. */
  readonly #listings = new Map<Item, Topic[]>();
  readonly #listed = new Map<OutlineSection, Item[]>();
  readonly #emptyLists = new Set<Item>();
  readonly #misfiled: Item[] = [];
  readonly #byPerson = new Map<Person | undefined, Map<Topic, OutlineSection>>();

  constructor(
    index: BundleIndex,
    private readonly subjects: Subjects,
    private readonly isPatientShared: boolean,
  ) {
    const compositions = index.items.filter(({ resource }) => resource.resourceType === 'Composition');
    this.composition = compositions[0];
    for (const composition of compositions) this.#addComposition(composition);
    for (const item of index.items) this.#addEmptyList(item);
    this.#addEntries(index);
    const people = new Map([...this.#byPerson.keys()].map((person, at) => [person, person ? at + 1 : 0]));
    const rank = ({ person, topic }: OutlineSection): number =>
      (people.get(person) ?? 0) * TOPICS.length + TOPICS.indexOf(topic);
    this.sections.sort((a, b) => rank(a) - rank(b));
  }

  /** The topics of the sender's sections that list an item. */
  listedUnder(item: Item): readonly Topic[] {
    return this.#listings.get(item) ?? [];
  }

  /** Whether the sender has sections, and none of them lists this item. */
  isUnlisted(item: Item): boolean {
    return this.#listings.size > 0 && !this.#listings.has(item) && !this.#panels.parents.has(item);
  }

  panelOf(item: Item): Item | undefined {
    return this.#panels.parents.get(item);
  }

  #addComposition(composition: Item): void {
    const { title, text, section } = composition.resource as Partial<fhir.Composition>;
    const sections = many(section);
    const saysMore = !sections.length || text?.status === 'additional' || text?.status === 'extensions';
    if (text?.div && saysMore) this.#addSection({ title, text }, composition, composition.path);
    sections.forEach((each, at) => this.#addSection(each, composition, `${composition.path}.section[${at}]`));
  }

  /** A List that says why a topic is empty does what a section does, in a record that has none. */
  #addEmptyList(item: Item): void {
    const { resourceType, code, emptyReason, entry, note } = item.resource as Partial<fhir.List>;
    const topic = resourceType === 'List' && emptyReason && !many(entry).length ? topicOfSection(code) : undefined;
    if (!topic) return;
    const person = this.subjects.otherPerson(item);
    this.#add({ topic, source: { emptyReason }, path: item.path, person, slots: [], misfiled: 0 });
    if (!note) this.#emptyLists.add(item);
  }

  #addSection(source: fhir.CompositionSection, composition: Item, path: string, parent?: OutlineSection): void {
    const { items, missing } = this.#targetsOf(source, composition);
    const topic = topicOfSection(source.code) ?? parent?.topic ?? sharedTopic(items);
    const slots = missing.map((each): Slot => ({ source: each, fault: 'missing', depth: 0, members: [] }));
    const person = this.subjects.otherPerson(composition);
    const section = this.#add({ topic, source, path, parent, person, slots, misfiled: 0 });
    this.missing += missing.length;
    for (const item of items) this.#list(item, section);
    many(source.section).forEach((each, at) => this.#addSection(each, composition, `${path}.section[${at}]`, section));
  }

  /** What a section lists, and its references to nothing. It may point to a List, whose items are then its own. */
  #targetsOf(section: fhir.CompositionSection, composition: Item): { items: Set<Item>; missing: unknown[] } {
    const items = new Set<Item>();
    const missing: unknown[] = [];
    const add = (reference: unknown, from: Item): Item | undefined => {
      const item = follow(reference, from);
      if (item) items.add(item);
      else missing.push(reference);
      return item;
    };
    for (const reference of listOf(section.entry)) {
      const list = add(reference, composition);
      if (list?.resource.resourceType !== 'List' || this.#listings.has(list)) continue;
      this.#listings.set(list, []);
      for (const { item } of entriesOfList(list.resource)) add(item, list);
    }
    return { items, missing };
  }

  #list(item: Item, section: OutlineSection): void {
    const listings = this.#listings.get(item) ?? [];
    this.#listings.set(item, listings);
    listings.push(section.topic);
    const own = STRICT_TOPICS.includes(section.topic) ? topicOf(item.resource, false) : section.topic;
    if (own !== section.topic && STRICT_TOPICS.includes(own)) {
      section.misfiled++;
      this.#misfiled.push(item);
      return;
    }
    const person = this.subjects.otherPerson(item);
    const home = person && person !== section.person ? this.#sectionFor(section.topic, person) : section;
    if (listings.length > MOST_LISTINGS) home.slots.push({ item, fault: 'repeated', depth: 0, members: [] });
    else if (!this.#listed.get(home)?.push(item)) this.#listed.set(home, [item]);
  }

  #addEntries(index: BundleIndex): void {
    const parts = partsIn(index.items);
    for (const [section, items] of this.#listed) {
      // On a row of its own, the drug of a stopped prescription would read as a current one.
      const own = parts.size ? items.filter((item) => !parts.has(item)) : items;
      section.slots = [...this.#panels.nest(own.length ? own : items), ...section.slots];
    }
    const isPlaced = (item: Item): boolean =>
      this.#listings.has(item) ||
      this.#panels.parents.has(item) ||
      parts.has(item) ||
      this.#emptyLists.has(item) ||
      item === this.composition ||
      item === this.subjects.patient ||
      describesAnEntry(item);
    const misfiled = [...new Set(this.#misfiled)].filter(
      (item) => !this.listedUnder(item).includes(topicOf(item.resource, false)),
    );
    const rest = [...index.items, ...containedInLists(index.items)].filter((item) => !isPlaced(item));
    const authors = authorsIn(index.items);
    for (const slot of this.#panels.nest([...misfiled, ...rest])) {
      const { item } = slot;
      const isSoftware = item.resource.resourceType === 'Device' && authors.has(item);
      const topic = isSoftware ? 'people' : topicOf(item.resource, this.isPatientShared);
      this.#sectionFor(topic, this.subjects.otherPerson(item)).slots.push(slot);
    }
    for (const { source } of index.broken) {
      this.#sectionFor('other').slots.push({ source, fault: 'broken', depth: 0, members: [] });
    }
  }

  #add(section: OutlineSection): OutlineSection {
    const byTopic = this.#byPerson.get(section.person) ?? new Map<Topic, OutlineSection>();
    this.#byPerson.set(section.person, byTopic);
    // Strays join a section of the sender's only where it is about their topic.
    const takesStrays = !section.source || section.topic !== 'other';
    if (takesStrays && !byTopic.has(section.topic)) byTopic.set(section.topic, section);
    this.sections.push(section);
    return section;
  }

  #sectionFor(topic: Topic, person?: Person): OutlineSection {
    return this.#byPerson.get(person)?.get(topic) ?? this.#add({ topic, person, slots: [], misfiled: 0 });
  }
}

export function entriesOfList(resource: JsonObject): fhir.ListEntry[] {
  return resource.resourceType === 'List' ? many((resource as Partial<fhir.List>).entry) : [];
}

/** For a section whose code we do not know: the topic of its entries, if they agree. */
function sharedTopic(items: Set<Item>): Topic {
  const [only = 'other', another] = new Set([...items].map(({ resource }) => topicOf(resource, false)));
  return another ? 'other' : only;
}

/** The drugs, devices, specimens and files that are shown through another entry. */
function partsIn(items: Item[]): Set<Item> {
  const parts = new Set<Item>();
  for (const item of items) {
    for (const reference of partsOf(item)) {
      const part = follow(reference, item);
      if (part && PART_TYPES.test(typeOf(part.resource)) && !PART_TYPES.test(typeOf(item.resource))) parts.add(part);
    }
  }
  return parts;
}

/** A Provenance is shown in the details of what it describes. */
function describesAnEntry(item: Item): boolean {
  const { resourceType, target } = item.resource;
  return resourceType === 'Provenance' && listOf(target).some((each) => (follow(each, item) ?? item) !== item);
}

/** What a List contains, such as ended allergies or a family history, are entries like any other. */
function containedInLists(items: Item[]): Item[] {
  return items
    .filter(({ resource }) => resource.resourceType === 'List' && resource.contained)
    .flatMap((list) => {
      const listed = new Set(entriesOfList(list.resource).map(({ item }) => follow(item, list)));
      const supports = ({ resource }: Item): boolean =>
        PART_TYPES.test(typeOf(resource)) || topicOf(resource, false) === 'people';
      return [...list.index.containedIn(list).values()].filter((item) => listed.has(item) || !supports(item));
    });
}

/** Whoever wrote or measured something, and whatever. A device among them is not one that the patient carries. */
function authorsIn(items: Item[]): Set<Item | undefined> {
  const authors = new Set<Item | undefined>();
  for (const item of items) {
    const { resourceType, author, agent, device } = item.resource;
    if (!author && !agent && !(device && resourceType === 'Observation')) continue;
    const agents = many(agent as fhir.ProvenanceAgent[]).map(({ who }) => who);
    for (const reference of [...listOf(author), ...agents, device]) authors.add(follow(reference, item));
  }
  return authors;
}
