import { lookUp } from '../../base/json.js';
import { says } from '../../base/text.js';
import type { Medication, Value } from '../../clinical/model.js';
import { mayHold } from '../../clinical/standing.js';
import { timeUnitOf } from '../../fhir/dates.js';
import { doseLine, doseText } from '../format/dosage.js';
import type { Formatter } from '../format/formatter.js';
import type { DoseLine, Field, Flag } from '../model.js';
import type { RecordWord } from '../words.js';
import { codedAs, conceptOf, whenText, type RowParts } from './row-context.js';

// Where an order applies. Any other category is a sender's own filing, and stays in the details.
const SETTINGS: Record<string, RecordWord> = {
  inpatient: 'inpatient',
  outpatient: 'outpatient',
  community: 'community',
  discharge: 'discharge',
  'charge-only': 'chargeOnly',
};

export function medicationRow(medication: Medication, format: Formatter): RowParts {
  const { use, reasons, quantity, adherence, duration } = medication;
  const dosage = doseLines(medication, format);
  const isCourse = use === 'statement' || use === 'request';
  const lacksDose = isCourse && !dosage.length && medication.standing === 'current';
  const name = format.concept(conceptOf(medication));
  const length = duration?.value && format.duration(duration.value, timeUnitOf(duration.unit) ?? '');
  return {
    flags: kindFlags(medication, format),
    dosage,
    detail: lacksDose ? format.t('noDose') : dosage.map((line) => doseText(line, format)).join('\n'),
    extra: format.concepts(reasons, '; '),
    date: format.join([
      whenText(
        medication,
        format,
        isCourse ? { label: 'started' } : { precision: use === 'dispense' ? 'day' : 'minute' },
      ),
      length ? format.t('lasting', { period: length }) : '',
    ]),
    notes: [
      ...codedAs(conceptOf(medication), format),
      ...productNotes(medication, name, format),
      ...format.field('quantity', format.quantity(quantity)),
      ...format.field('adherence', format.concept(adherence)),
    ],
  };
}

function doseLines({ dosages, dosageText }: Medication, format: Formatter): DoseLine[] {
  const isAlone = dosages.length === 1;
  const lines = dosages.map((dosage) => doseLine(dosage, format, isAlone ? dosageText : undefined));
  if (dosageText && !isAlone) {
    lines.push({ parts: [], instructions: [format.note(dosageText)], textLeads: true, doubts: [] });
  }
  return lines.filter(({ parts, instructions }) => parts.length || instructions.length);
}

function kindFlags(medication: Medication, format: Formatter): Flag[] {
  const { categories, cautions, isReported, priority, validUntil } = medication;
  const flags: Flag[] = [];
  if (cautions.includes('prescription-expired')) {
    const text = format.t('prescriptionExpired', { date: format.date(validUntil) });
    flags.push({ code: 'prescription-expired', text, tone: 'caution' });
  }
  if (priority)
    flags.push({
      code: 'priority',
      text: priority.toUpperCase(),
      tone: medication.standing === 'current' ? 'alert' : 'quiet',
    });
  if (isReported && mayHold(medication) && !cautions.includes('on-hold'))
    flags.push({ code: 'patient-reported', text: format.t('patientReported'), tone: 'quiet' });
  for (const code of new Set(categories.flatMap(({ codes }) => codes.map((each) => each.code)))) {
    const word = lookUp(SETTINGS, code);
    const isOrdinary = code === 'community' || code === 'outpatient';
    if (word) flags.push({ code, text: format.t(word), tone: isOrdinary ? 'quiet' : 'caution' });
  }
  return flags;
}

/** The strength and form, where the name does not already give them. */
function productNotes({ ingredients, form }: Medication, name: string, format: Formatter): Field[] {
  const parts = ingredients.map(({ substance, strength }) => [
    // Epic names a drug's one ingredient as the drug itself.
    ingredients.length === 1 && says(name, format.concept(substance)) ? '' : format.concept(substance),
    strengthText(strength, format),
  ]);
  const isSaid = parts.flat().every((part) => says(name, part));
  const formText = format.knownName(form);
  return [
    ...format.field(
      'ingredients',
      isSaid
        ? ''
        : format.join(
            parts.map((part) => format.join(part, ' ')),
            ' + ',
          ),
    ),
    ...format.field('form', says(name, formText) ? '' : formText),
  ];
}

/** "850 mg in 850 mg", or in one tablet, is 850 mg. */
function strengthText(strength: Value | undefined, format: Formatter): string {
  const style = { isDose: true };
  if (strength?.type !== 'ratio') return format.value(strength, style);
  const { numerator, denominator } = strength;
  const isItself = numerator?.value === denominator?.value && numerator?.unit === denominator?.unit;
  const isPerPiece = denominator?.value === 1 && /^(1?$|\{?(tab|cap))/i.test(denominator.unit ?? '');
  return isItself || isPerPiece ? format.quantity(numerator, style) : format.ratio(strength, style);
}
