import type { Flow, Strip } from '../page/flow.js';
import { TEXT_WIDTH } from '../page/sheet.js';
import type { Tag } from '../page/structure.js';
import { said } from './phrases.js';
import { STYLES } from './styles.js';

export interface Extent {
  start: number;
  width: number;
}

const GUTTER = 8;

/** Divides the page from `start` on between columns, by their shares. */
export function spread<Column extends { share: number }>(columns: Column[], start = 0): (Column & Extent)[] {
  const unit = (TEXT_WIDTH - start) / columns.reduce((sum, { share }) => sum + share, 0);
  let next = start;
  return columns.map((column) => {
    const extent = { start: next, width: column.share * unit - GUTTER };
    next += column.share * unit;
    return { ...column, ...extent };
  });
}

export function headingsStrip(flow: Flow, columns: (Extent & { heading: string })[], table: Tag): Strip {
  const row = table.add('TR');
  const cells = columns.map(({ heading, start, width }) =>
    flow.cell([said(heading, STYLES.label)], row.add('TH', { cell: { Scope: 'Column' } }), start, width),
  );
  return { cells, spaceAbove: 2 };
}
