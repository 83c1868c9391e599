// Entries are built from the clinical data, never copied: an R4 server ignores STU3's `notGiven`, and records a dose.
import type * as fhir from 'fhir/r4.js';
import type { Allergy, Immunization, Medication, Problem, Reaction } from '../../core/clinical/model.js';
import { commonParts, conceptOf, hasStatus } from './common.js';
import {
  choice,
  codeableConcept,
  conceptText,
  dateTime,
  hl7Concept,
  joinedConcept,
  oneOf,
  ONSET,
  optionalConcept,
  pruned,
  simpleQuantity,
} from './datatypes.js';
import { buildRequest, buildStatement } from './medication.js';

export type ChartEntry = Allergy | Medication | Problem | Immunization;

export type EntryResource =
  fhir.AllergyIntolerance | fhir.Condition | fhir.Immunization | fhir.MedicationRequest | fhir.MedicationStatement;

export type EntryType = EntryResource['resourceType'];

const PROBLEM_CATEGORIES: Record<Problem['category'], fhir.CodeableConcept | undefined> = {
  'problem-list': hl7Concept('condition-category', 'problem-list-item'),
  'visit-diagnosis': hl7Concept('condition-category', 'encounter-diagnosis'),
  'health-concern': {
    coding: [{ system: 'http://hl7.org/fhir/us/core/CodeSystem/condition-category', code: 'health-concern' }],
  },
};

/** The types of resource that can hold an entry, best first. A dispense or an administration has none. */
export function typesFor(entry: ChartEntry): EntryType[] {
  if (entry.kind === 'allergy') return ['AllergyIntolerance'];
  if (entry.kind === 'problem') return ['Condition'];
  if (entry.kind === 'immunization') return ['Immunization'];
  if (entry.use === 'statement') return ['MedicationStatement', 'MedicationRequest'];
  return entry.use === 'request' ? ['MedicationRequest'] : [];
}

export function buildEntry(entry: ChartEntry, type: EntryType, patient: fhir.Reference): EntryResource {
  switch (entry.kind) {
    case 'allergy':
      return pruned(buildAllergy(entry, patient));
    case 'problem':
      return pruned(buildCondition(entry, patient));
    case 'immunization':
      return pruned(buildImmunization(entry, patient));
    case 'medication':
      return pruned(type === 'MedicationStatement' ? buildStatement(entry, patient) : buildRequest(entry, patient));
  }
}

function buildAllergy(allergy: Allergy, patient: fhir.Reference): fhir.AllergyIntolerance {
  const { statusReasons, type, ended } = allergy;
  const abatement = choice('value', ended, ONSET);
  return {
    resourceType: 'AllergyIntolerance',
    ...commonParts(allergy, statusReasons),
    extension: Object.keys(abatement).length
      ? [{ url: 'http://hl7.org/fhir/StructureDefinition/allergyintolerance-abatement', ...abatement }]
      : [],
    clinicalStatus: hl7Concept('allergyintolerance-clinical', clinicalStatusOf(allergy, ['resolved'])),
    verificationStatus: hl7Concept('allergyintolerance-verification', verificationOf(allergy, [])),
    type: oneOf(['allergy', 'intolerance'], type?.codes[0]?.code),
    category: allergy.categories.flatMap(
      (each) => oneOf(['food', 'medication', 'environment', 'biologic'] as const, each) ?? [],
    ),
    criticality: oneOf(['low', 'high', 'unable-to-assess'], allergy.criticality),
    code: conceptOf(allergy),
    patient,
    ...choice('onset', allergy.when, ONSET),
    recordedDate: dateTime(allergy.recorded),
    lastOccurrence: dateTime(allergy.lastReaction),
    reaction: allergy.reactions.filter((reaction) => pruned(reaction)).map(buildReaction),
  };
}

function buildReaction(reaction: Reaction): fhir.AllergyIntoleranceReaction {
  const { manifestations, description } = reaction;
  // R4 requires a manifestation, and a severity must not be lost for the lack of one.
  const unnamed = description ? { text: description } : hl7Concept('data-absent-reason', 'unknown');
  return {
    substance: optionalConcept(reaction.substance),
    manifestation: manifestations.length ? manifestations.map(codeableConcept) : [unnamed ?? {}],
    description,
    onset: dateTime(reaction.onset),
    severity: oneOf(['mild', 'moderate', 'severe'], reaction.severity),
    exposureRoute: optionalConcept(reaction.route),
  };
}

function buildCondition(problem: Problem, subject: fhir.Reference): fhir.Condition {
  const { standing, cautions } = problem;
  const finer = standing === 'past' ? ['remission', 'resolved'] : ['recurrence', 'relapse'];
  return {
    resourceType: 'Condition',
    ...commonParts(problem, problem.statusReasons),
    clinicalStatus: cautions.includes('status-unknown')
      ? undefined
      : hl7Concept('condition-clinical', clinicalStatusOf(problem, finer)),
    verificationStatus: hl7Concept('condition-ver-status', verificationOf(problem, ['provisional', 'differential'])),
    category: [PROBLEM_CATEGORIES[problem.category] ?? {}],
    severity: optionalConcept(problem.severity),
    code: conceptOf(problem),
    bodySite: problem.sites.map(codeableConcept),
    subject,
    ...choice('onset', problem.when, ONSET),
    ...(standing === 'past' && choice('abatement', problem.ended, ONSET)),
    recordedDate: dateTime(problem.recorded),
    stage: problem.stages.map((stage) => ({ summary: codeableConcept(stage) })),
  };
}

function clinicalStatusOf(entry: Allergy | Problem, finer: string[]): string {
  const isOver = entry.standing === 'past' || entry.standing === 'negated';
  return finer.find((code) => hasStatus(entry, code)) ?? (isOver ? 'inactive' : 'active');
}

function verificationOf(entry: Allergy | Problem, doubts: string[]): string | undefined {
  if (entry.standing === 'negated') return 'refuted';
  const doubt = ['unconfirmed', ...doubts].find((code) => entry.cautions.includes(code));
  return doubt ?? (hasStatus(entry, 'confirmed') ? 'confirmed' : undefined);
}

function buildImmunization(immunization: Immunization, patient: fhir.Reference): fhir.Immunization {
  const { standing, statusReasons, when, targetDiseases } = immunization;
  const isSubpotent = hasStatus(immunization, 'subpotent');
  const occurrence = choice('occurrence', when, { date: 'DateTime', text: 'String' });
  return {
    resourceType: 'Immunization',
    ...commonParts(immunization, standing === 'negated' || isSubpotent ? [] : statusReasons),
    status: standing === 'negated' ? 'not-done' : 'completed',
    statusReason: standing === 'negated' ? optionalConcept(joinedConcept(statusReasons)) : undefined,
    vaccineCode: conceptOf(immunization),
    patient,
    ...(Object.keys(occurrence).length ? occurrence : { occurrenceString: 'Unknown' }),
    recorded: dateTime(immunization.recorded),
    primarySource: false,
    manufacturer: { display: immunization.manufacturer },
    lotNumber: immunization.lot,
    site: optionalConcept(immunization.site),
    route: optionalConcept(immunization.route),
    doseQuantity: simpleQuantity(immunization.amount),
    performer: immunization.performers.map((performer) => ({ actor: { display: conceptText(performer) } })),
    isSubpotent: isSubpotent || undefined,
    subpotentReason: isSubpotent ? statusReasons.map(codeableConcept) : [],
    reaction: immunization.reactions.map(({ what, date }) => ({
      date: dateTime(date),
      detail: { display: what && conceptText(what) },
      reported: true,
    })),
    protocolApplied: immunization.doses.map(({ number, of }) => ({
      targetDisease: targetDiseases.map(codeableConcept),
      doseNumberString: number,
      seriesDosesString: of,
    })),
  };
}
