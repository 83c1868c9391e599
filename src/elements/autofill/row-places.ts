// Which item stands in which row. It keeps that row, or a dose that a person corrected would end up beside another drug.
import { groupBy } from '../../core/base/collections.js';
import type { Answer } from '../../core/forms/answer.js';
import { cellOf, type Answers, type Cell } from '../../core/forms/answers.js';
import type { FormList } from '../../core/forms/list-answer.js';
import type { FormRow } from '../../core/forms/rows.js';
import { isAlike } from './comparing.js';
import type { Field } from './fields.js';

type CellField = Field & { cell: Cell };

export class RowPlaces {
  #rows = new Map<FormList, (FormRow | undefined)[]>();
  /** The fields that speak for a whole list: the name in its first row, and in its last. */
  #ends = new Map<FormList, { first?: Field; last?: Field; unplaced: string[] }>();

  /** Call when the patient changes. */
  clear(): void {
    this.#rows = new Map();
    this.#ends = new Map();
  }

  /** @param isTheirs Whether a person or the page has filled a field. Its row is then not free. */
  place(fields: Field[], answers: Answers, isTheirs: (field: CellField) => boolean): void {
    const before = this.#rows;
    this.clear();
    const cells = fields.filter((field): field is CellField => !!field.cell);
    for (const [list, own] of groupBy(cells, ({ cell }) => cell.list)) {
      const byIndex = groupBy(own, ({ cell }) => cell.index);
      const waiting = new Map(answers.rows(list).map((row) => [row.id, row]));
      const rows: (FormRow | undefined)[] = [];
      const put = (index: number, row: FormRow | undefined): void => {
        if (row && waiting.delete(row.id)) rows[index] = row;
      };
      for (const index of byIndex.keys()) put(index, waiting.get(before.get(list)?.[index]?.id ?? ''));
      const taken = new Set(own.filter(isTheirs).map(({ cell }) => cell.index));
      const names = own.filter(({ cell }) => /^(name|text)$/.test(cell.column));
      for (const { cell, control } of names.filter(({ cell }) => taken.has(cell.index) && !rows[cell.index])) {
        put(
          cell.index,
          [...waiting.values()].find(({ name }) => isAlike(control.value, name)),
        );
      }
      let index = 0;
      for (const row of waiting.values()) {
        while (rows[index] || taken.has(index)) index++;
        rows[index] = row;
      }
      rows.length = Math.max(rows.length, ...[...taken].map((at) => at + 1));
      const ends = names.length ? names : own;
      const unplaced = rows.flatMap((row, at) => (row && !byIndex.has(at) ? row.name : []));
      this.#rows.set(list, rows);
      this.#ends.set(list, { first: ends[0], last: ends.at(-1), unplaced });
    }
  }

  /** How many rows a list needs, with those that people have filled. */
  count(list: FormList, answers: Answers): number {
    return (this.#rows.get(list) ?? answers.rows(list)).length;
  }

  answerFor(field: Field, { list, index, column }: Cell, answers: Answers): Answer {
    let answer = cellOf(this.#rows.get(list)?.[index], column);
    const { first, last, unplaced = [] } = this.#ends.get(list) ?? {};
    if (field === first) {
      const { omissions, isIncomplete } = answers.gapsOf(list);
      answer = { ...answer, omissions: omissions.length ? omissions : answer.omissions, isIncomplete };
    }
    if (field !== last || !unplaced.length) return answer;
    return { ...answer, omissions: [...answer.omissions, { reason: 'no-row' }], unplaced, isIncomplete: true };
  }
}
