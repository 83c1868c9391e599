// Follows a list's items as records are added and reviewed, which may change an item's id or its name.
import { groupBy } from '../../core/base/collections.js';
import type { FormList } from '../../core/forms/list-answer.js';
import { isNameOf } from '../../core/forms/row-name.js';
import type { FormRow } from '../../core/forms/rows.js';

/** One that has left the list is remembered, since Undo may bring it back. */
export interface RowItem {
  row: FormRow;
  isListed: boolean;
  /** Whether the list has only just gained it. */
  isNew: boolean;
}

/** Items of one drug are numbered, and the numbers shift when one of them goes. */
const unnumbered = ({ id, name }: FormRow): string => `${id.replace(/\/\d+$/, '')} ${name}`;
const KEYS = [({ id, name }: FormRow): string => `${id} ${name}`, unnumbered, ({ id }: FormRow): string => id];

/** Gives the items of `rows` in their order, then the rest of those that are `known`. */
export function followItems(known: RowItem[], rows: FormRow[], list: FormList): RowItem[] {
  const left = new Set(known);
  const found = new Map<FormRow, RowItem>();
  const match = (find: (row: FormRow) => RowItem | undefined): void => {
    for (const row of rows.filter((each) => !found.has(each))) {
      const item = find(row);
      if (item && left.delete(item)) found.set(row, item);
    }
  };
  for (const keyOf of KEYS) {
    const byKey = groupBy(left, ({ row }) => keyOf(row));
    match((row) => byKey.get(keyOf(row))?.shift());
  }
  match(({ name }) => [...left].find(({ row, isListed }) => isListed && isNameOf(row.name, name, list)));
  for (const item of left) item.isListed = false;
  const listed = rows.map((row) => {
    const item = found.get(row);
    return Object.assign(item ?? {}, { row, isListed: true, isNew: !item });
  });
  return [...listed, ...left];
}
