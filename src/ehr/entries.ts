// Which of a record's entries can be filed one by one, and why the others cannot.
import { utf8 } from '../core/base/bytes.js';
import { firstObject, objectsOf, stringOf } from '../core/base/json.js';
import { effectsOf } from '../core/clinical/cautions.js';
import { extract } from '../core/clinical/extract.js';
import { sharingCodes } from '../core/clinical/items/things.js';
import type { RecordReading } from '../core/clinical/reading.js';
import { narrativeLines } from '../core/display/format/narrative.js';
import type { Item } from '../core/fhir/bundle-index.js';
import { startOf } from '../core/fhir/choices.js';
import { copiedEntry } from './copied-entry.js';
import { FILED_1, FILED_2, filingKey, type Filing } from './filing.js';
import { keepsMeaning, meaningOf, readBack } from './meaning.js';
import type { Obstacle } from './permissions.js';
import { pruned } from './r4/datatypes.js';
import { buildEntry, typesFor, type ChartEntry, type EntryType } from './r4/entry.js';
import type { EhrSession } from './session.js';

/** The chart that something is offered for. */
export interface OfferContext {
  session: Pick<EhrSession, 'dialect' | 'permissions' | 'encounter' | 'user'>;
  /** Such as `Patient/12`. */
  patient: string;
  /** "Shared by the patient", in the user's language. */
  origin: string;
}

export type Offer = { filing: Filing; obstacle?: undefined } | { filing?: undefined; obstacle: Obstacle };

export type EntryOffer = Offer & { entry: ChartEntry };

export interface EntryOptions {
  nameOf: (entry: ChartEntry) => string;
  /** The sender has marked the record as no longer valid. */
  isWithdrawn?: boolean;
}

// A chart has no field for these doubts, so it would show such an entry as plain fact.
/** The patient's own allergies, medications, problems and immunizations, but for those that were entered in error. */
export function entryOffers(reading: RecordReading, context: OfferContext, options: EntryOptions): EntryOffer[] {
  const { allergies, medications, problems, immunizations } = extract(reading);
  const items = new Map(reading.index.items.map((item) => [item.path, item]));
  const lists: ChartEntry[][] = [allergies, medications, problems, immunizations].map(({ entries }) => entries);
  const sharing = new Set(lists.flatMap(sharingCodes));
  return lists
    .flat()
    .filter(({ standing }) => standing !== 'error')
    .map((read): EntryOffer => {
      const item = items.get(read.sources[0]?.path ?? '');
      const entry = withNarrative(read, item);
      const obstacle = options.isWithdrawn ? 'source' : obstacleIn(entry);
      if (obstacle) return { entry, obstacle };
      const { dialect, permissions } = context.session;
      const types = typesFor(entry).filter((type) => dialect.entries.types.includes(type));
      const type = types.find((each) => permissions.allows('create', each));
      if (!type) {
        const lacksScope = types.some((each) => permissions.obstacleTo('create', each) === 'scope');
        return { entry, obstacle: lacksScope ? 'scope' : typesFor(entry).length ? 'unsupported' : 'meaning' };
      }
      const filing = filingOf({ entry, item, type, reading, name: options.nameOf(entry) }, context);
      return filing ? { entry, filing: { ...filing, sharesCode: sharing.has(read) } } : { entry, obstacle: 'meaning' };
    });
}

/** If an entry has only narrative, its text is saved as a note. */
function withNarrative(entry: ChartEntry, item: Item | undefined): ChartEntry {
  const text = narrativeOf(entry, item);
  return text ? { ...entry, notes: [...entry.notes, { text }] } : entry;
}

function narrativeOf({ name, codes }: ChartEntry, item: Item | undefined): string | undefined {
  const xhtml = name || codes.length ? undefined : stringOf(firstObject(item?.resource.text).div);
  return xhtml && narrativeLines(xhtml).join('\n');
}

function obstacleIn({ cautions, name, codes, notes, kind }: ChartEntry): Obstacle | undefined {
  const mayBeUnnamed = notes.length && (kind === 'allergy' || kind === 'problem');
  const found = cautions.map((caution) => effectsOf(caution).blocksFiling).find(Boolean);
  return found ?? (name || codes.length || mayBeUnnamed ? undefined : 'content');
}

interface Candidate {
  entry: ChartEntry;
  item?: Item;
  type: EntryType;
  reading: RecordReading;
  name: string;
}

function filingOf({ entry, item, type, reading, name }: Candidate, context: OfferContext): Filing | undefined {
  const { session, patient, origin } = context;
  const built = buildEntry(entry, type, { reference: patient });
  // The sender's confidentiality labels must follow the entry.
  const security = session.dialect.keepsLabels ? objectsOf(firstObject(item?.resource.meta).security) : [];
  const resource = pruned(session.dialect.entries.adapt({ ...built, meta: { security } }, entry, origin));
  const filed = resource && readBack(resource, reading.now);
  if (!resource || !filed || !keepsMeaning(entry, filed)) return undefined;
  const notes = entry.notes.map(({ text }) => text);
  const source = JSON.stringify([entry.kind, entry.name, startOf(entry.when), notes, meaningOf(entry)]);
  const copy = (of: Item): Uint8Array => copiedEntry(of, reading.subjects.patient?.resource, narrativeOf(entry, of));
  return {
    name,
    type,
    entry: filed,
    keys: async () => [
      await filingKey(FILED_2, patient, utf8(source)),
      ...(item ? [await filingKey(FILED_1, patient, copy(item))] : []),
    ],
    resource: () => resource,
  };
}
