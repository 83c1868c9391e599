// Brings the elements of DSTU2, STU3, R5 and R6 under their R4 names. Statuses are read apart, in `status.ts`.
import type * as fhir from 'fhir/r4.js';
import { firstObject, isObject, lookUp, objectsOf, type JsonObject } from '../base/json.js';
import { typeOf } from './concepts.js';

/** For each R4 element, what other versions call it. */
type OtherNames = Record<string, string[]>;

const EVERY_TYPE: OtherNames = {
  note: ['notes', 'comment', 'comments'],
  reasonCode: ['reason', 'reasonCodeableConcept', 'reasonForUseCodeableConcept', 'reasonGiven', 'indication'],
  reasonReference: ['reasonForUseReference'],
  statusReason: `statusReasonCodeableConcept statusReasonReference notPerformedReason reasonNotGiven reasonNotTaken
    reasonNotPerformed notDoneReason reasonEnded`.split(/\s+/),
};

const MEDICATION_USE: OtherNames = {
  authoredOn: ['dateWritten'],
  // R5 misspells "occurrence", and R6 mends that.
  effectiveDateTime: ['effectiveTimeDateTime', 'occurenceDateTime', 'occurrenceDateTime'],
  effectivePeriod: ['effectiveTimePeriod', 'occurencePeriod', 'occurrencePeriod', 'effectiveDosePeriod'],
  effectiveTiming: ['occurenceTiming', 'occurrenceTiming'],
  dosage: ['dosageInstruction'],
  reportedBoolean: ['reported'],
};

const BY_TYPE: Record<string, OtherNames> = {
  AllergyIntolerance: {
    code: ['substance'],
    recordedDate: ['assertedDate'],
    lastOccurrence: ['lastOccurence', 'lastReactionOccurrence'],
    onsetDateTime: ['onset'],
  },
  Condition: {
    recordedDate: ['assertedDate', 'dateRecorded'],
    onsetAge: ['onsetQuantity'],
    abatementAge: ['abatementQuantity'],
  },
  Immunization: {
    occurrenceDateTime: ['date'],
    protocolApplied: ['vaccinationProtocol'],
    performer: ['practitioner'],
  },
  Observation: { effectiveDateTime: ['appliesDateTime'], effectivePeriod: ['appliesPeriod'] },
  DiagnosticReport: { conclusionCode: ['codedDiagnosis'] },
  Procedure: {
    performedDateTime: ['occurrenceDateTime'],
    performedPeriod: ['occurrencePeriod'],
    performedString: ['occurrenceString'],
    performedAge: ['occurrenceAge'],
    performedRange: ['occurrenceRange'],
  },
  Encounter: { period: ['actualPeriod'] },
  Consent: { dateTime: ['date'], provision: ['except'] },
  Coverage: { payor: ['insurer', 'issuer'], beneficiary: ['patient'] },
  DocumentReference: { category: ['class'], date: ['created', 'indexed'] },
  DeviceUseStatement: { recordedOn: ['dateAsserted'], timingPeriod: ['whenUsed'] },
  DeviceUsage: { recordedOn: ['dateAsserted'] },
  FamilyMemberHistory: { sex: ['gender'] },
};

/** A statement, request, dispense or administration: what the four have between them. */
export type MedicationUse = Partial<
  Omit<fhir.MedicationStatement, 'resourceType' | 'status' | 'category'> &
    Omit<fhir.MedicationRequest, 'resourceType' | 'status' | 'dosageInstruction'> &
    Pick<fhir.MedicationDispense, 'whenHandedOver' | 'whenPrepared' | 'quantity'>
> & { renderedDosageInstruction?: string; adherence?: { reason?: fhir.CodeableConcept } };

/** The resource with R4's names. It is the same object where there is nothing to rename. */
export function asR4<Type extends object>(resource: JsonObject): Partial<Type> {
  const type = typeOf(resource);
  const isMedicationUse = /^Medication./.test(type);
  const own = isMedicationUse ? MEDICATION_USE : lookUp(BY_TYPE, type);
  const upgraded = renamed(renamed(resource, EVERY_TYPE), own ?? {});
  if (isMedicationUse) return medicationUseAsR4(upgraded) as Partial<Type>;
  if (type === 'Immunization') return immunizationAsR4(upgraded) as Partial<Type>;
  if (type === 'Medication') return medicationAsR4(upgraded) as Partial<Type>;
  return upgraded as Partial<Type>;
}

function renamed(element: JsonObject, otherNames: OtherNames): JsonObject {
  let result = element;
  for (const name in otherNames) {
    const other = element[name] === undefined && otherNames[name]?.find((each) => element[each] !== undefined);
    if (other) result = { ...result, [name]: element[other], [other]: undefined };
  }
  return result;
}

function medicationUseAsR4(use: JsonObject): JsonObject {
  const { concept, reference } = firstObject(use.medication);
  return {
    medicationCodeableConcept: concept ?? (reference ? undefined : use.medication),
    medicationReference: reference,
    ...(!!use.dateEnded && { effectivePeriod: { start: use.authoredOn, end: use.dateEnded } }),
    ...use,
    dosage: objectsOf(use.dosage).map(dosageAsR4),
  };
}

export function dosageAsR4(dosage: JsonObject): fhir.Dosage {
  const { doseQuantity, dose, quantity, doseRange, rateQuantity, rateRatio, rateRange, rate, asNeeded } = dosage;
  const amounts = { doseQuantity: doseQuantity ?? dose ?? quantity, doseRange, rateQuantity, rateRange };
  return renamed(
    {
      doseAndRate: [{ ...amounts, rateRatio: rateRatio ?? rate }],
      asNeededBoolean: asNeeded,
      ...dosage,
    },
    {
      additionalInstruction: ['additionalInstructions'],
      site: ['siteCodeableConcept', 'siteReference'],
      timing: ['scheduleTiming', 'timingSchedule'],
      asNeededCodeableConcept: ['asNeededFor'],
    },
  );
}

function immunizationAsR4(immunization: JsonObject): JsonObject {
  return {
    statusReason: firstObject(immunization.explanation).reasonNotGiven,
    primarySource: immunization.reported === true ? false : undefined,
    ...immunization,
    performer: objectsOf(immunization.performer).map((each) => (each.actor ? each : { actor: each })),
    protocolApplied: objectsOf(immunization.protocolApplied).map((protocol) =>
      renamed(protocol, { doseNumberString: ['doseSequence', 'doseNumber'], seriesDosesString: ['seriesDoses'] }),
    ),
    reaction: objectsOf(immunization.reaction).map((reaction) => renamed(reaction, { detail: ['manifestation'] })),
  };
}

function medicationAsR4(medication: JsonObject): JsonObject {
  const product = isObject(medication.product) ? medication.product : medication;
  return {
    ...medication,
    form: product.form ?? product.doseForm,
    ingredient: objectsOf(product.ingredient).map((ingredient) =>
      renamed(ingredient, { itemReference: ['item'], strengthRatio: ['strength', 'amount'] }),
    ),
  };
}
