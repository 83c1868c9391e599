// What the sources say of one thing: which of their entries agree and become one, and where they disagree.
import { distinct, groupBy } from '../../base/collections.js';
import { isObject } from '../../base/json.js';
import { folded } from '../../base/text.js';
import { startOf } from '../../fhir/choices.js';
import { effectsOf } from '../cautions.js';
import { splitBy, splitByOwnNames, type ListEntry } from './matching.js';
import type { Caution, Dosage, Medication, Note } from '../model.js';
import { addsTo } from './other-names.js';
import { byFullness } from '../identity/people.js';
import { mayHold } from '../standing.js';

const WHOLE_LISTS = new Set(['dosages', 'ingredients', 'components', 'statuses', 'ranges', 'doses']);

/** One entry for each version of a thing. Those that contradict another source have `sources-disagree`. */
export function mergeVersions<Entry extends ListEntry>(thing: Entry[]): Entry[] {
  if (thing.length === 1) return thing;
  // Sources often say exactly the same, which leaves nothing to compare.
  if (thing.every((entry) => saysTheSame(entry, thing[0]))) return [merge(thing, thing.slice(0, 1))];
  const hasCurrent = thing.some(({ standing }) => standing === 'current');
  let versions = [...groupBy(thing, (entry) => stanceOf(entry, hasCurrent)).values()];
  for (const factOf of factsOf(thing)) versions = versions.flatMap((version) => splitBy(version, factOf));
  const disputed = disputedAmong(versions);
  return versions.flatMap((version) => {
    const merged = splitByOwnNames(version).map((named) => (named.length === 1 ? (named[0] as Entry) : merge(named)));
    return disputed.has(version) ? merged.map(withDisagreement) : merged;
  });
}

export function withDisagreement<Part extends { cautions: Caution[] }>(part: Part): Part {
  return { ...part, cautions: [...new Set<Caution>(['sources-disagree', ...part.cautions])] };
}

/** Whether two entries, or two parts of them, are equal but for their sources. */
function saysTheSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (Array.isArray(one) && Array.isArray(other)) {
    return one.length === other.length && one.every((each, at) => saysTheSame(each, other[at]));
  }
  if (!isObject(one) || !isObject(other)) return false;
  for (const key in one) if (key !== 'sources' && !saysTheSame(one[key], other[key])) return false;
  for (const key in other) if (other[key] !== undefined && one[key] === undefined) return false;
  return true;
}

function stanceOf({ standing, cautions, statuses, when }: ListEntry, hasCurrent: boolean): string {
  const doubts = cautions.filter((caution) => effectsOf(caution).isOwnDoubt).sort();
  // A source that does not know the status has nothing against one that does.
  const isSilent = standing === 'unclear' && cautions.every((caution) => effectsOf(caution).isSilence);
  if (standing === 'current' || (isSilent && hasCurrent)) return 'current';
  // Two courses of one drug, or two bouts of one illness, are two entries.
  const episode = standing === 'past' ? startOf(when)?.slice(0, 10) : '';
  return JSON.stringify([standing, doubts, statuses.map(({ code }) => code).sort(), episode]);
}

/** The facts on which entries that become one must not differ. An empty string is a fact that is not given. */
function factsOf<Entry extends ListEntry>(thing: Entry[]): ((entry: Entry) => string)[] {
  const json = (value: unknown): string => (value === undefined ? '' : JSON.stringify(value, withoutWords));
  if (thing[0]?.kind === 'medication') return doseFacts(thing as Medication[]) as ((entry: ListEntry) => string)[];
  return [
    (entry) => {
      if (entry.kind === 'allergy') return entry.criticality === 'unable-to-assess' ? '' : (entry.criticality ?? '');
      if (entry.kind === 'result') return json([entry.value, entry.components.map(({ value }) => value)]);
      if (entry.kind === 'alert') return json([entry.decision, entry.values]);
      if (entry.kind === 'coverage') return entry.groupNumber ?? '';
      return entry.kind === 'problem' ? entry.sites.map((site) => json(site)).join() : '';
    },
  ];
}

/** Two senders word one code or unit differently. */
function withoutWords(key: string, value: unknown): unknown {
  const { codes, unitCode, unit } = (value ?? {}) as { codes?: { code: string }[]; unitCode?: string; unit?: string };
  if (codes?.[0]) return codes[0].code;
  if (unit)
    return {
      ...(value as object),
      unit: folded(unitCode && !/^[{1]/.test(unitCode) ? unitCode : unit).replace(/s$/, ''),
      unitCode: undefined,
    };
  return key === 'unitCode' ? undefined : value;
}

function doseFacts(thing: Medication[]): ((entry: Medication) => string)[] {
  const steps = (entry: Medication, read: (dosage: Dosage) => unknown): string => {
    const all = entry.dosages.map(read);
    return all.some((step) => step !== undefined) ? JSON.stringify(all, withoutWords) : '';
  };
  const amountOf = (entry: Medication): string => steps(entry, ({ amounts, rates }) => amounts[0]?.value ?? rates[0]);
  const textOf = (entry: Medication): string =>
    folded(instructionsOf(entry).join('\n'))
      .replace(/[\s.]+/g, ' ')
      .trim();
  // Words alone cannot be compared with codes, unless another source has the same words beside its codes.
  const codesOrText = (codesOf: (entry: Medication) => string): ((entry: Medication) => string) => {
    const byText = new Map(
      [...groupBy(thing.filter(codesOf), textOf)].map(([text, coded]) => [text, distinct(coded.map(codesOf))]),
    );
    return (entry) => {
      const text = textOf(entry);
      const [only, another] = (text && byText.get(text)) || [];
      return codesOf(entry) || (only && !another ? only : text);
    };
  };
  return [
    codesOrText(amountOf),
    codesOrText((entry) => steps(entry, ({ timing }) => dosesPerPeriod(timing))),
    (entry) => (amountOf(entry) ? steps(entry, ({ asNeeded }) => asNeeded) : ''),
    (entry) => steps(entry, ({ route }) => route?.codes.find(({ system }) => system?.includes('snomed'))?.code),
  ];
}

function dosesPerPeriod(timing: Dosage['timing']): unknown {
  if (!timing) return undefined;
  const { frequency, period, periodUnit, timesOfDay, weekdays, name } = timing;
  if (period) return [frequency ?? { least: 1 }, period, periodUnit];
  return timesOfDay.length && !weekdays.length ? [{ least: timesOfDay.length }, { least: 1 }, 'd'] : name;
}

function instructionsOf({ dosageText, dosages }: Medication): string[] {
  return [dosageText, ...dosages.flatMap(({ text, patientInstruction }) => [text, patientInstruction])].flatMap(
    (text) => text ?? [],
  );
}

/** Only between sources: one record may well hold a stopped course of a drug beside a current one. */
function disputedAmong<Entry extends ListEntry>(versions: Entry[][]): Set<Entry[]> {
  if (versions.length < 2) return new Set();
  const recordsOf = (version: Entry[]): Set<number | undefined> =>
    new Set(version.map(({ sources }) => sources[0]?.record));
  const current = versions.filter((version) => version.some(({ standing }) => standing === 'current'));
  const affirming = new Set(current.flatMap((version) => [...recordsOf(version)]));
  const denies = (entry: Entry): boolean =>
    (!mayHold(entry) || entry.cautions.includes('on-hold')) && !affirming.has(entry.sources[0]?.record);
  const denying = current.length ? versions.filter((version) => version.some(denies)) : [];
  const [first] = versions[0] ?? [];
  // Two values of one test on one day may both be true. At one instant they cannot.
  const mayBeTwoEvents = first?.kind === 'result' && !startOf(first.when)?.includes('T');
  const differ =
    !mayBeTwoEvents && first?.kind !== 'problem' && current.some((version) => recordsOf(version).size < affirming.size);
  return new Set(denying.length || differ ? [...current, ...denying] : []);
}

/** The fullest entry leads, and the others add what it lacks. */
function merge<Entry extends ListEntry>(version: Entry[], entries = fullestFirst(version)): Entry {
  const sources = version.flatMap((entry) => entry.sources);
  const lead = entries[0] as Entry;
  const result = entries.length > 1 ? united(entries) : lead;
  const otherNames = distinct(
    entries.flatMap(({ name }) => name ?? []),
    folded,
  ).filter((name) => addsTo([result.name], name));
  return {
    ...result,
    otherNames: otherNames.length ? otherNames : undefined,
    cautions: result.cautions.filter((caution) => lead.standing !== 'current' || caution !== 'status-unknown'),
    notes: [...result.notes, ...otherInstructions(result, entries)],
    sources: sources.sort((a, b) => a.record - b.record || byFullness(b.path, a.path)),
  };
}

/** Without those that only repeat another. */
function fullestFirst<Entry extends ListEntry>(version: Entry[]): Entry[] {
  const byContent = groupBy(version, (entry) => JSON.stringify({ ...entry, sources: undefined }));
  return [...byContent]
    .map(([json, [entry]]) => ({ entry: entry as Entry, json, weight: weightOf(entry as Entry) }))
    .sort((a, b) => b.weight - a.weight || byFullness(a.json, b.json))
    .map(({ entry }) => entry);
}

/** Lists are joined. Any other field, and a list that only makes sense whole, is that of the first entry to have it. */
function united<Entry extends ListEntry>(entries: Entry[]): Entry {
  const fields = groupBy(
    entries.flatMap((entry) => Object.entries(entry) as [string, unknown][]),
    ([key]) => key,
  );
  const merged = [...fields].map(([key, pairs]) => {
    const values = pairs.map(([, value]) => value).filter((value) => value !== undefined);
    if (!Array.isArray(values[0])) return [key, values[0]];
    const lists = values as unknown[][];
    const list = WHOLE_LISTS.has(key) ? (lists.find(({ length }) => length) ?? []) : lists.flat();
    return [key, key === 'dosages' ? list : distinct(list)];
  });
  return Object.fromEntries(merged) as Entry;
}

/** A current entry before one of unknown status, a graver flag before a milder, and a coded dose before words alone. */
function weightOf(entry: ListEntry): number {
  const own =
    entry.kind === 'allergy'
      ? Number(entry.criticality === 'high')
      : entry.kind === 'result'
        ? ['abnormal', 'critical'].indexOf(entry.flag ?? '') + 1
        : entry.kind === 'medication'
          ? Number(entry.dosages.some(({ amounts }) => amounts.length)) +
            Number(entry.dosages.some(({ timing }) => timing))
          : 0;
  return own + (entry.standing === 'current' ? 10 : 0);
}

/** Another source's words for the same dose may add a warning, so they are kept. */
function otherInstructions(merged: ListEntry, entries: ListEntry[]): Note[] {
  if (merged.kind !== 'medication') return [];
  const said = new Set(instructionsOf(merged).map(folded));
  const all = entries.flatMap((entry) => (entry.kind === 'medication' ? instructionsOf(entry) : []));
  return distinct(all, folded).flatMap((text) => (said.has(folded(text)) ? [] : { text }));
}
