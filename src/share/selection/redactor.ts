import { isObject, lookUp, objectsOf, stringOf, type JsonObject } from '../../core/base/json.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { topicOfSection, type Topic } from '../../core/fhir/topics.js';
import { absent } from '../fhir.js';
import { claimedType, isAttachment, namesOfEntry, targetOf, type FoundElement } from './elements.js';
import { shortenText } from './narrative.js';
import { isComposition, type Outline, type OutlineNode } from './outline.js';
import { isDocument, isIndex, isParty, ownsPart, ownTopic } from './roles.js';
import type { LeftOutTraces } from './traces.js';
import { isWithheld, markRedacted, partlyWithheld, withheldSection } from './withheld.js';

/** Elements in which one entry states a fact of another topic, such as the diagnosis that a drug is for. */
const BORROWED: Record<string, Topic> = {
  reason: 'problems',
  reasonCode: 'problems',
  reasonCodeableConcept: 'problems',
  reasonReference: 'problems',
  reasonForUseCodeableConcept: 'problems',
  indication: 'problems',
  addresses: 'problems',
  diagnosisCodeableConcept: 'problems',
  diagnosisReference: 'problems',
  productCodeableConcept: 'medications',
  productReference: 'medications',
  procedureCodeableConcept: 'procedures',
  procedureReference: 'procedures',
};
/** Elements that may name anything, and so are removed only where their code is that of a left-out entry. */
const MAY_BORROW = /^(productOrService|itemCodeableConcept|usedCode|outcomeCodeableConcept|conclusionCode)$/;
/** What has nothing left to say without the reference that it is about. */
const POINTERS = /^(entry|entity|diagnosis|finding|target)$/;
const REMOVED = Symbol('removed');

const MEMBERS = /^(item|result|hasMember)$/;

export interface Decision {
  /** The choices that are not ticked. */
  unticked: ReadonlySet<string>;
  /** Everything that may be shared. A party among them is shared only if something still names it. */
  allowed: ReadonlySet<OutlineNode>;
  /** The attachments of the documents that the patient has not ticked. */
  heldFiles: ReadonlySet<JsonObject>;
  traces: LeftOutTraces;
}

/**
 * What a ticked choice loses because of another: the `words` that name something left out, a whole `text` that may
 * describe it, `entries` that stand under a left-out topic, or `attachments`.
 */
export type Loss = 'words' | 'text' | 'entries' | 'attachments';

/** Takes out of a record's shared resources whatever belongs to something that is left out. */
export class Redactor {
  /** By choice. What belongs to none, such as the text of the whole document, is under `other`. */
  readonly losses = new Map<string, Set<Loss>>();
  /** The choices for which a section says that something was withheld. */
  readonly marked = new Set<string>();
  /** The concepts and references that were taken out, which a narrative may repeat. */
  readonly removed: JsonObject[] = [];
  /** The left-out allergies that the text of the allergies may still describe. */
  readonly undisguised: string[] = [];
  /** The choice of each section as it is sent. */
  readonly sentSections = new Map<JsonObject, string>();
  readonly #cleaned = new Map<OutlineNode, { fields: JsonObject; isChanged: boolean }>();

  constructor(
    private readonly outline: Outline,
    private readonly decision: Decision,
  ) {
    for (const node of outline.nodes.filter((each) => decision.allowed.has(each))) {
      const given = { ...node.item.resource, contained: undefined, text: undefined, section: undefined };
      const fields = this.#cleanFields(given, node);
      this.#cleaned.set(node, { fields, isChanged: fields !== given || this.#losesContained(node) });
    }
  }

  /** The resource without its contained ones. It is marked where anything was taken out. */
  redact(node: OutlineNode): JsonObject {
    const { fields, isChanged } = this.#cleaned.get(node) ?? {};
    const { text: given, section } = node.item.resource;
    if (isComposition(node)) {
      const sections = objectsOf(section).flatMap((each) => this.#section(each, node));
      // Its narrative sums up the whole, and nobody attested to the shortened document.
      if (isObject(given) && (given.status === 'additional' || !section)) this.lose('other', 'text');
      return { ...fields, attester: undefined, section: sections.length ? sections : undefined };
    }
    const text = this.#narrative(given, keyOf(node), [node]);
    if (!isChanged && text === given) return { ...fields, text };
    return markRedacted({ ...fields, text, signature: undefined });
  }

  lose(key: string, loss: Loss): void {
    this.losses.set(key, (this.losses.get(key) ?? new Set<Loss>()).add(loss));
  }

  #losesContained({ item }: OutlineNode): boolean {
    return [...item.index.containedIn(item).values()].some((each) => this.#isGone(this.outline.nodeOf(each)));
  }

  /** What stands in a section's place. */
  #section(section: JsonObject, composition: OutlineNode): JsonObject[] {
    const key = this.outline.sectionKeys.get(section) ?? '';
    const { text: givenText, section: given, ...fields } = section;
    if (this.decision.unticked.has(key)) {
      // The very title of an unusual section may be what the patient wants kept back.
      const topic = topicOfSection(section.code);
      if (topic) this.marked.add(key);
      return [...(topic ? [withheldSection(topic, section.code)] : []), ...this.#allergiesBelow(section, composition)];
    }
    const cleaned = this.#cleanFields(fields, composition);
    const subsections = objectsOf(given).map((each) => this.#section(each, composition));
    const listed = objectsOf(section.entry).flatMap(
      (reference) => this.outline.nodeOf(composition.item.index.resolve(reference, composition.item)) ?? [],
    );
    const hasLostPart = cleaned !== fields || subsections.some(([first]) => !first || isWithheld(first));
    const text = this.#narrative(givenText, key, listed, hasLostPart);
    const rest = { ...cleaned, text, section: subsections.flat().length ? subsections.flat() : undefined };
    const isPartial = hasLostPart || [...withMembers(listed)].some((member) => this.#isGone(member));
    if (isPartial) this.marked.add(key);
    const sent = isPartial ? partlyWithheld(rest) : rest;
    this.sentSections.set(sent, key);
    return [sent];
  }

  /** Subsections go with the section that is left out, except for allergies. */
  #allergiesBelow({ section }: JsonObject, composition: OutlineNode): JsonObject[] {
    return objectsOf(section).flatMap((subsection) => {
      const key = this.outline.sectionKeys.get(subsection) ?? '';
      if (key === 'allergies') return this.#section(subsection, composition);
      if (!this.decision.unticked.has(key)) this.lose(key, 'entries');
      return this.#allergiesBelow(subsection, composition);
    });
  }

  /** Gives back the very same narrative where nothing in it had to go. `about` are the entries that it tells of. */
  #narrative(given: unknown, key: string, about: OutlineNode[], hasLostPart = false): unknown {
    const xhtml = stringOf(isObject(given) ? given.div : given);
    if (!xhtml) return given;
    const members = [...withMembers(about)];
    const gone = members.filter((node) => this.#isGone(node) && node.role !== 'party');
    const lost = gone.filter((node) => !membersOf(node).length).map(withParts);
    const kept = members.filter((node) => !this.#isGone(node)).flatMap(withParts);
    const isAllergies = key === 'allergies';
    const shortened = shortenText(xhtml, { isAllergies, kept, lost }, this.decision.traces);
    // A generated text says only what the entries do, and may spread one of them over many rows.
    const isGenerated = isObject(given) && given.status === 'generated';
    const isUnsure = shortened.unfound.length > 0;
    if (isAllergies ? isGenerated && isUnsure : isUnsure || (isGenerated && (hasLostPart || gone.length > 0))) {
      this.lose(key, 'text');
      return undefined;
    }
    this.undisguised.push(...shortened.unfound.flatMap((entry) => entry.flatMap(namesOfEntry).slice(0, 1)));
    if (shortened.xhtml === xhtml) return given;
    this.lose(key, 'words');
    return isObject(given) ? { status: given.status, div: shortened.xhtml } : shortened.xhtml;
  }

  /** Gives back the very same object where nothing in it had to go. */
  #cleanFields(object: JsonObject, node: OutlineNode): JsonObject {
    const fields = Object.entries(object).map(([name, value]): [string, unknown] => [
      name,
      this.#cleanValue(name, value, node),
    ]);
    if (fields.every(([name, value]) => value === object[name])) return object;
    return Object.fromEntries(fields.map(([name, value]) => [name, value === REMOVED ? absent('masked') : value]));
  }

  #cleanValue(name: string, value: unknown, node: OutlineNode): unknown {
    if (isObject(value)) return this.#removes({ name, value }, node) ? REMOVED : this.#cleanFields(value, node);
    if (!Array.isArray(value)) return value;
    const isPointer = POINTERS.test(name);
    const items = value.map((item: unknown) =>
      isPointer && this.#pointsAtLeftOut(item, node) ? REMOVED : this.#cleanValue(name, item, node),
    );
    if (items.every((item, at) => item === value[at])) return value;
    const kept = items.filter((item) => item !== REMOVED);
    if (kept.length) return kept;
    return isPointer ? undefined : [absent('masked')];
  }

  #pointsAtLeftOut(pointer: unknown, node: OutlineNode): boolean {
    return Object.entries(isObject(pointer) ? pointer : {}).some(
      ([name, value]) => isObject(value) && this.#removes({ name, value }, node),
    );
  }

  #removes(element: FoundElement, node: OutlineNode): boolean {
    if (!this.#belongsToLeftOut(element, node)) return false;
    const target = targetOf(element, node.item)?.resource ?? { resourceType: claimedType(element.value) };
    if (isAttachment(element)) this.lose(keyOf(node), 'attachments');
    else if (!isDocument(target) && typeOf(target) !== 'Encounter') this.removed.push(element.value);
    return true;
  }

  #belongsToLeftOut(element: FoundElement, { item }: OutlineNode): boolean {
    const { unticked, heldFiles, traces } = this.decision;
    const { name, value } = element;
    const target = this.outline.nodeOf(targetOf(element, item));
    if (isAttachment(element)) {
      const isEnclosed = !isDocument(item.resource);
      const isUnticked = isEnclosed && (unticked.has('documents') || traces.hasFile(value));
      return this.#isGone(target) || heldFiles.has(value) || isUnticked;
    }
    if (target) return this.#isGone(target);

    // What is not in the record can still be given away by a `display` or a code.
    const type = claimedType(value);
    const claimed = { resourceType: type };
    if (type && (isParty(claimed) || ownsPart(item.resource, claimed))) return false;
    const topic = type ? ownTopic(claimed) : lookUp(BORROWED, name);
    if (topic && unticked.has(topic)) return true;
    const isListed = name === 'entry' || (name === 'item' && isIndex(item.resource));
    if (!topic && !isListed && !MAY_BORROW.test(name)) return !!value.display && traces.hasIdentifier(value);
    if (typeOf(item.resource) === 'Medication') return false; // Its ingredients are its own.
    const words = stringOf(value.display ?? value.text) ?? '';
    return traces.hasCode(value) || traces.hasIdentifier(value) || traces.inText(words).length > 0;
  }

  #isGone(node: OutlineNode | undefined): boolean {
    return !!node && !this.decision.allowed.has(node);
  }
}

/** The choice that a resource is shared under. */
function keyOf(node: OutlineNode): string {
  return [node, ...node.owners].find(({ role }) => role === 'entry')?.keys[0] ?? 'other';
}

function membersOf({ links }: OutlineNode): OutlineNode[] {
  return links.filter(({ name }) => MEMBERS.test(name)).map(({ target }) => target);
}

/** With what their lists and panels hold, at any depth. */
function withMembers(nodes: OutlineNode[]): Set<OutlineNode> {
  const all = new Set(nodes);
  for (const node of all) for (const member of membersOf(node)) all.add(member);
  return all;
}

function withParts({ item, links }: OutlineNode): JsonObject[] {
  const parts = links.filter(({ target }) => ownsPart(item.resource, target.item.resource));
  return [item.resource, ...parts.map(({ target }) => target.item.resource)];
}
