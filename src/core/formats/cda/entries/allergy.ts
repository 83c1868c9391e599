import type { AllergyIntolerance, AllergyIntoleranceReaction, CodeableConcept } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import { absencesIn } from '../../../clinical/free-text/absence.js';
import { isPlaceholder } from '../../../clinical/free-text/labels.js';
import type { XmlElement } from '../../xml/element.js';
import { conceptOf, hasCode, hl7Concept, nameOf, notesOf, valuesOf } from '../datatypes/concepts.js';
import { nameTextOf } from '../datatypes/parties.js';
import { SNOMED } from '../datatypes/systems.js';
import { authoredAt } from '../datatypes/times.js';
import type { Converter, Scope } from '../scope.js';
import { wordsUnder } from '../section-text.js';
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
import { isInError, isSameDay, isUnknownWhether, spanOf, weighConcern } from './evidence.js';
import { absenceBorneOut, namingOf, type Naming } from './naming.js';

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
  drug: { code: '409137002', display: 'No known drug allergy' },
  food: { code: '429625007', display: 'No known food allergy' },
  environment: { code: '428607008', display: 'No known environmental allergy' },
};
const NONE_KNOWN_CODES = ['160244002', ...Object.values(NONE_KNOWN).map(({ code }) => code)];
const NAMES_ONLY_A_KIND =
  /^((drug|food|medication|environmental) )?(allerg(y|ies)|intolerance|propensity to adverse reactions?)( to (drug|food|substance))?( \(\w+\))?$/i;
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

/** FHIR has fewer statuses for an allergy than for a problem. */
const AS_ALLERGY = { recurrence: 'active', relapse: 'active', remission: 'inactive', provisional: 'unconfirmed' };

export const allergy: Converter = (observation, scope, concern) => {
  const naming = substanceOf(observation, scope);
  const { concept, name } = naming;
  const isCodedNone = hasCode(concept, ...NONE_KNOWN_CODES, ...ANY_SUBSTANCE);
  // Words that go beyond "none known" stay an entry, whatever its code, so that they are quoted.
  const hasOwnWords = !!concept?.text && !absencesIn(name);
  const isNamed = isCodedNone ? hasOwnWords : !!concept && !absencesIn(name);
  const signs = reactionsOf(observation, scope).flatMap(({ manifestation }) => manifestation.map(nameOf));
  const hasReaction = !isUnknownWhether(observation) && signs.some((sign) => !sign || !isPlaceholder(sign));
  if (isNamed) return namedAllergy(observation, naming, scope, concern);
  const { start, end } = spanOf(first(concern, 'effectiveTime'), scope);
  const isWithdrawn =
    isInError(observation, concern) || (statusOf(concern) !== 'active' && !!end && !isSameDay(start, end));
  const isAbsence = hasCode(concept, ...NONE_KNOWN_CODES) || isNegated(observation);
  if (hasReaction && !isAbsence) return namedAllergy(observation, { ...naming, concept: undefined }, scope, concern);
  return isAbsence && !hasReaction && !isWithdrawn ? noneKnown(observation, concept, scope) : undefined;
};

function kindOf(observation: XmlElement): Kind {
  return lookUp(KINDS, codeAt(observation, 'value')) ?? lookUp(KINDS, codeAt(observation, 'code')) ?? {};
}

function substanceOf(observation: XmlElement, scope: Scope): Naming {
  const [participant = first(observation, 'participant')] = participants(observation, 'CSM');
  const entity = first(participant, 'participantRole', 'playingEntity');
  const name = nameTextOf(entity) ?? scope.references.textOf(first(entity, 'name'));
  // Older documents name the allergy itself in `value`, where newer ones have only its kind.
  const value = name || lookUp(KINDS, codeAt(observation, 'value')) ? undefined : first(observation, 'value');
  const coded = conceptOf(first(entity, 'code'), scope) ?? conceptOf(value, scope);
  const words = [first(observation, 'value', 'originalText'), first(observation, 'text')]
    .map((each) => scope.references.textOf(each))
    .filter((each) => each && !NAMES_ONLY_A_KIND.test(each));
  return namingOf(observation, coded, scope, name, ...words);
}

function namedAllergy(observation: XmlElement, naming: Naming, scope: Scope, concern: Maybe): AllergyIntolerance {
  const { concept, name, lines } = naming;
  const coded = reactionsOf(observation, scope);
  const written = wordsUnder('reaction', lines);
  const uncoded = severityAlone(observation, scope)[0];
  const reaction = coded.length ? coded : written ? [{ ...uncoded, manifestation: [{ text: written }] }] : [];
  const evidence = { statement: observation, concern, name, lines };
  const { clinical, verification, start, end, extension } = weighConcern('allergy', evidence, scope, coded.length > 0);
  const { type, category } = kindOf(observation);
  const resource: AllergyIntolerance = {
    resourceType: 'AllergyIntolerance',
    extension,
    clinicalStatus:
      typeof clinical === 'string'
        ? hl7Concept('allergyintolerance-clinical', lookUp(AS_ALLERGY, clinical) ?? clinical)
        : clinical,
    verificationStatus: hl7Concept('allergyintolerance-verification', lookUp(AS_ALLERGY, verification) ?? verification),
    type,
    category: category && [category],
    criticality: lookUp(CRITICALITIES, codeAt(relatedWithCode(observation, '82606-5'), 'value')),
    code: concept,
    patient: scope.patient,
    ...(end ? { onsetPeriod: { start, end } } : { onsetDateTime: start }),
    recordedDate: authoredAt(observation) ?? authoredAt(concern),
    note: [...notesOf(observation, scope), ...notesOf(concern, scope)],
    reaction: reaction.length ? reaction : uncoded && [uncoded],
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
  const { said: written, lines } = absenceBorneOut('allergies', observation, said?.text, scope) ?? {};
  if (!written || !lines) return undefined;
  const { type, category } = kindOf(observation);
  // That there is no intolerance says nothing of allergies.
  if (type === 'intolerance' && !written.some(({ about }) => about)) return undefined;
  const coded = Object.entries(NONE_KNOWN).find(([, { code }]) => hasCode(said, code))?.[0];
  const ofKind = category === 'medication' || hasCode(said, '410942007') ? 'drug' : category;
  const scopes = new Set(
    [ofKind, coded, ...written.map((each) => each.scope)].filter((each) => each && each !== 'any'),
  );
  const [range = 'any'] = scopes;
  const code = lookUp(NONE_KNOWN, range);
  if (!code || scopes.size > 1) return undefined;
  const isSame = (words: string): boolean =>
    !!absencesIn(words)?.every(({ about, scope = 'any' }) => about && scope === range);
  const resource: AllergyIntolerance = {
    resourceType: 'AllergyIntolerance',
    clinicalStatus: hl7Concept('allergyintolerance-clinical', 'active'),
    code: {
      coding: [{ system: SNOMED, ...code }],
      text: lines.flatMap(({ written }) => written).find(isSame),
    },
    patient: scope.patient,
  };
  scope.text.match(lines, resource);
  return resource;
}
