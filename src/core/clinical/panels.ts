import type { Item } from '../fhir/bundle-index.js';
import { memberReferences } from '../fhir/links.js';
import { follow } from '../fhir/references.js';

/** A place in a record's outline. Without an item, it is a reference to nothing or an entry that holds no resource. */
export interface Slot {
  item?: Item;
  /** What stood in the item's place. */
  source?: unknown;
  /** Why it is not shown whole. `repeated` is an entry that other sections show. */
  fault?: 'missing' | 'broken' | 'repeated';
  /** How deep a member of a panel is nested. */
  depth: number;
  /** The members of a report or panel, and theirs in turn, in reading order. */
  members: Slot[];
  /** Members that are shown under another panel. */
  shownElsewhere?: Item[];
}

/** Nests results under their reports and panels. Each panel is opened once, so cycles and sharing cost linear time. */
export class Panels {
  /** The report or panel that each member is shown under. */
  readonly parents = new Map<Item, Item>();
  readonly #opened = new Set<Item>();

  /** The slots for one section's items, in which no item appears twice. */
  nest(items: Item[]): (Slot & { item: Item })[] {
    const members = new Set<Item | undefined>();
    for (const item of items) {
      if (this.#opened.has(item)) continue;
      for (const reference of memberReferences(item.resource)) members.add(follow(reference, item));
    }
    if (!members.size) return items.map((item) => ({ item, depth: 0, members: [] }));
    const shown = new Set<Item>();
    const slots: (Slot & { item: Item })[] = [];
    // The second round finds those that are members only of each other.
    for (const round of [items.filter((item) => !members.has(item)), items]) {
      for (const item of round) if (!shown.has(item)) slots.push(this.#withMembers(item, shown));
    }
    return slots;
  }

  #withMembers(item: Item, shown: Set<Item>): Slot & { item: Item } {
    type Filled = Slot & { item: Item };
    const root: Filled = { item, depth: 0, members: [] };
    const pending: [Filled, unknown][] = [];
    const open = (slot: Filled): void => {
      shown.add(slot.item);
      const references = this.#opened.has(slot.item) ? [] : memberReferences(slot.item.resource);
      if (references.length) this.#opened.add(slot.item);
      for (const reference of [...references].reverse()) pending.push([slot, reference]);
    };
    open(root);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [parent, reference] = next;
      const member = follow(reference, parent.item);
      const depth = parent.depth + 1;
      if (!member) root.members.push({ source: reference, fault: 'missing', depth, members: [] });
      else if (shown.has(member)) (parent.shownElsewhere ??= []).push(member);
      else {
        const slot = { item: member, depth, members: [] };
        root.members.push(slot);
        this.parents.set(member, parent.item);
        open(slot);
      }
    }
    return root;
  }
}
