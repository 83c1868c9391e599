import { objectsOf, plain, type JsonObject } from '../base/json.js';
import { joined, says } from '../base/text.js';
import { choiceOf } from '../fhir/concepts.js';
import type { Reader } from './reader.js';
import type { RecordWord } from './wording.js';

/** The prescriber's own words, then whatever the coded parts add to them. */
export function dosageText(dosage: JsonObject, read: Reader): string {
  const written = plain(dosage.text);
  const limit = (key: string, word: RecordWord): string => {
    const amount = read.text(dosage[key]);
    return amount && read.t(word, { amount });
  };
  const conditions = [
    asNeededText(dosage, read),
    limit('maxDosePerPeriod', 'atMost'),
    limit('maxDosePerAdministration', 'perDose'),
    limit('maxDosePerLifetime', 'perLifetime'),
    read.text(dosage.additionalInstruction ?? dosage.additionalInstructions),
    plain(dosage.patientInstruction),
    read.extensions(dosage),
  ];

  const coded = joined(
    [...structuredParts(dosage, read), ...conditions].filter((part) => part && !says(written, part)),
  );
  // In brackets, so that a dose that is said twice does not read as two doses.
  return written && coded ? `${written} (${coded})` : written || coded;
}

/** The steps of a taper are numbered, in their own order. */
export function dosagesText(dosages: JsonObject[], read: Reader): string {
  const hasSteps = new Set(dosages.map(({ sequence }) => sequence)).size > 1;
  const ordered = hasSteps ? [...dosages].sort((a, b) => Number(a.sequence) - Number(b.sequence)) : dosages;
  return joined(
    ordered.map((dosage) => joined([hasSteps && plain(dosage.sequence), dosageText(dosage, read)], ') ')),
    '; ',
  );
}

function structuredParts(dosage: JsonObject, read: Reader): string[] {
  const amounts = dosage.doseAndRate ? objectsOf(dosage.doseAndRate) : [dosage];
  return [
    ...amounts.map((amount) => {
      const text = joined(['dose', 'quantity', 'rate'].map((name) => read.choice(amount, name)));
      return joined([amounts.length > 1 && read.text(amount.type), text], ' ');
    }),
    read.text(dosage.route),
    read.choice(dosage, 'site'),
    read.text(dosage.method),
    read.choice(dosage, 'timing') || read.choice(dosage, 'schedule'),
  ];
}

function asNeededText(dosage: JsonObject, read: Reader): string {
  const value = dosage.asNeededFor ?? choiceOf(dosage, 'asNeeded')?.value;
  if (typeof value === 'object') return read.t('asNeededFor', { reason: read.text(value) });
  return value === true ? read.t('asNeeded') : '';
}
