import { objectsOf } from '../base/json.js';
import { joined } from '../base/text.js';
import type { Item } from '../fhir/bundle-index.js';
import type { Flag } from './model.js';
import { Reader } from './reader.js';
import type { Wording } from './wording.js';

/** What a List says of its items, such as "ceased", which the items themselves may not say. */
export function listFlags(items: Item[], wording: Wording): Map<Item | undefined, Flag> {
  const flags = new Map<Item | undefined, Flag>();
  for (const list of items) {
    for (const { item, flag, deleted } of list.resource.resourceType === 'List' ? objectsOf(list.resource.entry) : []) {
      const text = joined([deleted === true && wording.t('removed'), new Reader(list, wording).text(flag)], ': ');
      if (text) flags.set(list.index.resolve(item, list), { text, tone: deleted === true ? 'negative' : 'caution' });
    }
  }
  return flags;
}
