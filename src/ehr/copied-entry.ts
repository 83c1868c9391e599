// Version 1 of an entry's key is the digest of a copy of its resource. This makes that copy again, to the byte, so that
// what was filed then is found. It is never sent, and must not follow changes to how records are read or worded.
import { utf8 } from '../core/base/bytes.js';
import { firstObject, isObject, listOf, objectsOf, plain, type JsonObject } from '../core/base/json.js';
import { joined } from '../core/base/text.js';
import { referenceOf, type Item } from '../core/fhir/bundle-index.js';
import { codingsOf, typeOf } from '../core/fhir/concepts.js';
import { personName } from '../core/fhir/names.js';
import { follow } from '../core/fhir/references.js';
import { systemName } from '../core/fhir/systems.js';

const NAMING = `code vaccineCode medicationCodeableConcept medicationReference medication substance title name
  displayName practitioner device description`.split(/\s+/);
const CLASSIFYING = ['type', 'organization', 'category', 'class'];
const NEEDS_OWN_NAME = /^(Allergy|Condition|Observation|Immunization$|Medication|Procedure)/;
const MOST_HOPS = 2;

/** `narrative` is the text of an entry that has no other name. */
export function copiedEntry(entry: Item, patient: JsonObject | undefined, narrative?: string): Uint8Array {
  const contained = new Map<JsonObject, JsonObject>();

  function copy(value: unknown, from: Item): unknown {
    if (Array.isArray(value)) return value.map((each) => copy(each, from));
    if (!isObject(value)) return value;
    if (typeof value.reference === 'string') return rewrite(value, from);
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copy(each, from)]));
  }

  function body(from: Item): JsonObject {
    const { meta, ...rest } = from.resource;
    const kept = copy({ ...rest, id: undefined, text: undefined, contained: undefined }, from) as JsonObject;
    return from === entry ? { ...kept, meta: { security: objectsOf(firstObject(meta).security) } } : kept;
  }

  function rewrite(reference: JsonObject, from: Item): object {
    const target = follow(reference, from);
    if (target && target.resource === patient) return {};
    const display = textOf(reference, from, from === entry ? 0 : 1);
    if (!target || typeOf(target.resource) !== 'Medication' || from !== entry) return { display };
    const id = plain(contained.get(target.resource)?.id) || `medication-${contained.size + 1}`;
    contained.set(target.resource, { ...body(target), id });
    return { reference: `#${id}`, display: display || undefined };
  }

  const resource = body(entry);
  const whole = {
    ...resource,
    [/^(Allergy|Immunization)/.test(typeOf(resource)) ? 'patient' : 'subject']: {},
    ...asReported(resource),
    ...(narrative && { note: [...listOf(resource.note), { text: narrative }] }),
    contained: contained.size ? [...contained.values()] : undefined,
  };
  return utf8(JSON.stringify(whole));
}

function asReported({ resourceType, intent }: JsonObject): JsonObject {
  if (resourceType === 'Immunization') return { primarySource: false };
  if (resourceType !== 'MedicationRequest') return {};
  const isSuggestion = intent === 'proposal' || intent === 'option';
  return { intent: isSuggestion ? 'proposal' : 'plan', reportedBoolean: true, reportedReference: undefined };
}

function textOf(value: unknown, from: Item, hops: number): string {
  if (Array.isArray(value)) return joined([...new Set(value.map((each) => textOf(each, from, hops)))], '; ');
  if (!isObject(value)) return plain(value);
  if (value.coding ?? value.text ?? value.code) return conceptText(value);
  const address = referenceOf(value);
  const target = follow(value, from);
  const own = plain(value.display) || plain(firstObject(value.identifier).value);
  if (!target) return own || (address ? `${address} (not included)` : '');
  return (hops < MOST_HOPS && nameOf(target, hops + 1)) || own || (address ?? '');
}

function nameOf(item: Item, hops: number): string {
  const { resource } = item;
  const type = typeOf(resource);
  const texts = (keys: string[]): string[] => keys.map((key) => textOf(resource[key], item, hops));
  if (/^(Patient|Practitioner|RelatedPerson|Person)$/.test(type)) return personName(resource.name);
  if (type === 'PractitionerRole') return joined(texts(['practitioner', 'code', 'organization']));
  return texts(NEEDS_OWN_NAME.test(type) ? NAMING : [...NAMING, ...CLASSIFYING]).find(Boolean) ?? '';
}

function conceptText(concept: JsonObject): string {
  const codings = codingsOf(concept);
  const named = [concept.text, ...codings.map(({ display }) => display)].map(plain).find(Boolean);
  return named ?? joined(codings.map(({ system, code }) => joined([systemName(plain(system)), plain(code)], ' ')));
}
