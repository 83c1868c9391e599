import { joined } from '../../../base/text.js';
import { conceptOf, hl7Concept, nameOf, subjectMatter } from '../datatypes/concepts.js';
import { periodOf } from '../datatypes/times.js';
import type { Converter } from '../scope.js';
import { first, isNegated, statusOf } from '../tree.js';
import { isUnknownWhether } from './evidence.js';

/**
 * The code says what a directive is about, and the value what is wanted. "Resuscitation" alone does not say whether
 * for or against, so the section's text is always shown, and a directive with no coded wish is left to it.
 */
export const directive: Converter = (observation, scope) => {
  scope.text.show();
  const topic = conceptOf(first(observation, 'code'), scope);
  const wish = subjectMatter(observation, first(observation, 'value'), scope);
  const isInForce = /^(completed|active)$/.test(statusOf(observation) ?? 'completed');
  if (!wish?.coding?.length || isNegated(observation) || isUnknownWhether(observation) || !isInForce) return undefined;
  const period = periodOf(first(observation, 'effectiveTime'));
  return {
    resourceType: 'Consent',
    status: 'active',
    scope: hl7Concept('consentscope', 'adr') ?? {},
    category: [{ coding: wish.coding, text: joined([...new Set([nameOf(topic), nameOf(wish)])], ': ') }],
    patient: scope.patient,
    dateTime: period.start,
    provision: period.end ? { period } : undefined,
  };
};
