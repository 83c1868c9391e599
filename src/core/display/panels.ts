import type { Item } from '../fhir/bundle-index.js';
import { memberReferences } from '../fhir/links.js';
import { missingEntry, ResourceEntry, type Surroundings } from './entry.js';

/** Nests results under their reports and panels. Each panel is opened once, so cycles and sharing cost linear time. */
export class Panels {
  /** Everything that is shown as a member of something. */
  readonly nested = new Set<Item>();
  readonly #opened = new Set<Item>();

  constructor(private readonly surroundings: Surroundings) {}

  /** The entries for one section's items, in which no item appears twice. */
  nest(items: Item[]): ResourceEntry[] {
    const members = new Set<Item | undefined>();
    for (const item of items) {
      if (this.#opened.has(item)) continue;
      for (const reference of memberReferences(item.resource)) members.add(item.index.resolve(reference, item));
    }
    const shown = new Set<Item>();
    const entries: ResourceEntry[] = [];
    // The second round finds those that are members only of each other.
    for (const round of members.size ? [items.filter((item) => !members.has(item)), items] : [items]) {
      for (const item of round) if (!shown.has(item)) entries.push(this.#withMembers(item, shown));
    }
    return entries;
  }

  #withMembers(item: Item, shown: Set<Item>): ResourceEntry {
    const root = new ResourceEntry(item, this.surroundings);
    const pending: [ResourceEntry, unknown][] = [];
    const open = (entry: ResourceEntry): void => {
      shown.add(entry.item);
      const references = this.#opened.has(entry.item) ? [] : memberReferences(entry.resource);
      if (!references.length) return;
      this.#opened.add(entry.item);
      for (const reference of [...references].reverse()) pending.push([entry, reference]);
    };
    open(root);
    for (let next; (next = pending.pop());) {
      const [parent, reference] = next;
      const member = parent.item.index.resolve(reference, parent.item);
      if (!member) root.members.push(missingEntry(reference, this.surroundings.wording, parent.depth + 1));
      else if (shown.has(member)) (parent.shownElsewhere ??= []).push(member);
      else {
        const entry = new ResourceEntry(member, this.surroundings, parent.depth + 1);
        root.members.push(entry);
        this.nested.add(member);
        open(entry);
      }
    }
    return root;
  }
}
