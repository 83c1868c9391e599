import { slicer } from '../core/base/slices.js';
import { joined } from '../core/base/text.js';
import type { KeyOf, Translate } from '../core/base/words.js';
import { entriesIn } from '../core/display/groups.js';
import type { Column, Entry, Narrative, Row, Section, Table } from '../core/display/model.js';
import { narrativeLines } from '../core/display/narrative-layout.js';
import { fieldsOf, fieldText } from '../core/display/text.js';
import { TEXT_WIDTH, type Cell, type Flow, type Text } from './flow.js';
import { RULE, STYLES } from './styles.js';
import type { exportWords } from './words.js';

export type ExportText = Translate<KeyOf<typeof exportWords>>;
type Span = Omit<Cell, 'texts'>;

const SHARES: [Column, number][] = [
  ['name', 36],
  ['detail', 29],
  ['extra', 17],
  ['date', 18],
];
const GUTTER = 8;
const INDENT = 10;
// A row up to this height is never split between pages.
const MOST_KEPT_TOGETHER = 200;
// A title is repeated on every page, so it must leave room for the rows.
const LONGEST_REPEATED_TITLE = 200;

export async function layOutSection(flow: Flow, section: Section, t: ExportText): Promise<void> {
  const pause = slicer();

  const rows: Row[] = [];
  for (const entry of entriesIn(section.groups)) {
    rows.push(entry.row);
    await pause();
  }
  const used = SHARES.filter(([column]) => rows.some((row) => row[column]));
  const spans = spansOf(used.map(([, share]) => share));
  const columns = used.map(([column], at) => ({ column, start: 0, width: TEXT_WIDTH, ...spans[at] }));
  const title = joined([section.title, section.about], ' – ');
  const headings = (): void =>
    flow.row(
      columns.map(({ column, ...span }) => ({
        ...span,
        texts: [{ text: section.headings[column], style: STYLES.label }],
      })),
    );

  flow.repeat = undefined;
  flow.space(14);
  flow.keep(70);
  flow.paragraph(joined([title, section.count > 0 && `(${section.count})`], ' '), STYLES.heading);
  const continued = (): void =>
    flow.paragraph(t('continued', { title: title.slice(0, LONGEST_REPEATED_TITLE) }), STYLES.heading);
  flow.repeat = continued;
  if (section.empty) flow.paragraph(section.empty.text, STYLES[section.empty.absence === 'none' ? 'name' : 'caution']);
  layOutNarrative(flow, section.narrative, 0);
  headings();
  flow.repeat = (): void => {
    continued();
    headings();
  };
  for (const group of section.groups) {
    if (group.title) {
      flow.keep(45);
      flow.space(4);
      flow.paragraph(group.title, STYLES.label);
    }
    for (const entry of entriesIn([group])) {
      layOutEntry(flow, entry, columns, t);
      await pause();
    }
  }
  flow.repeat = undefined;
}

function spansOf(shares: number[], start = 0): Span[] {
  const unit = (TEXT_WIDTH - start) / shares.reduce((sum, share) => sum + share, 0);
  return shares.map((share) => ({ start: (start += share * unit) - share * unit, width: share * unit - GUTTER }));
}

function layOutEntry(flow: Flow, { row, depth }: Entry, columns: (Span & { column: Column })[], t: ExportText): void {
  const indent = Math.min(depth, 3) * INDENT;
  const name: Text = { text: row.name, style: STYLES.name };
  const flags = row.flags.map(({ text, tone }): Text => ({ text, style: STYLES[tone] }));
  const nameWidth = (columns[0]?.width ?? TEXT_WIDTH) - indent;
  // A long name runs across the page, where it is read and searched in one piece, and its cells follow below.
  const isLong = flow.type.wrap(row.name, name.style, nameWidth).length > 1;
  const above: Cell[] = isLong ? [{ start: indent, width: TEXT_WIDTH - indent, texts: [name] }] : [];
  const cells = columns.map(({ column, start, width }): Cell =>
    column === 'name'
      ? { start: indent, width: nameWidth, texts: isLong ? flags : [name, ...flags] }
      : { start, width, texts: [{ text: row[column] ?? '', style: column === 'detail' ? STYLES.body : STYLES.small }] },
  );
  flow.keep(Math.min(flow.heightOf(above) + flow.heightOf(cells) + 6, MOST_KEPT_TOGETHER));
  flow.space(2);
  flow.rule(RULE);
  flow.space(3);
  flow.row(above);
  flow.row(cells);
  for (const field of fieldsOf(row)) flow.paragraph(fieldText(field), STYLES.small, indent + INDENT);
  for (const table of row.tables ?? []) layOutTable(flow, table, indent + INDENT);
  for (const { title, contentType, problem, bytes } of row.attachments ?? []) {
    flow.paragraph(
      joined([bytes ? t('attached', { title }) : title, contentType, problem], ' · '),
      STYLES.small,
      indent + INDENT,
    );
  }
  layOutNarrative(flow, row.narrative, indent + INDENT);
}

function layOutTable(flow: Flow, { title, headings, rows }: Table, start: number): void {
  const spans = spansOf(
    headings.map((_, at) => (at === 0 || at === headings.length - 1 ? 3 : 1)),
    start,
  );
  const write = (texts: string[], style = STYLES.small): void =>
    flow.row(spans.map((span, at) => ({ ...span, texts: [{ text: texts[at] ?? '', style }] })));
  const outer = flow.repeat;
  flow.space(3);
  flow.keep(40);
  flow.paragraph(title, STYLES.name, start);
  write(headings, STYLES.label);
  flow.repeat = (): void => {
    outer?.();
    write(headings, STYLES.label);
  };
  for (const cells of rows) {
    write(cells);
    flow.space(2);
  }
  flow.repeat = outer;
}

function layOutNarrative(flow: Flow, narrative: Narrative | undefined, start: number): void {
  if (narrative?.needed) flow.paragraph(narrativeLines(narrative.xhtml).join('\n'), STYLES.body, start);
}
