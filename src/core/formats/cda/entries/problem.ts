import type { Condition } from 'fhir/r4.js';
import { absencesIn } from '../../../clinical/free-text/absence.js';
import { frameAround, isFamilyLabel, type Frame } from '../../../clinical/free-text/frames.js';
import type { XmlElement } from '../../xml/element.js';
import { conceptOf, hasCode, hl7Concept, notesOf, qualified } from '../datatypes/concepts.js';
import { quantityOf } from '../datatypes/quantities.js';
import { SNOMED } from '../datatypes/systems.js';
import { authoredAt } from '../datatypes/times.js';
import type { Converter, Scope } from '../scope.js';
import { placeOf } from '../section-text.js';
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
  const { name, lines } = naming;
  const { frame, words: text } = framingOf(observation, naming) ?? {};
  const isMiscoded = frame === 'not-had';
  const concept = isMiscoded ? { text } : { ...naming.concept, ...(frame === 'history' && { text }) };
  const evidence = { statement: observation, concern, name, lines, isMiscoded, isSuspected: frame === 'suspected' };
  const { clinical, verification, start: onset, end, extension } = weighConcern('problem', evidence, scope);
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

/** What a row puts round the coded name, as in "Family history of …". A negated entry is weighed by its whole row. */
function framingOf(
  observation: XmlElement,
  { concept, name, lines }: Naming,
): { frame: Frame; words: string } | undefined {
  const [line, another] = lines;
  const displays = concept?.coding?.flatMap(({ display }) => display ?? []) ?? [];
  if (isNegated(observation) || !displays.length) return undefined;
  const row = line && !another && !line.isProse ? placeOf(line).split('\n')[0] : undefined;
  const label = line && !another ? [line.heading, ...line.written].find(isFamilyLabel) : undefined;
  // Without a date or a status that follows, where the frame is not in that part.
  const start = row?.split(/;| [-–] | [([]/)[0];
  for (const words of [label && `${label.replace(':', '')}: ${name}`, concept?.text, start, row]) {
    const frame = words && frameAround(words, displays);
    if (frame) return { frame, words };
  }
  return undefined;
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
