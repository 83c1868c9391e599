import { languageOf } from '../../locales/record.js';
import type { HealthRecord } from '../base/types.js';
import { ENGLISH, type Language } from '../base/words.js';
import { RecordReading } from '../clinical/reading.js';
import { asIncomplete } from '../fhir/health-record.js';
import { detailsOf } from './details.js';
import { documentDescribers } from './documents/index.js';
import { Formatter } from './format/formatter.js';
import { noteText } from './format/narrative.js';
import type { Details, Entry, RecordView, ViewOptions } from './model.js';
import { recordView } from './record-view.js';
import { addTrends } from './sections/trends.js';

/**
 * Words a record for reading. Nothing in the bundle is left out.
 * @example describeRecord(result.records[0], { language: 'es' }).sections.map(({ title, count }) => `${title}: ${count}`)
 */
export function describeRecord(record: HealthRecord, options: ViewOptions = {}): RecordView {
  const reading = new RecordReading(options.incomplete ? asIncomplete(record) : record, (options.now ?? Date.now)());
  const view = recordView(reading, { ...options, language: languageIn(options) }, documentDescribers);
  view.sections.forEach(addTrends);
  return view;
}

/** Everything else that is known about an entry. It is worded as its view was, unless `options` name a language. */
export function describeEntry(entry: Entry, options?: ViewOptions): Details {
  return detailsOf(
    entry,
    options?.language ? new Formatter({ ...options, noteText, language: languageIn(options) }) : undefined,
  );
}

export function languageIn({ language = ENGLISH }: ViewOptions): Language {
  return typeof language === 'string' ? languageOf(language) : language;
}
