// Finds references, attachments and names in FHIR JSON of any version, by their shape and their element's name.
import { isObject, listOf, objectsOf, stringOf, type JsonObject } from '../../core/base/json.js';
import { referenceOf, type Item } from '../../core/fhir/bundle-index.js';
import { codeOf, codingsOf, typeOf } from '../../core/fhir/concepts.js';

/** An object inside a resource, and the name of the element that holds it. */
export interface FoundElement {
  name: string;
  value: JsonObject;
}

/** Every object inside a resource. A contained resource is a resource of its own, and is not entered. */
export function elementsIn(parent: JsonObject, found: FoundElement[] = []): FoundElement[] {
  for (const [name, child] of Object.entries(parent)) {
    for (const value of name === 'contained' ? [] : objectsOf(child)) {
      found.push({ name, value });
      elementsIn(value, found);
    }
  }
  return found;
}

/** A person's photo is one of their personal details, and a signature is not a document. */
export function isAttachment({ name, value }: FoundElement): boolean {
  if (/^(photo|signature|valueSampledData|extension|modifierExtension)$/.test(name)) return false;
  return /^(presentedForm|\w*[aA]ttachment)$/.test(name) || !!(value.contentType && (value.data ?? value.url));
}

/** The resource that a Reference, or an attachment's `url`, points to. */
export function targetOf(element: FoundElement, from: Item): Item | undefined {
  const address = isAttachment(element) ? stringOf(element.value.url) : stringOf(element.value.reference);
  return address ? from.index.resolve(address, from) : undefined;
}

/** The type that a reference claims for its target, which need not be in the record. */
export function claimedType(reference: JsonObject): string | undefined {
  const inAddress = /(?:^|\/)([A-Z][A-Za-z]+)[/?]/.exec(referenceOf(reference) ?? '')?.[1];
  const isReference = reference.reference ?? reference.display ?? reference.identifier;
  return inAddress ?? (isReference ? /[A-Z][A-Za-z]+$/.exec(stringOf(reference.type) ?? '')?.[0] : undefined);
}

/** The concepts that say what an entry is: its drug, its diagnosis, its test. */
export function namingConcepts(resource: JsonObject): JsonObject[] {
  const { code, vaccineCode, medicationCodeableConcept, medication, medicationReference, substance } = resource;
  const type = /^(Encounter|Device|DocumentReference)$/.test(typeOf(resource)) ? resource.type : undefined;
  const description = typeOf(resource) === 'Goal' ? resource.description : undefined;
  const ingredients = objectsOf(resource.ingredient).map((each) => each.itemCodeableConcept ?? each.item);
  const drugs = [medicationCodeableConcept, medication, medicationReference, substance, ...ingredients];
  return [code, vaccineCode, type, description, ...drugs]
    .flatMap(objectsOf)
    .map((concept) => (isObject(concept.concept) ? concept.concept : concept));
}

/** What the sender calls a concept, or the target of a reference. */
export function namesOfConcept(concept: JsonObject): string[] {
  const names = [concept.text, concept.display, ...codingsOf(concept).map(({ display }) => display)];
  return names.flatMap((name) => stringOf(name) ?? []);
}

/** What the sender calls an entry, best first. */
export function namesOfEntry(resource: JsonObject): string[] {
  const ofConcepts = namingConcepts(resource).flatMap(namesOfConcept);
  const attachments = typeOf(resource) === 'DocumentReference' ? elementsIn(resource).filter(isAttachment) : [];
  const titles = attachments.map(({ value }) => value.title);
  return [...ofConcepts, resource.title, resource.description, ...titles].flatMap((name) => stringOf(name) ?? []);
}

/** Each coding as `system|code`. */
export function codeKeys(concepts: unknown): string[] {
  return codingsOf(listOf(concepts)).flatMap((coding) => {
    const code = codeOf(coding);
    return code ? `${stringOf(coding.system) ?? ''}|${code}` : [];
  });
}

/** Each identifier as `system|value`. */
export function identifierKeys({ identifier }: JsonObject): string[] {
  return objectsOf(identifier).flatMap(({ system, value }) =>
    stringOf(value) ? `${stringOf(system) ?? ''}|${value as string}` : [],
  );
}
