// What a sender's text names and no entry does. It is on no list, and a reviewer must still meet it.
import { distinct } from '../../base/collections.js';
import type { ItemDecision } from '../model.js';
import type { RecordReading } from '../reading.js';
import { REVIEWED_LISTS } from '../reconcile.js';
import { listOf } from '../record-lists.js';
import { wholeMark } from './identities.js';
import type { Review, ReviewedList } from './model.js';

export interface TextOnly {
  list: ReviewedList;
  /** One line, with " · " between its cells. It is missing where the text could not be read, as with a picture. */
  text?: string;
  /** What a decision names it by. */
  quote: string;
  record: number;
  decision?: ItemDecision;
}

export function textOnlyOf(readings: RecordReading[], review?: Review): TextOnly[] {
  const found = REVIEWED_LISTS.flatMap((list) =>
    readings.flatMap((reading) =>
      listOf(reading, list)
        .statements.filter(({ reason }) => reason === 'only-text')
        .flatMap(({ text }) => text?.split('; ') ?? [undefined])
        .map((text): TextOnly => {
          const quote = text ?? wholeMark(reading);
          const { decision } = review?.items.findLast((item) => item.list === list && item.quote === quote) ?? {};
          return { list, text, quote, record: reading.position, decision };
        }),
    ),
  );
  return distinct(found, ({ list, quote }) => `${list} ${quote}`);
}
