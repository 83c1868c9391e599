import { memoized } from '../base/collections.js';
import { isObject, listOf, objectsOf, stringOf, type JsonObject } from '../base/json.js';
import { typeOf } from './concepts.js';

/** A resource, with what is needed to follow its references. */
export interface Item {
  resource: JsonObject;
  fullUrl?: string;
  /** Where it stands in the record, such as `Bundle.entry[3].resource`. */
  path: string;
  /** The item that holds this one in `contained`. */
  container?: Item;
  index: BundleIndex;
}

/** An entry that holds no resource. */
export interface BrokenEntry {
  source: unknown;
}

const AMBIGUOUS = null;
type Lookup = Map<string, Item | typeof AMBIGUOUS>;

/** Resolves references inside one bundle. It never fetches, and never guesses between two candidates. */
export class BundleIndex {
  /** In bundle order, with those of nested bundles in their place. */
  readonly items: Item[] = [];
  readonly broken: BrokenEntry[] = [];
  readonly #byUrl: Lookup = new Map();
  readonly #contained = new Map<Item, Map<unknown, Item>>();
  #byId?: Lookup;

  constructor(fhir: JsonObject, path = typeOf(fhir)) {
    if (typeOf(fhir) !== 'Bundle') {
      this.#add(fhir, path);
      return;
    }
    listOf(fhir.entry).forEach((entry, at) => {
      if (isObject(entry) && isObject(entry.resource)) {
        this.#add(entry.resource, `${path}.entry[${at}].resource`, stringOf(entry.fullUrl));
      } else this.broken.push({ source: entry });
    });
  }

  resolve(reference: unknown, from: Item): Item | undefined {
    const written = referenceOf(reference);
    if (!written) return undefined;
    const owner = from.container ?? from;
    if (written[0] === '#') return written === '#' ? owner : this.containedIn(owner).get(written.slice(1));
    const exact = this.#byUrl.get(written);
    if (exact) return exact;
    const address = withoutVersion(written);
    return (
      this.#byUrl.get(address) ??
      this.#within(owner, address) ??
      this.#byUrl.get(baseOf(owner) + address) ??
      this.#loosely(address)
    );
  }

  containedIn(container: Item): Map<unknown, Item> {
    let items = this.#contained.get(container);
    if (!items) {
      const resources = objectsOf(container.resource.contained);
      items = new Map(
        resources.map((resource, at) => [
          stringOf(resource.id)?.replace('#', '') ?? resource,
          { resource, path: `${container.path}.contained[${at}]`, container, index: this },
        ]),
      );
      this.#contained.set(container, items);
    }
    return items;
  }

  #add(resource: JsonObject, path: string, fullUrl?: string): void {
    if (resource.resourceType === 'Bundle') {
      const nested = new BundleIndex(resource, path);
      for (const item of nested.items) this.items.push(item);
      for (const entry of nested.broken) this.broken.push(entry);
      return;
    }
    const item = { resource, fullUrl, path, index: this };
    this.items.push(item);
    if (fullUrl) remember(this.#byUrl, fullUrl, item);
  }

  /** Some senders point at a contained resource by its type and id, in place of `#id`. */
  #within(container: Item, address: string): Item | undefined {
    if (!container.resource.contained) return undefined;
    const [type, id, more] = address.split('/');
    const item = this.containedIn(container).get(id);
    return more === undefined && typeOf(item?.resource) === type ? item : undefined;
  }

  /** By type and id, then by the id alone, as long as the type does not contradict it. */
  #loosely(address: string): Item | undefined {
    this.#byId ??= this.#indexIds();
    const [id = '', before = ''] = address.split(/[/:]/).reverse();
    const type = /^[A-Z]/.test(before) ? before : undefined;
    return (type ? this.#byId.get(`${type}/${id}`) : this.#byId.get(id)) ?? undefined;
  }

  #indexIds(): Lookup {
    const byId: Lookup = new Map();
    for (const item of this.items) {
      if (item.index !== this) continue;
      for (const id of [stringOf(item.resource.id), item.fullUrl && withoutVersion(item.fullUrl)]) {
        const bare = id?.slice(Math.max(id.lastIndexOf('/'), id.lastIndexOf(':')) + 1);
        if (!bare) continue;
        remember(byId, bare, item);
        remember(byId, `${typeOf(item.resource)}/${bare}`, item);
      }
    }
    return byId;
  }
}

/** The address in a Reference, or in an R5 CodeableReference. */
export function referenceOf(value: unknown): string | undefined {
  return isObject(value) ? referenceOf(value.reference) : stringOf(value)?.trim();
}

function withoutVersion(address: string): string {
  const at = address.indexOf('/_history/');
  return at < 0 ? address : address.slice(0, at);
}

/** What comes before `Type/id` in an entry's URL. */
function baseOf({ fullUrl = '' }: Item): string {
  const url = withoutVersion(fullUrl);
  return url.slice(0, url.lastIndexOf('/', url.lastIndexOf('/') - 1) + 1);
}

function remember(lookup: Lookup, key: string, item: Item): void {
  const known = lookup.get(key);
  if (known === undefined) lookup.set(key, item);
  // Some senders repeat a resource word for word, which leaves no doubt about what is meant.
  else if (known && known !== item && jsonOf(known) !== jsonOf(item)) lookup.set(key, AMBIGUOUS);
}

export const jsonOf = memoized(({ resource }: Item) => JSON.stringify(resource));
