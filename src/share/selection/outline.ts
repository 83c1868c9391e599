import { objectsOf, stringOf, type JsonObject } from '../../core/base/json.js';
import { Subjects } from '../../core/clinical/subjects.js';
import { BundleIndex, jsonOf, type Item } from '../../core/fhir/bundle-index.js';
import { codesOf, hasCode, typeOf } from '../../core/fhir/concepts.js';
import { ESSENTIAL_TOPICS, topicOf, topicOfSection } from '../../core/fhir/topics.js';
import { elementsIn, targetOf } from './elements.js';
import { isIndex, isParty, isPart, ownsPart, ownTopic } from './roles.js';

/** One resource of a record, contained or not, and what decides whether it is shared. */
export interface OutlineNode {
  item: Item;
  /**
   * The patient chooses each `entry`. A `part`, such as a drug, goes with its entry. A `party` is a person or a place,
   * and goes with whatever names it. The `frame` is the patient and the Composition, which are always shared.
   */
  role: 'entry' | 'part' | 'party' | 'frame';
  /** The choices that must all be ticked. The first is the one that an entry is offered under. */
  keys: string[];
  /** Where there are any, one of them must be shared too. */
  owners: OutlineNode[];
  links: { name: string; target: OutlineNode }[];
}

const MEMBER_ELEMENTS = /^(result|hasMember|target)$/;

/** Works out, once for a record, which choice each resource and each section belongs to. */
export class Outline {
  readonly nodes: OutlineNode[] = [];
  /** The entries of the bundle, in order. One that is repeated word for word comes once. */
  readonly topLevel: OutlineNode[] = [];
  readonly patient?: OutlineNode;
  /** The choice of each section: its topic, its parent's choice, or a made-up key. */
  readonly sectionKeys = new Map<JsonObject, string>();
  /** The sender's title for each made-up key. */
  readonly titles = new Map<string, string | undefined>();
  readonly #byItem = new Map<Item, OutlineNode>();
  readonly #referrers = new Map<OutlineNode, { name: string; source: OutlineNode }[]>();
  readonly #listed = new Set<OutlineNode>();

  constructor(readonly fhir: JsonObject) {
    const { items } = new BundleIndex(fhir);
    this.#addNodes(items);
    const { patient } = new Subjects(items);
    this.patient = patient && this.#byItem.get(patient);
    if (this.patient) this.patient.role = 'frame';
    for (const node of this.nodes) this.#addLinks(node);
    for (const { item } of this.nodes.filter(isComposition)) {
      for (const section of objectsOf(item.resource.section)) this.#readSection(section, item, []);
    }
    for (const node of this.nodes) this.#place(node);
    this.#freeUnreachable();
  }

  nodeOf(item: Item | undefined): OutlineNode | undefined {
    return item && this.#byItem.get(item);
  }

  /** The entries and parts that pass `isAllowed` and need no owner, or have one that is reached. */
  reach(isAllowed: (node: OutlineNode) => boolean): Set<OutlineNode> {
    const owned = new Map<OutlineNode, OutlineNode[]>();
    for (const node of this.nodes) for (const owner of node.owners) append(owned, owner, node);
    const reached = new Set(this.nodes.filter((node) => !node.owners.length && isAllowed(node)));
    for (const owner of reached) {
      for (const node of owned.get(owner) ?? []) if (isAllowed(node)) reached.add(node);
    }
    return reached;
  }

  #addNodes(items: Item[]): void {
    const originals = new Map<string, Item>();
    for (const item of items) {
      // Without an id, two equal resources may well be two doses.
      const identity = stringOf(item.resource.id) && `${item.fullUrl} ${jsonOf(item)}`;
      const original = identity ? originals.get(identity) : undefined;
      if (original?.index === item.index) {
        this.#byItem.set(item, this.#byItem.get(original) as OutlineNode);
        continue;
      }
      if (identity) originals.set(identity, item);
      this.topLevel.push(this.#addNode(item));
      for (const contained of item.index.containedIn(item).values()) this.#addNode(contained);
    }
  }

  #addNode(item: Item): OutlineNode {
    const node: OutlineNode = { item, role: 'entry', keys: [], owners: [], links: [] };
    if (isComposition(node)) node.role = 'frame';
    this.nodes.push(node);
    this.#byItem.set(item, node);
    return node;
  }

  #addLinks(source: OutlineNode): void {
    for (const element of elementsIn(source.item.resource)) {
      const target = this.nodeOf(targetOf(element, source.item));
      if (!target || target === source) continue;
      source.links.push({ name: element.name, target });
      append(this.#referrers, target, { name: element.name, source });
    }
  }

  #readSection(section: JsonObject, composition: Item, inherited: string[]): void {
    const topic = topicOfSection(section.code);
    // Sections of one title are one choice, however many of the records have one.
    const key = topic ?? inherited[0] ?? `section:${stringOf(section.title) ?? codesOf(section.code).join()}`;
    this.sectionKeys.set(section, key);
    if (!topic && !inherited.length) this.titles.set(key, stringOf(section.title));
    const keys = [key, ...inherited];
    for (const reference of objectsOf(section.entry)) {
      const node = this.nodeOf(composition.index.resolve(reference, composition));
      const items = node && typeOf(node.item.resource) === 'List' ? indexedBy(node) : [];
      for (const listed of node ? [node, ...items] : []) {
        listed.keys.push(...keys);
        this.#listed.add(listed);
      }
    }
    for (const subsection of objectsOf(section.section)) this.#readSection(subsection, composition, keys);
  }

  #place(node: OutlineNode): void {
    const { resource, container } = node.item;
    const referrers = this.#referrers.get(node) ?? [];
    // That a list or a Provenance points at something is no reason to share it.
    const users = referrers.map(({ source }) => source).filter((source) => !isIndex(source.item.resource));
    if (node.role === 'frame') {
      node.keys = [];
    } else if (isParty(resource) && (referrers.length || container) && !this.#isOnlyIndexed(node)) {
      node.role = 'party';
      node.keys = [];
    } else if (typeOf(resource) === 'AllergyIntolerance') {
      // Wherever it is listed, only the patient's choice of allergies keeps one back.
      node.keys = ['allergies'];
    } else if (!isPart(resource) || !this.#placePart(node, users)) {
      node.keys = [...new Set([...node.keys, ...this.#topicKeys(node)])];
      node.owners = this.#ownersOfEntry(node, users);
    }
  }

  /** A person whom only a List names is an entry of that list. */
  #isOnlyIndexed(node: OutlineNode): boolean {
    const referrers = this.#referrers.get(node) ?? [];
    return referrers.length > 0 && referrers.every(({ name }) => name === 'item' || name === 'target');
  }

  /** Says whether the resource is part of another. If not, it is an entry in its own right. */
  #placePart(node: OutlineNode, users: OutlineNode[]): boolean {
    const { resource } = node.item;
    const owners = users.filter((user) => ownsPart(user.item.resource, resource));
    if (!owners.length && (!users.length || this.#listed.has(node) || resource.patient)) return false;
    node.role = 'part';
    node.owners = owners.length ? owners : users;
    node.keys = owners.length ? [] : [ownTopic(resource)];
    return true;
  }

  /** An entry belongs to its own topic wherever it is listed. Only "results" as a mere default gives way to a section. */
  #topicKeys(node: OutlineNode): string[] {
    const { resource } = node.item;
    const topic = ownTopic(resource);
    const isGuess =
      topic === 'other' ||
      (typeOf(resource) === 'Observation' && topic === 'results' && !hasCode(resource.category, 'laboratory'));
    if (!isGuess) return [topic];
    if (this.#listed.has(node)) return [];
    const panel = this.#panelsOf(node).find((each) => this.#listed.has(each));
    return panel?.keys.length ? panel.keys : [topic];
  }

  #panelsOf(node: OutlineNode): OutlineNode[] {
    return (this.#referrers.get(node) ?? [])
      .filter(
        ({ name, source }) => MEMBER_ELEMENTS.test(name) && /^(Observation|DiagnosticReport)$/.test(typeAt(source)),
      )
      .map(({ source }) => source);
  }

  #ownersOfEntry(node: OutlineNode, users: OutlineNode[]): OutlineNode[] {
    const { resource, container } = node.item;
    if (isIndex(resource)) {
      const indexed = indexedBy(node);
      if (indexed.length) return indexed;
    }
    const panels = this.#panelsOf(node).filter(
      (panel) => (panel.keys[0] ?? ownTopic(panel.item.resource)) === node.keys[0],
    );
    if (panels.length) return panels;
    if (container) return [this.#byItem.get(container) as OutlineNode];
    // What a document does not list is there as a detail of what it does. An allergy is never a mere detail.
    const isDetail = this.#listed.size > 0 && !this.#listed.has(node);
    return isDetail && !ESSENTIAL_TOPICS.includes(topicOf(resource, true)) ? users : [];
  }

  /** Resources that only own each other would otherwise be lost without anybody choosing so. */
  #freeUnreachable(): void {
    const reached = this.reach(() => true);
    for (const node of this.nodes.filter((each) => !reached.has(each))) {
      node.role = 'entry';
      node.owners = [];
      if (!node.keys.length) node.keys = [ownTopic(node.item.resource)];
    }
  }
}

export function isComposition(node: OutlineNode): boolean {
  return typeAt(node) === 'Composition';
}

function typeAt({ item }: OutlineNode): string {
  return typeOf(item.resource);
}

/** What a List lists, or a Provenance is about. */
function indexedBy({ links }: OutlineNode): OutlineNode[] {
  return links.filter(({ name }) => /^(item|target|what|resource)$/.test(name)).map(({ target }) => target);
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
