import type { AllergyIntolerance, AllergyIntoleranceReaction, CodeableConcept } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import type { XmlElement } from '../../xml/element.js';
import {
  conceptOf,
  hasCode,
  hl7Concept,
  isSomething,
  named,
  nameOf,
  notesOf,
  valuesOf,
} from '../datatypes/concepts.js';
import { nameTextOf } from '../datatypes/parties.js';
import { SNOMED } from '../datatypes/systems.js';
import { authoredAt, endOf, startOf } from '../datatypes/times.js';
import type { Converter, Scope } from '../scope.js';
import { cellUnder } from '../section-text.js';
import {
  attribute,
  codeAt,
  first,
  follows,
  isNegated,
  participants,
  related,
  relatedWithCode,
  statusOf,
  type Maybe,
} from '../tree.js';
import { allSay, isStruckOut, linesOfAbsence, oddsMark, statusInText } from './agreement.js';
import { clinicalStatusOf, isCurrent, isInError, statedStatus } from './clinical-status.js';

type Category = NonNullable<AllergyIntolerance['category']>[number];
type Kind = { type?: AllergyIntolerance['type']; category?: Category };

/** The codes that say what kind of allergy it is, and name no substance. */
const KINDS: Record<string, Kind> = {
  419199007: { type: 'allergy' },
  609328004: { type: 'allergy' },
  106190000: { type: 'allergy' },
  416098002: { type: 'allergy', category: 'medication' },
  414285001: { type: 'allergy', category: 'food' },
  426232007: { type: 'allergy', category: 'environment' },
  232347008: { type: 'allergy', category: 'environment' },
  59037007: { type: 'intolerance', category: 'medication' },
  235719002: { type: 'intolerance', category: 'food' },
  782197009: { type: 'intolerance' },
  419511003: { category: 'medication' },
  62014003: { category: 'medication' },
  418471000: { category: 'food' },
  418038007: {},
  420134006: {},
  281647001: {},
};
/** "Substance" and "drug", which some senders negate in place of an empty code. */
const ANY_SUBSTANCE = ['105590001', '410942007'];
const NONE_KNOWN = {
  any: { code: '716186003', display: 'No known allergy' },
  medication: { code: '409137002', display: 'No known drug allergy' },
  food: { code: '429625007', display: 'No known food allergy' },
  environment: { code: '428607008', display: 'No known environmental allergy' },
};
const NONE_KNOWN_CODES = ['160244002', ...Object.values(NONE_KNOWN).map(({ code }) => code)];
const SAYS_NONE_KNOWN = /^(no known ((drug|medication|food|environmental) )?allerg(y|ies)|nk[dfm]?a)\.?$/i;
const NAMES_ONLY_A_KIND =
  /^((drug|food|medication|environmental) )?(allerg(y|ies)|intolerance|propensity to adverse reactions?)( to (drug|food|substance))?( \(\w+\))?$/i;
const SAYS_NOT_ALLERGIC = /not allergic|\bno (known )?(\S+ ){0,3}allerg|allergy (denied|refuted|ruled out)|refuted/;
const SEVERITIES: Record<string, AllergyIntoleranceReaction['severity']> = {
  255604002: 'mild',
  6736007: 'moderate',
  24484000: 'severe',
  399166001: 'severe', // Fatal
  442452003: 'severe', // Life-threatening
};
const CRITICALITIES: Record<string, AllergyIntolerance['criticality']> = {
  CRITH: 'high',
  CRITL: 'low',
  CRITU: 'unable-to-assess',
};

export const allergy: Converter = (observation, scope, concern) => {
  const substance = substanceOf(observation, scope);
  const saysNone = hasCode(substance, ...NONE_KNOWN_CODES) || SAYS_NONE_KNOWN.test(nameOf(substance) ?? '');
  const isNamed = isSomething(substance) && !saysNone && !hasCode(substance, ...ANY_SUBSTANCE);
  if (isNamed) return namedAllergy(observation, substance, scope, concern);
  const reactions = reactionsOf(observation, scope);
  const status = clinicalStatusOf(observation, concern);
  const isWithdrawn =
    isInError(observation, concern) || (status !== 'active' && !!endOf(first(concern, 'effectiveTime')));
  const isAbsence = (saysNone || isNegated(observation)) && !reactions.length && !isWithdrawn;
  return isAbsence ? noneKnown(observation, substance, scope) : undefined;
};

function kindOf(observation: XmlElement): Kind {
  return lookUp(KINDS, codeAt(observation, 'value')) ?? lookUp(KINDS, codeAt(observation, 'code')) ?? {};
}

function substanceOf(observation: XmlElement, scope: Scope): CodeableConcept | undefined {
  const [participant = first(observation, 'participant')] = participants(observation, 'CSM');
  const entity = first(participant, 'participantRole', 'playingEntity');
  const name = nameTextOf(entity) ?? scope.references.textOf(first(entity, 'name'));
  const substance = named(conceptOf(first(entity, 'code'), scope), name);
  // Older documents name the allergy itself in `value`, where newer ones have only its kind.
  const value = lookUp(KINDS, codeAt(observation, 'value')) ? undefined : conceptOf(first(observation, 'value'), scope);
  const words = [first(observation, 'value', 'originalText'), first(observation, 'text')].map((each) =>
    scope.references.textOf(each),
  );
  const text = words.find((each) => each && !NAMES_ONLY_A_KIND.test(each));
  return named(substance ?? value, text);
}

function namedAllergy(
  observation: XmlElement,
  code: CodeableConcept,
  scope: Scope,
  concern: Maybe,
): AllergyIntolerance {
  const lines = scope.text.linesAbout(observation, nameOf(code));
  const reaction = reactionsOf(observation, scope);
  const written = statusInText(lines);
  // That nobody tracks an allergy for now does not say that it is over.
  const isSuspended = statusOf(concern) === 'suspended';
  const coded = clinicalStatusOf(observation, isSuspended ? undefined : concern);
  const status = coded ?? (written === 'current' ? 'active' : undefined);
  const isActive = !status || isCurrent(status);
  // Some products negate every allergy that they list, so the flag alone rules nothing out.
  const isRefuted = isNegated(observation) && allSay(lines, SAYS_NOT_ALLERGIC) && !reaction.length;
  const isDoubted = isNegated(observation) && !isRefuted;
  const isAtOdds = isDoubted || written === (isActive ? 'past' : 'current') || isStruckOut(observation, scope);
  const time = first(observation, 'effectiveTime');
  const end = endOf(time);
  if (isRefuted || isSuspended || (!isActive && !written && !statedStatus(observation))) scope.text.show();
  const isError = isInError(observation, concern);
  const verification = isError ? 'entered-in-error' : isRefuted ? 'refuted' : isDoubted ? 'unconfirmed' : undefined;
  const clinical = status && (isActive ? 'active' : status === 'resolved' ? 'resolved' : 'inactive');
  const { type, category } = kindOf(observation);
  const resource: AllergyIntolerance = {
    resourceType: 'AllergyIntolerance',
    extension: oddsMark(isAtOdds, scope),
    clinicalStatus: hl7Concept('allergyintolerance-clinical', isError || isRefuted ? undefined : clinical),
    verificationStatus: hl7Concept('allergyintolerance-verification', verification),
    type,
    category: category && [category],
    criticality: lookUp(CRITICALITIES, codeAt(relatedWithCode(observation, '82606-5'), 'value')),
    code: named(code, cellUnder(/^(allerg|substance|agent|name)/, lines)),
    patient: scope.patient,
    ...(end ? { onsetPeriod: { start: startOf(time), end } } : { onsetDateTime: startOf(time) }),
    recordedDate: authoredAt(observation) ?? authoredAt(concern),
    note: [...notesOf(observation, scope), ...notesOf(concern, scope)],
    reaction: reaction.length ? reaction : severityAlone(observation, scope),
  };
  scope.text.match(lines, resource);
  return resource;
}

/** Some senders swap the links to a reaction and to a severity. */
function reactionObservationsOf(observation: XmlElement): XmlElement[] {
  const linked = related(observation, 'MFST');
  return related(observation).filter(
    (each) => follows(each, '4.9') || (linked.includes(each) && codeAt(each, 'code') !== 'SEV'),
  );
}

function reactionsOf(observation: XmlElement, scope: Scope): AllergyIntoleranceReaction[] {
  return reactionObservationsOf(observation)
    .filter((reaction) => !isNegated(reaction))
    .map((reaction) => ({
      manifestation: valuesOf([reaction], scope),
      ...severityOf(relatedWithCode(reaction, 'SEV') ?? relatedWithCode(observation, 'SEV'), scope),
    }))
    .filter(({ manifestation }) => manifestation.length);
}

/** FHIR keeps severity in a reaction, and a reaction must have a manifestation. */
function severityAlone(observation: XmlElement, scope: Scope): AllergyIntoleranceReaction[] {
  const holders = [...reactionObservationsOf(observation), observation];
  const severity = severityOf(holders.map((each) => relatedWithCode(each, 'SEV')).find(Boolean), scope);
  const unknown = hl7Concept('data-absent-reason', 'unknown') ?? {};
  return severity.severity || severity.description ? [{ manifestation: [unknown], ...severity }] : [];
}

/** A severity that FHIR has no code for, such as "moderate to severe", keeps the sender's words. */
function severityOf(observation: Maybe, scope: Scope): Pick<AllergyIntoleranceReaction, 'severity' | 'description'> {
  const value = first(observation, 'value');
  const severity = lookUp(SEVERITIES, attribute(value, 'code'));
  const [words] = valuesOf(observation ? [observation] : [], scope).map(nameOf);
  return { severity, description: severity && words?.toLowerCase().startsWith(severity) ? undefined : words };
}

/** No drug allergy is not no allergy, so the narrower of what the code and the text say holds. */
function noneKnown(
  observation: XmlElement,
  said: CodeableConcept | undefined,
  scope: Scope,
): AllergyIntolerance | undefined {
  const lines = linesOfAbsence(scope, observation);
  if (!lines) return undefined;
  const words = [nameOf(said)?.toLowerCase(), ...lines.map(({ text }) => text)].join(' ');
  const coded = Object.entries(NONE_KNOWN).find(([, { code }]) => hasCode(said, code))?.[0];
  const isAboutDrugs = /(drug|medication) allerg|\bnk[dm]a\b/.test(words) || hasCode(said, '410942007');
  const inText = isAboutDrugs ? 'medication' : /food allerg|\bnkfa\b/.test(words) ? 'food' : 'any';
  const range = [kindOf(observation).category, coded, inText].find((each) => each && each !== 'any');
  const resource: AllergyIntolerance = {
    resourceType: 'AllergyIntolerance',
    clinicalStatus: hl7Concept('allergyintolerance-clinical', 'active'),
    code: {
      coding: [{ system: SNOMED, ...(lookUp(NONE_KNOWN, range) ?? NONE_KNOWN.any) }],
      text: lines.flatMap(({ written }) => written).find((cell) => SAYS_NONE_KNOWN.test(cell)),
    },
    patient: scope.patient,
  };
  scope.text.match(lines, resource);
  return resource;
}
