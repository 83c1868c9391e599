import type * as fhir from 'fhir/r4.js';
import { memoized } from '../base/collections.js';
import { isObject, listOf, plain, stringOf, type JsonObject } from '../base/json.js';
import { joined, shortened } from '../base/text.js';
import type { Item } from './bundle-index.js';
import { typeOf } from './concepts.js';
import { nameIn, readConcept, type Concept } from './datatypes.js';
import { one } from './elements.js';
import { personName } from './names.js';

/** Anything that names something: by a concept, by a reference, or in R5 by both. */
export type Naming = fhir.CodeableConcept | fhir.Reference;

// The elements that name a resource, best first.
const NAMING = `code vaccineCode medicationCodeableConcept medicationReference medication substance title name
  deviceName displayName device description`.split(/\s+/);
const CLASSIFYING = ['type', 'organization', 'category', 'class'];
// An allergy that names no substance must not be called "food".
const NEEDS_OWN_NAME = /^(Allergy|Condition|Observation|Immunization$|Medication|Procedure)/;
const PERSON = /^(Patient|Practitioner|RelatedPerson|Person)$/;
// Many entries may borrow one name, so its size is bounded. The whole of it stays in each entry's details.
const MOST_BORROWED_CODES = 20;
// A name may follow this many references, which ends cycles.
const MOST_HOPS = 2;

export function follow(reference: unknown, from: Item): Item | undefined {
  return reference === undefined ? undefined : from.index.resolve(reference, from);
}

/** What a concept or a reference names. A reference that leads nowhere has only its display, never its address. */
export function readNamed(naming: Naming | undefined, from: Item, hops = 0): Concept | undefined {
  if (!isObject(naming)) return readConcept(naming);
  const { concept, reference, display, coding, text, code } = naming;
  if (concept ?? isObject(reference)) {
    return readConcept(concept as fhir.CodeableConcept) ?? readNamed(reference as Naming, from, hops);
  }
  if (coding ?? text ?? code) return readConcept(naming);
  const target = hops < MOST_HOPS ? follow(naming, from) : undefined;
  const borrowed = target && (hops ? nameOfItem(target, hops + 1) : borrowedName(target));
  const label = nameIn(plain(display));
  if (borrowed?.text || !label) return borrowed;
  return { text: label, codes: borrowed?.codes ?? [] };
}

export function readAllNamed(from: Item, ...namings: (Naming | (Naming | undefined)[] | undefined)[]): Concept[] {
  return namings.flatMap(listOf).flatMap((naming) => readNamed(naming as Naming, from) ?? []);
}

/** What to call a resource of any type. */
export function nameOfItem(item: Item, hops = 0): Concept | undefined {
  const { resource } = item;
  const type = typeOf(resource);
  const named = (text: string): Concept | undefined => (text ? { text, codes: [] } : undefined);
  if (PERSON.test(type)) return named(personName(resource.name));
  if (type === 'PractitionerRole') {
    const { practitioner, code, organization } = resource as Partial<fhir.PractitionerRole>;
    return named(joined([practitioner, one(code), organization].map((each) => readNamed(each, item, hops)?.text)));
  }
  for (const key of NEEDS_OWN_NAME.test(type) ? NAMING : [...NAMING, ...CLASSIFYING]) {
    const [value] = listOf(resource[key]);
    const text = key === 'deviceName' && isObject(value) ? value.name : value;
    const name = typeof text === 'string' ? named(nameIn(text) ?? '') : readNamed(text as Naming, item, hops);
    if (name) return name;
  }
  return undefined;
}

/** The same, worked out once however many entries refer to the resource. */
export const borrowedName = memoized((item: Item): Concept | undefined => {
  const name = nameOfItem(item, 1);
  const codes = name?.codes.slice(0, MOST_BORROWED_CODES).map(({ system, code, display }) => ({
    system: system && shortened(system),
    code: shortened(code),
    display: display && shortened(display),
  }));
  return name && { text: name.text && shortened(name.text), codes: codes ?? [] };
});

/** Whether an Attachment has nothing but a web address. */
export function isOutside({ contentType, data, url }: JsonObject): boolean {
  return !!contentType && !data && !!stringOf(url)?.startsWith('http');
}
