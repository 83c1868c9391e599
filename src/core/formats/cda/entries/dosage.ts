import type { CodeableConcept, Dosage, DosageDoseAndRate, Quantity } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import { folded, joined } from '../../../base/text.js';
import { frequenciesIn } from '../../../fhir/directions.js';
import type { XmlElement } from '../../xml/element.js';
import { withoutEmpty } from '../bundle-builder.js';
import { conceptOf, isSomething, named, nameOf } from '../datatypes/concepts.js';
import { amountOf, numberOf, ratioOf } from '../datatypes/quantities.js';
import { LONGEST_COPY } from '../references.js';
import type { Scope } from '../scope.js';
import { cellUnder, type Line } from '../section-text.js';
import { all, attribute, codeAt, first, follows, isEvent, isNull, related } from '../tree.js';
import {
  contradictsDose,
  contradictsTiming,
  saidOf,
  withIntervalOfText,
  withUnitOfText,
  type Said,
} from './dose-in-text.js';
import { timingOf } from './timing.js';

const FREE_TEXT_SIG = '76662-6';
const SAYS_AS_NEEDED = /\b(prn|p\.r\.n|as[- ](needed|required|necessary))\b/;
const HOW_OFTEN = /\b(daily|weekly|monthly|nightly|twice|times? (a|per)|every \w+)\b/;
/** The commonest routes, by their codes in the NCI Thesaurus, for senders who give no name. */
const ROUTES: Record<string, string> = {
  C38288: 'Oral',
  C38276: 'Intravenous',
  C28161: 'Intramuscular',
  C38299: 'Subcutaneous',
  C38216: 'Inhalation',
  C38304: 'Topical',
};

/** How a medicine is taken. Codes that tell only part of that, or that the text contradicts, are left out. */
export function dosageOf(
  administration: XmlElement,
  name: string,
  lines: Line[],
  scope: Scope,
): { dosage?: Dosage; isAtOdds: boolean } {
  const instruction = instructionOf(administration, scope);
  const sig = sigOf(administration, name, scope) ?? cellUnder(/^(sig|directions|instructions)$/, lines) ?? instruction;
  const text = sig ?? directionsIn(lines, name);
  const said = saidOf(folded(name), folded(text ?? ''), lines.length === 1 ? lines.flatMap(({ cells }) => cells) : []);
  const { repeat, isWhole } = timingOf(administration);
  const amounts = amountsOf(administration, said, scope);
  const isOtherDose = !!amounts.doseQuantity && contradictsDose(amounts.doseQuantity, said);
  const isOtherTiming = !!repeat && contradictsTiming(repeat, said);
  const isCoded = isWhole && isOneDose(administration, said);
  if (!isCoded) scope.text.show();
  const route = first(administration, 'routeCode');
  const isToldByCodes = isCoded && !isOtherDose && !isOtherTiming;
  const dosage = withoutEmpty<Dosage>({
    text: isToldByCodes ? sig : text,
    patientInstruction: instruction && !folded(text ?? '').includes(folded(instruction)) ? instruction : undefined,
    timing: isCoded && !isOtherTiming ? { repeat: repeat && withIntervalOfText(repeat, said) } : undefined,
    ...asNeeded(administration, said, scope),
    site: usable(conceptOf(first(administration, 'approachSiteCode'), scope)),
    route: usable(named(conceptOf(route, scope), lookUp(ROUTES, codeAt(route)))),
    doseAndRate: isCoded && !isOtherDose ? [amounts] : [],
    maxDosePerPeriod: ratioOf(first(administration, 'maxDoseQuantity')),
  });
  return { dosage, isAtOdds: isCoded && (isOtherDose || isOtherTiming) };
}

function usable(concept?: CodeableConcept): CodeableConcept | undefined {
  return isSomething(concept) ? concept : undefined;
}

function isSig(statement: XmlElement): boolean {
  return codeAt(statement, 'code') === FREE_TEXT_SIG || follows(statement, '4.147');
}

/** The steps of a taper and the parts of a split dose are administrations inside this one, or are only in the text. */
function isOneDose(administration: XmlElement, { sig }: Said): boolean {
  const dose = first(administration, 'doseQuantity');
  const isUnreadable = !!attribute(dose, 'value') && numberOf(dose) === undefined;
  const hasSteps = related(administration, 'COMP').some(
    (each) => each.name === 'substanceAdministration' && !isSig(each),
  );
  return !isUnreadable && !hasSteps && !/\bthen\b/.test(sig);
}

/** Older documents have the directions in the statement's own text, where newer ones repeat the drug's name. */
function sigOf(administration: XmlElement, name: string, { references }: Scope): string | undefined {
  const sigs = related(administration)
    .filter(isSig)
    .map((each) => references.textOf(first(each, 'text')));
  const own = references.textOf(first(administration, 'text'));
  const [firstWord = ''] = folded(name).match(/\p{L}+/u) ?? [];
  return joined(sigs, '; ') || (own && !folded(own).includes(firstWord) ? own : undefined);
}

/** The cells of a medicine's one row that say how often, under whatever heading. */
function directionsIn([line, ...others]: Line[], name: string): string | undefined {
  if (!line || others.length) return undefined;
  const saysHowOften = (cell: string): boolean =>
    cell !== folded(name) && (HOW_OFTEN.test(cell) || frequenciesIn(cell).length > 0);
  const cells = line.written.filter((cell) => cell.length <= LONGEST_COPY && saysHowOften(folded(cell)));
  return joined(cells, '; ') || undefined;
}

function instructionOf(administration: XmlElement, { references }: Scope): string | undefined {
  const instructions = related(administration).filter((each) => each.name === 'act' && !isEvent(each));
  const texts = instructions.map((each) => references.textOf(first(each, 'text')));
  return joined([...new Set(texts)], '; ') || undefined;
}

/** Some senders write an empty precondition for every drug, so that alone does not make a dose optional. */
function asNeeded(
  administration: XmlElement,
  { sig, cells }: Said,
  scope: Scope,
): Pick<Dosage, 'asNeededBoolean' | 'asNeededCodeableConcept'> {
  const [criterion] = all(administration, 'precondition', 'criterion');
  const reason = usable(conceptOf(first(criterion, 'value'), scope));
  const words = scope.references.textOf(first(criterion, 'text'));
  if (reason ?? words) return { asNeededCodeableConcept: reason ?? { text: words } };
  if (SAYS_AS_NEEDED.test(sig || cells.join(' ')) || (!sig && !isNull(criterion))) return { asNeededBoolean: true };
  if (criterion) scope.text.show();
  return {};
}

function amountsOf(administration: XmlElement, said: Said, scope: Scope): DosageDoseAndRate {
  // A dose with no unit counts the product's own units, such as tablets or puffs.
  const unit = nameOf(conceptOf(first(administration, 'administrationUnitCode'), scope));
  const counted = (quantity?: Quantity): Quantity | undefined => quantity && { unit, ...quantity };
  const dose = amountOf(first(administration, 'doseQuantity'));
  const rate = amountOf(first(administration, 'rateQuantity'));
  // Zero is how some systems write that they do not know.
  return {
    doseQuantity: dose.quantity?.value ? counted(withoutEmpty(withUnitOfText(dose.quantity, said))) : undefined,
    doseRange: dose.range && { low: counted(dose.range.low), high: counted(dose.range.high) },
    rateQuantity: rate.quantity?.value && rate.quantity.unit ? rate.quantity : undefined,
    rateRange: rate.range,
  };
}
