import { readDrugName } from '../../clinical/drugs/drug-name.js';
import type { DrugNames } from '../../clinical/model.js';
import { codeFailure } from '../problems.js';
import { tableText } from './table-text.js';

// The names of the two columns, in a table of one's own and in RxTerms.
const COLUMNS = [/^(name|brand|brand_name)$/i, /^(ingredients|generic|full_generic_name)$/i];

/**
 * More brands for `reconcileRecords`, from the RxTerms file that the US National Library of Medicine publishes, or from
 * a table with the columns `name` and `ingredients`, parted by tabs or bars. It may be gzipped.
 */
export async function drugNamesFile(file: string | Uint8Array | Blob): Promise<DrugNames> {
  const [head = '', ...lines] = (await tableText(file)).trim().split(/\r\n?|\n/);
  const cellsOf = (line: string): string[] => line.split(head.includes('\t') ? '\t' : '|').map((cell) => cell.trim());
  const [brandAt = -1, genericAt = -1] = COLUMNS.map((name) => cellsOf(head).findIndex((cell) => name.test(cell)));
  if (brandAt < 0 || genericAt < 0) throw codeFailure('invalid-content.drugs');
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
