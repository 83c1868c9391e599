// Clinical data as R4 datatypes. What R4 cannot hold is left out here, and `keepsMeaning` then notices the loss.
import type * as fhir from 'fhir/r4.js';
import { isObject } from '../../core/base/json.js';
import type { Concept, Note, Period, Quantity, Range, Ratio, Value } from '../../core/clinical/model.js';
import { HL7 } from '../../core/codes/systems.js';
import { timeOf, WRITTEN } from '../../core/fhir/dates.js';

const UCUM = 'http://unitsofmeasure.org';
const UCUM_TERM = /^(\d*[mundck]?(g|[lL]|mol|eq|U|m2?)|\[[\w']+\]|\{[\w ]+\}|%|1|s|min|h|d|wk|mo|a)$/;

/** The datatypes that a choice element may take, and how each ends the element's name. */
export type Choices = Partial<Record<Value['type'], string>>;

export const ONSET: Choices = { date: 'DateTime', period: 'Period', range: 'Range', quantity: 'Age', text: 'String' };

export function hl7Concept(system: string, code: string | undefined): fhir.CodeableConcept | undefined {
  return code ? { coding: [{ system: HL7 + system, code }] } : undefined;
}

export function codeableConcept({ text, codes }: Concept): fhir.CodeableConcept {
  const isUri = (system = ''): boolean => /^\S+$/.test(system);
  return { coding: codes.map(({ system, ...code }) => ({ ...(isUri(system) && { system }), ...code })), text };
}

export function optionalConcept(concept: Concept | undefined): fhir.CodeableConcept | undefined {
  return concept && codeableConcept(concept);
}

/** For an element that R4 allows once, and other versions many times. */
export function joinedConcept(concepts: Concept[]): Concept | undefined {
  if (concepts.length < 2) return concepts[0];
  return { text: concepts.map(conceptText).join('; '), codes: [] };
}

export function conceptText({ text, codes }: Concept): string {
  return text ?? codes.map(({ code }) => code).join(', ');
}

/** `code` where a required value set has it. */
export function oneOf<const Code extends string>(codes: readonly Code[], code: string | undefined): Code | undefined {
  return codes.find((each) => each === code);
}

/** R4 takes a time only with its zone, and none is guessed. */
export function dateTime(written: string | undefined): string | undefined {
  const [whole, , , , time, seconds, zone] = WRITTEN.exec(written ?? '') ?? [];
  if (!whole || timeOf(whole) === undefined) return undefined;
  if (!time || !zone) return whole.slice(0, 10);
  return `${whole.slice(0, 10)}T${time}${seconds ?? ':00'}${zone.replace(/(\d\d)(\d\d)$/, '$1:$2')}`;
}

export function period({ start, end }: Period): fhir.Period {
  return { start: dateTime(start), end: dateTime(end) };
}

/** A code needs its system, so only one that is plainly UCUM is written. The sender's word for the unit always is. */
export function simpleQuantity(quantity: Quantity | undefined): fhir.Quantity | undefined {
  if (!quantity) return undefined;
  const { value, unit, unitCode } = quantity;
  const isUcum = unitCode?.split(/[./]/).every((term) => UCUM_TERM.test(term));
  return { value, unit, ...(isUcum && { system: UCUM, code: unitCode }) };
}

function range({ low, high }: Range): fhir.Range {
  return { low: simpleQuantity(low), high: simpleQuantity(high) };
}

export function ratio({ numerator, denominator }: Ratio): fhir.Ratio {
  return { numerator: simpleQuantity(numerator), denominator: simpleQuantity(denominator) };
}

/** A choice element such as `onsetDateTime`, to spread into its resource. */
export function choice(name: string, value: Value | undefined, choices: Choices): object {
  // "About 2015" must not become 2015.
  if (!value || value.qualifier) return {};
  const isUnreadableDate = value.type === 'date' && !dateTime(value.date);
  if (isUnreadableDate) return choice(name, { type: 'text', text: value.date }, choices);
  const suffix = choices[value.type];
  return suffix ? { [name + suffix]: datatypeOf(value) } : {};
}

function datatypeOf(value: Value): unknown {
  switch (value.type) {
    case 'text':
      return value.text;
    case 'boolean':
      return value.value;
    case 'date':
      return dateTime(value.date);
    case 'concept':
      return codeableConcept(value);
    case 'quantity':
      return simpleQuantity(value);
    case 'range':
      return range(value);
    case 'ratio':
      return ratio(value);
    case 'period':
      return period(value);
    default:
      return undefined;
  }
}

export function annotation({ text, author, date }: Note): fhir.Annotation {
  return { text, authorString: author, time: dateTime(date) };
}

/** A copy without the empty strings, lists and objects that FHIR forbids. */
export function pruned<Json>(json: Json): Json {
  const prune = (value: unknown): unknown => {
    if (!Array.isArray(value) && !isObject(value)) return value === '' || value === null ? undefined : value;
    const parts = Object.entries(value)
      .map(([key, each]) => [key, prune(each)] as const)
      .filter(([, each]) => each !== undefined);
    if (!parts.length) return undefined;
    return Array.isArray(value) ? parts.map(([, each]) => each) : Object.fromEntries(parts);
  };
  return prune(json) as Json;
}
