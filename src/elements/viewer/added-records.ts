// Records that join a result on screen, from an access grant or an attachment. The result itself stays as it was opened.
import type { HealthRecord, OpenResult } from '../../core/base/types.js';

const grown = new WeakMap<OpenResult, readonly HealthRecord[]>();
const news = new EventTarget();

/** The result's own records, and then those that were added. It is a new array only after an addition. */
export function recordsOf(result: OpenResult): readonly HealthRecord[] {
  return grown.get(result) ?? result.records;
}

export function noteAdded(result: OpenResult, records: HealthRecord[]): void {
  grown.set(result, [...recordsOf(result), ...records]);
  news.dispatchEvent(new Event('added'));
}

export function onAdded(listener: () => void, signal: AbortSignal): void {
  news.addEventListener('added', listener, { signal });
}
