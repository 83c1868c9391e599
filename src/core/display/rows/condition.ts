import type { JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { choiceOf } from '../../fhir/concepts.js';
import type { Reader } from '../reader.js';
import { standingOf } from '../status.js';
import { dateOr, type RowParts } from './row-maker.js';

export function conditionRow(condition: JsonObject, read: Reader): RowParts {
  const abatement = choiceOf(condition, 'abatement')?.value;
  const end = !!abatement && abatement !== true && read.t('until', { date: read.choice(condition, 'abatement') });
  const endedUnsaid = !!abatement && standingOf(condition) === 'current';
  return {
    flags: endedUnsaid ? [{ text: read.t('abated'), tone: 'caution' }] : [],
    detail: joined([read.text(condition.severity), read.text(condition.bodySite), read.text(condition.stage)]),
    date: joined([dateOr(read, read.choice(condition, 'onset'), 'recordedDate', 'assertedDate', 'dateRecorded'), end]),
  };
}
