import type { FamilyMemberHistoryCondition } from 'fhir/r4.js';
import type { XmlElement } from '../../xml/element.js';
import { conceptOf, notesOf, subjectMatter } from '../datatypes/concepts.js';
import { nameTextOf } from '../datatypes/parties.js';
import { quantityOf } from '../datatypes/quantities.js';
import { dateOf } from '../datatypes/times.js';
import type { Converter, Scope } from '../scope.js';
import { first, isNegated, isTrue, related, relatedWithCode } from '../tree.js';
import { isUnknownWhether } from './evidence.js';

/** A relative, with their conditions. In older documents, each observation names the relative itself. */
export const familyHistory: Converter = (statement, scope) => {
  const relative = first(statement, 'subject', 'relatedSubject');
  const person = first(relative, 'subject');
  const relationship = conceptOf(first(relative, 'code'), scope);
  const observations = statement.name === 'organizer' ? related(statement) : [statement];
  const condition = observations.flatMap((each) => conditionOf(each, scope) ?? []);
  if (!relationship || !condition.length) return undefined;
  if (condition.length < observations.length) scope.text.show();
  return {
    resourceType: 'FamilyMemberHistory',
    status: 'completed',
    patient: scope.patient,
    name: nameTextOf(person),
    relationship,
    bornDate: dateOf(first(person, 'birthTime')),
    deceasedBoolean: isTrue(first(person, 'deceasedInd'), 'value') || undefined,
    condition,
  };
};

function conditionOf(observation: XmlElement, scope: Scope): FamilyMemberHistoryCondition | undefined {
  const code = subjectMatter(observation, first(observation, 'value'), scope);
  if (!code || isNegated(observation) || isUnknownWhether(observation)) return undefined;
  return {
    code,
    contributedToDeath: related(observation, 'CAUS').length > 0 || undefined,
    onsetAge: quantityOf(first(relatedWithCode(observation, '445518008', '397659008'), 'value')),
    note: notesOf(observation, scope),
  };
}
