import type { JsonObject } from '../../core/base/json.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { ESSENTIAL_TOPICS, TOPICS } from '../../core/fhir/topics.js';
import { documentsIn, type AttachedDocument } from './documents.js';
import { namesOfEntry } from './elements.js';
import { isComposition, Outline, type OutlineNode } from './outline.js';
import { Redactor, type Loss } from './redactor.js';
import { isDocument, isIndex } from './roles.js';
import { sharedBundle, sharedResources } from './shared-bundle.js';
import { LeftOutTraces } from './traces.js';

export interface Choice {
  /** A topic, or a made-up name for a section on none that we know. */
  key: string;
  /** The sender's title for such a section. */
  title?: string;
  entries: OutlineNode[];
}

/** What the patient has unticked, and the documents that they have ticked all the same. */
export interface Ticks {
  keys: ReadonlySet<string>;
  entries: ReadonlySet<OutlineNode>;
  released?: ReadonlySet<AttachedDocument>;
}

/** Something shared that still names what is left out. */
export interface Mention {
  /** The entry that it is in. Without one, it is in the narrative of a section, or in the patient's own details. */
  entry?: OutlineNode;
  key?: string;
  names: string[];
}

export interface SharedRecords {
  /** One for each record. It is the very record that was given where nothing had to go, and absent where all did. */
  bundles: (JsonObject | undefined)[];
  entries: ReadonlySet<OutlineNode>;
  /** The choices that have lost entries, and for each whether part of it is still shared. */
  gaps: ReadonlyMap<string, boolean>;
  /** What the ticked choices lose because of the others. */
  losses: ReadonlyMap<string, ReadonlySet<Loss>>;
  mentions: Mention[];
  /** The documents that go only if the patient ticks them. */
  documents: AttachedDocument[];
  traces: LeftOutTraces;
}

/** One record after the patient's choice. */
interface Shortened {
  outline: Outline;
  redactor: Redactor;
  resources: Map<OutlineNode, JsonObject>;
}

/** A PDF of the whole record, which would give away whatever else is left out. */
export const RENDERED = 'rendered';

/** A patient's records, cut into the parts that they may share or leave out. */
export class Selection {
  readonly choices: Choice[];
  readonly #outlines: Outline[];
  readonly #nodes: OutlineNode[];
  readonly #documents: AttachedDocument[];

  /** @param isIncomplete Part of what the patient gave did not open. The recipient must not take the lists as whole. */
  constructor(
    records: JsonObject[],
    private readonly isIncomplete = false,
  ) {
    const outlines = (this.#outlines = records.map((fhir) => new Outline(fhir)));
    this.#nodes = outlines.flatMap(({ nodes }) => nodes);
    this.#documents = documentsIn(outlines);
    const entries = this.#nodes.filter(({ role }) => role === 'entry');
    const titles = new Map(outlines.flatMap((outline) => [...outline.titles]));
    const offered = new Set([
      ...outlines.flatMap(({ sectionKeys }) => [...sectionKeys.values()]),
      ...entries.map(({ keys }) => keys[0]),
    ]);
    if (this.#documents.some(({ holders }) => !holders.every(isDocumentNode))) offered.add('documents');
    this.choices = [...TOPICS, ...titles.keys()]
      .filter((key) => offered.has(key))
      .map((key) => ({ key, title: titles.get(key), entries: entries.filter(({ keys }) => keys[0] === key) }));
  }

  /** Builds the records from what is ticked. */
  share({ keys, entries, released }: Ticks): SharedRecords {
    const isEverything = !keys.size && !entries.size;
    const unticked = new Set(isEverything ? [] : [...keys, RENDERED]);
    const ticked = this.#allowed((node) => !entries.has(node) && !node.keys.some((key) => unticked.has(key)));
    const traces = new LeftOutTraces(
      resourcesOf(this.#nodes.filter((node) => !ticked.has(node) && !isIndex(node.item.resource))),
      resourcesOf(isEverything ? [] : [...ticked]),
    );
    if (isEverything && !this.isIncomplete) {
      const bundles = this.#outlines.map(({ fhir }) => fhir);
      return { bundles, entries: ticked, gaps: new Map(), losses: new Map(), mentions: [], documents: [], traces };
    }

    const wouldGo = ({ holders, files }: AttachedDocument): boolean =>
      holders.some(
        (node) =>
          ticked.has(node) &&
          (isDocumentNode(node) || (!keys.has('documents') && !files.some((file) => traces.hasFile(file)))),
      );
    const documents = isEverything ? [] : this.#documents.filter(wouldGo);
    const held = this.#documents.filter((each) => !isEverything && !(released?.has(each) && wouldGo(each)));
    const heldFiles = new Set(held.flatMap(({ files }) => files));
    const heldNodes = new Set(held.flatMap(({ holders }) => holders.filter(isDocumentNode)));
    const allowed = this.#allowed(
      (node) => ticked.has(node) && !heldNodes.has(node) && !heldFiles.has(node.item.resource),
    );

    const decision = { unticked, allowed, heldFiles, traces };
    const redactors = this.#outlines.map((outline) => ({ outline, redactor: new Redactor(outline, decision) }));
    for (const { redactor } of redactors) for (const element of redactor.removed) traces.addRemoved(element);
    const records = redactors.map(({ outline, redactor }): Shortened => {
      // An entry is offered under one choice, and may be missed under another.
      for (const node of outline.nodes.filter((each) => each.role === 'entry' && !ticked.has(each))) {
        for (const key of entries.has(node) ? [] : node.keys.slice(1)) redactor.lose(key, 'entries');
      }
      return { outline, redactor, resources: sharedResources(outline, allowed, redactor) };
    });
    const losses = new Map<string, Set<Loss>>();
    for (const [key, lost] of records.flatMap(({ redactor }) => [...redactor.losses])) {
      if (!unticked.has(key)) losses.set(key, new Set([...(losses.get(key) ?? []), ...lost]));
    }
    const gaps = this.#gaps(unticked, allowed, released && documents.some((each) => released.has(each)), held);
    return {
      bundles: this.#bundles(records, decision, gaps),
      entries: allowed,
      gaps,
      losses,
      mentions: mentionsIn(records, traces, allowed),
      documents,
      traces,
    };
  }

  #allowed(isTicked: (node: OutlineNode) => boolean): Set<OutlineNode> {
    const allowedIn = (outline: Outline): OutlineNode[] => {
      const reached = outline.reach(isTicked);
      // A contained resource cannot be sent without its container, and nor can what it owns.
      const hasContainer = ({ item }: OutlineNode): boolean =>
        typeOf(item.resource) === 'AllergyIntolerance' ||
        !item.container ||
        reached.has(outline.nodeOf(item.container) as OutlineNode);
      return [...outline.reach((node) => reached.has(node) && hasContainer(node))];
    };
    return new Set(this.#outlines.flatMap(allowedIn));
  }

  #gaps(
    unticked: ReadonlySet<string>,
    allowed: ReadonlySet<OutlineNode>,
    sendsDocument: boolean | undefined,
    held: AttachedDocument[],
  ): Map<string, boolean> {
    const gaps = new Map<string, boolean>();
    for (const { key, entries } of this.choices) {
      const sent = entries.filter((entry) => allowed.has(entry)).length;
      if (unticked.has(key)) gaps.set(key, false);
      else if (key === 'documents' && held.some(({ holders }) => !holders.every(isDocumentNode))) {
        gaps.set(key, sent > 0 || !!sendsDocument);
      } else if (sent < entries.length) gaps.set(key, sent > 0);
    }
    return gaps;
  }

  /** Each record says what it has lost itself. The first also speaks for those of which nothing is left. */
  #bundles(
    records: Shortened[],
    { unticked, allowed }: { unticked: ReadonlySet<string>; allowed: ReadonlySet<OutlineNode> },
    gaps: ReadonlyMap<string, boolean>,
  ): (JsonObject | undefined)[] {
    const unsaidIn = ({ outline, redactor }: Shortened): string[] => {
      const gone = outline.nodes.filter((node) => node.role === 'entry' && !allowed.has(node));
      const lost = [...redactor.losses].flatMap(([key, kinds]) => [
        ...(kinds.has('entries') || (kinds.has('text') && key === 'other') ? [key] : []),
        ...(kinds.has('attachments') ? ['documents'] : []),
      ]);
      const sections = [...outline.sectionKeys.values()].filter((key) => unticked.has(key));
      const keys = [...gone.flatMap((node) => node.keys.slice(0, 1)), ...lost, ...sections];
      return keys.filter((key) => !redactor.marked.has(key));
    };
    const first = records.find(({ outline }) => outline.patient) ?? records[0];
    const emptied = records.filter((record) => record !== first && !record.resources.size);
    const unplaced = [...emptied.flatMap(unsaidIn), ...(this.isIncomplete ? ESSENTIAL_TOPICS : [])];
    return records.map((record) => {
      const { outline, redactor, resources } = record;
      if (emptied.includes(record)) return undefined;
      const unsaid = [...unsaidIn(record), ...(record === first ? unplaced : [])];
      const isUntouched = ![unsaid, redactor.removed, [...redactor.marked], [...redactor.losses]].flat().length;
      if (isUntouched && !outline.nodes.some(isComposition) && resources.size === outline.nodes.length) {
        return outline.fhir;
      }
      return sharedBundle(outline, resources, new Map(unsaid.map((key) => [key, gaps.get(key) ?? !unticked.has(key)])));
    });
  }
}

const isDocumentNode = ({ item }: OutlineNode): boolean => isDocument(item.resource);
const resourcesOf = (nodes: OutlineNode[]): JsonObject[] => nodes.map(({ item }) => item.resource);

/** Those in allergies come first, since nothing is ever taken out of one. */
function mentionsIn(records: Shortened[], traces: LeftOutTraces, allowed: ReadonlySet<OutlineNode>): Mention[] {
  const ofEntries = new Map<OutlineNode | undefined, Set<string>>();
  const ofSections = new Map<string, Set<string>>();
  const note = <Place>(places: Map<Place, Set<string>>, place: Place, names: string[]): void => {
    if (names.length) places.set(place, new Set([...(places.get(place) ?? []), ...names]));
  };
  for (const { resources, redactor } of records) {
    for (const [node, sent] of resources) {
      const entry = [node, ...node.owners].find((each) => each.role === 'entry' && allowed.has(each));
      note(ofEntries, entry, traces.inResource({ ...sent, section: undefined }));
    }
    for (const [section, key] of redactor.sentSections) {
      note(ofSections, key, traces.inResource({ ...section, section: undefined }));
    }
    note(ofSections, 'allergies', redactor.undisguised);
  }
  for (const [entry, names] of ofEntries) for (const name of names) ofSections.get(entry?.keys[0] ?? '')?.delete(name);
  const mentions: Mention[] = [
    ...[...ofSections].filter(([, names]) => names.size).map(([key, names]) => ({ key, names: [...names] })),
    ...[...ofEntries].map(([entry, names]) => ({ entry, key: entry?.keys[0], names: [...names] })),
  ];
  const rank = (mention: Mention): number => (mention.key === 'allergies' ? 0 : echoesOwnName(mention) ? 2 : 1);
  return [0, 1, 2].flatMap((each) => mentions.filter((mention) => rank(mention) === each));
}

/** A glucose beside a left-out glucose matters less than a diagnosis inside a comment. */
function echoesOwnName({ entry, names }: Mention): boolean {
  const own = entry ? namesOfEntry(entry.item.resource) : [];
  return names.every((name) => own.includes(name));
}
