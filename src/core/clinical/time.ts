import { isObject, type JsonObject } from '../base/json.js';
import { timeOf } from '../fhir/dates.js';

const TIMES = `effectiveDateTime effectiveInstant effectivePeriod occurrenceDateTime occurenceDateTime onsetDateTime
  onsetPeriod onset performedDateTime performedPeriod appliesDateTime whenHandedOver billablePeriod date period dateTime
  authoredOn dateWritten dateAsserted recordedDate assertedDate issued created indexed`.split(/\s+/);

/** When an entry took place, or else when it was written down. For ordering only. */
export function timeOfResource(resource: JsonObject): number | undefined {
  for (const key of TIMES) {
    const value = resource[key];
    const time = value === undefined ? undefined : timeOf(isObject(value) ? (value.start ?? value.end) : value);
    if (time !== undefined) return time;
  }
  return undefined;
}
