import type * as fhir from 'fhir/r4.js';
import { readChoice, startOf } from '../../fhir/choices.js';
import { hasCode } from '../../fhir/concepts.js';
import { readConcept, readConcepts } from '../../fhir/datatypes.js';
import { isToCome } from '../../fhir/dates.js';
import { extensionAt, many, written } from '../../fhir/elements.js';
import { asR4 } from '../../fhir/versions.js';
import type { Problem } from '../model.js';
import { cautionIf, type EntryContext, type OwnParts } from './common.js';

export function readProblem({ item, now, statuses }: EntryContext): OwnParts<Problem> {
  const condition = asR4<fhir.Condition>(item.resource);
  const abatement = readChoice(condition, 'abatement', item);
  const hasEnded =
    abatement?.type === 'boolean'
      ? abatement.value
      : !!abatement && abatement.type !== 'absent' && !isToCome(startOf(abatement), now);
  const hasComeBack = statuses.some(({ code }) => code === 'recurrence' || code === 'relapse');
  const isSaidActive = statuses.some(({ code }) => code === 'active');
  const category = categoryOf(condition);
  const hasClinicalStatus = !!(readConcept(condition.clinicalStatus) ?? item.resource.status);
  return {
    kind: 'problem',
    concept: readConcept(condition.code),
    category,
    severity: readConcept(condition.severity),
    sites: many(condition.bodySite).flatMap((site) =>
      readConcepts(site, extensionAt(site, /Laterality$/i).valueCodeableConcept),
    ),
    stages: many(condition.stage).flatMap(({ summary }) => readConcepts(summary)),
    when: readChoice(condition, 'onset', item),
    recorded: written(condition.recordedDate) ?? written(extensionAt(condition, /-assertedDate$/).valueDateTime),
    ended: abatement?.type === 'boolean' || abatement?.type === 'absent' ? undefined : abatement,
    // An end with no status is a plain end. Beside "active", it is a contradiction.
    statuses: hasEnded && !hasClinicalStatus ? [{ code: 'ended' }] : [],
    cautions: [
      ...cautionIf(hasEnded && isSaidActive && !hasComeBack, 'abated'),
      ...cautionIf(category === 'visit-diagnosis' && !hasClinicalStatus && !hasEnded, 'status-unknown'),
    ],
  };
}

function categoryOf({ category }: Partial<fhir.Condition>): Problem['category'] {
  if (hasCode(category, 'problem-list-item', 'problem')) return 'problem-list';
  if (hasCode(category, 'encounter-diagnosis')) return 'visit-diagnosis';
  return hasCode(category, 'health-concern') ? 'health-concern' : 'problem-list';
}
