// Which entries are about the same thing: by a shared code or identifier, or by identical text. Never by a likeness.
import { groupBy } from '../../base/collections.js';
import { folded } from '../../base/text.js';
import { startOf } from '../../fhir/choices.js';
import { withoutSemanticTag } from '../../fhir/datatypes.js';
import { timeOf } from '../../fhir/dates.js';
import type { Alert, Allergy, Code, Coverage, Immunization, Medication, Problem, Result } from '../model.js';
import { wordsOf } from './other-names.js';
import { classCodes, tellingCodes } from './telling-codes.js';

export type ListEntry = Allergy | Alert | Medication | Problem | Immunization | Result | Coverage;

const STRENGTH = /(\d+(?:[.,]\d+)*) ?(mg|g|mcg|[µμu]g|ml|%|iu|units?|unt|meq|mmol)(?![a-z])/g;

/** Groups that do not depend on the order of `entries`. */
export function sameThings<Entry extends ListEntry>(entries: Entry[]): Entry[][] {
  const reused = reusedIdentifiers(entries);
  const things: Entry[][] = [];
  for (const candidates of groupBy(entries, occasionOf).values()) {
    const groups = areNamedAlike(candidates)
      ? [candidates]
      : linkedBy(candidates, (entry) => keysOf(entry, reused)).flatMap(withoutConflicts);
    for (const group of groups) for (const thing of splitBy(group, strengthOf)) things.push(thing);
  }
  return things;
}

/** The usual case, as where every source has one result of that moment. It needs no search for links. */
function areNamedAlike([first, ...others]: ListEntry[]): boolean {
  if (!first || !others.length) return true;
  const isAlike = ({ kind, name, codes }: ListEntry): boolean =>
    kind === first.kind &&
    name === first.name &&
    codes.length === first.codes.length &&
    codes.every(({ system, code }, at) => system === first.codes[at]?.system && code === first.codes[at]?.code);
  return others.every(isAlike) && (!!nameKey(first) || tellingCodes(first).length > 0);
}

/** Splits a group by a fact. Those that do not give it join the others only where there is no choice to make. */
export function splitBy<Entry>(group: Entry[], factOf: (entry: Entry) => string): Entry[][] {
  if (group.length < 2) return [group];
  const byFact = groupBy(group, factOf);
  return byFact.size - Number(byFact.has('')) < 2 ? [group] : [...byFact.values()];
}

/** What one record lists under two names is two things, whatever code they share. A vaccine on one day is still one dose. */
export function splitByOwnNames<Entry extends ListEntry>(group: Entry[]): Entry[][] {
  if (group.length < 2 || group[0]?.kind === 'immunization') return [group];
  const byRecord = [...groupBy(group, ({ sources }) => sources[0]?.record).values()];
  const hasTwoNames = byRecord.some((own) => splitBy(own, nameKey).length > 1);
  return hasTwoNames ? splitBy(group, nameKey) : [group];
}

/** What two entries must share before their codes are compared: one vaccine on one day is one dose. */
function occasionOf(entry: ListEntry): string {
  const start = startOf(entry.when) ?? JSON.stringify(entry.when) ?? '';
  switch (entry.kind) {
    case 'immunization':
      return start.replace(/T.*/, '');
    case 'result':
      return `${start.includes('T') ? timeOf(start) : start} ${[entry.specimen, entry.site].map((each) => each?.codes[0]?.code ?? each?.text).join()}`;
    case 'medication':
      return entry.use === 'dispense' || entry.use === 'administration' ? `${entry.use} ${start}` : '';
    case 'coverage':
      return entry.memberId ?? entry.subscriberId ?? '';
    case 'alert':
      return entry.topic;
    default:
      return '';
  }
}

const codeText = ({ system, code }: Code): string => `${system}|${code}`;

function nameKey({ name = '' }: ListEntry): string {
  return folded(withoutSemanticTag(name)).replace(/\s+/g, ' ');
}

function keysOf(entry: ListEntry, reused: Set<string>): string[] {
  const identifiers = identifiersOf(entry).filter((identifier) => !reused.has(identifier));
  const name = nameKey(entry);
  // Cashew and walnut share a class. "Tree nuts" and "Allergy to tree nut" share its words as well.
  const classes = classCodes(entry).map((code) => `${codeText(code)} ${wordsOf(entry.name).sort().join()}`);
  return [...tellingCodes(entry).map(codeText), ...classes, ...identifiers, ...(name ? [`name ${name}`] : [])];
}

function identifiersOf({ identifiers }: ListEntry): string[] {
  return identifiers.map(({ system, value }) => `id ${system}|${value}`);
}

/** Some senders give many entries one identifier, which then identifies nothing. */
function reusedIdentifiers(entries: ListEntry[]): Set<string> {
  const seen = new Set<string>();
  const reused = new Set<string>();
  for (const entry of entries) {
    for (const identifier of new Set(identifiersOf(entry))) {
      const inRecord = `${entry.sources[0]?.record} ${identifier}`;
      if (seen.has(inRecord)) reused.add(identifier);
      seen.add(inRecord);
    }
  }
  return reused;
}

/** The groups that shared keys connect. */
function linkedBy<Entry>(entries: Entry[], keysOf: (entry: Entry) => string[]): Entry[][] {
  const keys = new Map(entries.map((entry) => [entry, keysOf(entry)]));
  const holders = new Map<string, Entry[]>();
  for (const [entry, own] of keys) for (const key of own) if (!holders.get(key)?.push(entry)) holders.set(key, [entry]);
  const groups: Entry[][] = [];
  const placed = new Set<Entry>();
  for (const first of entries) {
    if (placed.has(first)) continue;
    const group = new Set([first]);
    for (const member of group) {
      placed.add(member);
      for (const key of keys.get(member) ?? []) {
        for (const holder of holders.get(key) ?? []) group.add(holder);
        holders.delete(key);
      }
    }
    groups.push([...group]);
  }
  return groups;
}

/** Where one code system tells linked entries apart, the link was too weak, and only equal codes count. */
function withoutConflicts<Entry extends ListEntry>(linked: Entry[]): Entry[][] {
  if (linked.length < 2) return [linked];
  const common = new Map<string | undefined, string[]>();
  for (const entry of linked) {
    for (const [system, codes] of groupBy(tellingCodes(entry), (code) => code.system)) {
      const own = codes.map(({ code }) => code);
      common.set(system, common.get(system)?.filter((code) => own.includes(code)) ?? own);
    }
  }
  const conflicting = [...common].filter(([, codes]) => !codes.length).map(([system]) => system);
  if (!conflicting.length) return [linked];
  const keyOf = (entry: Entry): unknown => {
    const codes = tellingCodes(entry).filter(({ system }) => conflicting.includes(system));
    return codes.map(codeText).sort().join() || nameKey(entry) || entry;
  };
  return [...groupBy(linked, keyOf).values()];
}

/** Two strengths of one drug are two things, even under one code. */
function strengthOf(entry: ListEntry): string {
  if (entry.kind !== 'medication') return '';
  const written = [...nameKey(entry).matchAll(STRENGTH)].map(
    ([, number = '', unit]) => `${Number(number.replace(',', '.')) || number} ${unit}`,
  );
  const coded = entry.ingredients.flatMap(({ strength }) => {
    const amount =
      strength?.type === 'ratio' ? strength.numerator : strength?.type === 'quantity' ? strength : undefined;
    return amount ? `${amount.value} ${folded(amount.unit ?? '')}` : [];
  });
  return [...new Set(written.length ? written : coded)].sort().join();
}
