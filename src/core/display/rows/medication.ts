import { firstObject, objectsOf, plain, type JsonObject } from '../../base/json.js';
import { joined, says } from '../../base/text.js';
import { choiceOf } from '../../fhir/concepts.js';
import { isPast, isToCome } from '../dates.js';
import { dosagesText } from '../dosage.js';
import type { Flag, Row } from '../model.js';
import { borrowedName, shared, shortened, type Reader } from '../reader.js';
import { modifierFlags, standingOf, statusFlags } from '../status.js';
import { codedAs, dateOr, reasonOf, type RowParts } from './row-maker.js';

export function medicationUseRow(use: JsonObject, read: Reader): RowParts {
  const named = choiceOf(use, 'medication')?.value;
  const target = read.follow(named);
  const product = target && productOf(target);
  const when =
    read.choice(use, 'effective') ||
    read.choice(use, 'occur') ||
    read.text(use.whenHandedOver ?? (use.dateEnded && { start: use.dateWritten, end: use.dateEnded }));
  const dosages = objectsOf(use.dosage ?? use.dosageInstruction);
  const [steps, rendered] = [dosagesText(dosages, read), plain(use.renderedDosageInstruction)];
  // The entry's own label and the product's name can each hold the strength that the other lacks.
  const [label, own] = [plain(firstObject(named).display), product?.name || read.text(named)];
  const name = says(own, label) ? own : says(label, own) ? label : joined([label, own], ' – ');
  return {
    name: name || read.text(named),
    flags: [...timeFlags(use, dosages, read), ...priorityFlags(use, read), ...(product?.flags ?? [])],
    detail: says(steps, rendered) ? steps : joined([rendered, steps], '; '),
    extra: reasonOf(use, read),
    date: dateOr(read, when, 'authoredOn', 'dateWritten', 'dateAsserted', 'whenPrepared'),
    notes: [
      ...codedAs(named, name, read),
      ...(product?.notes ?? []),
      ...read.field('quantity', use.quantity),
      ...read.field('reason', firstObject(use.adherence).reason),
    ],
  };
}

/** Where the dates say otherwise than a current status. */
function timeFlags(use: JsonObject, dosages: JsonObject[], read: Reader): Flag[] {
  const { now } = read.wording;
  const own = firstObject(use.effectivePeriod ?? { start: use.effectiveDateTime, end: use.dateEnded });
  const bounds = dosages.map(({ timing }) => firstObject(firstObject(firstObject(timing).repeat).boundsPeriod));
  const holds = (test: (period: JsonObject) => boolean): boolean =>
    test(own) || (bounds.length > 0 && bounds.every(test));
  const word = holds(({ end }) => isPast(end, now))
    ? 'endPassed'
    : holds(({ start }) => isToCome(start, now)) && 'notBegun';
  return word && standingOf(use) === 'current' ? [{ text: read.t(word), tone: 'caution' }] : [];
}

function priorityFlags({ priority }: JsonObject, read: Reader): Flag[] {
  return priority && priority !== 'routine' ? [{ text: read.words(priority).toUpperCase(), tone: 'alert' }] : [];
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
