import { listOf, objectsOf, type JsonObject } from '../base/json.js';
import type { Item } from './bundle-index.js';
import { choiceOf } from './concepts.js';

const NONE: unknown[] = [];

/** The results of a report, or the members of a panel. */
export function memberReferences({ hasMember, result, related }: JsonObject): readonly unknown[] {
  if (!hasMember && !result && !related) return NONE;
  const old = objectsOf(related).filter(({ type }) => type === 'has-member');
  return [
    ...listOf(hasMember),
    ...objectsOf(result).filter((each) => each.reference ?? each.display),
    ...old.map(({ target }) => target),
  ];
}

/** The resources that an entry is shown through, and that get no row of their own: its drug, device, specimen or file. */
export function partsOf({ resource }: Item): readonly unknown[] {
  if (resource.resourceType === 'Observation') return resource.specimen ? [resource.specimen] : NONE;
  const files = [
    ...objectsOf(resource.content).map(({ attachment }) => attachment),
    ...objectsOf(resource.presentedForm),
  ];
  return [choiceOf(resource, 'medication')?.value, resource.device, ...objectsOf(files).map(({ url }) => url)].filter(
    Boolean,
  );
}
