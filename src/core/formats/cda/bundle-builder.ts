import type { BundleEntry, FhirResource, Reference } from 'fhir/r4.js';
import { utf8 } from '../../base/bytes.js';
import { isObject } from '../../base/json.js';
import { crc32 } from '../crc32.js';

/** Gathers the resources of one document, and names them alike each time that it is converted. */
export class BundleBuilder {
  readonly entries: BundleEntry<FhirResource>[] = [];
  readonly #prefix: string;

  /** `identity` tells this document from others, so that two of them never share a name for different things. */
  constructor(identity: unknown) {
    const checksum = crc32(utf8(JSON.stringify(identity)));
    this.#prefix = `${checksum.toString(16).padStart(8, '0')}-0000-8000-8000-`;
  }

  add(resource: FhirResource): Reference {
    const id = this.#prefix + `${this.entries.length + 1}`.padStart(12, '0');
    const { resourceType, ...elements } = withoutEmpty(resource) ?? resource;
    this.entries.push({ fullUrl: `urn:uuid:${id}`, resource: { resourceType, id, ...elements } as FhirResource });
    return { reference: `urn:uuid:${id}` };
  }
}

/** FHIR has no empty lists, objects or strings. This lets a converter write every element, present or not. */
export function withoutEmpty<Value>(value: Value): Value | undefined {
  if (Array.isArray(value)) {
    const items = value.map(withoutEmpty).filter((item) => item !== undefined);
    return items.length ? (items as Value) : undefined;
  }
  if (!isObject(value)) return value === '' ? undefined : value;
  let kept: Record<string, unknown> | undefined;
  for (const key in value) {
    const item = withoutEmpty(value[key]);
    if (item !== undefined) (kept ??= {})[key] = item;
  }
  return kept as Value | undefined;
}
