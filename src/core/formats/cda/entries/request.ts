// What is planned, asked for or hoped for, and so has not happened.
import type { CodeableConcept, ServiceRequest } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import type { XmlElement } from '../../xml/element.js';
import { conceptOf, nameOf, notesOf, subjectMatter, valuesOf } from '../datatypes/concepts.js';
import { amountOf } from '../datatypes/quantities.js';
import { dateOf, timeOrPeriod } from '../datatypes/times.js';
import type { Converter, Scope } from '../scope.js';
import { attribute, first, follows, isNegated, related, statusOf } from '../tree.js';

const STATUSES: Record<string, ServiceRequest['status']> = {
  active: 'active',
  new: 'active',
  held: 'on-hold',
  suspended: 'on-hold',
  aborted: 'revoked',
  cancelled: 'revoked',
  nullified: 'entered-in-error',
};
const INTENTS: Record<string, ServiceRequest['intent']> = { RQO: 'order', ARQ: 'order', APT: 'order', PRP: 'proposal' };

/** "Completed" is left as unknown, since it may only mean that the request was written. */
export function request(statement: XmlElement, code: CodeableConcept, scope: Scope): ServiceRequest {
  const { time, period } = timeOrPeriod(first(statement, 'effectiveTime'));
  const text = scope.references.textOf(first(statement, 'text'));
  return {
    resourceType: 'ServiceRequest',
    status: lookUp(STATUSES, statusOf(statement)) ?? 'unknown',
    intent: lookUp(INTENTS, attribute(statement, 'moodCode')) ?? 'plan',
    doNotPerform: isNegated(statement) || undefined,
    code,
    subject: scope.patient,
    occurrenceDateTime: time,
    occurrencePeriod: period,
    reasonCode: valuesOf(related(statement, 'RSON'), scope),
    note: [...(text && text !== nameOf(code) ? [{ text }] : []), ...notesOf(statement, scope)],
  };
}

export const planned: Converter = (statement, scope) => {
  // An instruction is its words, which the section's text has.
  const code = follows(statement, '4.20') ? undefined : subjectMatter(statement, first(statement, 'code'), scope);
  return code && request(statement, code, scope);
};

export const goal: Converter = (observation, scope) => {
  const measure = subjectMatter(observation, first(observation, 'code'), scope);
  const value = first(observation, 'value');
  const { quantity, range } = amountOf(value);
  const time = first(observation, 'effectiveTime');
  const status = statusOf(observation);
  if (!measure || isNegated(observation) || (status !== 'active' && status !== 'completed')) return undefined;
  const detail = conceptOf(value, scope);
  const words = scope.references.textOf(value);
  return {
    resourceType: 'Goal',
    lifecycleStatus: status,
    description: words ? { text: words } : measure,
    subject: scope.patient,
    startDate: dateOf(time) ?? dateOf(first(time, 'low')),
    target: [
      {
        ...((quantity ?? range ?? detail) && {
          measure,
          detailQuantity: quantity,
          detailRange: range,
          detailCodeableConcept: detail,
        }),
        dueDate: dateOf(first(time, 'high')),
      },
    ],
  };
};
