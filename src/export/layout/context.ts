import type { Attachment } from '../../core/display/model.js';
import type { Flow } from '../page/flow.js';
import type { ExportText } from '../words.js';

/** What every part of a layout works with. */
export interface LayoutContext {
  flow: Flow;
  t: ExportText;
  /** Lets the page answer during long work, and throws once the export is aborted. */
  pause: () => Promise<void>;
  /** The number of each file that is appended. */
  appended: ReadonlyMap<Attachment, number>;
}
