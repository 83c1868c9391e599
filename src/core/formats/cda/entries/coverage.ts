import { lookUp } from '../../../base/json.js';
import { conceptOf, hl7Concept } from '../datatypes/concepts.js';
import { humanNamesOf, identifiersOf, nameTextOf } from '../datatypes/parties.js';
import { numberOf } from '../datatypes/quantities.js';
import { dateOf, periodOf } from '../datatypes/times.js';
import type { Converter } from '../scope.js';
import { all, attribute, codeAt, first, follows, isNegated, participants, related, statusOf } from '../tree.js';

const RELATIONSHIPS: Record<string, string> = { SELF: 'self', SPS: 'spouse', CHILD: 'child' };

/** One policy, inside the act that lists a patient's coverage. */
export const coverage: Converter = (policy, scope, list) => {
  const performers = all(policy, 'performer').filter((each) => codeAt(each, 'assignedEntity', 'code') !== 'GUAR');
  const payer = performers.find((each) => follows(each, '4.87')) ?? performers.find((each) => !follows(each, '4.88'));
  const payerName = nameTextOf(first(payer, 'assignedEntity', 'representedOrganization'));
  const [covered] = participants(policy, 'COV');
  const member = first(covered, 'participantRole');
  const holder = first(participants(policy, 'HLD')[0], 'participantRole');
  const subscriber = first(holder, 'playingEntity');
  const birthDate = dateOf(first(subscriber, 'birthTime'));
  const memberIds = identifiersOf(member).filter(({ value }) => !value?.startsWith('urn:'));
  if ((!payerName && !memberIds.length) || isNegated(policy)) return undefined;
  const plan = related(policy, 'REFR').find((each) => attribute(each, 'moodCode') === 'DEF');
  const planName = scope.references.textOf(first(plan, 'text'));
  const link = all(list, 'entryRelationship').find(({ children }) => children.includes(policy));
  const relation = first(member, 'code');
  const type = hl7Concept('v2-0203', 'MB');
  // A policy's own id is its group's number in some systems and the member's in others, so the text must tell.
  scope.text.show();
  return {
    resourceType: 'Coverage',
    identifier: memberIds.map((identifier) => ({ type, ...identifier })),
    status: /^(aborted|cancelled|nullified)$/.test(statusOf(policy) ?? '') ? 'cancelled' : 'active',
    type: conceptOf(first(policy, 'code'), scope),
    subscriber: {
      ...(birthDate &&
        scope.bundle.add({
          resourceType: 'RelatedPerson',
          patient: scope.patient,
          name: humanNamesOf(subscriber),
          birthDate,
        })),
      display: nameTextOf(subscriber),
    },
    subscriberId: attribute(first(holder, 'id'), 'extension'),
    beneficiary: scope.patient,
    relationship:
      hl7Concept('subscriber-relationship', lookUp(RELATIONSHIPS, attribute(relation, 'code'))) ??
      conceptOf(relation, scope),
    period: periodOf(first(covered, 'time')),
    payor: [{ display: payerName }],
    class: planName ? [{ type: hl7Concept('coverage-class', 'plan') ?? {}, value: planName, name: planName }] : [],
    order: numberOf(first(link, 'sequenceNumber')) || undefined,
  };
};
