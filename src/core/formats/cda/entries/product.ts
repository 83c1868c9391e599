import type { CodeableConcept, Quantity } from 'fhir/r4.js';
import { joined } from '../../../base/text.js';
import type { XmlElement } from '../../xml/element.js';
import { conceptOf, named, nameOf } from '../datatypes/concepts.js';
import { nameTextOf } from '../datatypes/parties.js';
import { ratioOf } from '../datatypes/quantities.js';
import type { Scope } from '../scope.js';
import { all, first, type Maybe } from '../tree.js';

export function materialOf(administration: XmlElement): Maybe {
  const product = first(administration, 'consumable', 'manufacturedProduct');
  return first(product, 'manufacturedMaterial') ?? first(product, 'manufacturedLabeledDrug');
}

export function productNameOf(administration: XmlElement): string | undefined {
  return nameTextOf(materialOf(administration));
}

/** The drug or vaccine of an administration. */
export function productOf(administration: XmlElement, scope: Scope): CodeableConcept | undefined {
  const material = materialOf(administration);
  const product = named(conceptOf(first(material, 'code'), scope), productNameOf(administration));
  // European documents keep the strength apart from the name, and "2 tablets" means nothing without it.
  const ingredients = joined(all(material, 'ingredient').map((each) => ingredientText(each, scope)));
  if (!ingredients) return product;
  const form = nameOf(conceptOf(first(material, 'formCode'), scope));
  return { ...product, text: joined([nameOf(product), `(${ingredients})`, form], ' ') };
}

function ingredientText(ingredient: XmlElement, scope: Scope): string {
  const substance = first(ingredient, 'ingredient') ?? first(ingredient, 'ingredientSubstance');
  const { numerator, denominator } = ratioOf(first(ingredient, 'quantity')) ?? {};
  const per = denominator?.value === 1 ? denominator.unit : quantityText(denominator);
  const name = nameTextOf(substance) ?? nameOf(conceptOf(first(substance, 'code'), scope));
  return joined([name, joined([quantityText(numerator), per], '/')], ' ');
}

function quantityText(quantity?: Quantity): string | undefined {
  return quantity && joined([String(quantity.value), quantity.unit], ' ');
}
