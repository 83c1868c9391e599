import type { HealthRecord } from '../base/types.js';
import { interpret } from './interpret.js';
import type { RecordView, ViewOptions } from './model.js';
import { paperwork } from './paperwork/index.js';
import { addTrends } from './trends.js';

/**
 * Interprets a record for reading. Nothing in the bundle is left out.
 * @example describeRecord(result.records[0]).sections.map(({ title, count }) => `${title}: ${count}`)
 */
export function describeRecord(record: HealthRecord, options: ViewOptions = {}): RecordView {
  const view = interpret(record, options, paperwork);
  view.sections.forEach(addTrends);
  return view;
}
