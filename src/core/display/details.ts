import type * as fhir from 'fhir/r4.js';
import { memoized } from '../base/collections.js';
import { listOf, plain, type JsonObject } from '../base/json.js';
import { joined } from '../base/text.js';
import { readIdentifier } from '../clinical/identity/demographics.js';
import { readPatient } from '../clinical/identity/patient.js';
import type { BundleIndex, Item } from '../fhir/bundle-index.js';
import { codeOf, codingsOf } from '../fhir/concepts.js';
import { many, one } from '../fhir/elements.js';
import { partsOf } from '../fhir/links.js';
import { follow } from '../fhir/references.js';
import { systemName } from '../fhir/systems.js';
import { ClinicalViewEntry } from './entry.js';
import { ElementFormatter, elementLabel } from './format/elements.js';
import type { Formatter } from './format/formatter.js';
import { narrativeOf } from './format/narrative.js';
import type { Details, Entry, Field } from './model.js';
import { identifierField, isSecret } from './overview/banner.js';
import { originalOf } from './sections/arranged-entry.js';

const WHO_AND_WHEN = `asserter recorder requester prescriber informationSource performer author custodian recordedDate
  assertedDate dateAsserted authoredOn issued encounter`.split(/\s+/);
const NOT_CONTENT = ['resourceType', 'meta', 'text'];

/** Everything else that is known about an entry: where it came from, every element, and its source. */
export function detailsOf(shown: Entry, ownFormat?: Formatter): Details {
  const entry = originalOf(shown);
  if (!(entry instanceof ClinicalViewEntry))
    return { provenance: [], fields: [], secrets: [], sources: [entry.resource ?? entry.source] };
  const { items } = entry;
  const format = ownFormat ?? entry.format;
  const parts = new Set(items.flatMap((item) => partsOf(item).flatMap((reference) => follow(reference, item) ?? [])));
  const all = [...items, ...parts];
  return {
    provenance: items.flatMap((item) => provenanceOf(item, format)),
    fields: all.flatMap((item) => fieldsOf(item, format)),
    secrets: all
      .flatMap(({ resource }) => many((resource as Partial<fhir.Patient>).identifier).flatMap(readIdentifier))
      .filter(isSecret)
      .map(({ value }) => value),
    narrative: narrativeOf(entry.resource?.text, false),
    sources: all.filter((item) => !item.container || !parts.has(item)).map(({ resource }) => resource),
  };
}

function provenanceOf(item: Item, format: Formatter): Field[] {
  const { resource, fullUrl, index } = item;
  const elements = new ElementFormatter(item, format, true);
  const meta = one((resource as Partial<fhir.Resource>).meta);
  return [
    ...elements.fields(Object.fromEntries(WHO_AND_WHEN.map((key) => [key, resource[key]]))),
    ...(provenancesByTarget(index).get(item) ?? []).flatMap((provenance) =>
      new ElementFormatter(provenance, format, true).fields(provenance.resource, [...NOT_CONTENT, 'target']),
    ),
    ...format.field('source', plain(meta.source) || fullUrl),
    ...format.field('updated', format.date(plain(meta.lastUpdated), 'minute')),
    ...format.field('security', elements.text(meta.security)),
  ];
}

function fieldsOf(item: Item, format: Formatter): Field[] {
  const { resource } = item;
  const isPatient = resource.resourceType === 'Patient';
  const identifiers = isPatient ? readPatient(resource, format.now).identifiers : [];
  const skipped = [...NOT_CONTENT, ...WHO_AND_WHEN, ...(isPatient ? ['identifier'] : [])];
  return [
    ...identifiers.map((identifier) => identifierField(identifier, format)),
    ...codeFields(resource),
    ...new ElementFormatter(item, format, true).fields(resource, skipped),
  ];
}

function codeFields(resource: JsonObject): Field[] {
  return codingsOf([resource.code, resource.vaccineCode, resource.medicationCodeableConcept]).map((coding) => ({
    key: 'coding',
    label: systemName(plain(coding.system)) || elementLabel('code'),
    text: joined([codeOf(coding), plain(coding.display)], ' '),
  }));
}

const provenancesByTarget = memoized((index: BundleIndex) => {
  const byTarget = new Map<Item | undefined, Item[]>();
  for (const provenance of index.items.filter(({ resource }) => resource.resourceType === 'Provenance')) {
    for (const reference of listOf(provenance.resource.target)) {
      const target = follow(reference, provenance);
      if (!byTarget.get(target)?.push(provenance)) byTarget.set(target, [provenance]);
    }
  }
  return byTarget;
});
