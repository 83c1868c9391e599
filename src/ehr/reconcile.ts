// An entry beside what a chart holds.
import type { JsonObject } from '../core/base/json.js';
import { contradicts } from '../core/clinical/items/across-records.js';
import { covers, differences } from '../core/clinical/items/comparing.js';
import { isLive } from '../core/clinical/items/items.js';
import { linesOf, merged, saysAll } from '../core/clinical/items/merging.js';
import { addsTo } from '../core/clinical/items/names.js';
import { tellingCodes } from '../core/clinical/items/telling-codes.js';
import { sameThings } from '../core/clinical/items/things.js';
import { statementsAbout } from '../core/clinical/lists.js';
import type { Concept } from '../core/clinical/model.js';
import { RecordReading } from '../core/clinical/reading.js';
import { startOf } from '../core/fhir/choices.js';
import { healthRecord } from '../core/fhir/health-record.js';
import { wasFiledByUs } from './filing.js';
import { meaningOf } from './meaning.js';
import { conceptText } from './r4/datatypes.js';
import type { ChartEntry } from './r4/entry.js';

const LISTS = {
  allergy: 'allergies',
  medication: 'medications',
  problem: 'problems',
  immunization: 'immunizations',
} as const;
// The place of the chart among the sources that are compared, which no record has.
const CHART = -1;

/** What is looked for in a chart. */
export interface Sought {
  /** As the records have it, and as this EHR would keep it. A chart that says either has it. */
  versions: [ChartEntry, ...ChartEntry[]];
  /** The records' own entries, by any of whose names and codes a chart may know it. */
  originals: ChartEntry[];
  /** A record gives its code to something of another name too, so the code does not show that a chart has it. */
  sharesCode: boolean;
}

/** Something that a reviewer has stopped or removed, or of which they kept another dose. */
export interface Ending {
  name: string;
  dropped: ChartEntry[];
  kept: ChartEntry[];
}

interface Held {
  resource: JsonObject;
  entry: ChartEntry;
}

export interface Counterpart extends Held {
  /** It says all that the record's entry does, alone or with other entries of the chart. */
  agrees: boolean;
}

/** Part of a chart, read as clinical data. */
export class ChartEntries {
  readonly #reading: RecordReading;

  constructor(resources: JsonObject[], now: number) {
    const bundle = { resourceType: 'Bundle', type: 'collection', entry: resources.map((resource) => ({ resource })) };
    this.#reading = new RecordReading(healthRecord(bundle), now, CHART);
  }

  /** Whether it holds a drug that is only referred to, and so might be any. */
  get hasUnnamedDrug(): boolean {
    return this.#entries('medication').some(({ entry }) => entry.cautions.includes('product-not-included'));
  }

  /** The chart's entries about the same thing, and any "none known" that speaks against it. */
  counterpartsOf(sought: Sought, isOurs: (resource: JsonObject) => boolean): Counterpart[] {
    const { versions, originals, sharesCode } = sought;
    const [entry] = versions;
    const denials = statementsAbout(LISTS[entry.kind], this.#reading)
      .filter((statement) => statement.absence === 'none' && contradicts(entry, statement))
      .map(({ sources }) => sources[0]?.path);
    const all = this.#entries(entry.kind);
    const denying = all.filter((held) => denials.includes(held.entry.sources[0]?.path));
    const alike = all.filter(
      (held) => !denying.includes(held) && (isOurs(held.resource) || isAbout(held.entry, [...versions, ...originals])),
    );
    const ours = alike.filter(({ resource }) => isOurs(resource)).map((held) => held.entry);
    const earlier = all.find((held) => isEarlierFiling(held, entry));
    if (earlier) return [{ ...earlier, agrees: true }];
    const fitting = alike.flatMap((held) => (namesAnother(entry, held.entry, sharesCode) ? [] : held.entry));
    const isEnough = (group: ChartEntry[]): boolean => {
      const held = group.length > 1 ? merged(group) : (group[0] as ChartEntry);
      // Its key shows that the name and the remarks were sent, whatever the EHR has made of them.
      const wasSent = group.some((each) => ours.includes(each)) && !differences(held, entry).length;
      return versions.some((version) =>
        wasSent
          ? saysFacts({ ...held, name: version.name, codes: version.codes }, version)
          : saysFacts(held, version) && saysRemarks(held, version),
      );
    };
    const enough = [...fitting.map((each) => [each]), ...linesOf(fitting)].find(isEnough) ?? [];
    return [...denying, ...alike].map((held) => ({ ...held, agrees: enough.includes(held.entry) }));
  }

  /** The chart's entries that go on saying what a reviewer has ended. */
  stillActive({ dropped, kept }: Ending): ChartEntry[] {
    const isKept = (held: ChartEntry): boolean => kept.some((entry) => linesOf([entry, held]).length === 1);
    const isDropped = (held: ChartEntry): boolean =>
      !kept.length || (!isKept(held) && dropped.some((entry) => linesOf([entry, held]).length === 1));
    return this.#entries(dropped[0]?.kind)
      .map(({ entry }) => entry)
      .filter((held) => isLive(held) && isAbout(held, dropped) && isDropped(held));
  }

  #entries(kind: ChartEntry['kind'] | undefined): Held[] {
    return this.#reading.index.items
      .map((item) => ({ resource: item.resource, entry: this.#reading.entryOf(item) as ChartEntry }))
      .filter(({ entry }) => entry.kind === kind && entry.standing !== 'error');
  }
}

/**
 * A key follows the reading of an entry, and releases before this one did not read the directions that a CDA document
 * has only in its text. What they filed is known by its name, its start and its codes, where those give the dose and
 * schedule.
 */
function isEarlierFiling({ resource, entry: held }: Held, entry: ChartEntry): boolean {
  if (held.kind !== 'medication' || entry.kind !== 'medication' || !wasFiledByUs(resource)) return false;
  if (!held.dosages.length) return false;
  const coded = { ...entry, dosages: entry.dosages.map((dosage) => ({ ...dosage, text: undefined })) };
  const isWhole = held.dosages.every(({ amounts, timing }) => amounts.length && timing?.period);
  const isSameCourse = held.name === entry.name && startOf(held.when) === startOf(entry.when);
  return (
    (isWhole || covers(held, entry)) &&
    isSameCourse &&
    meaningOf(held) === meaningOf(coded) &&
    !differences(held, entry).length
  );
}

function isAbout(held: ChartEntry, entries: ChartEntry[]): boolean {
  // A blank such as "Unlisted problem" names no thing, and is still not to be filed again and again.
  const isCopy = (entry: ChartEntry): boolean =>
    !!held.name &&
    held.name === entry.name &&
    startOf(held.when) === startOf(entry.when) &&
    meaningOf({ ...held, codes: tellingCodes(held) }) === meaningOf({ ...entry, codes: tellingCodes(entry) });
  return entries.some((entry) => sameThings([entry, held]).length === 1 || isCopy(entry));
}

/** Its standing, and each dose, reaction and risk. A visit's diagnosis does not put a problem on the problem list. */
function saysFacts(held: ChartEntry, given: ChartEntry): boolean {
  // A second entry for a lot number would be counted as a second dose.
  const entry = given.kind === 'immunization' ? { ...given, lot: undefined } : given;
  const isListed = (each: ChartEntry): boolean => each.kind === 'problem' && each.category === 'problem-list';
  return linesOf([entry, held]).length === 1 && saysAll(held, entry) && (isListed(held) || !isListed(entry));
}

/** What no comparison of facts covers, in any field of the chart's entry. */
function saysRemarks(held: ChartEntry, entry: ChartEntry): boolean {
  const said = [held.name, ...(held.otherNames ?? []), ...remarksOf(held), ...otherTextsOf(held)];
  // Only the start of a long text is read as a name is, so each word stands by itself.
  const words = (text = ''): string[] => text.split(/\s+/);
  const known = [...new Set(said.flatMap((text) => words(text)))];
  return remarksOf(entry).every((remark) =>
    words(remark).every((word) => known.includes(word) || !addsTo(known, word)),
  );
}

function remarksOf(entry: ChartEntry): string[] {
  const texts = (concepts: (Concept | undefined)[]): string[] =>
    concepts.flatMap((each) => (each ? conceptText(each) : []));
  const notes = entry.notes.map(({ text }) => text);
  switch (entry.kind) {
    case 'allergy':
      return [...notes, ...(entry.otherNames ?? [])];
    case 'problem':
      return [...notes, ...texts([...entry.sites, ...entry.stages])];
    case 'immunization':
      return [...notes, ...entry.reactions.map(({ what }) => (what ? conceptText(what) : 'reaction'))];
    case 'medication':
      return notes;
  }
}

function otherTextsOf(held: ChartEntry): (string | undefined)[] {
  const coded = held.codes.map(({ display }) => display);
  if (held.kind === 'medication') return [...coded, held.dosageText, ...held.dosages.map(({ text }) => text)];
  if (held.kind !== 'allergy') return coded;
  return [
    ...coded,
    ...held.reactions.flatMap(({ manifestations, description }) => [description, ...manifestations.map(conceptText)]),
  ];
}

/**
 * The chart has one of the things that a code covers, and the record names another. That a code covers several shows in
 * the record's giving it to two (`sharesCode`), or in the chart's naming an allergen more narrowly than the code does.
 */
function namesAnother({ kind, name }: ChartEntry, held: ChartEntry, sharesCode: boolean): boolean {
  if (sharesCode) return addsTo([held.name], name);
  if (kind !== 'allergy') return false;
  const coded = held.codes.flatMap(({ display }) => display ?? []);
  return coded.length > 0 && addsTo(coded, held.name) && addsTo([held.name, ...coded], name);
}
