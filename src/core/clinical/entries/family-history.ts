import type * as fhir from 'fhir/r4.js';
import { plain } from '../../base/json.js';
import type { Item } from '../../fhir/bundle-index.js';
import { readChoice } from '../../fhir/choices.js';
import { readConcept, readConcepts } from '../../fhir/datatypes.js';
import { isTrue, many, written } from '../../fhir/elements.js';
import { RELATIVE_CONDITION_MARK } from '../../fhir/modifiers.js';
import { asR4 } from '../../fhir/versions.js';
import type { FamilyHistory, RelativeCondition } from '../model.js';
import { readNotes, type EntryContext, type OwnParts } from './common.js';

export function readFamilyHistory({ item }: EntryContext): OwnParts<FamilyHistory> {
  const relative = asR4<fhir.FamilyMemberHistory>(item.resource);
  const conditions = many(relative.condition);
  return {
    kind: 'family-history',
    concept: readConcept(relative.relationship),
    relative: written(relative.name),
    conditions: conditions.map((condition) => readRelativeCondition(condition, item)),
    recorded: written(relative.date),
    notes: conditions.flatMap(({ note }) => readNotes(note, item)),
  };
}

function readRelativeCondition(condition: fhir.FamilyMemberHistoryCondition, item: Item): RelativeCondition {
  const marks = many(condition.modifierExtension)
    .filter(({ url }) => RELATIVE_CONDITION_MARK.test(plain(url)))
    .flatMap(({ valueCodeableConcept }) => readConcepts(valueCodeableConcept));
  return {
    name: readConcept(condition.code),
    remarks: [...marks, ...readConcepts(condition.outcome)],
    onset: readChoice(condition, 'onset', item),
    contributedToDeath: isTrue(condition.contributedToDeath) || undefined,
  };
}
