import type * as fhir from 'fhir/r4.js';
import { distinct, memoized } from '../../base/collections.js';
import { firstObject, lookUp, type JsonObject } from '../../base/json.js';
import { joined, says } from '../../base/text.js';
import type { Item } from '../../fhir/bundle-index.js';
import { dateValue, periodValue, readChoice } from '../../fhir/choices.js';
import { hasCode, typeOf } from '../../fhir/concepts.js';
import { isCodedAs, nameIn, readConcept, readConcepts, readPeriod, readQuantity } from '../../fhir/datatypes.js';
import { endAfter, isPast } from '../../fhir/dates.js';
import { extensionAt, many, one, written } from '../../fhir/elements.js';
import { unknownModifiers } from '../../fhir/modifiers.js';
import { borrowedName, follow, readAllNamed, readNamed } from '../../fhir/references.js';
import { isInError, isReportedUse } from '../../fhir/status.js';
import { PATIENT_SHARED } from '../../fhir/systems.js';
import { asR4, type MedicationUse } from '../../fhir/versions.js';
import { saysHeld, saysNotTaken } from '../free-text/status.js';
import type { Caution, Concept, Dosage, Medication, Modifier, Period, Quantity, Value } from '../model.js';
import { cautionIf, cautionsOfPeriods, readNotes, type EntryContext, type OwnParts } from './common.js';
import { readDosages } from './dosage.js';

const USES: Record<string, Medication['use']> = {
  MedicationRequest: 'request',
  MedicationOrder: 'request',
  MedicationDispense: 'dispense',
  MedicationAdministration: 'administration',
};
// The Dutch guides' extensions, and R5's elements as extensions to R4.
const RENDERED_DOSAGE = /renderedDosageInstruction$/i;
const PERIOD_OF_USE = /(PeriodOfUse|TimeInterval[.-]Period|effectiveDosePeriod)$/;
const DURATION_OF_USE = /(MedicationUse-Duration|TimeInterval[.-]Duration)$/;
const HAS_AN_END = /\b(until|for|gedurende|tot|bis|für|pendant|durante|hasta) \d/i;
// SNOMED CT's "does not take medication" and "drugs not taken/completed", and FHIR's own.
const NOT_TAKEN = ['715036001', '266710000', 'not-taking', 'stopped'];
const MOST_INGREDIENTS = 30;

export function readMedication({ item, now, statuses }: EntryContext): OwnParts<Medication> {
  const use = asR4<MedicationUse>(item.resource);
  const target = follow(use.medicationReference, item);
  const product = target && readProduct(target);
  const concept = nameOfDrug(use, product);
  const rendered = extensionAt(use, RENDERED_DOSAGE);
  const dosageText = written(use.renderedDosageInstruction ?? rendered.valueString ?? rendered.valueMarkdown);
  const dosages = readDosages(many(use.dosage), dosageText, item);
  const periodOfUse = extensionAt(use, PERIOD_OF_USE).valuePeriod;
  const effective = readChoice(use, 'effective', item);
  const when =
    (effective?.type === 'absent' ? undefined : effective) ?? periodValue(periodOfUse) ?? dateValue(use.whenHandedOver);
  const duration = readQuantity(
    extensionAt(use, DURATION_OF_USE).valueDuration ??
      extensionAt(periodOfUse ?? use.effectivePeriod, DURATION_OF_USE).valueDuration,
  );
  const categories = readConcepts(use.category);
  const validUntil = readPeriod(one(use.dispenseRequest).validityPeriod)?.end;
  const kindOfUse = lookUp(USES, typeOf(item.resource)) ?? 'statement';
  const adherence = readConcept(
    extensionAt(extensionAt(use, /medication-adherence$/), /^medicationAdherence$/).valueCodeableConcept,
  );
  const priority = written(use.priority);
  // R5's "recorded" says nothing of whether the drug is taken, unless its adherence does.
  const saysNothing = statuses.every(({ code }) => code === 'recorded') && !use.adherence;
  const remarks = [
    dosageText,
    ...dosages.map(({ text }) => text),
    ...readNotes(use.note, item).map(({ text }) => text),
  ];
  const isHeld = statuses.some(({ code }) => code === 'active') && remarks.some((text) => text && saysHeld(text));
  return {
    kind: 'medication',
    use: kindOfUse,
    concept,
    categories,
    isReported: kindOfUse === 'request' && isReportedUse(item.resource) && !isFiledCopy(item.resource),
    priority: priority === 'routine' ? undefined : priority,
    form: product?.form,
    ingredients: product?.ingredients ?? [],
    dosageText,
    dosages,
    duration,
    reasons: readAllNamed(item, use.reasonCode, use.reasonReference),
    quantity: readQuantity(use.quantity),
    validUntil,
    adherence,
    when,
    recorded: written(use.authoredOn ?? use.dateAsserted ?? use.whenPrepared),
    statuses: product?.isInError ? [{ code: 'entered-in-error' }] : isHeld ? [{ code: 'on-hold' }] : [],
    statusReasons: readConcepts(use.adherence?.reason),
    modifiers: product?.modifiers,
    cautions: [
      ...cautionIf(saysNothing, 'status-unknown'),
      ...cautionIf(isNotBeingTaken(adherence), 'not-being-taken'),
      ...cautionsOfTime(when, duration, dosages, now),
      ...cautionIf(!when && tellsOfPastCourse(dosageText, dosages, now), 'dated-in-text'),
      ...cautionIf(isPast(validUntil, now), 'prescription-expired'),
      ...cautionIf(
        categories.some((category) => isCodedAs(category, 'charge-only')),
        'charge-only',
      ),
      ...cautionIf(!concept && use.medicationReference && !target, 'product-not-included'),
      ...dosages.flatMap(({ faults }) => faults),
    ],
  };
}

function isNotBeingTaken(adherence: Concept | undefined): boolean {
  return isCodedAs(adherence, ...NOT_TAKEN) || saysNotTaken(adherence?.text ?? '');
}

/** A course ends on its own end date, when its stated length has run, or when every step of its dosage has. */
function cautionsOfTime(
  when: Value | undefined,
  duration: Quantity | undefined,
  dosages: Dosage[],
  now: number,
): Caution[] {
  const own: Period = when?.type === 'period' ? when : { start: when?.type === 'date' ? when.date : undefined };
  const steps = dosages.map(({ timing }): Period | undefined => {
    const bounds = timing?.bounds;
    // The steps of a taper follow each other, so only a lone one is known to begin with the course.
    if (bounds?.type === 'quantity' && dosages.length === 1 && !own.end) return { end: endAfter(own.start, bounds) };
    return bounds?.type === 'period' ? bounds : undefined;
  });
  const whole = cautionsOfPeriods([{ start: own.start, end: own.end ?? endAfter(own.start, duration) }], now);
  return whole.length ? whole : cautionsOfPeriods(steps, now);
}

/** An entry with no dates of its own, whose words give a past year and a length or an end: "from 2012, for 5 days". */
function tellsOfPastCourse(dosageText: string | undefined, dosages: Dosage[], now: number): boolean {
  if (dosages.some(({ timing }) => timing?.bounds)) return false;
  const text = joined([dosageText, ...dosages.map((dosage) => dosage.text)], ' ');
  const years = text.match(/\b(19[5-9]|20\d)\d\b(?! ?(mg|mcg|g|ml|units?|iu|ie|h)\b)/gi) ?? [];
  return years.length > 0 && years.every((year) => isPast(year, now)) && HAS_AN_END.test(text);
}

interface Product extends Pick<Medication, 'form' | 'ingredients'> {
  concept?: Concept;
  isInError: boolean;
  modifiers: Modifier[];
}

/** Read once, however many entries name it. */
const readProduct = memoized((item: Item): Product => {
  const medication = asR4<fhir.Medication>(item.resource);
  type Ingredient = fhir.MedicationIngredient & { strengthRatio?: fhir.Ratio };
  return {
    concept: borrowedName(item),
    form: readConcept(medication.form),
    ingredients: many<Ingredient>(medication.ingredient)
      .slice(0, MOST_INGREDIENTS)
      .map((ingredient) => ({
        substance: readNamed(ingredient.itemCodeableConcept ?? ingredient.itemReference, item),
        strength: readChoice(ingredient, 'strength', item),
      }))
      .filter(({ substance, strength }) => substance ?? strength),
    isInError: isInError(item.resource),
    modifiers: unknownModifiers(item),
  };
});

/** The entry's own label and the product's name can each hold the strength that the other lacks. */
function nameOfDrug(use: MedicationUse, product: Product | undefined): Concept | undefined {
  const own = readConcept(use.medicationCodeableConcept);
  const label = own?.text ?? nameIn(use.medicationReference?.display) ?? '';
  const name = product?.concept?.text ?? '';
  const fromIngredients = joined(product?.ingredients.map(({ substance }) => substance?.text) ?? [], ' + ');
  const whole = says(name, label) ? name : says(label, name) ? label : joined([label, name], ' – ');
  const text = whole || fromIngredients || undefined;
  const codes = distinct([...(own?.codes ?? []), ...(product?.concept?.codes ?? [])]);
  return text || codes.length ? { text, codes } : undefined;
}

/** What was filed from a shared record is marked as reported so that it passes for no order. The patient said nothing. */
function isFiledCopy({ meta }: JsonObject): boolean {
  return hasCode(firstObject(meta).tag, PATIENT_SHARED.code);
}
