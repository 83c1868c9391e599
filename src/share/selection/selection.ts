import { objectsOf, type JsonObject } from '../../core/base/json.js';
import { TOPICS } from '../../core/fhir/topics.js';
import { namesOfEntry } from './elements.js';
import { enclosuresOf, isComposition, Outline, type OutlineNode } from './outline.js';
import { isIndex } from './roles.js';
import { sharedBundle, sharedResources } from './shared-bundle.js';
import { hasUnsearchableFile, LeftOutTraces } from './traces.js';

export interface Choice {
  /** A topic, or a made-up name for a section on none that we know. */
  key: string;
  /** The sender's title for such a section. */
  title?: string;
  entries: OutlineNode[];
}

/** What the patient has unticked. */
export interface LeftOut {
  keys: ReadonlySet<string>;
  entries: ReadonlySet<OutlineNode>;
}

/** Something shared that still names what is left out. */
export interface Mention {
  /** The entry that it is in. Without one, it is in the narrative of a section, or in the patient's own details. */
  entry?: OutlineNode;
  key?: string;
  names: string[];
}

export interface SharedRecord {
  bundle: JsonObject;
  entries: ReadonlySet<OutlineNode>;
  /** The choices that have lost something, and for each whether part of it is still shared. */
  gaps: ReadonlyMap<string, boolean>;
  mentions: Mention[];
  /** Whether a PDF or a picture is shared, which may mention anything. */
  hasUnsearchableFiles: boolean;
}

/** A PDF of the whole record, which would give away whatever else is left out. */
export const RENDERED = 'rendered';

/** A record cut into the parts that a patient may share or leave out. */
export class Selection {
  readonly choices: Choice[];
  readonly #outline: Outline;

  constructor(private readonly fhir: JsonObject) {
    const outline = (this.#outline = new Outline(fhir));
    const entries = outline.nodes.filter(({ role }) => role === 'entry');
    const offered = new Set([...outline.sectionKeys.values(), ...entries.map(({ keys }) => keys[0])]);
    if (outline.nodes.some((node) => enclosuresOf(node).length)) offered.add('documents');
    this.choices = [...TOPICS, ...outline.titles.keys()]
      .filter((key) => offered.has(key))
      .map((key) => ({ key, title: outline.titles.get(key), entries: entries.filter(({ keys }) => keys[0] === key) }));
  }

  /** Builds the record from what is ticked. With nothing left out, it is the very record that was given. */
  share(leftOut: LeftOut): SharedRecord {
    const outline = this.#outline;
    if (!leftOut.keys.size && !leftOut.entries.size) {
      const entries = new Set(outline.nodes);
      return { bundle: this.fhir, entries, gaps: new Map(), mentions: [], hasUnsearchableFiles: false };
    }
    const unticked = new Set([...leftOut.keys, RENDERED]);
    const allowed = this.#allowed(unticked, leftOut.entries);
    const gone = outline.nodes.filter((node) => !allowed.has(node) && !isIndex(node.item.resource));
    const traces = new LeftOutTraces(gone.map(({ item }) => item.resource));
    const resources = sharedResources(outline, { unticked, allowed, traces });
    const gaps = new Map<string, boolean>();
    for (const { key, entries } of this.choices) {
      if (unticked.has(key)) gaps.set(key, false);
      else if (entries.some((entry) => !allowed.has(entry)))
        gaps.set(
          key,
          entries.some((entry) => allowed.has(entry)),
        );
    }
    const mentions = [...resources].flatMap(([node, resource]) => this.#mentionsIn(node, resource, traces, allowed));
    return {
      bundle: sharedBundle(this.fhir, outline, resources, gaps),
      entries: allowed,
      gaps,
      mentions: mentions.sort((a, b) => Number(echoesOwnName(a)) - Number(echoesOwnName(b))),
      hasUnsearchableFiles: [...resources.values()].some(hasUnsearchableFile),
    };
  }

  #allowed(unticked: ReadonlySet<string>, entries: ReadonlySet<OutlineNode>): Set<OutlineNode> {
    const isTicked = (node: OutlineNode): boolean => !entries.has(node) && !node.keys.some((key) => unticked.has(key));
    const reached = this.#outline.reach(isTicked);
    // A contained resource cannot be sent without its container, and nor can what it owns.
    return this.#outline.reach((node) => {
      const container = this.#outline.nodeOf(node.item.container);
      return reached.has(node) && (!container || reached.has(container));
    });
  }

  #mentionsIn(node: OutlineNode, sent: JsonObject, traces: LeftOutTraces, allowed: Set<OutlineNode>): Mention[] {
    const entry = [node, ...node.owners].find((each) => each.role === 'entry' && allowed.has(each));
    const places: [JsonObject, Omit<Mention, 'names'>][] = isComposition(node)
      ? [
          [{ ...sent, section: undefined }, {}],
          ...objectsOf(sent.section).map((section): [JsonObject, { key?: string }] => [
            section,
            { key: this.#keyOfSent(section, node) },
          ]),
        ]
      : [[sent, { entry, key: entry?.keys[0] }]];
    return places
      .map(([value, place]) => ({ ...place, names: traces.inResource(value) }))
      .filter(({ names }) => names.length);
  }

  #keyOfSent({ title, code }: JsonObject, composition: OutlineNode): string | undefined {
    const source = objectsOf(composition.item.resource.section).find(
      (each) => each.code === code && each.title === title,
    );
    return source && this.#outline.sectionKeys.get(source);
  }
}

/** A "Progress note" beside a left-out "Progress note" matters less than a diagnosis inside a letter, and comes later. */
function echoesOwnName({ entry, names }: Mention): boolean {
  const own = entry ? namesOfEntry(entry.item.resource) : [];
  return names.every((name) => own.includes(name));
}
