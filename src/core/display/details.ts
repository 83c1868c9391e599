import { firstObject, listOf, plain, type JsonObject } from '../base/json.js';
import { memoized } from '../base/memoized.js';
import { joined } from '../base/text.js';
import type { BundleIndex, Item } from '../fhir/bundle-index.js';
import { codeOf, codingsOf } from '../fhir/concepts.js';
import { partsOf } from '../fhir/links.js';
import { systemName } from '../fhir/systems.js';
import { ResourceEntry } from './entry.js';
import type { Details, Entry, Field } from './model.js';
import { narrativeOf } from './narrative.js';
import { labelOf, Reader } from './reader.js';

const WHO_AND_WHEN = `asserter recorder requester prescriber informationSource performer author custodian recordedDate
  assertedDate dateAsserted authoredOn issued encounter`.split(/\s+/);

/** Everything else that is known about an entry: where it came from, every element, and its source. */
export function describeEntry(entry: Entry): Details {
  if (!(entry instanceof ResourceEntry))
    return { provenance: [], fields: [], sources: [entry.resource ?? entry.source] };
  const read = entry.reader;
  const { resource, fullUrl, index } = read.item;
  const meta = firstObject(resource.meta);
  const parts = partsOf(read.item).flatMap((reference) => read.follow(reference) ?? []);
  const whoAndWhen = Object.fromEntries(WHO_AND_WHEN.map((key) => [key, resource[key]]));
  return {
    provenance: [
      ...read.fields(whoAndWhen),
      ...(provenancesByTarget(index).get(read.item) ?? []).flatMap((item) =>
        new Reader(item, read.wording).fields(item.resource, ['resourceType', 'meta', 'text', 'target']),
      ),
      ...read.field('source', meta.source ?? fullUrl),
      ...read.field('updated', meta.lastUpdated),
      ...read.field('security', meta.security),
    ],
    fields: [read, ...parts].flatMap((each) => [
      ...codeFields(each.item.resource),
      ...each.fields(each.item.resource, ['resourceType', 'meta', 'text', ...WHO_AND_WHEN]),
    ]),
    narrative: narrativeOf(resource.text, false),
    sources: [resource, ...parts.filter(({ item }) => !item.container).map(({ item }) => item.resource)],
  };
}

function codeFields(resource: JsonObject): Field[] {
  return codingsOf([resource.code, resource.vaccineCode, resource.medicationCodeableConcept]).map((coding) => ({
    label: systemName(plain(coding.system)) || labelOf('code'),
    text: joined([codeOf(coding), plain(coding.display)], ' '),
  }));
}

const provenancesByTarget = memoized((index: BundleIndex) => {
  const byTarget = new Map<Item | undefined, Item[]>();
  for (const provenance of index.items.filter(({ resource }) => resource.resourceType === 'Provenance')) {
    for (const reference of listOf(provenance.resource.target)) {
      const target = index.resolve(reference, provenance);
      if (!byTarget.get(target)?.push(provenance)) byTarget.set(target, [provenance]);
    }
  }
  return byTarget;
});
