import type { HealthRecord } from '../base/types.js';
import { describeRecord } from '../display/describe.js';
import type { ViewOptions } from '../display/model.js';
import { recordText } from '../display/text.js';
import { CodeNames } from './names.js';
import type { LookupOptions } from './source.js';
import type { Terminology } from './terminology.js';

export interface NameOptions extends LookupOptions {
  /** Asked for what the offline tables lack. Without it, nothing leaves the machine. */
  terminology?: Terminology;
}

/**
 * The `nameOf` for a record's codes that came without a name. It loads only the tables that the record needs.
 * @example describeRecord(record, { nameOf: await namesFor(record) })
 */
export async function namesFor(
  records: HealthRecord | readonly HealthRecord[],
  { terminology, ...options }: NameOptions = {},
): Promise<NonNullable<ViewOptions['nameOf']>> {
  const names = new CodeNames();
  // Reading the record through once shows which names it lacks.
  for (const record of [records].flat()) recordText(describeRecord(record, { nameOf: names.nameOf }));
  await names.loadTables();
  if (terminology) await names.ask(terminology, options);
  return names.nameOf;
}
