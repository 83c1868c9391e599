import type { ScanDetail } from '../base/events.js';
import { listSetting } from '../base/settings.js';
import type { ShlScanner } from './scanner.js';

/** Whether a way in is among a scanner's `modes`. A framework that unbinds them leaves none, which means all. */
export function offers({ modes }: ShlScanner, mode: ScanDetail['source']): boolean {
  return listSetting(modes ?? mode).includes(mode);
}
