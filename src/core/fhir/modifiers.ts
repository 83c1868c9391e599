import type { Extension } from 'fhir/r4.js';
import { isObject, objectsOf, plain, type JsonObject } from '../base/json.js';
import { shortened } from '../base/text.js';
import type { Item } from './bundle-index.js';
import { readChoice, type Value } from './choices.js';
import { memberReferences } from './links.js';
import { follow } from './references.js';
import { stopTypeOf } from './status.js';

/** An extension, which is a field that a sender has added to standard FHIR. */
export interface Modifier {
  /** The URL that names the extension. */
  url: string;
  /** Its value. */
  value?: Value;
}

/** Oracle's marks on a relative's condition, which the row for family history spells out. */
export const RELATIVE_CONDITION_MARK = /\/condition-(result|lifecycle-status)$/;
const MOST_MODIFIERS = 10;

/** The modifiers that we do not understand, at any depth. */
export function unknownModifiers(item: Item): Modifier[] {
  const { resource } = item;
  const found: JsonObject[] = [];
  // A contained member of a panel is an entry of its own, and answers for itself.
  const members = resource.contained ? memberReferences(resource).map((each) => follow(each, item)?.resource) : [];
  const skipped = new Set<unknown>(members);
  const visit = (value: unknown): void => {
    if (Array.isArray(value)) return value.forEach(visit);
    if (!isObject(value) || skipped.has(value)) return;
    for (const key in value) {
      if (key === 'modifierExtension') for (const each of objectsOf(value[key])) found.push(each);
      visit(value[key]);
    }
  };
  visit(resource);
  const isKnown = (extension: JsonObject): boolean =>
    !!stopTypeOf(extension) ||
    (resource.resourceType === 'FamilyMemberHistory' && RELATIVE_CONDITION_MARK.test(plain(extension.url)));
  const modifiers: Modifier[] = found
    .filter((extension) => !isKnown(extension))
    .slice(0, MOST_MODIFIERS)
    .map((extension) => ({
      url: shortened(plain(extension.url)),
      value: readChoice(extension as Partial<Extension>, 'value', item),
    }));
  return resource.implicitRules ? [...modifiers, { url: shortened(plain(resource.implicitRules)) }] : modifiers;
}
