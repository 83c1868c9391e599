import { firstObject, isObject, listOf, objectsOf, plain, type JsonObject } from '../base/json.js';
import { memoized } from '../base/memoized.js';
import { joined } from '../base/text.js';
import type { Translate } from '../base/words.js';
import { referenceOf, type Item } from '../fhir/bundle-index.js';
import { choiceOf, isOutside, typeOf } from '../fhir/concepts.js';
import { personName } from '../fhir/names.js';
import * as datatype from './datatypes.js';
import { dosageText } from './dosage.js';
import type { Field } from './model.js';
import { timingText } from './timing.js';
import type { RecordWord, Wording } from './wording.js';

// The elements that name a resource, best first.
const NAMING = `code vaccineCode medicationCodeableConcept medicationReference medication substance title name
  deviceName displayName practitioner device description`.split(/\s+/);
const CLASSIFYING = ['type', 'organization', 'category', 'class'];
// An allergy that names no substance must not be called "food".
const NEEDS_OWN_NAME = /^(Allergy|Condition|Observation|Immunization$|Medication|Procedure)/;
const PERSON = /^(Patient|Practitioner|RelatedPerson|Person)$/;
// A name may follow this many references, which ends cycles.
const MAX_HOPS = 2;
const MAX_BORROWED_LENGTH = 500;
const MAX_BORROWED_FIELDS = 30;

/** Puts the values of one resource into words. It goes by shape, so every FHIR version reads alike. */
export class Reader {
  readonly t: Translate<RecordWord>;

  constructor(
    readonly item: Item,
    readonly wording: Wording,
    private readonly hops = 0,
  ) {
    this.t = wording.t;
  }

  /** Any value, or list of values. Gives an empty string for none. */
  text(value: unknown): string {
    if (Array.isArray(value)) return joined([...new Set(value.map((each) => this.text(each)))], '; ');
    if (typeof value === 'boolean') return this.t(value ? 'yes' : 'no');
    if (typeof value === 'number') return this.wording.number(value);
    if (!isObject(value)) return this.wording.date(plain(value));
    return this.#datatype(value) ?? inline(this.fields(value));
  }

  /** A choice element such as `value[x]`, or the reason that it is absent. */
  choice(element: JsonObject, name: string): string {
    const { type, value } = choiceOf(element, name) ?? {};
    if (type === 'String' && name === 'value') return plain(value);
    return this.text(value) || datatype.absentText(choiceOf(element, `_${name}`)?.value, this.wording);
  }

  /** Codes that may be plain strings or concepts. */
  words(value: unknown): string {
    return joined(listOf(value).map((each) => datatype.conceptText(each, this.wording)));
  }

  /** The first of several elements that has a value. */
  first(element: JsonObject, ...keys: string[]): string {
    for (const key of keys) {
      const text = this.text(element[key]);
      if (text) return text;
    }
    return '';
  }

  /** A labelled value, as a list that is empty where there is no value. */
  field(label: RecordWord, value: unknown): Field[] {
    const text = this.text(value);
    return text ? [{ label: this.t(label), text }] : [];
  }

  /** Every element, labelled with its FHIR name. */
  fields(element: JsonObject, skip: readonly string[] = []): Field[] {
    return Object.entries(element).flatMap(([key, value]) => {
      if (key === 'id' || key === 'linkId' || skip.includes(key)) return [];
      if (/^(modifierE|e)xtension$/.test(key))
        return objectsOf(value).flatMap((extension) => this.#extension(extension));
      const isBase64 = key === 'data' && typeof value === 'string' && /^[\w+/=\s-]{200}/.test(value);
      const text = isBase64 ? '…' : this.text(value);
      return text ? { label: labelOf(key), text } : [];
    });
  }

  /** An element's extensions, each with its name. */
  extensions({ extension }: JsonObject): string {
    return extension ? inline(this.fields({ extension })) : '';
  }

  follow(reference: unknown): Reader | undefined {
    const target = this.item.index.resolve(reference, this.item);
    return target && new Reader(target, this.wording, this.hops + 1);
  }

  /** What to call this resource. */
  name(): string {
    const { resource } = this.item;
    if (PERSON.test(typeOf(resource))) return personName(resource.name);
    if (typeOf(resource) === 'PractitionerRole') {
      return joined(['practitioner', 'code', 'organization'].map((key) => this.text(resource[key])));
    }
    for (const key of NEEDS_OWN_NAME.test(typeOf(resource)) ? NAMING : [...NAMING, ...CLASSIFYING]) {
      const text = this.text(key === 'deviceName' ? (firstObject(resource[key]).name ?? resource[key]) : resource[key]);
      if (text) return text;
    }
    return '';
  }

  #datatype(value: JsonObject): string | undefined {
    const { wording } = this;
    const has = (...keys: string[]): boolean => keys.some((key) => key in value);
    const only = (pattern: RegExp): boolean =>
      Object.keys(value).every((key) => pattern.test(key) || /^(_|id$|extension$)/.test(key));
    if (only(/^$/)) return datatype.absentText(value, wording) || undefined;
    if (only(/^(coding|text)$/)) return datatype.conceptText(value, wording) || undefined;
    if (only(/^(system|code|display|version|userSelected)$/) && has('code', 'system') && !isObject(value.code)) {
      return datatype.conceptText(value, wording) || undefined;
    }
    if (only(/^(concept|reference|display|type|identifier)$/) && has('concept', 'reference', 'display', 'identifier'))
      return this.#reference(value);
    if (
      only(/^(value|comparator|units?|system|code|currency)$/) &&
      (typeof value.value === 'number' || has('unit', 'comparator') || typeof value.code === 'string')
    ) {
      return datatype.quantityText(value, wording);
    }
    if (only(/^(use|type|system|value|period|assigner|rank)$/) && typeof value.value === 'string') return value.value;
    if (only(/^(start|end)$/)) return datatype.periodText(value, wording);
    if (only(/^(low|high)$/)) return datatype.rangeText(value, wording) || undefined;
    if (only(/^(numerator|denominator)$/)) return datatype.ratioText(value, wording);
    if (only(/^(repeat|event|code)$/) && (has('repeat', 'event') || isObject(value.code)))
      return timingText(value, this);
    if (only(/^(text|time|author\w+)$/)) return this.#annotation(value);
    if (isOutside(value) && !this.follow(value.url))
      return this.t('notIncluded', { name: joined([value.title, value.url].map(plain)) });
    if (has('family', 'given')) return personName(value);
    if (has('line', 'city', 'postalCode', 'country')) return datatype.addressText(value) || undefined;
    if (has('doseAndRate', 'timing', 'asNeededBoolean') && !has('resourceType')) return dosageText(value, this);
    return undefined;
  }

  #reference(value: JsonObject): string {
    if (value.concept || isObject(value.reference)) return this.first(value, 'concept', 'reference');
    const address = referenceOf(value);
    const target = this.follow(value);
    const own = plain(value.display) || this.text(value.identifier);
    if (!target) return own || (address ? this.t('notIncluded', { name: address }) : this.text(value.type));
    return (this.hops < MAX_HOPS && borrowedName(target)) || own || (address ?? '');
  }

  #annotation(note: JsonObject): string {
    const by = joined([this.choice(note, 'author'), this.text(note.time)]);
    return joined([plain(note.text), by && `(${by})`], ' ');
  }

  #extension({ url, ...rest }: JsonObject): Field[] {
    const text = this.choice(rest, 'value') || this.text(rest);
    return text ? [{ label: labelOf(plain(url).replace(/.*[/#]/, '')), text }] : [];
  }
}

function inline(fields: Field[]): string {
  return joined(fields.map(({ label, text }) => `${label}: ${text}`));
}

/**
 * Works something out once for a resource, however many entries refer to it. With `shortened`, that keeps the cost of
 * a hugely shared resource linear. The whole of it stays in each entry's details.
 */
export function shared<Facts>(work: (read: Reader) => Facts): (read: Reader) => Facts {
  return memoized(work, ({ item }) => item);
}

export function shortened(text: string): string {
  return text.length > MAX_BORROWED_LENGTH ? `${text.slice(0, MAX_BORROWED_LENGTH)}…` : text;
}

export function shortenedFields(fields: Field[]): Field[] {
  return fields
    .slice(0, MAX_BORROWED_FIELDS)
    .map(({ label, text }) => ({ label: shortened(label), text: shortened(text) }));
}

export const borrowedName = shared((read) => shortened(read.name()));

/** `onsetDateTime` becomes "Onset". */
export function labelOf(key: string): string {
  const bare = key.replace(/^_|(?<=[a-z])(CodeableConcept|DateTime|Boolean|String|Integer|Decimal|Coding)$/g, '');
  const spaced = bare
    .replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/[-_]/g, ' ');
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}
