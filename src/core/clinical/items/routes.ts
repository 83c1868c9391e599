// One ingredient by two broad routes is two drugs.
import { groupBy, linkedBy, memoized } from '../../base/collections.js';
import { routeIn } from '../drugs/drug-name.js';
import type { Route } from '../drugs/drug-words.js';
import type { Medication } from '../model.js';
import { namingOf } from './naming.js';

/** The route of the product itself, by its name or its form. */
function productRoute(entry: Medication): Route | undefined {
  return namingOf(entry).drug?.route ?? routeIn(entry.form?.text);
}

/** The route that the directions give. Senders get this wrong more often than the product. */
const directedRoute = memoized(
  ({ dosages: [dosage], dosageText }: Medication): Route | undefined =>
    routeIn(dosage?.route?.text) ?? routeIn(dosage?.text ?? dosageText),
);

/** All that `splitByRoute` goes by, beside the codes. */
export function routeClues(entry: Medication): unknown[] {
  return [productRoute(entry), directedRoute(entry), hasStrength(entry), isInPerCent(entry), isSprayed(entry)];
}

function hasStrength(entry: Medication): boolean {
  return !namingOf(entry).drug?.isStrengthAssumed && /\d/.test(namingOf(entry).name ?? '');
}

function isSprayed({ name, dosageText, dosages }: Medication): boolean {
  return /\bsprays?\b/i.test(`${name} ${dosages[0]?.text ?? dosageText}`);
}

function isInPerCent({ name = '' }: Medication): boolean {
  return name.includes('%');
}

export function splitByRoute(drug: Medication[]): Medication[][] {
  const routeOf = (entry: Medication): Route | undefined => productRoute(entry) ?? directedRoute(entry);
  // A code that comes with a strength names one product, which has one route.
  const productCodes = new Set(drug.filter(hasStrength).flatMap((entry) => namingOf(entry).codes));
  const routes = new Map<Medication, Route | undefined>();
  for (const product of linkedBy(drug, (entry) => namingOf(entry).codes.filter((code) => productCodes.has(code)))) {
    const shared = only(product.map(productRoute)) ?? only(product.map(routeOf));
    for (const entry of product) routes.set(entry, productRoute(entry) ?? shared);
  }
  const known = [...new Set(routes.values())].filter((route) => !!route);
  const likeliest = (entry: Medication): Route | undefined => {
    // A strength in per cent is no pill's. Any other drug whose route nobody gives is usually swallowed.
    if (isInPerCent(entry)) return only(known.filter((route) => route !== 'mouth'));
    if (isSprayed(entry)) return only(known.filter((route) => route !== 'inhaled'));
    return only(known) ?? known.find((route) => route === 'mouth');
  };
  return [...groupBy(drug, (entry) => routes.get(entry) ?? likeliest(entry)).values()];
}

function only(routes: (Route | undefined)[]): Route | undefined {
  const [route, another] = new Set(routes.filter(Boolean));
  return another ? undefined : route;
}
