import type * as fhir from 'fhir/r4.js';
import { firstObject, plain, type JsonObject } from '../base/json.js';
import type { RecordReading } from '../clinical/reading.js';
import type { Alert, AnyEntry, Standing } from '../clinical/model.js';
import type { Person } from '../clinical/subjects.js';
import { timeOfResource } from '../clinical/time.js';
import type { Item } from '../fhir/bundle-index.js';
import { typeOf } from '../fhir/concepts.js';
import { borrowedName, readAllNamed } from '../fhir/references.js';
import type { Formatter } from './format/formatter.js';
import type { Entry, Field, Flag, Row, Trend } from './model.js';

/** What the entries of one record share. */
export interface EntryContext {
  reading: RecordReading;
  format: Formatter;
  /** Words one resource. What its place in the record adds is left to its entry. */
  rowOf: (entry: ResourceEntry) => Row;
}

/** An entry that has clinical data behind it. Its row is built on first use. */
export abstract class ClinicalViewEntry implements Entry {
  abstract readonly resource?: JsonObject;
  abstract readonly clinical: AnyEntry | Alert;
  abstract readonly format: Formatter;
  /** The resources that it stands for. */
  abstract readonly items: Item[];
  /** For a combined result: equal for the values of one test. */
  seriesKey?: string;
  time?: number;
  depth = 0;
  members: Entry[] = [];
  earlier?: Entry[];
  isEarlier?: boolean;
  isPinned?: boolean;
  trends?: Trend[];
  /** Where every entry under a heading is active, none of them says so. */
  hidesActive = false;
  #row?: Row;

  get standing(): Standing {
    return this.clinical.standing;
  }

  get row(): Row {
    if (!this.#row) {
      const row = this.describe();
      this.#row = this.hidesActive ? { ...row, flags: row.flags.filter(({ code }) => code !== 'active') } : row;
    }
    return this.#row;
  }

  protected abstract describe(): Row;

  /** The earlier values are entries of the same section, and are left out here so that none is written twice. */
  toJSON(): Omit<Entry, 'trends'> & { trends?: object[] } {
    const { resource, time, depth, members, row, standing, isEarlier } = this;
    const trends = this.trends?.map((trend) => ({
      ...trend,
      points: trend.points.map(({ time, value, inexact, text }) => ({ time, value, inexact, text: text() })),
    }));
    return { resource, time, depth, members, row, standing, isEarlier, trends };
  }
}

/** One resource of a record. */
export class ResourceEntry extends ClinicalViewEntry {
  readonly resource: JsonObject;
  /** Members that are shown under another panel. */
  shownElsewhere?: Item[];
  /** How many members the record lacks and does not name. */
  missingMembers = 0;
  /** The entries that say the same, and are shown through this one. */
  repeats: Item[] = [];
  /** A newer value of the same test that has no result. */
  newerWithoutValue?: ResourceEntry;
  showsSeconds = false;

  constructor(
    readonly item: Item,
    readonly context: EntryContext,
  ) {
    super();
    this.resource = item.resource;
    this.time = timeOfResource(item.resource);
  }

  get format(): Formatter {
    return this.context.format;
  }

  get items(): Item[] {
    return [this.item, ...this.repeats];
  }

  get clinical(): AnyEntry {
    return this.context.reading.entryOf(this.item);
  }

  /** What says that the entry is not simply about the record's patient. */
  get subjectFlags(): Flag[] {
    const { format, item } = this;
    const attribution = this.context.reading.subjects.attributionOf(item);
    if (attribution.to === 'unmatched') {
      return [
        { code: 'unmatched-patient', text: format.t('unknownSubject', { name: attribution.label }), tone: 'caution' },
      ];
    }
    // A `focus` says that a finding is about something else of the patient's, such as a fetus or a donor.
    const { focus } = item.resource as Partial<fhir.Observation>;
    const about =
      typeOf(item.resource) === 'Observation' && focus
        ? format.concepts(readAllNamed(item, focus)) || format.t('unnamed')
        : '';
    const name = attribution.to === 'other' ? personText(attribution.person, format) : about;
    return name ? [{ code: 'about-other', text: format.t('about', { name }), tone: 'alert' }] : [];
  }

  protected describe(): Row {
    try {
      const row = this.context.rowOf(this);
      row.flags = [
        ...row.flags.filter(({ code }) => code !== 'unmatched-patient'),
        ...this.subjectFlags,
        ...this.#repeatFlags(),
      ];
      row.notes.push(...this.#placeNotes());
      return row;
    } catch {
      // One entry that cannot be read must not sink the rest.
      return brokenRow(this.resource, this.format);
    }
  }

  #repeatFlags(): Flag[] {
    const count = this.repeats.filter(({ resource }) => typeOf(resource) === typeOf(this.resource)).length + 1;
    return count > 1 ? [{ code: 'repeated', text: this.format.t('recordedTimes', { count }), tone: 'quiet' }] : [];
  }

  #placeNotes(): Field[] {
    const { format, missingMembers: count, newerWithoutValue } = this;
    return [
      ...format.field('includes', this.shownElsewhere && format.concepts(this.shownElsewhere.map(borrowedName), '; ')),
      ...format.field('missing', count ? format.t('results', { count }) : ''),
      ...format.field('newerWithoutValue', newerWithoutValue?.row.date),
    ];
  }
}

/** With the birth date, since two people in one record often share a name. */
export function personText({ name, resource }: Person, format: Formatter): string {
  const born = format.date(plain(resource?.birthDate).slice(0, 30));
  return format.join([name || format.t('noName'), born && `(${born})`], ' ');
}

export function brokenRow(source: unknown, format: Formatter): Row {
  const { fullUrl, resourceType } = firstObject(source);
  return {
    name: plain(fullUrl) || plain(resourceType) || format.t('unnamed'),
    flags: [{ code: 'broken', text: format.t('broken'), tone: 'caution' }],
    notes: format.field('source', JSON.stringify(source ?? null).slice(0, 300)),
  };
}

export function newestFirst(a: Entry, b: Entry): number {
  return (b.time ?? -Number.MAX_VALUE / 2) - (a.time ?? -Number.MAX_VALUE / 2);
}
