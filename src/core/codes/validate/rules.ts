import { objectsOf, stringOf } from '../../base/json.js';
import type { Values } from '../../base/words.js';
import { systemName } from '../../fhir/systems.js';
import { hasFormat, type Format } from '../formats.js';
import type { Concept } from '../source.js';
import { canonicalCode, canonicalSystem, SYSTEMS } from '../systems.js';
import { CVX_NAMES } from '../tables/cvx.js';
import type { SourcedAnswer } from '../terminology.js';
import type { FoundCode } from './find-codes.js';
import { finding, type Finding, type FindingKey, type Severity } from './issue.js';

type Remark = [severity: Severity, key: FindingKey, values?: Values];

const SHORT_NAMES = new Map(
  Object.entries(SYSTEMS).map(([name, uri]) => [uri as string, name as keyof typeof SYSTEMS]),
);
/** Where a source is expected to know what is retired. An inactive vaccine is normal for a past dose. */
const RETIRING: string[] = [SYSTEMS.ndc, SYSTEMS.loinc, SYSTEMS.npi];

/** Everything that is to be said of one use of a code, from its spelling and from what a source answered. */
export function judge(use: FoundCode, format: Format | undefined, answer: SourcedAnswer | undefined): Finding[] {
  const { system, code, owner, field } = use;
  const remarks = [...onSpelling(use, format), ...(format?.verdict === 'malformed' ? [] : onMeaning(use, answer))];
  return remarks.map(([severity, key, values]) => {
    const path = `${use.path}.${key.includes('display') ? 'display' : field}`;
    const common = { system: systemName(system), code: code.slice(0, 100), source: answer?.source };
    return finding(severity, key, { ...common, ...values }, { owner, path, value: code, system });
  });
}

function onSpelling({ system, code, isString }: FoundCode, format: Format | undefined): Remark[] {
  const name = SHORT_NAMES.get(system);
  if (!isString) return [['error', 'malformed-code.number']];
  if (!name || !format) return [];
  if (format.verdict === 'malformed')
    return [['error', `malformed-code.${format.reason === 'shape' ? name : format.reason}`]];
  if (format.verdict === 'ambiguous') return [['warning', 'ambiguous-code', { readings: format.readings.join(', ') }]];
  const usual = canonicalCode(system, code);
  // Claims leave the dot out, and are right to.
  const isUsual = format.verdict === 'expression' || usual.replace('.', '') === code.replace('.', '');
  return isUsual ? [] : [['warning', 'unusual-spelling', { usual }]];
}

function onMeaning(use: FoundCode, answer: SourcedAnswer | undefined): Remark[] {
  if (answer?.status === 'not-found') return [['error', 'unknown-code']];
  if (answer?.status === 'found') {
    return [...onActivity(use, answer), ...onBilling(use, answer), ...onDrug(use, answer), ...onDisplay(use, answer)];
  }
  const { system, code } = use;
  const remarks = onBilling(use);
  if (system === SYSTEMS.cvx && !Object.hasOwn(CVX_NAMES, canonicalCode(system, code)))
    remarks.push(['warning', 'unknown-code.table']);
  if (answer?.problem) remarks.push(['warning', 'not-checked.failed', { reason: answer.problem.message }]);
  // That a server lacks a sender's local codes is no news. The report counts those.
  else if (answer?.source && hasFormat(system)) remarks.push(['information', 'not-checked']);
  return remarks;
}

function onActivity({ system, owner }: FoundCode, { active, replacements = [] }: Concept): Remark[] {
  if (active === undefined) return RETIRING.includes(system) ? [['information', 'not-checked.active']] : [];
  if (active || system === SYSTEMS.cvx) return [];
  // A claim is about to be sent. Anything else tells of the past, when the code may have been right.
  const severity = owner.resource.resourceType === 'Claim' ? 'error' : 'warning';
  return [
    [
      severity,
      replacements.length ? 'inactive-code.replaced' : 'inactive-code',
      { replacements: replacements.join(', ') },
    ],
  ];
}

function onBilling({ system, code, owner }: FoundCode, concept?: Concept): Remark[] {
  const isClaim = /^(Claim|ExplanationOfBenefit)$/.test(String(owner.resource.resourceType));
  const billable = system === SYSTEMS.icd10pcs ? code.length === 7 : concept?.billable;
  if (billable === false) return [[isClaim ? 'error' : 'warning', 'not-billable']];
  const isOpen = concept && billable === undefined && system === SYSTEMS.icd10cm && isClaim;
  return isOpen ? [['information', 'not-checked.billable']] : [];
}

function onDrug({ system, siblings, path }: FoundCode, { rxnorm = [], ingredients = [] }: Concept): Remark[] {
  if (system !== SYSTEMS.ndc || !/\.coding\[\d+\]$/.test(path)) return [];
  const beside = objectsOf(siblings)
    .filter((coding) => canonicalSystem(stringOf(coding.system) ?? '') === SYSTEMS.rxnorm)
    .flatMap(({ code }) => stringOf(code) ?? []);
  const agreeing = [...rxnorm, ...ingredients.map(({ code }) => code)];
  if (!beside.length || beside.some((code) => agreeing.includes(code))) return [];
  if (!rxnorm.length) return [['information', 'not-checked.drug']];
  return [['warning', 'drug-mismatch', { expected: rxnorm.join(', '), beside: beside.join(', ') }]];
}

function onDisplay({ system, element, field, path }: FoundCode, { display: name, synonyms = [] }: Concept): Remark[] {
  const isCoding = field === 'code' && !('value' in element) && !/(Quantity|Duration|Age)$/.test(path);
  if (!name || !isCoding) return [];
  const display = stringOf(element.display);
  if (!display) return [['information', 'missing-display', { name }]];
  const shown = wordsOf(display);
  // An NDC has no official name, and senders add the strength or the package to that of the drug.
  const matches = (known: string): boolean => (system === SYSTEMS.ndc ? shown.includes(known) : shown === known);
  return [name, ...synonyms].map(wordsOf).some(matches) ? [] : [['warning', 'display-mismatch', { display, name }]];
}

/** Case, spacing and punctuation do not make another name. A sign does: O+ is not O-. */
function wordsOf(text: string): string {
  const words = text
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+|[+<>=%#]|-(?!\s*[\p{L}\p{N}])/gu);
  return ` ${words?.join(' ') ?? ''} `;
}
