// Which items of one person's lists can be filed as chart entries, and why the others cannot.
import { utf8 } from '../core/base/bytes.js';
import { distinct, groupBy, isSubset } from '../core/base/collections.js';
import { firstObject, objectsOf, stringOf } from '../core/base/json.js';
import { effectsOf } from '../core/clinical/cautions.js';
import { covers, isEvent } from '../core/clinical/items/comparing.js';
import { beginningOf } from '../core/clinical/items/conflicts.js';
import { isLive, type Line, type Thing } from '../core/clinical/items/items.js';
import { linesOf, merged, saysAll } from '../core/clinical/items/merging.js';
import { sharingCodes } from '../core/clinical/items/things.js';
import { isOutdone } from '../core/clinical/items/today.js';
import type { Caution, ItemDecision, ListEntry } from '../core/clinical/model.js';
import type { RecordReading } from '../core/clinical/reading.js';
import { reconcileList } from '../core/clinical/reconcile.js';
import { listOf } from '../core/clinical/record-lists.js';
import type { Person } from '../core/clinical/review/identities.js';
import { kept } from '../core/clinical/review/outcomes.js';
import { textOnlyOf, type TextOnly } from '../core/clinical/review/text-only.js';
import type { Formatter } from '../core/display/format/formatter.js';
import { narrativeLines } from '../core/display/format/narrative.js';
import { nameText } from '../core/display/rows/clinical-row.js';
import type { Item } from '../core/fhir/bundle-index.js';
import { startOf } from '../core/fhir/choices.js';
import { copiedEntry } from './copied-entry.js';
import { FILED_1, FILED_2, filingKey, type Filing, type FilingKey } from './filing.js';
import { keepsMeaning, meaningOf, readBack } from './meaning.js';
import type { Obstacle } from './permissions.js';
import { pruned } from './r4/datatypes.js';
import { buildEntry, typesFor, type ChartEntry, type EntryType } from './r4/entry.js';
import type { Ending } from './reconcile.js';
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

export type EntryOffer = Offer & {
  /** It stays the same for as long as the entry says the same. */
  id: string;
  entry: ChartEntry;
  /** The positions of the shared records that hold it. */
  records: number[];
  /** Set where a reviewer has confirmed that it holds, or has stopped it. */
  decision?: ItemDecision;
  isSuggested: boolean;
};

export interface EntryOptions {
  format: Formatter;
  /** The note that names the reviewer of an entry. */
  reviewedBy: (decision: ItemDecision) => string;
  /** The chart itself, where it is among the person's records. */
  chart?: RecordReading;
  /** The sender has marked the record as no longer valid. */
  isWithdrawn?: boolean;
}

export interface ListOffers {
  entries: EntryOffer[];
  endings: Ending[];
  /** What only a sender's text has, and no reviewer has added. */
  textOnly: TextOnly[];
}

/** One entry of a shared record. */
interface Original {
  entry: ChartEntry;
  item: Item;
  reading: RecordReading;
  sharesCode: boolean;
}

interface Candidate {
  entry: ChartEntry;
  originals: Original[];
  decision?: ItemDecision;
}

type IsInChart = (entry: ListEntry) => boolean;

const LISTS = ['allergies', 'medications', 'problems', 'immunizations'] as const;
// These compare one record with another. They are shown to whoever chooses, and are no part of the entry.
const ACROSS_RECORDS: Caution[] = ['sources-disagree', 'only-in-older-records', 'no-longer-listed'];

/** Each of a person's allergies, medications, problems and immunizations once, as their review leaves them. */
export function entryOffers(person: Person, context: OfferContext, options: EntryOptions): ListOffers {
  const originals = originalsIn(person.readings.filter((reading) => reading !== options.chart));
  const things = LISTS.flatMap((list) => reconcileList(list, person.readings, person).things);
  const isInChart: IsInChart = ({ sources }) => !!options.chart && sources[0]?.record === options.chart.position;
  const entries = things.flatMap((thing) =>
    linesToOffer(thing, isInChart).flatMap((whole): EntryOffer | [] => {
      const line = withoutChart(whole, isInChart);
      const own = line.members.flatMap((member) => originals.get(member) ?? []);
      const decision = decisionOn(line, thing);
      const isOnlyInChart = line.members.length > 0 && !own.length;
      if (isOnlyInChart && decision?.action !== 'stop') return [];
      const entry = entryToFile(line, own);
      const offer = offerOf({ entry, originals: own, decision }, context, options);
      const records = [...new Set(own.map(({ reading }) => reading.position))];
      return {
        ...offer,
        id: sourceOf(entry),
        entry: { ...line.entry, notes: entry.notes } as ChartEntry,
        records,
        decision,
        isSuggested: !!decision && !onlyAddsWords(line, whole.members.filter(isInChart)),
      };
    }),
  );
  return {
    entries,
    endings: things.flatMap((thing) => endingOf(thing, options.format) ?? []),
    textOnly: textOnlyOf(person.readings, person.review).filter(({ decision }) => decision?.action !== 'add'),
  };
}

function originalsIn(readings: RecordReading[]): Map<ListEntry, Original> {
  const originals = new Map<ListEntry, Original>();
  for (const reading of readings) {
    const items = new Map(reading.index.items.map((item) => [item.path, item]));
    for (const list of LISTS) {
      const entries: ChartEntry[] = listOf(reading, list).entries;
      const sharing = new Set(sharingCodes(entries));
      for (const entry of entries) {
        const item = items.get(entry.sources[0]?.path ?? '');
        if (item) originals.set(entry, { entry, item, reading, sharesCode: sharing.has(entry) });
      }
    }
  }
  return originals;
}

function isInForce({ review }: Thing): boolean {
  return review === 'confirmed' || review === 'no-longer-listed';
}

/** What an item says of today, which is several lines only where it has several doses. Else its latest course. */
function linesToOffer(thing: Thing, isInChart: IsInChart): Line[] {
  const isRemoved = ({ entry }: Line): boolean => isInForce(thing) && entry.cautions.includes('removed-from-list');
  const lines = thing.lines.filter((line) => line.entry.standing !== 'error' && !isRemoved(line));
  const all = lines.map(({ entry }) => entry);
  const today = lines.filter(({ entry }) => (isLive(entry) && !isOutdone(entry, all)) || entry.standing === 'negated');
  // Two lot numbers do not make two doses of a vaccine.
  if (today.length)
    return today[0]?.entry.kind === 'immunization'
      ? distinct(today, ({ entry }) => String([entry.standing, entry.cautions]))
      : today;
  const courses = lines.filter(({ entry }) => !isEvent(entry));
  const stopped = courses.filter(({ read }) => read && isLive(read));
  // Records word one course in several ways. That it has ended is filed once.
  const filed = courses.filter(
    ({ entry, members }) =>
      members.some(isInChart) && stopped[0] && beginningOf(entry) === beginningOf(stopped[0].entry),
  );
  const isActiveInChart = lines.some(({ members }) => members.some((member) => isInChart(member) && isLive(member)));
  return [...(isActiveInChart ? [] : filed), ...stopped, ...courses, ...lines].slice(0, 1);
}

/** A line as the shared records alone give it, so that nothing of the chart's own is filed again. */
function withoutChart(line: Line, isInChart: IsInChart): Line {
  const members = line.members.filter((member) => !isInChart(member));
  if (!members.length || members.length === line.members.length) return line;
  const read = merged(linesOf(members).flat());
  const { standing, statuses, statusReasons, cautions } = line.entry;
  return {
    ...line,
    members,
    entry: { ...(line.isKept ? kept(read) : read), standing, statuses, statusReasons, cautions },
  };
}

/** A second active order for the sake of a remark could be given twice, so that takes a tick of its own. */
function onlyAddsWords({ entry }: Line, inChart: ListEntry[]): boolean {
  const same = entry.kind === 'medication' && isLive(entry) ? inChart.filter((held) => covers(held, entry)) : [];
  const saysNotes = (held: ListEntry): boolean => isSubset(notesOf(entry), notesOf(held));
  return same.length > 0 && !same.some((held) => saysAll(held, entry) && saysNotes(held));
}

/** A line that the decision left as it was does not bear the reviewer's name. */
function decisionOn({ entry, read, isKept }: Line, { review, decision }: Thing): ItemDecision | undefined {
  const isDecided = isKept ? isLive(entry) : decision?.action === 'stop' && isLive(read ?? entry);
  return review === 'confirmed' && isDecided ? decision : undefined;
}

function endingOf(thing: Thing, format: Formatter): Ending | undefined {
  const dropped = thing.lines.filter(({ entry, read }) => read && isLive(read) && !isLive(entry));
  const [first] = dropped;
  if (!first || !isInForce(thing)) return undefined;
  return {
    name: nameText(first.entry, format),
    dropped: dropped.flatMap(({ read, entry, members }) => [read ?? entry, ...members]) as ChartEntry[],
    kept: thing.lines.flatMap(({ entry }) => (isLive(entry) ? (entry as ChartEntry) : [])),
  };
}

/** A line, without what it has only from standing beside other records or the chart. */
function entryToFile(line: Line, originals: Original[]): ChartEntry {
  const isAged = line.entry.cautions.includes('only-in-older-records');
  const entry = ((isAged && line.read) || line.entry) as ChartEntry;
  const shared = originals.map((original) => original.entry);
  const isChartsOwn = line.members.length > 0 && !originals.length;
  const narratives = entry.name || entry.codes.length ? [] : originals.flatMap((each) => narrativeOf(each) ?? []);
  return {
    ...entry,
    codes: codesOf(entry, line.members),
    cautions: entry.cautions.filter((caution) => !ACROSS_RECORDS.includes(caution)),
    identifiers: distinct(shared.flatMap(({ identifiers }) => identifiers)),
    notes: [...(isChartsOwn ? [] : entry.notes), ...[...new Set(narratives)].map((text) => ({ text }))],
  };
}

function notesOf({ notes }: ListEntry): string[] {
  return notes.map(({ text }) => text);
}

/** Two senders' codes of one system may be two products, so each system has those of one sender. */
function codesOf(entry: ChartEntry, members: ListEntry[]): ChartEntry['codes'] {
  if (members.length < 2) return entry.codes;
  const senders = [...members.filter(({ name }) => name === entry.name), ...members];
  return [...groupBy(entry.codes, ({ system }) => system)].flatMap(
    ([system, all]) =>
      senders.map(({ codes }) => codes.filter((code) => code.system === system)).find(({ length }) => length) ?? all,
  );
}

/** If an entry has only narrative, its text is saved as a note. */
function narrativeOf({ entry: { name, codes }, item }: Original): string | undefined {
  const xhtml = name || codes.length ? undefined : stringOf(firstObject(item.resource.text).div);
  return (xhtml && narrativeLines(xhtml).join('\n')) || undefined;
}

function offerOf(candidate: Candidate, context: OfferContext, options: EntryOptions): Offer {
  const { entry } = candidate;
  const obstacle = options.isWithdrawn ? 'source' : obstacleIn(entry);
  if (obstacle) return { obstacle };
  const { dialect, permissions, encounter } = context.session;
  const types = typesFor(entry).filter((type) => dialect.entries.types.includes(type));
  const type = types.find((each) => permissions.allows('create', each));
  if (!type) {
    const lacksScope = types.some((each) => permissions.obstacleTo('create', each) === 'scope');
    return { obstacle: lacksScope ? 'scope' : typesFor(entry).length ? 'unsupported' : 'meaning' };
  }
  if (type === dialect.entries.needsEncounter && !encounter) return { obstacle: 'encounter' };
  const filing = filingOf(candidate, type, context, options);
  return filing ? { filing } : { obstacle: 'meaning' };
}

/** A chart has no field for these doubts, so it would show such an entry as plain fact. */
function obstacleIn({ cautions, name, codes, notes, kind }: ChartEntry): Obstacle | undefined {
  const mayBeUnnamed = notes.length && (kind === 'allergy' || kind === 'problem');
  const found = cautions.map((caution) => effectsOf(caution).blocksFiling).find(Boolean);
  return found ?? (name || codes.length || mayBeUnnamed ? undefined : 'content');
}

function filingOf(
  { entry, originals, decision }: Candidate,
  type: EntryType,
  { session: { dialect, encounter }, patient, origin }: OfferContext,
  { format, reviewedBy }: EntryOptions,
): Filing | undefined {
  const named = { ...entry, name: entry.name ?? (format.knownName({ codes: entry.codes }) || undefined) };
  const worded = dialect.entries.inWords?.(named, format) ?? named;
  const remarks = [
    ...format.field('otherNames', entry.otherNames?.join('; ')).map(({ label, text }) => `${label}: ${text}`),
    ...(decision ? [reviewedBy(decision)] : []),
  ];
  const notes = [...worded.notes, ...remarks.map((text) => ({ text }))];
  const built = buildEntry({ ...worded, notes }, type, { reference: patient });
  // The senders' confidentiality labels must follow the entry.
  const labels = originals.flatMap(({ item }) => objectsOf(firstObject(item.resource.meta).security));
  const whole = {
    ...built,
    meta: { security: dialect.keepsLabels ? distinct(labels) : [] },
    ...(type === dialect.entries.needsEncounter && { encounter: { reference: encounter } }),
  };
  const resource = pruned(dialect.entries.adapt(whole, worded, origin));
  const filed = resource && readBack(resource, format.now);
  if (!resource || !filed || !keepsMeaning(worded, filed)) return undefined;
  return {
    name: nameText(entry, format),
    type,
    entry: {
      versions: [entry, { ...filed, notes: worded.notes, otherNames: entry.otherNames }],
      originals: distinct(
        originals.map((original) => original.entry),
        ({ name, codes }) => JSON.stringify([name, codes]),
      ),
      sharesCode: originals.some(({ sharesCode }) => sharesCode),
    },
    reviewer: decision?.by,
    keys: async () => [
      await filingKey(FILED_2, patient, utf8(sourceOf(entry))),
      ...(await Promise.all(originals.flatMap((original) => keysOfOriginal(original, patient)))),
    ],
    resource: () => resource,
  };
}

function sourceOf(entry: ChartEntry): string {
  return JSON.stringify([entry.kind, entry.name, startOf(entry.when), notesOf(entry), meaningOf(entry)]);
}

/** A record's entry may have been filed by itself, under either version of the key. */
function keysOfOriginal(original: Original, patient: string): Promise<FilingKey>[] {
  const { entry, item, reading } = original;
  const text = narrativeOf(original);
  const alone = text ? { ...entry, notes: [...entry.notes, { text }] } : entry;
  return [
    filingKey(FILED_2, patient, utf8(sourceOf(alone))),
    filingKey(FILED_1, patient, copiedEntry(item, reading.subjects.patient?.resource, text)),
  ];
}
