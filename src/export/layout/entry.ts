import type { Attachment, Column, Entry, Row, Table } from '../../core/display/model.js';
import { fieldsOf } from '../../core/display/text.js';
import type { Strip } from '../page/flow.js';
import type { Tag } from '../page/structure.js';
import type { Paragraph, Style } from '../page/typesetter.js';
import { chartStrips } from './chart.js';
import { headingsStrip, spread, type Extent } from './columns.js';
import type { LayoutContext } from './context.js';
import { layOutNarrative } from './narrative.js';
import { dosageParagraphs, fieldPhrase, ours, phrase, said } from './phrases.js';
import { RULE, STYLES } from './styles.js';

export type EntryColumn = Extent & { key: Column; heading: string };

/** The table that an entry is a row of. */
interface EntryTable {
  tag: Tag;
  columns: EntryColumn[];
  /** Its rows are no longer current, so none of them may draw the eye from those that are. */
  isPast: boolean;
}

const INDENT = 10;
const MOST_INDENTS = 3;
const LONGEST_IN_COLUMN = 100;
// A taller row is split between pages rather than leave a gap, unless it is a medicine.
const MOST_KEPT_TOGETHER = 200;

export async function layOutEntry(entry: Entry, table: EntryTable, context: LayoutContext): Promise<void> {
  const { flow } = context;
  const { dosage = [], sources = [], attachments = [], tables = [], narrative } = entry.row;
  const indent = Math.min(entry.depth, MOST_INDENTS) * INDENT;
  const start = indent + INDENT;
  const strips = cellStrips(entry, table, indent, context);

  // Whatever stands beneath the cells is one further row, across every column.
  let wideCell: Tag | undefined;
  const beneath = (): Tag => (wideCell ??= table.tag.add('TR').add('TD', { cell: { ColSpan: table.columns.length } }));
  const paragraphs = [
    ...(isDetailBeneath(entry.row) && !dosage.length ? [said(entry.row.detail, STYLES.body)] : []),
    ...dosageParagraphs(dosage, table.isPast ? STYLES.body : STYLES.name),
    ...fieldsOf(entry.row).map((field) => fieldPhrase(field, STYLES.small)),
    ...sources.map((text) => fieldPhrase({ label: context.t('heldBy'), text }, STYLES.small)),
    ...attachments.map((file) => attachmentPhrase(file, context)),
  ];
  for (const paragraph of paragraphs) strips.push(flow.text(paragraph, beneath().add('P'), start));
  const charts = chartStrips(entry, beneath, start, context);
  flow.place([...strips, ...charts], dosage.length ? Infinity : MOST_KEPT_TOGETHER);

  for (const inner of tables) await layOutInnerTable(inner, beneath(), start, context);
  if (narrative?.needed) await layOutNarrative(narrative, beneath(), context, start);
}

/** A dosage or a long text runs across the page, and not down a narrow column. */
export function isDetailBeneath({ dosage, detail = '' }: Row): boolean {
  return !!dosage?.length || detail.length > LONGEST_IN_COLUMN;
}

function cellStrips(entry: Entry, table: EntryTable, indent: number, { flow, t }: LayoutContext): Strip[] {
  const { row, isEarlier, earlier } = entry;
  const [first, ...others] = table.columns;
  const isPast = table.isPast || entry.standing === 'past';
  const name = phrase([
    said(row.name, isPast || isEarlier ? STYLES.body : STYLES.name),
    said(isEarlier && t('earlier'), STYLES.small),
  ]);
  const flags = phrase(
    row.flags.map(({ text, tone }) => said(text, isPast && tone !== 'alert' ? STYLES.label : STYLES[tone])),
  );
  const detailStyle = earlier?.length ? STYLES.name : STYLES.body;
  const textOf = (key: Column): [string | undefined, Style] =>
    key === 'detail' ? [isDetailBeneath(row) ? undefined : row.detail, detailStyle] : [row[key], STYLES.small];

  const tag = table.tag.add('TR');
  const nameTag = tag.add('TH', { cell: { Scope: 'Row' } });
  const nameWidth = (first?.width ?? 0) - indent;
  const cells = others.map(({ key, start, width }) => flow.cell([said(...textOf(key))], tag.add('TD'), start, width));
  const ruled = { spaceAbove: 2, rule: RULE };
  if (flow.type.wrap(name, nameWidth).length < 2) {
    return [{ ...ruled, cells: [flow.cell([name, flags], nameTag, indent, nameWidth), ...cells] }];
  }
  // A long name runs across the page, where it is read and searched in one piece, and its cells follow below.
  return [
    { ...ruled, ...flow.text(name, nameTag, indent) },
    { cells: [flow.cell([flags], nameTag, indent, nameWidth), ...cells] },
  ];
}

function attachmentPhrase(file: Attachment, { t, appended }: LayoutContext): Paragraph {
  const { title, contentType, problem, bytes } = file;
  const number = appended.get(file);
  const label = number ? ours(t('appended', { number }), STYLES.label) : [];
  const isLeftOut = bytes && !number;
  const named = isLeftOut
    ? ours(t('attached', { title }), STYLES.small)
    : phrase([label, said(title, STYLES.small)], ': ');
  return phrase([named, said(contentType, STYLES.small), said(problem, STYLES.small)]);
}

async function layOutInnerTable(table: Table, parent: Tag, start: number, context: LayoutContext): Promise<void> {
  const { flow, pause } = context;
  const { title, headings, rows } = table;
  const shares = headings.map((heading, at) => ({ heading, share: at === 0 || at === headings.length - 1 ? 3 : 1.5 }));
  const columns = spread(shares, start);
  const caption = { ...flow.text(said(title, STYLES.name), parent.add('P'), start), spaceAbove: 3 };
  const tag = parent.add('Table');
  const heading = [caption, headingsStrip(flow, columns, tag)];
  flow.openHeading(heading, heading);
  for (const texts of rows) {
    const row = tag.add('TR');
    const cells = columns.map((column, at) =>
      flow.cell([said(texts[at], STYLES.small)], row.add('TD'), column.start, column.width),
    );
    flow.place([{ cells, spaceAbove: 2 }], MOST_KEPT_TOGETHER);
    await pause();
  }
  flow.closeHeading();
}
