import type { CodeableConcept, Condition } from 'fhir/r4.js';
import type { XmlElement } from '../../xml/element.js';
import { conceptOf, hasCode, hl7Concept, named, nameOf, notesOf, subjectMatter } from '../datatypes/concepts.js';
import { quantityOf } from '../datatypes/quantities.js';
import { SNOMED } from '../datatypes/systems.js';
import { authoredAt, endOf, startOf } from '../datatypes/times.js';
import type { Converter, Scope } from '../scope.js';
import { cellUnder } from '../section-text.js';
import { attribute, first, isNegated, relatedWithCode, type Maybe } from '../tree.js';
import { allSay, DENIAL, isStruckOut, linesOfAbsence, oddsMark, statusInText } from './agreement.js';
import { clinicalStatusOf, isCurrent, isInError, statedStatus, type ClinicalStatus } from './clinical-status.js';

/** "Problem", "disease" and "finding": negated, they say that there is none. */
const ANY_PROBLEM = ['55607006', '64572001', '404684003'];
const NONE_KNOWN = { system: SNOMED, code: '160245001', display: 'No current problems or disability' };
const AGE_AT_ONSET = '445518008';

export const problem: Converter = (observation, scope, concern) => {
  const code = subjectMatter(observation, first(observation, 'value'), scope);
  const isGeneric = hasCode(code, ...ANY_PROBLEM);
  if (hasCode(code, NONE_KNOWN.code) || (isNegated(observation) && (isGeneric || !code))) {
    return noneKnown(observation, scope);
  }
  return code && (!isGeneric || code.text) ? namedProblem(observation, code, scope, concern) : undefined;
};

function namedProblem(observation: XmlElement, code: CodeableConcept, scope: Scope, concern: Maybe): Condition {
  const lines = scope.text.linesAbout(observation, nameOf(code));
  const written = statusInText(lines);
  const time = first(observation, 'effectiveTime');
  const implied = written === 'current' ? 'active' : scope.kind === 'past-illness' ? 'inactive' : undefined;
  const status = statusOfProblem(observation, scope, concern) ?? implied;
  const isActive = !status || isCurrent(status);
  const isRefuted = isNegated(observation) && allSay(lines, DENIAL);
  const isDoubted = isNegated(observation) && !isRefuted;
  const isAtOdds =
    !isRefuted && (isDoubted || written === (isActive ? 'past' : 'current') || isStruckOut(observation, scope));
  // An end that is "unknown" is meant to say that a problem has ended, and many senders write it for every problem.
  const mayHaveEnded = isActive && attribute(first(time, 'high'), 'nullFlavor') === 'UNK';
  const isMerelyUntracked = status === 'inactive' && !statedStatus(observation);
  if (isRefuted || (!written && (mayHaveEnded || isMerelyUntracked))) scope.text.show();
  const isError = isInError(observation, concern);
  const verification = isError ? 'entered-in-error' : isRefuted ? 'refuted' : isDoubted ? 'unconfirmed' : undefined;
  const onset = startOf(time);
  const resource: Condition = {
    resourceType: 'Condition',
    extension: oddsMark(isAtOdds, scope),
    clinicalStatus: hl7Concept('condition-clinical', isError || isRefuted ? undefined : status),
    verificationStatus: hl7Concept('condition-ver-status', verification),
    category: [
      hl7Concept('condition-category', scope.kind === 'diagnoses' ? 'encounter-diagnosis' : 'problem-list-item') ?? {},
    ],
    severity: conceptOf(first(relatedWithCode(observation, 'SEV'), 'value'), scope),
    code: named(code, cellUnder(/^(problem|condition|diagnosis|description|name)( name)?$/, lines)),
    subject: scope.patient,
    onsetDateTime: onset,
    onsetAge: onset ? undefined : quantityOf(first(relatedWithCode(observation, AGE_AT_ONSET), 'value')),
    abatementDateTime: endOf(time),
    recordedDate: authoredAt(observation) ?? authoredAt(concern),
    note: [...notesOf(observation, scope), ...notesOf(concern, scope)],
  };
  scope.text.match(lines, resource);
  return resource;
}

function statusOfProblem(observation: XmlElement, { kind }: Scope, concern: Maybe): ClinicalStatus | undefined {
  const stated = statedStatus(observation);
  if (stated) return stated;
  // The act around a diagnosis is no concern: "completed" only says that the diagnosis was made.
  const tracked = clinicalStatusOf(observation, concern);
  const status = kind === 'diagnoses' && tracked !== 'active' ? undefined : tracked;
  return status !== 'active' && endOf(first(observation, 'effectiveTime')) ? 'resolved' : status;
}

/** Only the problem list can say that there are none. */
function noneKnown(observation: XmlElement, scope: Scope): Condition | undefined {
  const lines = scope.kind === 'problems' && linesOfAbsence(scope, observation);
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
