import { utf8 } from '../core/base/bytes.js';
import { isObject, listOf, objectsOf, type JsonObject } from '../core/base/json.js';
import { subjectReference } from '../core/clinical/subjects.js';
import { ResourceEntry } from '../core/display/entry.js';
import type { Entry, RecordView } from '../core/display/model.js';
import { narrativeLines } from '../core/display/narrative-layout.js';
import { referenceOf, type Item } from '../core/fhir/bundle-index.js';
import { typeOf } from '../core/fhir/concepts.js';
import { follow, readNamed } from '../core/fhir/references.js';
import type { Filing } from './filing.js';

const FILEABLE = /^(Condition|MedicationRequest|MedicationStatement|AllergyIntolerance|Immunization)$/;

// In any other section, such as family history, an entry means something that it would not say in a chart.
const FILEABLE_TOPICS = /^(allergies|medications|problems|history|immunizations)$/;

export interface EntryFiling extends Filing {
  entry: Entry;
  /** The title of its section. */
  section: string;
}

/** The entries that may be filed one by one: those of the record's own patient that state something and stand. */
export function entryFilings({ sections, patient }: RecordView): EntryFiling[] {
  if (!patient) return [];
  const recordPatient = patient.entry.resource;
  const filings = new Map<JsonObject, EntryFiling>();
  for (const { title, topic, about, groups } of sections) {
    if (about || !FILEABLE_TOPICS.test(topic)) continue;
    for (const entry of groups.flatMap(({ entries }) => entries)) {
      if (!(entry instanceof ResourceEntry) || filings.has(entry.resource)) continue;
      if (!isFileable(entry, recordPatient)) continue;
      const copy = (chartPatient: object): JsonObject => forChart(entry, recordPatient, chartPatient);
      filings.set(entry.resource, {
        entry,
        section: title,
        name: entry.row.name,
        source: () => utf8(JSON.stringify(copy({}))),
        resource: (to) => copy(to.patient),
      });
    }
  }
  return [...filings.values()];
}

function isFileable(entry: ResourceEntry, recordPatient: JsonObject | undefined): boolean {
  const { resource } = entry;
  if (!FILEABLE.test(typeOf(resource)) || entry.row.absence || entry.standing === 'error') return false;
  if (entry.context.reading.isQualifiedElsewhere(entry.item)) return false;
  const subject = subjectReference(resource);
  const isTheirs = !referenceOf(subject) || follow(subject, entry.item)?.resource === recordPatient;
  return isTheirs && !entry.subjectFlags.length;
}

/**
 * A copy that makes sense in the chart. The record's patient becomes the chart's, a drug is contained, and any other
 * reference becomes its name: left as it is, `Practitioner/1` would mean someone else there.
 */
function forChart(
  { item: read, row, format }: ResourceEntry,
  recordPatient: JsonObject | undefined,
  chartPatient: object,
): JsonObject {
  const contained = new Map<JsonObject, JsonObject>();

  function copy(value: unknown, from: Item): unknown {
    if (Array.isArray(value)) return value.map((each) => copy(each, from));
    if (!isObject(value)) return value;
    if (typeof value.reference === 'string') return rewrite(value, from);
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copy(each, from)]));
  }

  function body(from: Item): JsonObject {
    const { meta, ...rest } = from.resource;
    // Narrative is unchecked markup, and an id is the sender's.
    const kept = copy({ ...rest, id: undefined, text: undefined, contained: undefined }, from) as JsonObject;
    return from === read ? { ...kept, meta: { security: objectsOf(isObject(meta) ? meta.security : []) } } : kept;
  }

  function rewrite(reference: JsonObject, from: Item): object {
    const target = follow(reference, from);
    const resource = target?.resource;
    if (resource && resource === recordPatient) return chartPatient;
    if (!target || !resource || typeOf(resource) !== 'Medication' || from !== read)
      return { display: format.concept(readNamed(reference, from)) || undefined };
    const id = (contained.get(resource)?.id as string | undefined) ?? `medication-${contained.size + 1}`;
    contained.set(resource, { ...body(target), id });
    return { reference: `#${id}`, display: format.concept(readNamed(reference, from)) || undefined };
  }

  const resource = body(read);
  const subjectField = /^(Allergy|Immunization)/.test(typeOf(resource)) ? 'patient' : 'subject';
  // Where the narrative is all that says what an entry is, it goes along as plain text.
  const told = row.narrative && narrativeLines(row.narrative.xhtml).join('\n');
  return {
    ...resource,
    [subjectField]: chartPatient,
    ...asReported(resource),
    ...(told && { note: [...listOf(resource.note), { text: told }] }),
    contained: contained.size ? [...contained.values()] : undefined,
  };
}

/** The fields that make an entry second-hand. */
function asReported({ resourceType, intent }: JsonObject): JsonObject {
  if (resourceType === 'Immunization') return { primarySource: false };
  if (resourceType !== 'MedicationRequest') return {};
  // Someone else's prescription must not become an order in this chart, nor a mere suggestion a plan.
  const isSuggestion = intent === 'proposal' || intent === 'option';
  return { intent: isSuggestion ? 'proposal' : 'plan', reportedBoolean: true, reportedReference: undefined };
}
