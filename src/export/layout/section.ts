import type { Column, Entry, Group, Narrative, Row, Section } from '../../core/display/model.js';
import { entriesIn } from '../../core/display/sections/groups.js';
import { sectionTitle } from '../../core/display/text.js';
import type { Tag } from '../page/structure.js';
import { headingsStrip, spread } from './columns.js';
import type { LayoutContext } from './context.js';
import { isDetailBeneath, layOutEntry, type EntryColumn } from './entry.js';
import { openSection } from './headings.js';
import { layOutNarrative } from './narrative.js';
import { said } from './phrases.js';
import { STYLES, TINT } from './styles.js';

const SHARES: { key: Column; share: number }[] = [
  { key: 'name', share: 36 },
  { key: 'detail', share: 27 },
  { key: 'extra', share: 17 },
  { key: 'date', share: 20 },
];

export async function layOutSection(section: Section, parent: Tag, context: LayoutContext): Promise<void> {
  const { flow } = context;
  const { count, empty, narrative, groups, headings } = section;
  const tag = openSection(context, parent, sectionTitle(section), count);
  if (empty && !count) {
    flow.place([flow.text(said(empty.text, STYLES[empty.absence === 'none' ? 'name' : 'caution']), tag.add('P'))]);
  }
  if (narrative?.needed) await layOutNarrative(narrative, tag, context);
  const used = await usedColumns(entriesIn(groups), context);
  const columns = spread(used.map((column) => ({ ...column, heading: headings[column.key] })));
  for (const group of asTables(groups)) await layOutTable(group, columns, tag, context);
  if (empty && count) flow.place([{ ...flow.text(said(empty.text, STYLES.remark), tag.add('P')), spaceAbove: 4 }]);
  flow.closeHeading();
}

/** Paper has no toggle, and the sender's text may say what the entries do not. */
export async function layOutSendersText(
  title: string,
  narrative: Narrative,
  parent: Tag,
  context: LayoutContext,
): Promise<void> {
  await layOutNarrative(narrative, openSection(context, parent, context.t('narrative', { title })), context);
  context.flow.closeHeading();
}

async function usedColumns(entries: Entry[], { pause }: LayoutContext): Promise<typeof SHARES> {
  const rows: Row[] = [];
  for (const { row } of entries) {
    rows.push(row);
    await pause();
  }
  const fills = (row: Row, key: Column): boolean => !!row[key] && !(key === 'detail' && isDetailBeneath(row));
  return SHARES.filter(({ key }) => key === 'name' || rows.some((row) => fills(row, key)));
}

/** Neighbouring groups without a title, such as one for each test, share a table. */
function asTables(groups: Group[]): Group[] {
  const tables: Group[] = [];
  for (const group of groups.filter(({ entries }) => entries.length)) {
    const last = tables.at(-1);
    if (last && !last.title && !group.title) for (const entry of group.entries) last.entries.push(entry);
    else tables.push({ ...group, entries: [...group.entries] });
  }
  return tables;
}

/** A title such as "Not current" is a band of its own, and is repeated on each page that its rows reach. */
async function layOutTable(group: Group, columns: EntryColumn[], parent: Tag, context: LayoutContext): Promise<void> {
  const { flow, pause } = context;
  const title = group.title
    ? [{ ...flow.text(said(group.title, STYLES.subheading), parent.add('H3')), spaceAbove: 10, tint: TINT }]
    : [];
  const tag = parent.add('Table');
  const heading = [...title, headingsStrip(flow, columns, tag)];
  const isPast = group.key === 'notCurrent' || group.key === 'errors';
  flow.openHeading(heading, heading);
  for (const entry of entriesIn([group])) {
    await layOutEntry(entry, { tag, columns, isPast }, context);
    await pause();
  }
  flow.closeHeading();
}
