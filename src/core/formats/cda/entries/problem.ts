import type { Condition } from 'fhir/r4.js';
import { absencesIn } from '../../../clinical/free-text/absence.js';
import type { XmlElement } from '../../xml/element.js';
import { conceptOf, hasCode, hl7Concept, notesOf, qualified } from '../datatypes/concepts.js';
import { quantityOf } from '../datatypes/quantities.js';
import { SNOMED } from '../datatypes/systems.js';
import { authoredAt, startOf } from '../datatypes/times.js';
import type { Converter, Scope } from '../scope.js';
import { all, first, isNegated, relatedWithCode, type Maybe } from '../tree.js';
import { weighConcern } from './evidence.js';
import { absenceBorneOut, namingOf, type Naming } from './naming.js';

/** "Problem", "disease" and "finding": negated, they say that there is none. */
const ANY_PROBLEM = ['55607006', '64572001', '404684003'];
const NONE_KNOWN = { system: SNOMED, code: '160245001', display: 'No current problems or disability' };
const AGE_AT_ONSET = '445518008';

export const problem: Converter = (observation, scope, concern) => {
  const coded = conceptOf(first(observation, 'value'), scope);
  const isGeneric = hasCode(coded, ...ANY_PROBLEM);
  const specific = isGeneric ? { text: coded?.text } : coded;
  const naming = namingOf(observation, specific, scope, scope.references.textOf(first(observation, 'text')));
  const { concept, name } = naming;
  const isCodedNone = hasCode(concept, NONE_KNOWN.code);
  const isNamed = !!concept && !absencesIn(name) && (!isCodedNone || !!concept.text);
  if (isNamed) return namedProblem(observation, naming, scope, concern);
  return isCodedNone || isNegated(observation) ? noneKnown(observation, concept?.text, scope) : undefined;
};

function namedProblem(observation: XmlElement, naming: Naming, scope: Scope, concern: Maybe): Condition {
  const { concept = {}, name, lines } = naming;
  const evidence = { statement: observation, concern, name, lines };
  const { clinical, verification, end, extension } = weighConcern('problem', evidence, scope);
  const onset = startOf(first(observation, 'effectiveTime'));
  const resource: Condition = {
    resourceType: 'Condition',
    extension,
    clinicalStatus: typeof clinical === 'string' ? hl7Concept('condition-clinical', clinical) : clinical,
    verificationStatus: hl7Concept('condition-ver-status', verification),
    category: [
      hl7Concept('condition-category', scope.kind === 'diagnoses' ? 'encounter-diagnosis' : 'problem-list-item') ?? {},
    ],
    severity: conceptOf(first(relatedWithCode(observation, 'SEV'), 'value'), scope),
    code: qualified(concept, first(observation, 'value')),
    bodySite: all(observation, 'targetSiteCode').flatMap((site) => conceptOf(site, scope) ?? []),
    subject: scope.patient,
    onsetDateTime: onset,
    onsetAge: onset ? undefined : quantityOf(first(relatedWithCode(observation, AGE_AT_ONSET), 'value')),
    abatementDateTime: end,
    recordedDate: authoredAt(observation) ?? authoredAt(concern),
    note: [...notesOf(observation, scope), ...notesOf(concern, scope)],
  };
  scope.text.match(lines, resource);
  return resource;
}

/** Only the problem list can say that there are none. */
function noneKnown(observation: XmlElement, words: string | undefined, scope: Scope): Condition | undefined {
  const lines = scope.kind === 'problems' && absenceBorneOut('problems', observation, words, scope)?.lines;
  if (!lines) return undefined;
  const resource: Condition = {
    resourceType: 'Condition',
    clinicalStatus: hl7Concept('condition-clinical', 'active'),
    code: { coding: [NONE_KNOWN] },
    subject: scope.patient,
  };
  scope.text.match(lines, resource);
  return resource;
}
