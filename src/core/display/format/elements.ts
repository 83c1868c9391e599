// For elements whose datatype we do not know: unknown resource types, extensions, and the list of everything in an entry.
import type * as fhir from 'fhir/r4.js';
import { isObject, objectsOf, plain, type JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { readDosage, readTiming } from '../../clinical/entries/dosage.js';
import { referenceOf, type Item } from '../../fhir/bundle-index.js';
import { choiceOf } from '../../fhir/concepts.js';
import { readAddress } from '../../fhir/contact.js';
import * as datatypes from '../../fhir/datatypes.js';
import { personName } from '../../fhir/names.js';
import { follow, isOutside, readNamed } from '../../fhir/references.js';
import { dosageAsR4 } from '../../fhir/versions.js';
import type { Field } from '../model.js';
import { addressText, contactPointText } from './contact.js';
import type { DatePrecision } from './dates.js';
import { doseLine, doseText, lengthText, scheduleText } from './dosage.js';
import type { Formatter } from './formatter.js';

// A string is a date only by its element's name, since a model number may look like one.
const DATE_ELEMENT =
  /(date|time|instant)$|^(start|started|end|issued|created|creation|recorded(On)?|authored(On)?|indexed|sent|received|timestamp|lastUpdated|lastOccurr?ence|date[A-Z]\w+|when[A-Z]\w+)$/i;

/** Words the elements of one resource, telling each object's datatype by its shape. */
export class ElementFormatter {
  constructor(
    private readonly item: Item,
    private readonly format: Formatter,
    /** In an entry's details nothing is left out: times keep their seconds, and dead references their address. */
    private readonly isDetailed = false,
  ) {}

  /** Every element, labelled with its FHIR name. */
  fields(element: object, skip: readonly string[] = []): Field[] {
    return Object.entries(element).flatMap(([key, value]) => {
      if (key === 'id' || skip.includes(key)) return [];
      if (/^(modifierE|e)xtension$/.test(key)) return objectsOf(value).flatMap((each) => this.#extension(each));
      const isBase64 = /^(data|content)$/.test(key) && typeof value === 'string' && /^[\w+/=\s-]{200}/.test(value);
      const text = isBase64 ? '…' : this.text(value, key);
      return text ? { key, label: elementLabel(key), text } : [];
    });
  }

  /** Any value, or list of values. Gives an empty string for none. */
  text(value: unknown, key = ''): string {
    if (Array.isArray(value))
      return this.format.join(
        value.map((each) => this.text(each, key)),
        '; ',
      );
    if (typeof value === 'boolean') return this.format.value({ type: 'boolean', value });
    if (typeof value === 'number') return this.format.number(value);
    if (isObject(value))
      return this.#datatype(value) ?? joined(this.fields(value).map(({ label, text }) => `${label}: ${text}`));
    return DATE_ELEMENT.test(key) ? this.format.date(plain(value), this.#precision) : plain(value);
  }

  get #precision(): DatePrecision {
    return this.isDetailed ? 'second' : 'day';
  }

  #datatype(value: JsonObject): string | undefined {
    const { format, item } = this;
    const has = (...keys: string[]): boolean => keys.some((key) => key in value);
    const hasOnly = (pattern: RegExp): boolean =>
      Object.keys(value).every((key) => pattern.test(key) || /^(_|id$|extension$)/.test(key));
    if (hasOnly(/^$/)) {
      const reason = datatypes.absentReasonOf(value);
      return reason && (this.isDetailed ? format.value({ type: 'absent', reason }) : '');
    }
    const isCoding =
      hasOnly(/^(system|code|display|version|userSelected)$/) && has('code', 'system') && !isObject(value.code);
    if (isCoding || hasOnly(/^(coding|text)$/)) return format.concept(datatypes.readConcept(value)) || undefined;
    if (
      hasOnly(/^(concept|reference|display|type|identifier)$/) &&
      has('concept', 'reference', 'display', 'identifier')
    ) {
      return this.#reference(value);
    }
    if (
      hasOnly(/^(value|comparator|units?|system|code|currency)$/) &&
      (typeof value.value === 'number' || has('unit'))
    ) {
      return format.quantity(datatypes.readQuantity(value));
    }
    if (hasOnly(/^(use|type|system|value|period|assigner|rank)$/) && typeof value.value === 'string') {
      return contactPointText({ kind: plain(value.system), value: value.value }, format);
    }
    if (hasOnly(/^(start|end)$/)) return format.period(datatypes.readPeriod(value) ?? {}, this.#precision);
    if (hasOnly(/^(low|high)$/)) return format.range(datatypes.readRange(value) ?? {});
    if (hasOnly(/^(numerator|denominator)$/)) return format.ratio(datatypes.readRatio(value) ?? {});
    if (hasOnly(/^(repeat|event|code)$/) && (has('repeat', 'event') || isObject(value.code))) {
      const timing = readTiming(value, item);
      return format.join([scheduleText(timing, format), lengthText(timing, format)]);
    }
    if (hasOnly(/^(text|time|author\w+)$/)) return this.#annotation(value);
    if (isOutside(value) && !follow(value.url, item)) {
      return format.t('notIncluded', { name: joined([value.title, value.url].map(plain)) });
    }
    if (has('family', 'given')) return personName(value);
    if (has('line', 'city', 'postalCode', 'country')) return addressText(readAddress(value)) || undefined;
    if (!this.isDetailed && has('doseAndRate', 'timing', 'asNeededBoolean') && !has('resourceType')) {
      return doseText(doseLine(readDosage(dosageAsR4(value), false, item), format), format);
    }
    return undefined;
  }

  #reference(value: JsonObject): string {
    const name = this.format.concept(readNamed(value, this.item)) || this.text(value.identifier);
    const address = referenceOf(value);
    if (name || !address || !this.isDetailed) return name;
    return follow(value, this.item) ? address : this.format.t('notIncluded', { name: address });
  }

  #annotation({ text, authorString, authorReference, time }: Partial<fhir.Annotation>): string {
    const by = joined([this.text(authorString ?? authorReference), this.text(time, 'time')]);
    return joined([this.format.note(plain(text)), by && `(${by})`], ' ');
  }

  #extension({ url, ...rest }: JsonObject): Field[] {
    const { type, value } = choiceOf(rest, 'value') ?? {};
    const text = this.text(value, type) || this.text(rest);
    return text ? [{ key: plain(url), label: extensionLabel(plain(url)), text }] : [];
  }
}

/** `onsetDateTime` becomes "Onset". */
export function elementLabel(key: string): string {
  const bare = key.replace(/^_|(?<=[a-z])(CodeableConcept|DateTime|Boolean|String|Integer|Decimal|Coding)$/g, '');
  const spaced = bare
    .replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/[-_]/g, ' ');
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

export function extensionLabel(url: string): string {
  return elementLabel(url.replace(/.*[/#]/, ''));
}
