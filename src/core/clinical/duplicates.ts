import type * as fhir from 'fhir/r4.js';
import { groupBy } from '../base/collections.js';
import type { Item } from '../fhir/bundle-index.js';
import { typeOf } from '../fhir/concepts.js';
import { many } from '../fhir/elements.js';
import { follow } from '../fhir/references.js';
import type { RecordReading } from './reading.js';
import type { Slot } from './panels.js';

/** The entries of one section that only say again what another says. */
export interface Repeats {
  isRepeat(item: Item): boolean;
  /** The entries that an item stands for, beside itself. */
  of(item: Item): Item[];
}

const LISTED_ONCE = /^(AllergyIntolerance|Condition|Medication(Statement|Request|Order)|Immunization|Procedure)$/;

/** Finds entries that differ in nothing but their ids, and requests that a statement is based on and agrees with. */
export function repeatsIn(slots: Slot[], reading: RecordReading): Repeats {
  const items = candidatesIn(slots);
  const folded = new Map<Item, Item[]>();
  const repeats = new Set<Item>();
  const fold = (repeat: Item, into: Item): void => {
    repeats.add(repeat);
    if (!folded.get(into)?.push(repeat)) folded.set(into, [repeat]);
  };
  const firsts = new Map<string, Item>();
  for (const item of items.length > 1 ? items : []) {
    // The reading too, since a list or a reference may say of one what it does not of the other.
    const { standing, cautions, name } = reading.entryOf(item);
    const content = { ...item.resource, id: undefined, meta: undefined, identifier: undefined };
    const key = JSON.stringify([content, standing, cautions, name]);
    const first = firsts.get(key);
    if (first) fold(item, first);
    else firsts.set(key, item);
  }
  const here = new Set(firsts.values());
  for (const statement of here) {
    const { resourceType, basedOn } = statement.resource as Partial<fhir.MedicationStatement>;
    for (const reference of resourceType === 'MedicationStatement' ? many(basedOn) : []) {
      const request = follow(reference, statement);
      const isFree = request && here.has(request) && !repeats.has(request) && !folded.has(request);
      if (isFree && saysNoMore(request, statement, reading)) fold(request, statement);
    }
  }
  return { isRepeat: (item) => repeats.has(item), of: (item) => folded.get(item) ?? [] };
}

/** Of thousands of results, only those that share a time and a number are worth comparing whole. */
function candidatesIn(slots: Slot[]): Item[] {
  const listed: Item[] = [];
  const measured: Item[] = [];
  for (const { item, fault, members } of slots) {
    if (!item || fault || members.length) continue;
    if (item.resource.resourceType === 'Observation') measured.push(item);
    else if (LISTED_ONCE.test(typeOf(item.resource))) listed.push(item);
  }
  const observationOf = ({ resource }: Item): Partial<fhir.Observation> => resource;
  const shared = (items: Item[], keyOf: (item: Item) => unknown): Item[][] =>
    [...groupBy(items, keyOf)].flatMap(([key, group]) => (key !== undefined && group.length > 1 ? [group] : []));
  const atOneTime = shared(measured, (item) => observationOf(item).effectiveDateTime);
  return [
    ...listed,
    ...atOneTime.flatMap((group) => shared(group, (item) => observationOf(item).valueQuantity?.value).flat()),
  ];
}

function saysNoMore(request: Item, statement: Item, reading: RecordReading): boolean {
  const [ordered, taken] = [reading.entryOf(request), reading.entryOf(statement)];
  if (ordered.kind !== 'medication' || taken.kind !== 'medication' || ordered.use !== 'request') return false;
  const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);
  // GP Connect writes every authorisation as a plan.
  const statuses = ordered.statuses.filter(({ code }) => code !== 'plan');
  const cautions = ordered.cautions.filter((caution) => caution !== 'planned' && caution !== 'unlisted');
  return (
    isSame([ordered.name, ordered.dosages, statuses], [taken.name, taken.dosages, taken.statuses]) &&
    cautions.every((caution) => taken.cautions.includes(caution)) &&
    (!ordered.notes.length || isSame(ordered.notes, taken.notes)) &&
    (!ordered.reasons.length || isSame(ordered.reasons, taken.reasons))
  );
}
