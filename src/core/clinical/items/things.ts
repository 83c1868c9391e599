// Which entries are about one thing: by a shared code, or by the same words. Never by a likeness of spelling.
import { groupBy, isSubset, linkedBy, memoized } from '../../base/collections.js';
import { byFullness, folded } from '../../base/text.js';
import { startOf } from '../../fhir/choices.js';
import { isKnownGeneric } from '../drugs/drug-name.js';
import type { DrugNames, Concept, ListEntry, Medication, Result } from '../model.js';
import { splitByMoment } from './moments.js';
import { sidedWordsOf, wordsOf } from './names.js';
import { namingOf, type Naming } from './naming.js';
import { routeClues, splitByRoute } from './routes.js';

/** The entries that one record names alike. */
interface Node<Entry> extends Naming {
  entries: Entry[];
}

// Each of these systems' codes names one thing, whatever a sender calls it.
const EXACT_SYSTEM = /^[^|]*(loinc|rxnorm|cvx)/;
const SIDES = ['left', 'right', 'bilateral'];
const SIDE_OF_CODE: Record<string, string> = { 7771000: 'left', 24028007: 'right', 51440002: 'bilateral' };

/** Groups that do not depend on the order of `entries`, which are all of one kind. */
export function sameThings<Entry extends ListEntry>(entries: Entry[], brands?: DrugNames): Entry[][] {
  return new Grouping(entries, brands).things();
}

export class Grouping<Entry extends ListEntry> {
  readonly #nodes: Node<Entry>[];
  #foundKinds?: Entry[][];
  readonly #recordCount: number;
  /** What stands in brackets is another name only where some entry goes by it. Two drugs may share a remark. */
  readonly #named: Set<string>;

  constructor(
    entries: Entry[],
    private readonly brands?: DrugNames,
  ) {
    const records = [...groupBy(entries, recordOf).values()];
    this.#recordCount = records.length;
    this.#nodes = records.flatMap(nodesOf);
    this.#named = new Set(this.#nodes.flatMap(({ names }) => names));
  }

  things(): Entry[][] {
    return this.#kinds.flatMap(splitByTime);
  }

  /**
   * The things that two records would make by themselves, where others may have changed them. A cataract of no side is
   * one thing with a left one only until a third record has a right one.
   */
  thingsOfPairs(): Entry[][] {
    if (this.#recordCount < 3) return [];
    const kindOf = new Map(this.#kinds.flatMap((kind) => kind.map((entry) => [entry, kind])));
    return linkedBy(this.#nodes, (node) => [...this.#keysOf(node), ...node.hints]).flatMap((family) => {
      const records = [...groupBy(family, ({ entries }) => recordOf(entries[0])).values()];
      if (records.length < 3) return [];
      const isSplit = new Set(family.flatMap(({ entries }) => entries.map((entry) => kindOf.get(entry)))).size > 1;
      // Another record may also have joined what one lists apart.
      if (!isSplit && records.every((own) => own.length < 2 || this.#kindsAmong(own).length < 2)) return [];
      // Records that name things alike are grouped alike, so each way is paired once.
      const ways = [...groupBy(records, (own) => this.#wayOf(own)).values()];
      return ways
        .flatMap((one, at) => ways.slice(at + 1).flatMap((other) => this.#kindsAmong([...one, ...other].flat())))
        .concat(ways.flatMap((one) => this.#kindsAmong(one.flat())))
        .flatMap(splitByTime);
    });
  }

  get #kinds(): Entry[][] {
    return (this.#foundKinds ??= this.#kindsAmong(this.#nodes));
  }

  #keysOf({ codes, names, drug, entries: [entry] }: Node<Entry>): string[] {
    return [
      ...codes,
      ...names,
      ...names.flatMap((name) => this.brands?.get(name) ?? []),
      ...(entry?.kind === 'medication' ? (drug?.aliases.filter((alias) => this.#named.has(alias)) ?? []) : []),
    ];
  }

  /** The things, but for when they happened. */
  #kindsAmong(nodes: Node<Entry>[]): Entry[][] {
    return joinByHints(linkedBy(nodes, (node) => this.#keysOf(node)))
      .flatMap(splitByIngredients)
      .flatMap((group) => splitByCircumstances(group.flatMap((node) => node.entries)));
  }

  /** All that `#kindsAmong` goes by. */
  #wayOf(ofOneRecord: Node<Entry>[]): string {
    const ways = ofOneRecord.flatMap((node) => {
      const naming = [this.#keysOf(node), node.hints, node.drug?.generics].join('\n');
      return node.entries.map((entry) => [naming, ...circumstancesOf(entry)].join('\n'));
    });
    return [...new Set(ways)].sort().join('\n\n');
  }
}

function recordOf(entry?: ListEntry): number | undefined {
  return entry?.sources[0]?.record;
}

/** Splits a group by a fact. Those that do not give it join the others only where there is no choice to make. */
function splitBy<Member>(group: Member[], factOf: (member: Member) => string): Member[][] {
  if (group.length < 2) return [group];
  const byFact = groupBy(group, factOf);
  return byFact.size - Number(byFact.has('')) < 2 ? [group] : [...byFact.values()];
}

function nodesOf<Entry extends ListEntry>(ofOneRecord: Entry[]): Node<Entry>[] {
  const reused = reusedIdentifiers(ofOneRecord);
  const nodes = [...groupBy(ofOneRecord, labelOf).values()].flatMap((entries): Node<Entry>[] => {
    const naming = namingOf(entries[0] as Entry);
    const { codes, names, hints } = naming;
    // What has neither a name nor a code is one thing only with its exact copy.
    if (!codes.length && !names.length && !hints.length) {
      return entries.map((entry) => ({ ...naming, names: [contentOf(entry)], entries: [entry] }));
    }
    const identifiers = naming.hasStandardCode
      ? []
      : entries.flatMap(identifiersOf).filter((each) => !reused.has(each));
    return [{ ...naming, hints: [...hints, ...identifiers], entries }];
  });
  const broad = broadCodes(nodes);
  const isTelling = (code: string): boolean => !broad.has(code);
  return nodes.map((node) => ({ ...node, codes: node.codes.filter(isTelling), hints: node.hints.filter(isTelling) }));
}

/** The entries of one record that have a code which it also gives to something else. */
export function sharingCodes<Entry extends ListEntry>(ofOneRecord: Entry[]): Entry[] {
  const isShort = (node: Node<Entry>): boolean => {
    const { codes, hints } = namingOf(node.entries[0] as Entry);
    return !isSubset([...codes, ...hints], [...node.codes, ...node.hints]);
  };
  return nodesOf(ofOneRecord)
    .filter(isShort)
    .flatMap(({ entries }) => entries);
}

function labelOf(entry: ListEntry): string {
  let label = `${entry.name} ${entry.kind === 'problem' && entry.category}`;
  for (const { system, code, display } of entry.codes) label += `\n${system}|${code}|${display}`;
  return entry.kind === 'medication' && entry.ingredients.length ? label + JSON.stringify(entry.ingredients) : label;
}

/** All that an entry says, without where it stood. */
export const contentOf = memoized((entry: ListEntry): string => JSON.stringify({ ...entry, sources: undefined }));

/** With the onset, since senders copy identifiers from each other's examples. Events are told apart by their time. */
function identifiersOf({ kind, identifiers, when }: ListEntry): string[] {
  const isLasting = kind === 'problem' || kind === 'allergy' || kind === 'medication';
  return isLasting ? identifiers.map(({ system, value }) => `${system}|${value} ${startOf(when)}`) : [];
}

/** Some senders give many entries one identifier, which then identifies nothing. */
function reusedIdentifiers(entries: ListEntry[]): Set<string> {
  const all = groupBy(
    entries.flatMap((entry) => [...new Set(identifiersOf(entry))]),
    (identifier) => identifier,
  );
  return new Set([...all].flatMap(([identifier, { length }]) => (length > 1 ? identifier : [])));
}

/** A code that one list of a record gives to two unrelated names covers several things. */
function broadCodes(nodes: Node<ListEntry>[]): Set<string> {
  const broad = new Set<string>();
  const shortest = new Map<string, string[]>();
  for (const {
    codes,
    hints,
    words,
    entries: [entry],
  } of nodes.filter(({ words }) => words.length).sort((a, b) => a.words.length - b.words.length)) {
    for (const code of [...codes, ...hints]) {
      if (EXACT_SYSTEM.test(code) || entry?.kind === 'immunization') continue;
      const inList = `${entry?.kind === 'problem' && entry.category} ${code}`;
      const known = shortest.get(inList) ?? words;
      shortest.set(inList, known);
      if (!isSubset(known, words)) broad.add(code);
    }
  }
  return broad;
}

/** A hint never joins two groups that each have a standard code, nor one that has none to a choice of them. */
function joinByHints<Each extends Naming>(groups: Each[][]): Each[][] {
  const isCoded = (group: Each[]): boolean => group.some(({ hasStandardCode }) => hasStandardCode);
  const hintsOf = (group: Each[]): string[] => [...new Set(group.flatMap(({ hints }) => hints))];
  const coded = groups.filter(isCoded);
  const owners = groupBy(
    coded.flatMap((group) => hintsOf(group).map((hint) => ({ hint, group }))),
    ({ hint }) => hint,
  );
  const apart: Each[][] = [];
  for (const linked of linkedBy(
    groups.filter((group) => !isCoded(group)),
    hintsOf,
  )) {
    const group = linked.flat();
    const [owner, another] = new Set(
      hintsOf(group).flatMap((hint) => owners.get(hint)?.map((each) => each.group) ?? []),
    );
    if (owner && !another) for (const node of group) owner.push(node);
    else apart.push(group);
  }
  return [...coded, ...apart];
}

/** Where the names are those of different drugs, the code that they share is wrong. */
function splitByIngredients<Entry extends ListEntry>(group: Node<Entry>[]): Node<Entry>[][] {
  const genericsOf = ({ drug }: Naming): string => drug?.generics.join(' ') ?? '';
  const kinds = [...new Set(group.map(genericsOf))].filter(Boolean).sort((a, b) => byFullness(b, a));
  if (kinds.length < 2) return [group];
  const isAllergy = group[0]?.entries[0]?.kind === 'allergy';
  const isOne = (one: string[], other: string[]): boolean =>
    // An allergy to a product is often coded by the ingredient that was blamed.
    (isAllergy && isSubset(one, other)) ||
    (one.length === other.length && one.every((word, at) => isRespelled(word, other[at])));
  const leaders = new Map(kinds.map((kind) => [kind, kinds.find((each) => isOne(each.split(' '), kind.split(' ')))]));
  return splitBy(group, (node) => leaders.get(genericsOf(node)) ?? '');
}

/** Only ever asked of two names that share a code. */
function isRespelled(one: string, other = ''): boolean {
  return one === other || (one.slice(0, 4) === other.slice(0, 4) && !(isKnownGeneric(one) && isKnownGeneric(other)));
}

/** What makes two things of one name, other than a medicine's route. */
const CIRCUMSTANCES: Partial<Record<ListEntry['kind'], ((entry: ListEntry) => string)[]>> = {
  allergy: [numberOf],
  problem: [sideOf, siteOf, gradeOf],
  procedure: [sideOf, siteOf],
  result: [specimenOf, sideOf, siteOf],
  coverage: [(entry) => (entry.kind === 'coverage' ? (entry.memberId ?? entry.subscriberId ?? '') : '')],
  // Two sisters have one name.
  'family-history': [(entry) => JSON.stringify(entry.kind === 'family-history' && [entry.relative, entry.conditions])],
  alert: [(entry) => (entry.kind === 'alert' ? entry.topic : '')],
};

function circumstancesOf(entry: ListEntry): unknown[] {
  return entry.kind === 'medication' ? routeClues(entry) : (CIRCUMSTANCES[entry.kind] ?? []).map((of) => of(entry));
}

function splitByCircumstances<Entry extends ListEntry>(group: Entry[]): Entry[][] {
  const [first, another] = group;
  if (!first || !another) return [group];
  if (first.kind === 'medication') return splitByRoute(group as Medication[]) as Entry[][];
  const facts = CIRCUMSTANCES[first.kind] ?? [];
  return facts.reduce((groups, factOf) => groups.flatMap((each) => splitBy(each, factOf)), [group]);
}

function splitByTime<Entry extends ListEntry>(group: Entry[]): Entry[][] {
  const kind = group[1]?.kind;
  if (kind === 'result') return splitByMoment(group as Result[]) as Entry[][];
  if (kind !== 'procedure' && kind !== 'immunization') return [group];
  const days = [...groupBy(group, ({ when }) => startOf(when)?.slice(0, 10) ?? JSON.stringify(when)).values()];
  return kind === 'procedure' && isOneOperation(days) ? [group] : days;
}

/** A surgical history often gives no date for what another record has once. An undated vaccine may be any dose. */
function isOneOperation([one = [], other = [], third]: ListEntry[][]): boolean {
  const isUndated = ({ when }: ListEntry): boolean => !when || when.type === 'absent';
  const records = new Set(one.map(recordOf));
  return (
    !third &&
    (one.every(isUndated) || other.every(isUndated)) &&
    !other.some((entry) => records.has(recordOf(entry))) &&
    new Set([...one, ...other].map(({ standing }) => standing)).size === 1
  );
}

function sitesOf(entry: ListEntry): Concept[] {
  if (entry.kind === 'result') return entry.site ? [entry.site] : [];
  return entry.kind === 'problem' || entry.kind === 'procedure' ? entry.sites : [];
}

function sideOf(entry: ListEntry): string {
  const sites = sitesOf(entry);
  if (entry.kind === 'result' && !sites.length) return '';
  const coded = sites.flatMap(({ codes }) => codes.map(({ code }) => SIDE_OF_CODE[code]));
  const words = [...namingOf(entry).words, ...sites.flatMap(({ text }) => sidedWordsOf(text)), ...coded];
  return SIDES.filter((side) => words.includes(side)).join();
}

function siteOf(entry: ListEntry): string {
  const words = sitesOf(entry).flatMap(({ text, codes }) =>
    text ? sidedWordsOf(text) : codes.map(({ code }) => SIDE_OF_CODE[code] ?? code),
  );
  return [...new Set(words.filter((word) => !SIDES.includes(word) && word !== 'structure'))].sort().join();
}

/** Type 1 is not type 2, nor systolic diastolic, whatever code they share. */
function gradeOf({ name }: ListEntry): string {
  return (
    wordsOf(name)
      .join(' ')
      .match(/\btype \d|\b(sy|dia)stolic\b/g)
      ?.sort()
      .join() ?? ''
  );
}

/** Red dye 3 is not red dye 40. After a drug, a number is only its strength. */
function numberOf(entry: ListEntry): string {
  const { drug } = namingOf(entry);
  const numbers = drug?.generics.length ? [] : (drug?.strengths.get('') ?? []);
  // A year says when the reaction was.
  return numbers.filter((number) => number < 1900 || number > 2100).join();
}

function specimenOf(entry: ListEntry): string {
  const specimen = entry.kind === 'result' ? entry.specimen : undefined;
  return folded(specimen?.text ?? specimen?.codes[0]?.code ?? '').replace(/ (specimen|sample)\b.*/, '');
}
