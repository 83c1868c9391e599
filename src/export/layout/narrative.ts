import { narrativeLines } from '../../core/display/format/narrative.js';
import type { Narrative } from '../../core/display/model.js';
import type { Tag } from '../page/structure.js';
import type { LayoutContext } from './context.js';
import { said } from './phrases.js';
import { STYLES } from './styles.js';

// A longer paragraph is split between pages rather than leave a gap.
const MOST_KEPT_TOGETHER = 120;

export function layOutNarrative({ xhtml }: Narrative, parent: Tag, context: LayoutContext, start = 0): Promise<void> {
  return layOutLines(narrativeLines(xhtml), parent, context, start);
}

/** The sender's plain text, with a paragraph for each line, and a gap where they left a blank one. */
export async function layOutLines(lines: string[], parent: Tag, context: LayoutContext, start = 0): Promise<void> {
  const { flow, pause } = context;
  for (const [at, line] of lines.entries()) {
    if (!line.trim()) continue;
    const spaceAbove = lines[at - 1]?.trim() === '' ? 7 : 1.5;
    flow.place([{ ...flow.text(said(line, STYLES.body), parent.add('P'), start), spaceAbove }], MOST_KEPT_TOGETHER);
    await pause();
  }
}
