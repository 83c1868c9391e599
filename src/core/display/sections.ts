import { listOf, objectsOf, plain, type JsonObject } from '../base/json.js';
import { joined } from '../base/text.js';
import type { BundleIndex, Item } from '../fhir/bundle-index.js';
import { typeOf } from '../fhir/concepts.js';
import { partsOf } from '../fhir/links.js';
import { ESSENTIAL_TOPICS, topicOf, topicOfSection, TOPICS, type Topic } from '../fhir/topics.js';
import { emptyReasonOf, statementOfAbsence } from './absence.js';
import { brokenEntry, missingEntry, repeatedEntry, type Surroundings } from './entry.js';
import { groupEntries } from './groups.js';
import { HEADINGS } from './headings.js';
import type { Entry, Section } from './model.js';
import { narrativeOf } from './narrative.js';
import { Panels } from './panels.js';
import { Reader } from './reader.js';
import { standingOf } from './status.js';
import type { Subjects } from './subjects.js';
import { topicWords } from './words.js';

/** A section while its entries are being gathered. */
interface Draft {
  topic: Topic;
  title?: string;
  /** The Composition section that it came from. */
  source?: JsonObject;
  person?: Item;
  items: Item[];
  entries: Entry[];
  hasSubsections?: boolean;
}

const PART_TYPES = /^(Medication|Device|Binary)$/;
// Further sections only name the entry, or thousands of them could each repeat a huge one.
const MOST_LISTINGS = 10;

/** Gives every entry of a bundle a place: the section that lists it, or else the one for its type. */
export class SectionPlan {
  /** What the sender's own sections list, and how many of them do. */
  readonly #listed = new Map<Item, number>();
  missing = 0;
  readonly #drafts: Draft[] = [];
  readonly #byPerson = new Map<Item | undefined, Map<Topic, Draft>>();
  readonly #panels: Panels;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly subjects: Subjects,
    private readonly isPatientShared: boolean,
  ) {
    this.#panels = new Panels(surroundings);
  }

  addComposition(composition: Item): void {
    const sections = objectsOf(composition.resource.section);
    const narrative = narrativeOf(composition.resource.text, !sections.length);
    if (narrative?.needed)
      this.#addSection({ title: composition.resource.title, text: composition.resource.text }, composition);
    for (const section of sections) this.#addSection(section, composition);
  }

  /** Call after the compositions. `shown` has its place already, such as the patient in the banner. */
  addTheRest(index: BundleIndex, shown: Set<Item | undefined>): void {
    const parts = new Set<Item>();
    for (const item of index.items) {
      for (const reference of partsOf(item)) {
        const part = item.index.resolve(reference, item);
        if (part && part !== item && PART_TYPES.test(typeOf(part.resource)) && !PART_TYPES.test(typeOf(item.resource)))
          parts.add(part);
      }
    }
    for (const draft of this.#drafts) {
      // On a row of its own, the drug of a stopped prescription would read as a current one.
      const own = draft.items.filter((item) => !parts.has(item));
      draft.entries = [...this.#panels.nest(own.length ? own : draft.items), ...draft.entries];
    }
    const rest = index.items.filter(
      (item) => !this.#listed.has(item) && !this.#panels.nested.has(item) && !parts.has(item) && !shown.has(item),
    );
    for (const entry of this.#panels.nest(rest)) {
      const topic = topicOf(entry.resource, this.isPatientShared);
      this.#draftFor(topic, this.subjects.otherPerson(entry.item)).entries.push(entry);
    }
    for (const { source } of index.broken)
      this.#draftFor('other').entries.push(brokenEntry(source, this.surroundings.wording));
  }

  /** Says "not shared" of allergies, medications and problems, where nothing else was said. */
  addEssentials(): void {
    for (const topic of ESSENTIAL_TOPICS) this.#draftFor(topic);
  }

  isUnlisted(item: Item): boolean {
    return this.#listed.size > 0 && !this.#listed.has(item) && !this.#panels.nested.has(item);
  }

  sections(): Section[] {
    const people = new Map([undefined, ...this.#byPerson.keys()].reverse().map((person, at) => [person, -at]));
    const rank = ({ person, topic }: Draft): number =>
      (people.get(person) ?? 0) * TOPICS.length + TOPICS.indexOf(topic);
    return this.#drafts.sort((a, b) => rank(a) - rank(b)).flatMap((draft) => this.#finish(draft) ?? []);
  }

  #addSection(source: JsonObject, composition: Item, parent?: Draft): void {
    const { wording } = this.surroundings;
    const { items, missing } = this.#targetsOf(source, composition);
    const topic = topicOfSection(source.code) ?? parent?.topic ?? this.#sharedTopic(items);
    const own =
      plain(source.title) || (topicOfSection(source.code) ? '' : new Reader(composition, wording).text(source.code));
    const subsections = objectsOf(source.section);
    const title = joined([parent?.title?.slice(-200), own], ' › ');
    const person = this.subjects.otherPerson(composition);
    const draft = this.#add({
      topic,
      title,
      source,
      person,
      items: [],
      entries: [],
      hasSubsections: subsections.length > 0,
    });
    this.missing += missing.length;
    draft.entries = missing.map((reference) => missingEntry(reference, wording));
    for (const item of items) this.#list(item, draft);
    for (const subsection of subsections) this.#addSection(subsection, composition, draft);
  }

  /** What a section lists, and its references to nothing. It may point to a List, whose items are then its own. */
  #targetsOf(section: JsonObject, composition: Item): { items: Set<Item>; missing: unknown[] } {
    const items = new Set<Item>();
    const missing: unknown[] = [];
    const follow = (reference: unknown): Item | undefined => {
      const item = composition.index.resolve(reference, composition);
      if (item) items.add(item);
      else missing.push(reference);
      return item;
    };
    for (const reference of listOf(section.entry)) {
      const list = follow(reference);
      if (list?.resource.resourceType !== 'List' || this.#listed.has(list)) continue;
      this.#listed.set(list, 0);
      for (const { item } of objectsOf(list.resource.entry)) follow(item);
    }
    return { items, missing };
  }

  #list(item: Item, section: Draft): void {
    const listings = (this.#listed.get(item) ?? 0) + 1;
    this.#listed.set(item, listings);
    const about = this.subjects.otherPerson(item);
    const draft = about && about !== section.person ? this.#draftFor(section.topic, about) : section;
    if (listings <= MOST_LISTINGS) draft.items.push(item);
    else draft.entries.push(repeatedEntry(item, this.surroundings.wording));
  }

  /** For a section whose code we do not know: the topic of its entries, if they agree. */
  #sharedTopic(items: Set<Item>): Topic {
    const topics = new Set([...items].map(({ resource }) => topicOf(resource, false)));
    return (topics.size === 1 && [...topics][0]) || 'other';
  }

  #add(draft: Draft): Draft {
    const byTopic = this.#byPerson.get(draft.person) ?? new Map<Topic, Draft>();
    this.#byPerson.set(draft.person, byTopic);
    // Strays join a section of the sender's only where it is about their topic.
    if (!byTopic.has(draft.topic) && !(draft.source && draft.topic === 'other')) byTopic.set(draft.topic, draft);
    this.#drafts.push(draft);
    return draft;
  }

  #draftFor(topic: Topic, person?: Item): Draft {
    return this.#byPerson.get(person)?.get(topic) ?? this.#add({ topic, person, items: [], entries: [] });
  }

  #finish({ topic, title, source, person, items, entries, hasSubsections }: Draft): Section | undefined {
    const { wording } = this.surroundings;
    const { t } = wording;
    const statesOnlyAbsence = items.every(({ resource }) => statementOfAbsence(resource));
    const narrative = narrativeOf(source?.text, statesOnlyAbsence || entries.some((entry) => !entry.resource));
    const isEmpty = !entries.length && !narrative;
    if (isEmpty && hasSubsections && !source?.emptyReason) return undefined;

    const { absence, word } = emptyReasonOf(source?.emptyReason);
    const [name = 'name', detail = 'detail', extra = 'detail'] = HEADINGS[topic] ?? [];
    const counts = ({ resource }: Entry): boolean =>
      !resource || (standingOf(resource) !== 'error' && !statementOfAbsence(resource));
    return {
      topic,
      title: title || topicWords.in(wording.language)(topic),
      headings: { name: t(name), detail: t(detail), extra: t(extra), date: t('date') },
      groups: groupEntries(entries, topic, wording),
      count: entries.reduce((sum, entry) => sum + Number(counts(entry)) + entry.members.length, 0),
      // "None known" must not stand over entries that say otherwise.
      empty:
        isEmpty || (source?.emptyReason && (!entries.length || absence === 'not-shared'))
          ? { absence, text: t(word) }
          : undefined,
      narrative,
      about: person && this.subjects.label(person),
    };
  }
}
