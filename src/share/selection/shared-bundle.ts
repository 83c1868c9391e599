import { objectsOf, stringOf, type JsonObject } from '../../core/base/json.js';
import { TOPICS, type Topic } from '../../core/fhir/topics.js';
import { newUrn } from '../fhir.js';
import { elementsIn, targetOf } from './elements.js';
import { isComposition, type Outline, type OutlineNode } from './outline.js';
import type { Redactor } from './redactor.js';
import { markRedacted, withheldList, withheldNote } from './withheld.js';

/** Each shared resource as it is sent, without its contained ones. People and places come only if one of them is named. */
export function sharedResources(
  outline: Outline,
  allowed: ReadonlySet<OutlineNode>,
  redactor: Redactor,
): Map<OutlineNode, JsonObject> {
  const shared = new Set(outline.nodes.filter((node) => allowed.has(node) && node.role !== 'party'));
  const resources = new Map<OutlineNode, JsonObject>();
  for (const node of shared) {
    const resource = redactor.redact(node);
    resources.set(node, resource);
    for (const element of elementsIn(resource)) {
      const target = outline.nodeOf(targetOf(element, node.item));
      if (target && allowed.has(target)) shared.add(target);
    }
  }
  return resources;
}

/** @param gaps The choices whose loss no section shows, and for each whether part of it is still shared. */
export function sharedBundle(
  outline: Outline,
  resources: Map<OutlineNode, JsonObject>,
  gaps: ReadonlyMap<string, boolean>,
): JsonObject {
  const composition = outline.topLevel.find(isComposition);
  const unsaid = topicsOf(gaps);
  const entry = outline.topLevel.flatMap((node): JsonObject[] => {
    const { item } = node;
    const own = resources.get(node);
    const contained = [...item.index.containedIn(item).values()].flatMap(
      (each) => resources.get(outline.nodeOf(each) as OutlineNode) ?? [],
    );
    // An allergy outlives the entry that contained it.
    if (!own) return contained.map((resource) => ({ fullUrl: newUrn(), resource }));
    const notes = node === composition ? unsaid.map(([topic, isPartial]) => withheldNote(topic, isPartial)) : [];
    const section = notes.length ? [...objectsOf(own.section), ...notes] : own.section;
    return [
      { fullUrl: item.fullUrl, resource: { ...own, contained: contained.length ? contained : undefined, section } },
    ];
  });
  for (const [topic, isPartial] of composition ? [] : unsaid) {
    entry.push({ fullUrl: newUrn(), resource: withheldList(topic, isPartial, referenceTo(outline.patient)) });
  }
  const { resourceType, type, identifier, timestamp, meta } = outline.fhir;
  const head = type === 'document' ? { type, identifier } : { type: 'collection' };
  const bundle = {
    resourceType: 'Bundle',
    meta: resourceType === 'Bundle' ? meta : undefined,
    ...head,
    timestamp,
    entry,
  };
  // Through JSON, which drops the fields that were left undefined.
  return JSON.parse(JSON.stringify(markRedacted(bundle))) as JsonObject;
}

/** Those that have no topic are told as "other". */
function topicsOf(gaps: ReadonlyMap<string, boolean>): [Topic, boolean][] {
  const unsaid = new Map<Topic, boolean>();
  for (const [key, isPartial] of gaps) {
    const topic = TOPICS.find((each) => each === key);
    unsaid.set(!topic || topic === 'people' ? 'other' : topic === 'rendered' ? 'documents' : topic, isPartial);
  }
  return [...unsaid].sort(([a], [b]) => TOPICS.indexOf(a) - TOPICS.indexOf(b));
}

function referenceTo(patient?: OutlineNode): JsonObject | undefined {
  if (!patient || patient.item.container) return undefined;
  const id = stringOf(patient.item.resource.id);
  const reference = patient.item.fullUrl ?? (id && `Patient/${id}`);
  return reference ? { reference } : undefined;
}
