import { utf8, type Bytes } from '../base/bytes.js';
import type { HealthRecord } from '../base/types.js';
import { BYTES } from './health-record.js';

/** The record as it came. Writing the parsed JSON again would turn `1.50` into `1.5`. */
export function receivedBytes(record: HealthRecord): Bytes {
  return (record as { [BYTES]?: Bytes })[BYTES] ?? utf8(JSON.stringify(record.fhir));
}
