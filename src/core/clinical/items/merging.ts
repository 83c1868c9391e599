// The lines of one thing: entries that say the same, or only less, become one.
import { distinct, groupBy } from '../../base/collections.js';
import { byFullness, compareTexts, folded, says } from '../../base/text.js';
import { effectsOf } from '../cautions.js';
import { readDrugName } from '../drugs/drug-name.js';
import { readDirections } from '../free-text/directions.js';
import type { Concept, ListEntry, Medication, Note, Reaction } from '../model.js';
import { areAlike, covers, fullness, lineKeyOf, stanceOf, variantOf } from './comparing.js';
import { addsTo, bestName, wordsOf } from './names.js';
import { namingOf, type Naming } from './naming.js';
import { productKey, productOf } from './product.js';
import { withoutName } from './regimen.js';
import { contentOf } from './things.js';

const WHOLE_LISTS = new Set(['dosages', 'ingredients', 'components', 'statuses', 'ranges', 'doses']);
// Comparing is quadratic. No real thing has this many versions.
const MOST_VERSIONS = 300;

/** Each line's entries, with the fullest first. */
export function linesOf<Entry extends ListEntry>(thing: Entry[]): Entry[][] {
  if (thing.length === 1) return [thing];
  const holds = thing.some((entry) => stanceOf(entry) === 'holds');
  const keyOf = (entry: Entry): string => (holds && stanceOf(entry) === 'silent' ? 'holds' : lineKeyOf(entry));
  return [...groupBy(thing, keyOf).values()].flatMap((alike) => {
    const variants = [...groupBy(alike, variantOf)]
      .map(([key, entries]) => ({ key, entries: fullestFirst(entries), weight: fullness(entries[0] as Entry) }))
      .sort((a, b) => b.weight - a.weight || compareTexts(a.key, b.key))
      .map(({ entries }) => entries);
    return variants.length > MOST_VERSIONS ? variants : gathered(variants);
  });
}

/** An entry that two unlike lines cover backs neither, so it stays apart, with any others like it. */
function gathered<Entry extends ListEntry>(variants: Entry[][]): Entry[][] {
  const lines: Entry[][][] = [];
  const undecided: Entry[][][] = [];
  for (const variant of variants) {
    const entry = variant[0] as Entry;
    const isCovering = (line: Entry[][]): boolean =>
      covers(line[0]?.[0] as Entry, entry) && line.every(([member = entry]) => areAlike(member, entry));
    const covering = lines.filter(isCovering);
    const leads = covering.map((line) => line[0]?.[0] as Entry);
    const isTorn = leads.some((one) => leads.some((other) => !areAlike(one, other)));
    const [line] = covering;
    const home = isTorn ? undecided.find(isCovering) : line;
    if (home) home.push(variant);
    else (isTorn ? undecided : lines).push([variant]);
  }
  return [...lines, ...undecided].map((line) => line.flat());
}

/** A graver flag or a time before none, and then the entry with the most in it. */
function fullestFirst<Entry extends ListEntry>(entries: Entry[]): Entry[] {
  const weightOf = (entry: ListEntry): number =>
    entry.kind === 'result'
      ? 2 * ['abnormal', 'critical'].indexOf(entry.flag ?? '') +
        Number(entry.when?.type === 'date' && /T(?!00:00)/.test(entry.when.date))
      : -entry.cautions.length;
  return entries.sort((a, b) => weightOf(b) - weightOf(a) || byFullness(contentOf(a), contentOf(b)));
}

/** The first entry leads, and the others add what it lacks. */
export function merged<Entry extends ListEntry>(line: Entry[]): Entry {
  const [lead] = line as [Entry];
  const entries = distinct(line, contentOf);
  const name = nameOf(line);
  if (line.length === 1 && name === lead.name) return lead;
  const sources = line
    .flatMap((entry) => entry.sources)
    .sort((a, b) => a.record - b.record || byFullness(b.path, a.path));
  if (entries.length === 1) return { ...lead, name, sources };
  // One source's plain "active" or "stopped" settles what another leaves open.
  const { standing, statuses } = entries.find((entry) => entry.standing !== 'unclear') ?? lead;
  const all = united(entries);
  const otherNames = otherNamesOf(name, entries);
  return {
    ...all,
    ...(all.kind === 'allergy' && { reactions: withoutRepeats(all.reactions) }),
    ...(all.kind === 'medication' && oneCourseOf(all, entries as Medication[])),
    ...(all.kind === 'problem' && entries.some(isOnProblemList) && { category: 'problem-list' }),
    name,
    otherNames: otherNames.length ? otherNames : undefined,
    standing,
    statuses,
    cautions: all.cautions.filter(
      (caution) =>
        !(standing !== 'unclear' && effectsOf(caution).lapses) &&
        (caution !== 'unlisted' || entries.every(({ cautions }) => cautions.includes(caution))),
    ),
    notes: [...all.notes, ...otherInstructions(all, entries)],
    sources,
  };
}

/** A course has its dates on the entry or in its dosage, so two senders' could end up side by side. One with an end stays. */
function oneCourseOf({ when, dosages }: Medication, entries: Medication[]): Pick<Medication, 'when' | 'dosages'> {
  const [first, another] = dosages;
  const bounds = first?.timing?.bounds;
  if (!first?.timing || bounds?.type !== 'period') return { when, dosages };
  const own = entries.find((entry) => entry.dosages === dosages)?.when;
  const addsEnd = !own && !another && !bounds.end && when?.type === 'period' && !!when.end;
  return addsEnd
    ? { when, dosages: [{ ...first, timing: { ...first.timing, bounds: undefined } }] }
    : { when: own, dosages };
}

function isOnProblemList(entry: ListEntry): boolean {
  return entry.kind === 'problem' && entry.category === 'problem-list';
}

/** A medicine keeps a name with the strength and form that its directions are for. */
export function nameOf([lead, ...others]: ListEntry[]): string | undefined {
  if (!lead) return undefined;
  if (others.every(({ name }) => name === lead.name)) return lead.kind === 'result' ? lead.name : namingOf(lead).name;
  const keyOf = (entry: ListEntry): string => (entry.kind === 'medication' ? productKey(productOf(entry)) : '');
  const all = [lead, ...others];
  const real = all.filter((entry) => namingOf(entry).words.length);
  const alike = real.filter((entry) => keyOf(entry) === keyOf(real[0] ?? lead));
  return bestName((alike.length ? alike : all).flatMap((entry) => namingOf(entry).name ?? []));
}

/** A code may be a broad one, so a name that adds a word is kept. A brand adds nothing to its generic. */
function otherNamesOf(chosen: string | undefined, entries: ListEntry[]): string[] {
  const namings = entries.map(namingOf).filter(({ words }) => words.length);
  const wordsIn = ({ name, words, drug }: Naming): string[] => [
    ...words,
    ...(drug?.salts ?? []),
    // Words in round brackets that we do not know may be a brand, or may be "flush" or "liposomal".
    ...(name?.includes('(') ? readDrugName(name).aliases : []),
  ];
  const known = new Set(namings.filter(({ name }) => name === chosen).flatMap(wordsIn));
  const kept: string[] = [];
  for (const naming of namings) {
    const { name = '' } = naming;
    const adds =
      entries[0]?.kind === 'medication'
        ? wordsIn(naming).some((word) => !known.has(word))
        : addsTo([chosen, ...kept], name);
    if (!adds) continue;
    kept.push(name);
    for (const word of wordsIn(naming)) known.add(word);
  }
  return kept;
}

/** Lists are joined. Any other field, and a list that only makes sense whole, is that of the first entry to have it. */
function united<Entry extends ListEntry>(entries: Entry[]): Entry {
  const fields = groupBy(
    entries.flatMap((entry) => Object.entries(entry) as [string, unknown][]),
    ([key]) => key,
  );
  const all = [...fields].map(([key, pairs]) => {
    const values = pairs.map(([, value]) => value).filter((value) => value !== undefined);
    if (!Array.isArray(values[0])) return [key, values[0]];
    const lists = values as unknown[][];
    const list = WHOLE_LISTS.has(key) ? (lists.find(({ length }) => length) ?? []) : lists.flat();
    return [key, key === 'dosages' ? list : distinct(list)];
  });
  return Object.fromEntries(all) as Entry;
}

/** "Hives (moderate)" takes in "Hives". */
function withoutRepeats(reactions: Reaction[]): Reaction[] {
  if (reactions.length > MOST_VERSIONS) return reactions;
  return reactions.filter(
    (reaction, at) =>
      !reactions.some(
        (other, place) =>
          place !== at && coversReaction(other, reaction) && (place < at || !coversReaction(reaction, other)),
      ),
  );
}

function coversReaction(one: Reaction, other: Reaction): boolean {
  const wordsIn = (text?: string): string => wordsOf(text).join(' ');
  const said = wordsIn([one.description, ...one.manifestations.map(({ text }) => text)].join(' '));
  const isSaid = ({ text, codes }: Concept): boolean =>
    text
      ? one.manifestations.some((each) => wordsIn(each.text) === wordsIn(text)) ||
        wordsIn(one.description) === wordsIn(text)
      : codes.some(({ code }) => one.manifestations.some((each) => each.codes.some((known) => known.code === code)));
  return (
    other.manifestations.every(isSaid) &&
    (!other.description || says(said, wordsIn(other.description))) &&
    (!other.severity || other.severity === one.severity) &&
    (!other.substance || !addsTo([one.substance?.text], other.substance.text))
  );
}

/** Whether `held` says everything that `entry` does, other than whether it holds today. */
export function saysAll(held: ListEntry, entry: ListEntry): boolean {
  if (!covers(held, entry)) return false;
  if (held.kind === 'allergy' && entry.kind === 'allergy') {
    return entry.reactions.every((reaction) => held.reactions.some((known) => coversReaction(known, reaction)));
  }
  if (held.kind !== 'medication' || entry.kind !== 'medication') return true;
  const known = [...instructionsOf(held), ...held.notes.map(({ text }) => text)];
  return !instructionsOf(entry).some((text) => addsInstruction(known, text));
}

/** Another source's words for the same dose may add a warning, so they are kept where they say more. */
function otherInstructions(lead: ListEntry, entries: ListEntry[]): Note[] {
  if (lead.kind !== 'medication') return [];
  const said = instructionsOf(lead);
  const notes: Note[] = [];
  for (const text of distinct((entries as Medication[]).flatMap(instructionsOf), folded)) {
    if (!addsInstruction(said, text)) continue;
    said.push(text);
    notes.push({ text });
  }
  return notes;
}

function instructionsOf(entry: Medication): string[] {
  const own = entry.dosages.flatMap(({ text, patientInstruction, additionalInstructions, asNeededFor }) => [
    text,
    patientInstruction,
    ...[...additionalInstructions, ...asNeededFor].map((each) => each.text),
  ]);
  return [entry.dosageText, ...own].flatMap((text) => (text ? withoutName(text, entry) : []));
}

/** Whether a text has words beyond its dose and schedule, such as "with food", that the others lack. */
export function addsInstruction(known: string[], text: string): boolean {
  const directions = readDirections(text);
  if (!directions) return addsTo(known, text);
  const { remarks, limits, extras, advice } = directions;
  return addsTo(known, [...remarks, ...limits, ...extras, ...advice].join(' '));
}
