import type * as fhir from 'fhir/r4.js';
import { isProhibition } from '../../core/clinical/standing.js';
import type { Medication, Period } from '../../core/clinical/model.js';
import { commonParts, conceptOf, hasStatus } from './common.js';
import {
  choice,
  codeableConcept,
  dateTime,
  joinedConcept,
  oneOf,
  optionalConcept,
  period,
  ratio,
} from './datatypes.js';
import { buildDosage, withWholeDosage } from './dosage.js';

const R5_ELEMENT = 'http://hl7.org/fhir/5.0/StructureDefinition/extension-';

export function buildStatement(medication: Medication, subject: fhir.Reference): fhir.MedicationStatement {
  const { when, recorded, statusReasons, categories, standing } = medication;
  // A statement has its own place for the dates of a course.
  const whole = withWholeDosage({ ...medication, when: undefined });
  return {
    resourceType: 'MedicationStatement',
    ...drugParts(whole),
    extension: wordingOfSteps('MedicationStatement', whole),
    status: standing === 'negated' ? 'not-taken' : statusOf(medication, 'intended'),
    statusReason: statusReasons.map(codeableConcept),
    category: optionalConcept(categories[0]),
    subject,
    ...choice('effective', when, { date: 'DateTime', period: 'Period' }),
    dateAsserted: dateTime(recorded),
    informationSource: subject,
    dosage: whole.dosages.map(buildDosage),
  };
}

/** Someone else's prescription must not become an order in this chart, nor a mere suggestion a plan. */
export function buildRequest(medication: Medication, subject: fhir.Reference): fhir.MedicationRequest {
  const { when, recorded, statusReasons, categories, priority, validUntil } = medication;
  const whole = withWholeDosage(medication);
  const course: Period | undefined =
    when?.type === 'period' ? when : when?.type === 'date' ? { start: when.date } : undefined;
  const isProposal = hasStatus(medication, 'proposal');
  const status = statusOf(medication, isProposal && hasStatus(medication, 'active') ? 'active' : 'draft');
  return {
    resourceType: 'MedicationRequest',
    ...drugParts(whole),
    extension: [
      ...wordingOfSteps('MedicationRequest', whole),
      ...(dateTime(course?.start ?? course?.end) && course
        ? [{ url: `${R5_ELEMENT}MedicationRequest.effectiveDosePeriod`, valuePeriod: period(course) }]
        : []),
    ],
    status: hasStatus(medication, 'cancelled') ? 'cancelled' : status,
    statusReason: optionalConcept(joinedConcept(statusReasons)),
    intent: isProposal ? 'proposal' : 'plan',
    category: categories.map(codeableConcept),
    priority: oneOf(['urgent', 'asap', 'stat'], priority),
    doNotPerform: hasStatus(medication, 'do-not-give') || undefined,
    reportedBoolean: true,
    subject,
    authoredOn: dateTime(recorded),
    dosageInstruction: whole.dosages.map(buildDosage),
    dispenseRequest: { validityPeriod: { end: dateTime(validUntil) } },
  };
}

function statusOf<Planned extends string>(
  medication: Medication,
  planned: Planned,
): Planned | 'active' | 'completed' | 'stopped' | 'on-hold' | 'unknown' {
  const { standing, cautions } = medication;
  const isOver = standing === 'past' || (standing === 'negated' && !isProhibition(medication));
  if (isOver) return hasStatus(medication, 'completed', 'ended') ? 'completed' : 'stopped';
  if (cautions.includes('on-hold')) return 'on-hold';
  if (cautions.includes('planned')) return planned;
  return cautions.includes('status-unknown') ? 'unknown' : 'active';
}

type DrugParts = Pick<
  fhir.MedicationStatement,
  'identifier' | 'note' | 'reasonCode' | 'contained' | 'medicationReference' | 'medicationCodeableConcept'
>;

/** A product with a form or ingredients is contained, since its name may lack its strength. */
function drugParts(medication: Medication): DrugParts {
  const { form, ingredients, reasons, adherence, dosageText, name } = medication;
  const remarks = [adherence, dosageText && { text: dosageText, codes: [] }].filter((remark) => !!remark);
  const parts = { ...commonParts(medication, remarks), reasonCode: reasons.map(codeableConcept) };
  const code = conceptOf(medication);
  if (!form && !ingredients.length) return { ...parts, medicationCodeableConcept: code };
  const product: fhir.Medication = {
    resourceType: 'Medication',
    id: 'medication',
    code,
    form: optionalConcept(form),
    ingredient: ingredients.map(({ substance, strength }) => ({
      itemCodeableConcept: optionalConcept(substance) ?? code,
      strength:
        strength?.type === 'quantity'
          ? ratio({ numerator: strength, denominator: { value: 1 } })
          : strength?.type === 'ratio'
            ? ratio(strength)
            : undefined,
    })),
  };
  return { ...parts, contained: [product], medicationReference: { reference: '#medication', display: name } };
}

function wordingOfSteps(type: string, { dosageText }: Medication): fhir.Extension[] {
  return dosageText ? [{ url: `${R5_ELEMENT}${type}.renderedDosageInstruction`, valueMarkdown: dosageText }] : [];
}
