// The words of attached notes are read only once somebody searches.
import { memoized } from '../core/base/collections.js';
import { slicer } from '../core/base/platform.js';
import type { Entry, RecordView } from '../core/display/model.js';
import { addSearchText } from '../core/display/search/search-text.js';
import { entriesIn } from '../core/display/sections/groups.js';

const progress = new WeakMap<RecordView, 'running' | 'done'>();

/** Whether a search of this view would still miss the words of its notes. */
export function hasUnreadNotes(view: RecordView): boolean {
  return progress.get(view) !== 'done' && withFiles(view).length > 0;
}

/** Resolves to whether this call finished the reading. A note that cannot be read is left out, and its own view says why. */
export async function readNotes(view: RecordView, isWanted: () => boolean): Promise<boolean> {
  if (progress.has(view) || !hasUnreadNotes(view)) return false;
  progress.set(view, 'running');
  const pause = slicer();
  try {
    const { attachmentText } = await import('../core/formats/attachment-text.js');
    for (const entry of withFiles(view)) {
      for (const { bytes, contentType, charset } of entry.row.attachments ?? []) {
        const content = /^(image|audio|video)\/|pdf$/.test(contentType) ? undefined : bytes?.();
        addSearchText(entry, content && (await attachmentText(content, contentType, charset)));
        await pause();
        if (!isWanted()) return false;
      }
    }
  } finally {
    progress.set(view, 'done');
  }
  return true;
}

const withFiles = memoized(({ sections }: RecordView): Entry[] => {
  const mayHaveFiles = ({ resource }: Entry): unknown =>
    resource?.content ?? resource?.presentedForm ?? resource?.data ?? resource?.sourceAttachment;
  return sections.flatMap(({ groups }) => entriesIn(groups).filter(mayHaveFiles));
});
