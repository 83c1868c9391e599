import type { OverviewBlock, OverviewItem } from '../../core/display/model.js';
import type { Strip } from '../page/flow.js';
import type { Tag } from '../page/structure.js';
import type { LayoutContext } from './context.js';
import { openSection } from './headings.js';
import { bracketed, dosageParagraphs, fieldPhrase, phrase, said } from './phrases.js';
import { RED_TINT, RULE, STYLES } from './styles.js';

const INDENT = 10;

export async function layOutOverview(blocks: OverviewBlock[], parent: Tag, context: LayoutContext): Promise<void> {
  if (!blocks.length) return;
  const { flow, t, pause } = context;
  const tag = openSection(context, parent, t('overview'));
  for (const { title, statements, items, footnotes } of blocks) {
    const heading = { ...flow.text(said(title, STYLES.subheading), tag.add('H3')), spaceAbove: 5, rule: RULE };
    flow.openHeading([heading], [heading]);
    const list = items.length ? tag.add('L') : tag;
    for (const item of items) {
      flow.place([itemStrip(item, list.add('LI').add('LBody'), context)]);
      await pause();
    }
    for (const { text, tone } of statements) {
      const style = tone === 'quiet' ? STYLES.body : items.length ? STYLES.remark : STYLES[tone];
      flow.place([{ ...flow.text(said(text, style), tag.add('P'), INDENT), spaceAbove: 2 }]);
    }
    // Alone under its title, a count such as "4 with status unclear" must not pass for an empty list.
    const countStyle = items.length || statements.length ? STYLES.small : STYLES.name;
    const counts = phrase(footnotes.map((text) => said(text, countStyle)));
    if (counts.length) flow.place([{ ...flow.text(counts, tag.add('P'), INDENT), spaceAbove: 2 }]);
    flow.closeHeading();
  }
  flow.closeHeading();
}

function itemStrip(item: OverviewItem, tag: Tag, { flow, t }: LayoutContext): Strip {
  const { name, flags, detail, dosage = [], notes, date, isUrgent, hasNote } = item;
  const head = phrase([
    phrase([said(name, isUrgent ? STYLES.urgent : STYLES.name), bracketed(flags)], ' '),
    said(!dosage.length && detail, STYLES.body),
    said(date, STYLES.small),
    said(hasNote && t('hasNote'), STYLES.small),
  ]);
  const beneath = [
    ...dosageParagraphs(dosage, STYLES.name),
    ...notes.map((note) => fieldPhrase(note, note.key === 'side' ? STYLES.body : STYLES.small)),
  ];
  const cells = [flow.cell([head, ...beneath], tag, INDENT)];
  return { cells, spaceAbove: beneath.length ? 4 : 2, tint: isUrgent ? RED_TINT : undefined };
}
