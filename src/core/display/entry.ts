import { firstObject, isObject, plain, type JsonObject } from '../base/json.js';
import { referenceOf, type Item } from '../fhir/bundle-index.js';
import { timeOf } from './dates.js';
import type { Entry, Flag, Row, Trend } from './model.js';
import { borrowedName, Reader } from './reader.js';
import { withoutContradiction } from './status.js';
import type { Wording } from './wording.js';

const TIMES = `effectiveDateTime effectiveInstant effectivePeriod occurrenceDateTime onsetDateTime onsetPeriod onset
  performedDateTime performedPeriod whenHandedOver billablePeriod date period authoredOn dateWritten dateAsserted
  recordedDate assertedDate issued created indexed`.split(/\s+/);

/** What the entries of one record share. */
export interface Surroundings {
  wording: Wording;
  rowOf(read: Reader): Row;
  /** Empty for an item that is about the record's patient. */
  subjectFlagsOf(item: Item): Flag[];
  /** What the record's sections and lists say about an item. */
  flagsOf(item: Item): Flag[];
}

export class ResourceEntry implements Entry {
  readonly resource: JsonObject;
  readonly time?: number;
  members: Entry[] = [];
  /** Members that are shown under another panel. */
  shownElsewhere?: Item[];
  trends?: Trend[];
  #row?: Row;

  constructor(
    readonly item: Item,
    private readonly surroundings: Surroundings,
    readonly depth = 0,
  ) {
    this.resource = item.resource;
    for (const key of TIMES) {
      const value = item.resource[key];
      if (value !== undefined) this.time = timeOf(isObject(value) ? (value.start ?? value.end) : value);
      if (this.time !== undefined) break;
    }
  }

  get row(): Row {
    return (this.#row ??= this.#describe());
  }

  get subjectFlags(): Flag[] {
    return this.surroundings.subjectFlagsOf(this.item);
  }

  get reader(): Reader {
    return new Reader(this.item, this.surroundings.wording);
  }

  withMembers(members: Entry[]): ResourceEntry {
    const copy = new ResourceEntry(this.item, this.surroundings, this.depth);
    copy.#row = this.row;
    return Object.assign(copy, { members, trends: this.trends });
  }

  #describe(): Row {
    const { wording } = this.surroundings;
    try {
      const row = this.surroundings.rowOf(this.reader);
      const elsewhere = this.shownElsewhere?.map((item) => borrowedName(new Reader(item, wording)));
      const flags = withoutContradiction(
        row.flags.concat(this.subjectFlags, this.surroundings.flagsOf(this.item)),
        wording,
      );
      return {
        ...row,
        flags,
        notes: elsewhere ? row.notes.concat(this.reader.field('includes', elsewhere)) : row.notes,
      };
    } catch {
      // One entry that cannot be read must not sink the rest.
      return brokenRow(this.resource, wording);
    }
  }
}

function brokenRow(source: unknown, { t }: Wording): Row {
  const { fullUrl, resourceType } = firstObject(source);
  const notes = [{ label: t('source'), text: JSON.stringify(source ?? null).slice(0, 300) }];
  return {
    name: plain(fullUrl) || plain(resourceType) || t('unnamed'),
    flags: [{ text: t('broken'), tone: 'caution' }],
    notes,
  };
}

function placeholder(row: Row, source: unknown, depth: number): Entry {
  return { depth, members: [], row, source };
}

/** For a bundle entry that holds no resource. */
export function brokenEntry(source: unknown, wording: Wording): Entry {
  return placeholder(brokenRow(source, wording), source, 0);
}

/** For a reference that points at nothing. */
export function missingEntry(reference: unknown, { t }: Wording, depth = 0): Entry {
  const name = plain(firstObject(reference).display) || referenceOf(reference) || t('unnamed');
  return placeholder({ name, flags: [{ text: t('missing'), tone: 'caution' }], notes: [] }, reference, depth);
}

/** For an entry that other sections show whole. */
export function repeatedEntry(item: Item, wording: Wording): Entry {
  const name = borrowedName(new Reader(item, wording)) || wording.t('unnamed');
  return placeholder({ name, flags: [{ text: wording.t('repeated'), tone: 'caution' }], notes: [] }, item.resource, 0);
}
