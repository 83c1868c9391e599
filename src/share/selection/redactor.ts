import { isObject, lookUp, objectsOf, stringOf, type JsonObject } from '../../core/base/json.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { topicOfSection, type Topic } from '../../core/fhir/topics.js';
import { absent, narrative } from '../fhir.js';
import { claimedType, isAttachment, namingConcepts, targetOf, type FoundElement } from './elements.js';
import { namesLeftOut, withoutMentions } from './narrative.js';
import { isComposition, type Outline, type OutlineNode } from './outline.js';
import { isIndex, isParty, ownsPart, ownTopic } from './roles.js';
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

export interface Decision {
  /** The choices that are not ticked. */
  unticked: ReadonlySet<string>;
  /** Everything that may be shared. A party among them is shared only if something still names it. */
  allowed: ReadonlySet<OutlineNode>;
  traces: LeftOutTraces;
}

/** Takes out of a shared resource whatever belongs to something that is left out. */
export class Redactor {
  constructor(
    private readonly outline: Outline,
    private readonly decision: Decision,
  ) {}

  /** The resource without its contained ones. It is marked where anything was taken out. */
  redact(node: OutlineNode): JsonObject {
    const { traces } = this.decision;
    const { contained, text, section, ...fields } = node.item.resource;
    const cleaned = this.#cleanFields(fields, node);
    if (isComposition(node)) {
      const sections = objectsOf(section).flatMap((each) => this.#section(each, node) ?? []);
      // Its narrative sums up the whole, and nobody attested to the shortened document.
      return { ...cleaned, attester: undefined, section: sections.length ? sections : undefined };
    }
    const { resource } = node.item;
    const isChanged = cleaned !== fields || (!!contained && this.#losesContained(node));
    if (!isChanged && !namesLeftOut(text, traces)) return { ...fields, text };
    const isOnlyNarrative = !isChanged && !namingConcepts(resource).length && !isParty(resource);
    const rest = isOnlyNarrative ? this.#soleNarrative(text, ownTopic(resource)) : undefined;
    return markRedacted({ ...cleaned, text: rest, signature: undefined });
  }

  /** An allergy to a left-out drug must still reach the clinic. The patient is shown the mention instead. */
  #soleNarrative(text: unknown, topic: string | undefined): unknown {
    return topic === 'allergies' ? text : withoutMentions(text, this.decision.traces);
  }

  #losesContained({ item }: OutlineNode): boolean {
    return [...item.index.containedIn(item).values()].some((each) => this.#isGone(this.outline.nodeOf(each)));
  }

  #section(section: JsonObject, composition: OutlineNode): JsonObject | undefined {
    if (this.decision.unticked.has(this.outline.sectionKeys.get(section) ?? '')) {
      // The very title of an unusual section may be what the patient wants kept back.
      const topic = topicOfSection(section.code);
      return topic && withheldSection(topic, section.code);
    }
    const { text, section: given, ...fields } = section;
    const cleaned = this.#cleanFields(fields, composition);
    const subsections = objectsOf(given).map((each) => this.#section(each, composition));
    const kept = subsections.filter(isObject);
    const rest = { ...cleaned, section: kept.length ? kept : undefined };
    const listed = objectsOf(section.entry).flatMap(
      (reference) => this.outline.nodeOf(composition.item.index.resolve(reference, composition.item)) ?? [],
    );
    const hasLostEntries = cleaned !== fields || this.#hasLostMembers(listed);
    if (hasLostEntries || subsections.some((each) => !each || isWithheld(each))) return partlyWithheld(rest);
    if (!listed.length) return { ...rest, text: this.#soleNarrative(text, this.outline.sectionKeys.get(section)) };
    const mayRepeat = namesLeftOut(text, this.decision.traces) || listed.some((node) => this.#losesAnything(node));
    return { ...rest, text: mayRepeat ? narrative('See the entries.') : text };
  }

  /** Whether a list or a panel among these has lost a member, at any depth. */
  #hasLostMembers(nodes: OutlineNode[]): boolean {
    const members = new Set(nodes);
    for (const { links } of members) {
      for (const { name, target } of links) if (/^(item|result|hasMember)$/.test(name)) members.add(target);
    }
    return [...members].some((member) => this.#isGone(member));
  }

  #losesAnything(node: OutlineNode): boolean {
    const { resource } = node.item;
    return this.#cleanFields(resource, node) !== resource || this.#losesContained(node);
  }

  /** Gives back the very same object where nothing in it had to go. */
  #cleanFields(object: JsonObject, node: OutlineNode): JsonObject {
    const fields = Object.entries(object).map(([name, value]): [string, unknown] => [
      name,
      name === 'contained' ? value : this.#cleanValue(name, value, node),
    ]);
    if (fields.every(([name, value]) => value === object[name])) return object;
    return Object.fromEntries(fields.map(([name, value]) => [name, value === REMOVED ? absent('masked') : value]));
  }

  #cleanValue(name: string, value: unknown, node: OutlineNode): unknown {
    if (isObject(value))
      return this.#belongsToLeftOut({ name, value }, node) ? REMOVED : this.#cleanFields(value, node);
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
      ([name, value]) => isObject(value) && this.#belongsToLeftOut({ name, value }, node),
    );
  }

  #belongsToLeftOut(element: FoundElement, { item }: OutlineNode): boolean {
    const { unticked, traces } = this.decision;
    const { name, value } = element;
    const target = this.outline.nodeOf(targetOf(element, item));
    if (isAttachment(element)) {
      const isDocument = /^(DocumentReference|Media)$/.test(typeOf(item.resource));
      return this.#isGone(target) || (!isDocument && (unticked.has('documents') || traces.hasFile(value)));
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
