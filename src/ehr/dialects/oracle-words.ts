// Oracle ignores any field that its pages do not list, so what such a field says is moved into words that it keeps.
import { joined, says } from '../../core/base/text.js';
import { readDirections } from '../../core/clinical/free-text/directions.js';
import type {
  Allergy,
  Concept,
  Dosage,
  Immunization,
  Medication,
  Note,
  Problem,
  Value,
} from '../../core/clinical/model.js';
import { doseLine, doseText } from '../../core/display/format/dosage.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import { immunizationRow } from '../../core/display/rows/immunization.js';
import { whenText } from '../../core/display/rows/row-context.js';
import { dateTime } from '../r4/datatypes.js';
import { NO_DOSAGE, NO_TIMING, withWholeDosage } from '../r4/dosage.js';
import type { ChartEntry } from '../r4/entry.js';

export function inWords(entry: ChartEntry, format: Formatter): ChartEntry {
  switch (entry.kind) {
    case 'allergy':
      return allergyInWords(entry, format);
    case 'problem':
      return problemInWords(entry, format);
    case 'immunization':
      return immunizationInWords(entry, format);
    case 'medication':
      return medicationInWords(entry, format);
  }
}

function notesWith({ notes }: ChartEntry, ...texts: (string | false | undefined)[]): Note[] {
  return [...notes, ...[...new Set(texts)].flatMap((text) => (text ? { text } : []))];
}

/** The one date that a value amounts to, if it does. */
function dateOf(value: Value | undefined): Value | undefined {
  const date = value?.type === 'date' ? value.date : value?.type === 'period' && !value.end ? value.start : undefined;
  return date && dateTime(date) && !value?.qualifier ? { type: 'date', date } : undefined;
}

function onsetText(entry: Allergy | Problem, format: Formatter): string {
  return dateOf(entry.when) ? '' : whenText(entry, format, { label: 'onset' });
}

function endText(ended: Value | undefined, format: Formatter): string | undefined {
  return ended && format.t('until', { date: format.value(ended) });
}

function allergyInWords(allergy: Allergy, format: Formatter): Allergy {
  const { reactions, when, ended } = allergy;
  const accounts = reactions.map(({ manifestations, description, substance, route, onset }) => {
    const more = format.join([
      manifestations.length > 0 && description,
      !says(allergy.name ?? '', format.concept(substance)) && format.concept(substance),
      format.concept(route),
      format.date(onset),
    ]);
    return more && `${format.concepts(manifestations) || format.t('reaction')}: ${more}`;
  });
  const last = allergy.lastReaction && `${format.t('reaction')}: ${format.date(allergy.lastReaction)}`;
  return {
    ...allergy,
    when: dateOf(when),
    ended: undefined,
    recorded: undefined,
    lastReaction: undefined,
    reactions: reactions.map(({ manifestations, description, severity }) => ({
      manifestations: manifestations.length || !description ? manifestations : [{ text: description, codes: [] }],
      severity,
    })),
    notes: notesWith(allergy, ...accounts, last, onsetText(allergy, format), endText(ended, format)),
  };
}

function problemInWords(problem: Problem, format: Formatter): Problem {
  const { sites, stages, when, ended } = problem;
  const end = !dateOf(ended) && endText(ended, format);
  return {
    ...problem,
    sites: [],
    stages: [],
    when: dateOf(when),
    ended: dateOf(ended),
    recorded: undefined,
    notes: notesWith(problem, format.concepts([...sites, ...stages]), onsetText(problem, format), end),
  };
}

function immunizationInWords(immunization: Immunization, format: Formatter): Immunization {
  const { flags = [], detail } = immunizationRow(immunization, format);
  return {
    ...immunization,
    doses: [],
    reactions: [],
    performers: [],
    recorded: undefined,
    notes: notesWith(immunization, ...flags.map(({ text }) => text), detail, format.concepts(immunization.performers)),
  };
}

function medicationInWords(medication: Medication, format: Formatter): Medication {
  const whole = withWholeDosage(medication);
  const { dosages, when, duration, reasons, codes } = whole;
  if (dosages.length > 1) return medication;
  const [dosage = NO_DOSAGE] = dosages;
  const begun = dateOf(when);
  const start = begun?.type === 'date' ? begun.date : when?.type === 'period' ? when.start : undefined;
  const worded = dosageInWords(dosage, dateTime(start), format);
  const { bounds } = worded.timing ?? {};
  const isStartKept = bounds?.type === 'period' && bounds.start?.slice(0, 10) === start?.slice(0, 10);
  const isWhenKept = when === dosage.timing?.bounds || (begun && isStartKept);
  const code = codes.find(({ system }) => system?.includes('rxnorm')) ?? codes[0];
  return {
    ...whole,
    codes: code ? [code] : [],
    dosages: dosages.length || bounds ? [worded] : [],
    when: undefined,
    duration: undefined,
    recorded: undefined,
    validUntil: undefined,
    reasons: [],
    categories: [],
    notes: notesWith(
      whole,
      !isWhenKept && whenText(whole, format, { label: 'started' }),
      duration && format.t('lasting', { period: format.quantity(duration) }),
      format.concepts(reasons, '; '),
    ),
  };
}

/** It keeps one plain amount, a coded route and site, "as needed", and a course that has a start. */
function dosageInWords(dosage: Dosage, start: string | undefined, format: Formatter): Dosage {
  const { amounts, timing, asNeeded, asNeededFor, route, site } = dosage;
  const own = timing?.bounds;
  const period = own?.type === 'period' ? own : undefined;
  const begins = period?.start ?? start;
  const bounds: Value | undefined = begins ? { type: 'period', start: begins, end: period?.end } : undefined;
  const plainAmounts = amounts.slice(0, 1).flatMap(({ value }) => (value.type === 'quantity' ? { value } : []));
  const ifCoded = (concept?: Concept): Concept | undefined => (concept?.codes.length ? concept : undefined);
  const written = joined([dosage.text, dosage.patientInstruction], '\n');
  const read = written ? readDirections(written) : undefined;
  // The sender's own words need no repeating, but directions that we write must be whole.
  const unsaid: Dosage = {
    ...dosage,
    ...(written && { route: ifCoded(route) ? undefined : route, site: ifCoded(site) ? undefined : site }),
    ...(written && amounts.length === plainAmounts.length && { amounts: [] }),
    ...(read?.asNeeded && { asNeeded: false, asNeededFor: [] }),
    timing: timing && {
      ...timing,
      ...(read?.dosesPerDay && { frequency: undefined, period: undefined, periodUnit: undefined }),
      bounds: (period && bounds) || (read?.days && own?.type === 'quantity') ? undefined : own,
    },
  };
  const line = doseLine(unsaid, format);
  const parts = line.parts.filter(({ key }) => key !== 'no-dose').map((part) => ({ ...part, label: '' }));
  return {
    ...NO_DOSAGE,
    text: doseText({ ...line, parts, step: undefined }, format) || undefined,
    amounts: plainAmounts,
    asNeeded,
    asNeededFor,
    route: ifCoded(route),
    site: ifCoded(site),
    timing: bounds && { ...NO_TIMING, bounds },
  };
}
