import { firstObject, objectsOf, plain, type JsonObject } from '../base/json.js';
import { quantityText } from './datatypes.js';
import { ResourceEntry } from './entry.js';
import { bySameCode, codeKey, entriesIn, newestFirst } from './groups.js';
import type { Section, Trend } from './model.js';
import { shared, shortened } from './reader.js';
import { standingOf } from './status.js';

/** Gives the newest measurement of each test in a section its trends. */
export function addTrends({ groups }: Section): void {
  const measurements = entriesIn(groups).filter(
    (entry): entry is ResourceEntry =>
      entry instanceof ResourceEntry && entry.time !== undefined && isMeasurement(entry.resource),
  );
  for (const series of [...bySameCode(measurements).values()].flatMap(bySameCircumstances)) {
    const [newest] = series.sort(newestFirst);
    if (newest && series.length > 1) newest.trends = trendsOf(series, newest);
  }
}

/** The left eye is not the right, nor spinal fluid blood. */
function bySameCircumstances(series: ResourceEntry[]): ResourceEntry[][] {
  const groups = new Map<string, ResourceEntry[]>();
  for (const entry of series) {
    const { reader, resource } = entry;
    const sample = reader.follow(resource.specimen);
    const specimen = (sample && specimenType(sample)) || firstObject(resource.specimen).display;
    const key = reader.text([resource.bodySite, resource.focus, specimen, entry.subjectFlags.map(({ text }) => text)]);
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  return [...groups.values()];
}

const specimenType = shared((read) => shortened(read.text(read.item.resource.type)));

/** A value that was withdrawn, or whose meaning a modifier may change, is left off a chart. */
function isMeasurement(resource: JsonObject): boolean {
  return (
    !!(resource.valueQuantity ?? resource.component) &&
    !resource.modifierExtension &&
    standingOf(resource) === 'current'
  );
}

/** One for each component and unit, since values in different units cannot share an axis. */
function trendsOf(series: ResourceEntry[], { reader }: ResourceEntry): Trend[] {
  const trends = new Map<string, Trend>();
  for (const entry of series) {
    for (const part of [entry.resource, ...objectsOf(entry.resource.component)]) {
      const quantity = firstObject(part.valueQuantity);
      const { value, comparator } = quantity;
      if (typeof value !== 'number') continue;
      const key = `${part === entry.resource ? '' : codeKey(part.code)} ${unitKey(quantity)}`;
      const trend = trends.get(key) ?? {
        name: reader.text(part.code),
        unit: plain(quantity.unit ?? quantity.code),
        points: [],
        ...rangeOf(part),
      };
      trends.set(key, trend);
      trend.points.push({
        time: entry.time ?? 0,
        value,
        inexact: !!comparator,
        entry,
        text: () => quantityText(quantity, reader.wording),
      });
    }
  }
  // Values that are all from one moment, such as one drug against two organisms, are no trend.
  return [...trends.values()].filter(({ points }) => points.reverse()[0]?.time !== points.at(-1)?.time);
}

function unitKey({ code, unit }: JsonObject): string {
  return plain(code ?? unit);
}

function rangeOf({ referenceRange, valueQuantity }: JsonObject): Pick<Trend, 'low' | 'high'> {
  const [range, another] = objectsOf(referenceRange);
  const own = firstObject(valueQuantity);
  const [low, high] = [range?.low, range?.high].map((end) => {
    const limit = firstObject(end);
    const isSameUnit = !unitKey(limit) || unitKey(limit) === unitKey(own) || (!!limit.unit && limit.unit === own.unit);
    return !another && isSameUnit && typeof limit.value === 'number' ? limit.value : undefined;
  });
  return { low, high };
}
