import { lookUp } from '../../base/json.js';
import { DEFINITIONS } from './definitions.js';

export interface ElementType {
  /** A key of the definitions, `Resource`, `number`, `boolean` or `xhtml`. Empty for text; `unknown` outside R4. */
  type: string;
  isList: boolean;
}

const OF_EVERY_ELEMENT = { id: '', extension: 'Extension*', modifierExtension: 'Extension*' };
const OF_EVERY_RESOURCE = { meta: 'Meta', implicitRules: '', language: '', text: 'Narrative', contained: 'Resource*' };
/** What these names mean wherever other versions of FHIR have them. */
const OF_OTHER_VERSIONS = { coding: 'Coding*', concept: 'CodeableConcept' };

/** What an element is, inside one of the type `parent`. */
export function elementType(parent: string, name: string, isResource: boolean): ElementType {
  const elements = lookUp(DEFINITIONS, parent) ?? {};
  const written =
    lookUp(elements, name) ??
    lookUp(OF_EVERY_ELEMENT, name) ??
    lookUp(isResource ? OF_EVERY_RESOURCE : OF_OTHER_VERSIONS, name) ??
    choiceType(name, elements) ??
    'unknown';
  return { type: written.replace('*', ''), isList: written.endsWith('*') };
}

/** The type that the name of a choice ends in, as `valueQuantity` does. */
function choiceType(name: string, elements: Readonly<Record<string, string>>): string | undefined {
  for (const { index } of name.slice(0, 64).matchAll(/[A-Z]/g)) {
    const suffix = name.slice(index);
    const isChoice = Object.hasOwn(elements, `${name.slice(0, index)}[x]`);
    if (suffix === 'Boolean') return 'boolean';
    if (/^(Decimal|Integer|PositiveInt|UnsignedInt)$/.test(suffix)) return 'number';
    if (suffix === 'Quantity' || (isChoice && Object.hasOwn(DEFINITIONS, suffix))) return suffix;
    if (isChoice) return '';
  }
  return undefined;
}
