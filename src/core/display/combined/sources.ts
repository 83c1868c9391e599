import type * as fhir from 'fhir/r4.js';
import { groupBy, memoized } from '../../base/collections.js';
import { shortened } from '../../base/text.js';
import type { ListEntry } from '../../clinical/model.js';
import type { RecordReading } from '../../clinical/reading.js';
import type { Item } from '../../fhir/bundle-index.js';
import { timeOf } from '../../fhir/dates.js';
import { many } from '../../fhir/elements.js';
import { titleOf } from '../../fhir/health-record.js';
import { follow, readNamed } from '../../fhir/references.js';
import type { Formatter } from '../format/formatter.js';
import { datedText } from '../overview/notices.js';
import { combinedWords } from './words.js';

const MOST_NAMED = 3;

const itemsByPath = memoized(
  ({ outline }: RecordReading) => {
    const items = new Map<string, Item>();
    for (const slot of outline.sections.flatMap(({ slots }) => slots)) {
      for (const { item } of [slot, ...slot.members]) if (item) items.set(item.path, item);
    }
    return items;
  },
  ({ outline }) => outline,
);

/** The records behind a combined view, named by practice and date. */
export class Sources {
  readonly #readings: Map<number, RecordReading>;
  readonly #names = new Map<number, string>();

  constructor(
    readings: RecordReading[],
    readonly format: Formatter,
    /** For each record, a word on how far to trust it, which stays with its name. */
    private readonly labels: readonly (string | undefined)[] = [],
  ) {
    this.#readings = new Map(readings.map((reading) => [reading.position, reading]));
    const nameOf = (reading: RecordReading): string =>
      format.join(
        [this.#practiceOf(reading), format.date(reading.date) || format.t('undated'), labels[reading.position]],
        ' · ',
      );
    for (const [name, alike] of groupBy(readings, nameOf)) {
      for (const { position } of alike) this.#names.set(position, alike.length > 1 ? `${position + 1}. ${name}` : name);
    }
  }

  /** With its title and age. */
  fullNameOf(reading: RecordReading): string {
    const { format } = this;
    const names = new Set([this.#practiceOf(reading), titleOf(reading.record, format.language)]);
    const date = datedText(reading.date, format) || format.t('undated');
    return `${reading.position + 1}. ${format.join([...names, date, this.labels[reading.position]], ' · ')}`;
  }

  newestFirst(readings: RecordReading[]): RecordReading[] {
    return this.#newestFirst(readings.map(({ position }) => position)).flatMap((at) => this.#readings.get(at) ?? []);
  }

  /** The newest, and how many others there are. */
  summaryOf(positions: number[]): string {
    const [newest, ...others] = this.#newestFirst(positions).map((position) => this.#names.get(position));
    return this.format.join([newest, others.length > 0 && `+${others.length}`], ' ');
  }

  /** Each by name, where they are few. A card's verdict is never left out. */
  namesOf(positions: number[]): string[] {
    const all = this.#newestFirst(positions);
    const named = all.length > MOST_NAMED ? all.filter((position) => this.labels[position]).slice(0, MOST_NAMED) : all;
    return named.map((position) => this.#names.get(position) ?? '');
  }

  countOf(count: number): string {
    return combinedWords.in(this.format.language)('sources', { count });
  }

  itemsOf({ sources }: ListEntry): Item[] {
    return sources.flatMap(({ record, path }) => {
      const reading = this.#readings.get(record);
      return (reading && itemsByPath(reading).get(path)) ?? [];
    });
  }

  #newestFirst(positions: number[]): number[] {
    const timeAt = (position: number): number => timeOf(this.#readings.get(position)?.date) ?? 0;
    return [...new Set(positions)].sort((a, b) => timeAt(b) - timeAt(a) || a - b);
  }

  #practiceOf({ record, outline: { composition } }: RecordReading): string {
    const { custodian, author } = (composition?.resource ?? {}) as Partial<fhir.Composition>;
    const isSoftware = (reference: fhir.Reference): boolean =>
      !!composition && follow(reference, composition)?.resource.resourceType === 'Device';
    const makers = [...many(custodian), ...many(author).filter((each) => !isSoftware(each))];
    const name = composition && makers.map((maker) => readNamed(maker, composition)?.text).find(Boolean);
    return shortened(name ?? titleOf(record, this.format.language));
  }
}

export function recordsOf(entries: Pick<ListEntry, 'sources'>[]): number[] {
  return [...new Set(entries.flatMap(({ sources }) => sources.map(({ record }) => record)))];
}
