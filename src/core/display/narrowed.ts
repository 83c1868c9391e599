import type { Topic } from '../fhir/topics.js';
import type { OverviewBlock, RecordView } from './model.js';
import { entriesIn } from './sections/groups.js';

const TOPICS_OF_BLOCK: Partial<Record<OverviewBlock['key'], Topic[]>> = {
  alerts: ['alerts', 'directives'],
  results: ['results', 'vitals'],
};

/** A view of some topics only. Its banner, notices and flags stay, and so does every warning about what it shows. */
export function narrowedTo(topics: readonly string[], view: RecordView): RecordView {
  const sections = view.sections.filter(({ topic }) => topics.includes(topic));
  const shown = new Set(sections.flatMap(({ groups }) => entriesIn(groups)));
  const overview = view.overview.flatMap((block): OverviewBlock | [] => {
    if (block.key !== 'check') {
      return (TOPICS_OF_BLOCK[block.key] ?? [block.key]).some((topic) => topics.includes(topic)) ? block : [];
    }
    const items = block.items.filter(({ entry }) => shown.has(entry));
    return items.length ? { ...block, items } : [];
  });
  return { ...view, overview, sections };
}
