// What the merged lists do not hold, such as visits, plans, documents and text that says more than its entries.
import { groupBy, memoized } from '../../base/collections.js';
import { LIST_NAMES } from '../../clinical/clinical-list.js';
import { listingOf, repeatsOf } from '../../clinical/listing.js';
import { namesAnything } from '../../clinical/lists.js';
import type { OutlineSection } from '../../clinical/outline.js';
import type { Slot } from '../../clinical/panels.js';
import type { RecordReading } from '../../clinical/reading.js';
import type { Item } from '../../fhir/bundle-index.js';
import type { Topic } from '../../fhir/topics.js';
import { documentDescribers } from '../documents/index.js';
import { ResourceEntry } from '../entry.js';
import { Formatter } from '../format/formatter.js';
import type { Entry, Narrative, Row } from '../model.js';
import { rowOf } from '../record-view.js';
import { emptySection, entriesOfSection, narrativeOfSection, titlesOf } from '../sections/section.js';
import type { Sources } from './sources.js';

/** A section with only the entries that no list holds, and its text where that has to be read. */
interface Remainder {
  section: OutlineSection;
  narrative?: Narrative;
}

type Held = Remainder & { reading: RecordReading };

const remaindersOf = memoized(
  (reading: RecordReading): Remainder[] => {
    const { lists } = listingOf(reading);
    const isListed = (item: Item): boolean => LIST_NAMES.some((name) => lists[name].has(item));
    const own = reading.outline.sections.filter(({ person }) => !person);
    return own.flatMap((section) => {
      const repeats = repeatsOf(section, reading);
      const remainderOf = (slot: Slot): Slot[] => {
        const { item, fault } = slot;
        if (!item || fault || repeats.isRepeat(item) || reading.absenceOf(item)) return [];
        const members = slot.members.flatMap(remainderOf);
        // A panel is only a heading, once its results are in their list.
        const isTold = isListed(item) || (slot.members.length > 0 && !item.resource.presentedForm);
        return isTold && !members.length ? [] : [{ ...slot, members }];
      };
      const slots = section.slots.flatMap(remainderOf);
      const text = narrativeOfSection(section, reading);
      const narrative = text?.needed && namesAnything(section) ? text : undefined;
      return slots.length || narrative ? { section: { ...section, slots }, narrative } : [];
    });
  },
  ({ outline }) => outline,
);

const PLAIN = new Formatter({});

/** Equal for entries that read the same. A file that a record only points to may be any, and so is like no other. */
const likenessOf = memoized(
  ({ item, members, context: { reading } }: ResourceEntry): string | Item => {
    const inEnglish = new ResourceEntry(item, {
      reading,
      format: PLAIN,
      rowOf: (each) => rowOf(each, documentDescribers),
    });
    const { attachments, card, ...words } = inEnglish.row;
    const { content, data, presentedForm, sourceAttachment } = item.resource;
    const files = JSON.stringify({ content, data, presentedForm, sourceAttachment });
    const isKnown = !members.length && !card && (!attachments?.length || files.includes('"data":'));
    return isKnown ? JSON.stringify(words) + files : item;
  },
  ({ item }) => item,
);

export class Unmerged {
  readonly #byTopic: Map<Topic, Held[]>;

  constructor(
    readings: RecordReading[],
    private readonly sources: Sources,
  ) {
    const held = sources
      .newestFirst(readings)
      .flatMap((reading) => remaindersOf(reading).map((each) => ({ ...each, reading })));
    this.#byTopic = groupBy(held, ({ section }) => section.topic);
  }

  /** What several records hold is listed once. */
  entriesOn(topic: Topic): Entry[] {
    const { sources } = this;
    const holders = new Map<Entry, number[]>();
    const sourced = (entry: ResourceEntry): Row => ({
      ...rowOf(entry, documentDescribers),
      sources: sources.namesOf(holders.get(entry) ?? []),
    });
    const all = (this.#byTopic.get(topic) ?? []).flatMap(({ section, reading }) =>
      entriesOfSection(section, { reading, format: sources.format, rowOf: sourced }).map((entry) => ({
        entry,
        reading,
      })),
    );
    const alike = groupBy(all, ({ entry }) => (entry instanceof ResourceEntry ? likenessOf(entry) : entry));
    return [...alike.values()].flatMap((copies) => {
      const entries = copies.slice(0, 1).map(({ entry }) => entry);
      for (const entry of entries) holders.set(entry, positionsOf(copies));
      return entries;
    });
  }

  /** One row for each text, newest first. */
  textsOn(topic: Topic): Entry[] {
    const { sources } = this;
    const { format } = sources;
    const written = this.#byTopic.get(topic)?.filter(({ narrative }) => narrative) ?? [];
    return [...groupBy(written, ({ narrative }) => narrative?.xhtml).values()].map((copies) => {
      const [{ section, narrative }] = copies as [Held];
      const { title, subtitle } = titlesOf(section, format);
      const ownTitle = subtitle ?? (title !== emptySection(topic, format).title && title);
      const name = format.join([ownTitle, sources.summaryOf(positionsOf(copies))], ' · ');
      const row = { name, flags: [], notes: [], narrative };
      return { depth: 0, members: [], row, source: section.source, standing: 'unclear' };
    });
  }
}

function positionsOf(copies: { reading: RecordReading }[]): number[] {
  return copies.map(({ reading }) => reading.position);
}
