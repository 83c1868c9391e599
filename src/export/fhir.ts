import { utf8 } from '../core/base/bytes.js';
import { markDecimals, stringifyMarked } from '../core/base/decimals.js';
import { decodeText } from '../core/base/encoding.js';
import { firstObject, listOf } from '../core/base/json.js';
import { FHIR_JSON } from '../core/base/media-type.js';
import type { HealthRecord, OpenedFile } from '../core/base/types.js';
import { describeSignature } from '../core/card/verdict.js';
import { receivedBytes } from '../core/fhir/health-record.js';

const VERDICT_SYSTEM = 'urn:shl-elements:signature-status';

/** A record's FHIR as received. That of an invalid or revoked card gains a tag, so that it cannot pass for a good one. */
export function fhirBytes(record: HealthRecord): Uint8Array<ArrayBuffer> {
  const verdict = describeSignature(record);
  if (!verdict?.isRejected) return receivedBytes(record);
  const { resourceType, meta, ...rest } = JSON.parse(
    markDecimals(decodeText(receivedBytes(record)) ?? ''),
  ) as HealthRecord['fhir'];
  const mark = { system: VERDICT_SYSTEM, code: record.signature?.status, display: verdict.headline };
  return utf8(
    stringifyMarked({ resourceType, meta: { ...firstObject(meta), tag: [mark, ...listOf(meta?.tag)] }, ...rest }),
  );
}

/** What saving a record gives: the file that it was converted from, or else its FHIR. */
export function savedFile(record: HealthRecord): OpenedFile {
  return record.source ?? { contentType: FHIR_JSON, bytes: fhirBytes(record) };
}
