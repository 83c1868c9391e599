import { readDrugName } from '../../clinical/drugs/drug-name.js';
import type { DrugNames } from '../../clinical/model.js';
import { codeFailure } from '../problems.js';
import { tableText } from './table-text.js';

// The names of the two columns, in a table of one's own and in RxTerms.
const COLUMNS = [/^(name|brand|brand_name)$/i, /^(ingredients|generic|full_generic_name)$/i];

/**
 * More brands for `reconcileRecords`, from the RxTerms file that the US National Library of Medicine publishes, or from
 * a table with the columns `name` and `ingredients`. It may be gzipped.
 */
export async function drugNamesFile(file: string | Uint8Array | Blob): Promise<DrugNames> {
  const all = (await tableText(file)).split(/\r\n?|\n/);
  const start = all.findIndex((line) =>
    COLUMNS.every((name) => line.split(/["\s|,;]+/).some((cell) => name.test(cell))),
  );
  const [head, ...lines] = start < 0 ? [] : all.slice(start);
  const delimiter = /[\t|,;]/.exec(head ?? '')?.[0];
  if (!head || !delimiter) throw codeFailure('invalid-content.drugs');
  const cell = new RegExp(`(?:^|[${delimiter}]) *("[^"]*"|[^${delimiter}]*)`, 'g');
  const cellsOf = (line: string): string[] =>
    [...` ${line}`.matchAll(cell)].map(([, text = '']) => text.replaceAll('"', '').trim());
  const [brandAt = -1, genericAt = -1] = COLUMNS.map((name) => cellsOf(head).findIndex((text) => name.test(text)));
  const generics = new Map<string, string>();
  for (const cells of lines.map(cellsOf)) {
    const [brand = '', generic = ''] = [cells[brandAt], cells[genericAt]].map((name) =>
      readDrugName(name).words.join(' '),
    );
    // A name that stands for several sets of ingredients says nothing of which.
    if (brand && generic) generics.set(brand, (generics.get(brand) ?? generic) === generic ? generic : '');
  }
  return new Map(
    [...generics].filter(([brand, generic]) => generic && brand !== generic && !readDrugName(brand).generics.length),
  );
}
