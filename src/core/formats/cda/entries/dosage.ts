import type { CodeableConcept, Dosage, DosageDoseAndRate, Quantity, TimingRepeat } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import { folded, joined, says } from '../../../base/text.js';
import {
  contradictsDose,
  contradictsDoseCell,
  contradictsTiming,
  givesAmount,
  givesRange,
  isSupply,
  saidOf,
  withIntervalOfText,
  withUnitOfText,
  type Said,
} from '../../../clinical/free-text/doses.js';
import { isAsNeededOnlyForExtra, saysAsNeeded, saysHowOften } from '../../../clinical/free-text/directions.js';
import { isPlaceholder, tellingWords } from '../../../clinical/free-text/labels.js';
import type { XmlElement } from '../../xml/element.js';
import { withoutEmpty } from '../bundle-builder.js';
import { conceptOf, isSomething, named, nameOf } from '../datatypes/concepts.js';
import { amountOf, numberOf, quantityOf, ratioOf } from '../datatypes/quantities.js';
import { LONGEST_COPY } from '../references.js';
import type { Scope } from '../scope.js';
import { wordsUnder, type Line } from '../section-text.js';
import { all, attribute, codeAt, first, follows, isEvent, isNull, related } from '../tree.js';
import { isOnlyName } from './strength.js';
import { timingOf } from './timing.js';

const FREE_TEXT_SIG = '76662-6';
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
): { dosage?: Dosage; isRepeated: boolean; isAtOdds: boolean } {
  const instruction = instructionOf(administration, scope);
  const directions = directionsOf(administration, name, lines, scope) ?? instruction;
  const said = saidOf(
    folded(name),
    folded(directions ?? ''),
    lines.length === 1 ? lines.flatMap(({ cells }) => cells) : [],
  );
  const { repeat, isWhole } = timingOf(administration);
  const amounts = amountsOf(administration, said, writtenDoseOf(lines), scope);
  const dose = doseCellOf(lines, said);
  const isUnlikeCell =
    !!dose && !!amounts.doseQuantity && contradictsDoseCell(amounts.doseQuantity, folded(dose), said);
  const isOtherDose = isUnlikeCell || (!!amounts.doseQuantity && contradictsDose(amounts.doseQuantity, said));
  const isOtherTiming = !!repeat && contradictsTiming(repeat, said);
  const isCoded = isWhole && isOneDose(administration, said);
  if (!isCoded) scope.text.show(lines);
  const isRange = givesRange(dose ?? '');
  // A count says nothing where the name has no strength.
  const isBareCount =
    !amounts.doseQuantity?.unit && !amounts.doseRange && !/\d/.test(name) && /\p{L}/u.test(dose ?? '');
  const hasDose = isCoded && !isOtherDose && !isBareCount && !!(isRange ? amounts.doseRange : amounts.doseQuantity);
  const text = hasDose || !dose || says(directions ?? '', dose) ? directions : joined([dose, directions], '; ');
  const route = first(administration, 'routeCode');
  const schedule = isCoded && !isOtherTiming && repeat ? withIntervalOfText(repeat, said) : undefined;
  const dosage = withoutEmpty<Dosage>({
    text,
    patientInstruction: instruction && !folded(text ?? '').includes(folded(instruction)) ? instruction : undefined,
    timing: { repeat: { ...schedule, ...extentOf(administration, lines) } },
    ...asNeeded(administration, said, scope),
    site: usable(conceptOf(first(administration, 'approachSiteCode'), scope)),
    route: usable(named(conceptOf(route, scope), lookUp(ROUTES, codeAt(route)))),
    doseAndRate: isCoded && !isOtherDose ? [amounts] : [],
    maxDosePerPeriod: ratioOf(first(administration, 'maxDoseQuantity')),
  });
  const isRepeated = !!repeat || !isWhole || saysHowOften(said.sig) || saysAsNeeded(said.sig) || !!dosage?.timing;
  return { dosage, isRepeated, isAtOdds: isCoded && (isOtherDose || isOtherTiming) };
}

function usable(concept?: CodeableConcept): CodeableConcept | undefined {
  return isSomething(concept) && (!nameOf(concept) || isSaid(nameOf(concept))) ? concept : undefined;
}

function isSig(statement: XmlElement): boolean {
  return codeAt(statement, 'code') === FREE_TEXT_SIG || follows(statement, '4.147');
}

/** The steps of a taper and the parts of a split dose are administrations inside this one, or are only in the text. */
function isOneDose(administration: XmlElement, { sig }: Said): boolean {
  const dose = first(administration, 'doseQuantity');
  const isUnreadable = !!attribute(dose, 'value') && !quantityOf(dose);
  const hasSteps = related(administration, 'COMP').some(
    (each) => each.name === 'substanceAdministration' && !isSig(each),
  );
  return !isUnreadable && !hasSteps && !/\bthen\b/.test(sig);
}

/** The directions in the sender's words, from wherever they are. How often, and "as needed", are never left behind. */
function directionsOf(administration: XmlElement, name: string, lines: Line[], scope: Scope): string | undefined {
  const textOf = (statement: XmlElement): string | undefined => scope.references.textOf(first(statement, 'text'));
  const sigs = related(administration).filter(isSig).map(textOf).filter(isSaid);
  // Older documents have the directions in the statement's own text, where newer ones repeat the drug's name.
  const own = [textOf(administration)].filter(isSaid);
  const [word = folded(name)] = tellingWords(name);
  const [sig = wordsUnder('directions', lines)] = sigs.length
    ? [joined(sigs, '; ')]
    : own.filter((text) => !folded(text).includes(word)).flatMap((text) => afterName(text, name) || []);
  const parts = sig ? [sig] : [];
  const places = [cellsOfAll(lines, name), own.flatMap((text) => afterName(text, name).split('|'))];
  for (const [isSaidIn, titled] of [
    [saysHowOften, wordsUnder('frequency', lines)],
    [saysAsNeeded, asNeededCellOf(lines)],
  ] as const) {
    const isIn = (text: string): boolean => isSaidIn(folded(text));
    if (parts.some(isIn)) continue;
    const found = places.map((texts) => texts.filter(isIn)).find((texts) => texts.length);
    parts.push(...(found ?? (titled && !says(joined(parts), titled) ? [titled] : [])));
  }
  const distinct = parts.filter(
    (part, at) => !parts.slice(at + 1).some((later) => folded(later).includes(folded(part))),
  );
  return joined(distinct, '; ') || undefined;
}

/** A row's own cell for the dose, with its unit. */
function writtenDoseOf(lines: Line[]): string {
  const dose = wordsUnder('dose', lines) ?? '';
  return !dose || /\p{L}/u.test(dose) ? dose : joined([dose, wordsUnder('dose-unit', lines)], ' ');
}

/** The same, where it tells something. Directions that give an amount outweigh it, as it may hold a strength. */
function doseCellOf(lines: Line[], said: Said): string | undefined {
  const dose = wordsUnder('dose', lines);
  if (!dose || givesAmount(said.sig) || /^[0.]+( |$)/.test(dose)) return undefined;
  const isStrength = says(said.name, dose) && /\p{L}/u.test(dose) && !wordsUnder('strength', lines);
  return isStrength ? undefined : writtenDoseOf(lines);
}

/** Under the title "PRN", a "Yes" or a reason says as much as the title. */
function asNeededCellOf(lines: Line[]): string | undefined {
  const cell = wordsUnder('as-needed', lines);
  if (!cell || /^(no|n|false|0|scheduled|routine)\b(?!\/)/i.test(cell)) return undefined;
  const title = lines[0]?.columns.find(({ holds }) => holds === 'as-needed')?.title ?? '';
  return joined([/prn|as.needed/i.exec(title)?.[0], cell.replace(/^(yes|y|true|x|1)\b(?!-\w)\W*/i, '')], ' ');
}

function isSaid(text: string | undefined): text is string {
  return !!text && !isPlaceholder(text);
}

/** The cells that each of a medicine's lines has. A sentence counts only where it begins with that medicine. */
function cellsOfAll([line, ...others]: Line[], name: string): string[] {
  if (!line || (line.isProse && !line.text.startsWith(folded(name)))) return [];
  return line.written
    .filter((cell) => cell.length <= LONGEST_COPY && others.every(({ cells }) => cells.includes(folded(cell))))
    .map((cell) => afterName(cell, name));
}

/** Without the medicine's name at its start, which may be a brand or a short form. */
function afterName(text: string, name: string): string {
  const [start = ''] = text.split(/;| [-–] /);
  const written = text.toLowerCase().startsWith(name.toLowerCase()) ? name : isOnlyName(start, name) ? start : '';
  return written ? text.slice(written.length).replace(/^[\s,;:–-]+/, '') : text;
}

/** How long a course lasts, and how many doses it allows. Some senders put the number of refills in that place. */
function extentOf(administration: XmlElement, lines: Line[]): TimingRepeat {
  const width = all(administration, 'effectiveTime', 'width').map(quantityOf).find(Boolean);
  const repeats = first(administration, 'repeatNumber');
  const most = numberOf(repeats) ?? numberOf(first(repeats, 'high')) ?? 0;
  const isRefills =
    related(administration).some((each) => numberOf(first(each, 'repeatNumber')) === most) ||
    lines.some(({ text, columns }) => /refill/i.test(text + columns.map(({ title }) => title).join()));
  return {
    boundsDuration: width?.value && width.code ? width : undefined,
    countMax: most > 1 && !isEvent(administration) && !isRefills ? most : undefined,
  };
}

function instructionOf(administration: XmlElement, { references }: Scope): string | undefined {
  const instructions = related(administration).filter((each) => each.name === 'act' && !isEvent(each));
  const texts = instructions.map((each) => references.textOf(first(each, 'text'))).filter(isSaid);
  return joined([...new Set(texts)], '; ') || undefined;
}

/** Some senders write an empty precondition for every drug, so that alone does not make a dose optional. */
function asNeeded(
  administration: XmlElement,
  { sig }: Said,
  scope: Scope,
): Pick<Dosage, 'asNeededBoolean' | 'asNeededCodeableConcept'> {
  if (isAsNeededOnlyForExtra(sig)) return {};
  const [criterion] = all(administration, 'precondition', 'criterion');
  const reason = usable(conceptOf(first(criterion, 'value'), scope));
  const words = [scope.references.textOf(first(criterion, 'text'))].find(isSaid);
  if (reason ?? words) return { asNeededCodeableConcept: reason ?? { text: words } };
  if (saysAsNeeded(sig) || (!sig && !isNull(criterion))) return { asNeededBoolean: true };
  return {};
}

function amountsOf(administration: XmlElement, said: Said, doseCell: string, scope: Scope): DosageDoseAndRate {
  // A dose with no unit counts the product's own units, such as tablets or puffs.
  const unit = nameOf(conceptOf(first(administration, 'administrationUnitCode'), scope));
  const counted = (quantity?: Quantity): Quantity | undefined => quantity && { unit, ...quantity };
  const dose = amountOf(first(administration, 'doseQuantity'));
  const rate = amountOf(first(administration, 'rateQuantity'));
  // Zero is how some systems write that they do not know.
  const quantity = dose.quantity?.value
    ? withoutEmpty(withUnitOfText(dose.quantity, said, folded(doseCell)))
    : undefined;
  return {
    doseQuantity: quantity && !isSupply(quantity, said) ? counted(quantity) : undefined,
    doseRange: dose.range && { low: counted(dose.range.low), high: counted(dose.range.high) },
    rateQuantity: rate.quantity?.value && rate.quantity.unit ? rate.quantity : undefined,
    rateRange: rate.range,
  };
}
