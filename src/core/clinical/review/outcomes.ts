// What a decision makes of an entry.
import { effectOf } from '../../fhir/status.js';
import { effectsOf } from '../cautions.js';
import type { Caution, ItemDecision, ListEntry, Value } from '../model.js';
import { mayHold } from '../standing.js';

// These are facts about the entry, and no doubts that a reviewer could clear up.
const LASTING: Caution[] = ['on-hold', 'planned', 'not-begun'];
const ENDINGS: Partial<Record<ListEntry['kind'], string>> = { medication: 'stopped', problem: 'resolved' };

/** The reviewer has asked the patient, so an unknown status, or an end that has passed, no longer leaves it open. */
export function kept(entry: ListEntry): ListEntry {
  if (entry.standing !== 'unclear') return entry;
  const remains = (caution: Caution): boolean => {
    const { unsettles, blocksFiling } = effectsOf(caution);
    return !unsettles || LASTING.includes(caution) || blocksFiling === 'source' || caution === 'unknown-modifier';
  };
  const cautions = entry.cautions.filter(remains);
  if (cautions.some((caution) => effectsOf(caution).unsettles)) return { ...entry, cautions };
  const statuses = [{ code: 'active' }, ...entry.statuses.filter(({ code }) => effectOf(code) === 'doubts')];
  return { ...withoutEnd(entry), standing: 'current', statuses, cautions };
}

function withoutEnd(entry: ListEntry): ListEntry {
  if (entry.kind === 'allergy' || entry.kind === 'problem') return { ...entry, ended: undefined };
  if (entry.kind !== 'medication' || !entry.cautions.some((caution) => effectsOf(caution).isOverdue)) return entry;
  const open = (period?: Value): Value | undefined =>
    period?.type === 'period' && period.start
      ? { ...period, end: undefined }
      : period?.type === 'date'
        ? period
        : undefined;
  const dosages = entry.dosages.map((dosage) => ({
    ...dosage,
    timing: dosage.timing && { ...dosage.timing, bounds: open(dosage.timing.bounds) },
  }));
  return { ...entry, when: open(entry.when), duration: undefined, validUntil: undefined, dosages };
}

/** Stopped, or else taken off the list: removed outright, or passed over for another of the item's entries. */
export function dropped(entry: ListEntry, { action, note }: ItemDecision): ListEntry {
  const cautions = entry.cautions.filter((caution) => !effectsOf(caution).lapses && !effectsOf(caution).overrides);
  const isStopped = action === 'stop';
  return {
    ...entry,
    standing: mayHold(entry) ? 'past' : entry.standing,
    statuses: isStopped ? [{ code: ENDINGS[entry.kind] ?? 'inactive' }] : mayHold(entry) ? [] : entry.statuses,
    cautions: isStopped ? cautions : [...new Set<Caution>(['removed-from-list', ...cautions])],
    statusReasons: note && action !== 'keep' ? [{ text: note, codes: [] }] : entry.statusReasons,
  };
}

/** What the patient tells of, in the reviewer's words. */
export function added(
  list: 'allergies' | 'medications' | 'problems',
  name: string,
  { note, by, at }: ItemDecision,
): ListEntry {
  const common = {
    name,
    codes: [],
    standing: 'current' as const,
    cautions: [],
    statuses: [{ code: 'active' }],
    statusReasons: [],
    modifiers: [],
    recorded: at,
    notes: [],
    identifiers: [],
    sources: [],
  };
  if (list === 'medications') {
    const parts = { categories: [], ingredients: [], dosages: [], reasons: [] };
    return { ...common, ...parts, kind: 'medication', use: 'statement', isReported: true, dosageText: note };
  }
  if (list === 'allergies') {
    return {
      ...common,
      kind: 'allergy',
      categories: [],
      reactions: note ? [{ manifestations: [{ text: note, codes: [] }] }] : [],
    };
  }
  const notes = note ? [{ text: note, author: by, date: at }] : [];
  return { ...common, kind: 'problem', category: 'problem-list', sites: [], stages: [], notes };
}
