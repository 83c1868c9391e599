import { isObject, objectsOf, type JsonObject } from '../../base/json.js';
import { BundleIndex, type Item } from '../../fhir/bundle-index.js';

/**
 * Shrinks a bundle as the specification asks of cards that go into QR codes. A concept's text and display go only
 * where a code is left to say the same thing.
 */
export function minifyBundle(bundle: JsonObject): JsonObject {
  const index = new BundleIndex(bundle);
  const entries = objectsOf(bundle.entry);
  const addresses = new Map(entries.map(({ resource }, at) => [resource, `resource:${at}`]));
  const items = new Map<unknown, Item>(index.items.map((item) => [item.resource, item]));
  const entry = entries.map(({ resource }) => {
    const from = items.get(resource);
    const shorten = (reference: string): string => {
      if (!from || reference.startsWith('#')) return reference;
      return addresses.get(index.resolve({ reference }, from)?.resource) ?? reference;
    };
    // A bundle within the bundle has addresses of its own.
    const isBundle = (resource as JsonObject).resourceType === 'Bundle';
    return { fullUrl: addresses.get(resource), resource: isBundle ? resource : minify(resource, shorten) };
  });
  return { ...(minify({ ...bundle, entry: undefined }, (reference) => reference) as JsonObject), entry };
}

function minify(value: unknown, shorten: (reference: string) => string, key = ''): unknown {
  if (Array.isArray(value)) return value.map((element) => minify(element, shorten, key));
  if (!isObject(value)) return value;
  const kept: Record<string, unknown> = { ...value };
  if (value.resourceType) {
    // A contained resource is found by its id.
    if (key !== 'contained') delete kept.id;
    if (isObject(value.text)) delete kept.text;
    kept.meta = isObject(value.meta) && value.meta.security ? { security: value.meta.security } : undefined;
  }
  if (objectsOf(value.coding).some(isCoded)) delete kept.text;
  if (isCoded(value)) delete kept.display;
  if (typeof value.reference === 'string') kept.reference = shorten(value.reference);
  if (typeof value.url === 'string' && value.contentType) kept.url = shorten(value.url);
  return Object.fromEntries(Object.entries(kept).map(([name, child]) => [name, minify(child, shorten, name)]));
}

/** "Other" and "unknown" stand in for a code that is missing, and then the text is all that there is. */
function isCoded({ system, code }: JsonObject): boolean {
  return typeof system === 'string' && typeof code === 'string' && !/NullFlavor|data-absent-reason/.test(system);
}
