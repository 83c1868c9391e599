import { objectsOf, type JsonObject } from '../../json.js';
import { choiceOf, firstObject, joined } from '../concepts.js';
import { plain, says } from '../datatypes.js';
import { isPast } from '../dates.js';
import { dosagesText } from '../dosage.js';
import type { Row } from '../model.js';
import { borrowedName, shared, shortened, type Reader } from '../reader.js';
import { modifierFlags, standingOf, statusFlags } from '../status.js';
import { dateOr, reasonOf, type RowParts } from './row-maker.js';

export function medicationUseRow(use: JsonObject, read: Reader): RowParts {
  const named = choiceOf(use, 'medication')?.value;
  const target = read.follow(named);
  const product = target && productOf(target);
  const when =
    read.choice(use, 'effective') ||
    read.choice(use, 'occur') ||
    read.text(use.whenHandedOver ?? (use.dateEnded && { start: use.dateWritten, end: use.dateEnded }));
  const dosages = objectsOf(use.dosage ?? use.dosageInstruction);
  const isOver = (period: unknown): boolean => isPast(firstObject(period).end, read.wording.now);
  const areDosagesOver =
    dosages.length > 0 && dosages.every(({ timing }) => isOver(firstObject(firstObject(timing).repeat).boundsPeriod));
  const hasEnded =
    standingOf(use) === 'current' && (isOver(use.effectivePeriod ?? { end: use.dateEnded }) || areDosagesOver);
  // The entry's own label and the product's name can each hold the strength that the other lacks.
  const [label, own] = [plain(firstObject(named).display), product?.name || read.text(named)];
  const name = says(own, label) ? own : says(label, own) ? label : joined([label, own], ' – ');
  return {
    name: name || read.text(named),
    flags: [...(hasEnded ? [{ text: read.t('endPassed'), tone: 'caution' as const }] : []), ...(product?.flags ?? [])],
    detail: dosagesText(dosages, read) || plain(use.renderedDosageInstruction),
    extra: reasonOf(use, read),
    date: dateOr(read, when, 'authoredOn', 'dateWritten', 'dateAsserted', 'whenPrepared'),
    notes: [...(product?.notes ?? []), ...read.field('quantity', use.quantity)],
  };
}

const productOf = shared((product): Pick<Row, 'name' | 'flags' | 'notes'> => {
  const { resource } = product.item;
  const [name, ingredients] = [borrowedName(product), shortened(ingredientsOf(product))];
  const form = shortened(product.first(resource, 'form', 'doseForm'));
  return {
    name: name || ingredients,
    flags: (standingOf(resource) === 'error' ? statusFlags : modifierFlags)(product),
    notes:
      name && ingredients
        ? product.field('ingredients', joined([ingredients, form], ' · '))
        : product.field('type', form),
  };
});

function ingredientsOf(product: Reader): string {
  const { ingredient, product: old } = product.item.resource;
  const parts = objectsOf(ingredient ?? firstObject(old).ingredient).map((part) =>
    joined([product.choice(part, 'item'), product.choice(part, 'strength') || product.text(part.amount)], ' '),
  );
  return joined(parts, ' + ');
}
