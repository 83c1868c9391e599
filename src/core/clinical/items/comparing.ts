// Two entries about one thing: whether one says all that the other does, and what cannot be true of both.
import { memoized } from '../../base/collections.js';
import { folded } from '../../base/text.js';
import { startOf } from '../../fhir/choices.js';
import { effectsOf } from '../cautions.js';
import type { Alert, Difference, ListEntry } from '../model.js';
import { isProhibition } from '../standing.js';
import { coversRegimen, differencesOf, fullnessOf, mayBeOne, regimenOf } from './regimen.js';
import { areContrary, valueKey, valuesKey } from './values.js';

/** What an entry says of whether the thing holds today. */
export type Stance =
  | 'holds'
  /** It gives no status, which is nothing against one that does. */
  | 'silent'
  | 'paused'
  | 'ended'
  | 'denied'
  /** It is a plan or a single event, or is in doubt for a reason of its own. It neither affirms nor denies. */
  | 'aside';

export const stanceOf = memoized((entry: ListEntry): Stance => {
  const { standing, cautions } = entry;
  const doubts = cautions.map(effectsOf).filter(({ unsettles, isSilence }) => unsettles && !isSilence);
  const isOfOneVisit = entry.kind === 'problem' && entry.category === 'visit-diagnosis' && standing === 'past';
  if (
    isEvent(entry) ||
    isOfOneVisit ||
    doubts.some(({ blocksFiling }) => blocksFiling === 'source' || blocksFiling === 'person')
  )
    return 'aside';
  if (standing === 'current') return 'holds';
  if (standing !== 'unclear') return standing === 'past' ? 'ended' : 'denied';
  if (!doubts.length) return 'silent';
  if (doubts.every(({ isOverdue }) => isOverdue) && cautions.includes('end-date-passed')) return 'ended';
  if (doubts.length === 1 && entry.kind === 'problem' && cautions.includes('abated')) return 'ended';
  return doubts.length === 1 && cautions.includes('on-hold') ? 'paused' : 'aside';
});

/** That a medicine was handed over, or given once, does not say that it is being taken. */
export function isEvent(entry: ListEntry): boolean {
  return entry.kind === 'medication' && (entry.use === 'dispense' || entry.use === 'administration');
}

/** Only entries with the same key can be one line. */
export function lineKeyOf(entry: ListEntry): string {
  const stance = stanceOf(entry);
  if (stance === 'holds' || stance === 'silent' || stance === 'ended') return stance;
  const doubts = entry.cautions.filter((caution) => effectsOf(caution).unsettles && !effectsOf(caution).isSilence);
  const event = entry.kind === 'medication' && isEvent(entry) ? [entry.use, startOf(entry.when)] : [];
  return JSON.stringify([entry.standing, isProhibition(entry), doubts.sort(), event]);
}

/** The facts, other than a medicine's regimen, that entries on one line must not differ in. Empty where not given. */
const factsOf = memoized((entry: ListEntry): string[] => {
  // Two courses of one drug, or two bouts of one illness, are two lines.
  const episode = stanceOf(entry) === 'ended' ? (startOf(entry.when)?.slice(0, 10) ?? '') : '';
  switch (entry.kind) {
    case 'allergy':
      return [entry.criticality === 'high' || entry.criticality === 'low' ? entry.criticality : ''];
    case 'result':
      return [valuesKey(entry)];
    case 'alert':
      return [entry.decision ?? '', entry.values.map(valueKey).sort().join()];
    case 'coverage':
      return [entry.groupNumber ?? ''];
    case 'immunization':
      return [folded(entry.lot ?? '')];
    case 'problem':
      return [
        episode,
        folded(entry.severity?.text ?? ''),
        /\b(?:stage|grade) (\w+)/i.exec(entry.name ?? '')?.[1] ?? '',
      ];
    default:
      return [episode];
  }
});

/** Equal for entries that no comparison can tell apart, short of their wording. */
export const variantOf = memoized((entry: ListEntry): string => {
  const regimen =
    entry.kind === 'medication'
      ? JSON.stringify(regimenOf(entry), (key, value: unknown) =>
          value instanceof Map ? [...value] : key === 'affirmed' ? undefined : value,
        )
      : '';
  return `${lineKeyOf(entry)}\n${factsOf(entry).join('\n')}\n${regimen}`;
});

/** How much an entry says. One that covers another is never less full. */
export function fullness(entry: ListEntry): number {
  return factsOf(entry).filter(Boolean).length + (entry.kind === 'medication' ? fullnessOf(regimenOf(entry)) : 0);
}

/** Whether `one` gives each dose, value and risk that `other` does. Their standings and reactions are not compared. */
export function covers(one: ListEntry, other: ListEntry): boolean {
  const ours = factsOf(one);
  if (!factsOf(other).every((fact, at) => !fact || fact === ours[at])) return false;
  return one.kind !== 'medication' || other.kind !== 'medication' || coversRegimen(regimenOf(one), regimenOf(other));
}

/** Whether both can stand behind one line. */
export function areAlike(one: ListEntry, other: ListEntry): boolean {
  if (one.kind === 'medication' && other.kind === 'medication') return mayBeOne(regimenOf(one), regimenOf(other));
  return !differInValue(one, other);
}

/** What cannot be true of both, other than their standings. */
export function differences(one: ListEntry, other: ListEntry): Difference[] {
  if (one.kind === 'medication' && other.kind === 'medication') return differencesOf(regimenOf(one), regimenOf(other));
  return differInValue(one, other) ? ['value'] : [];
}

function differInValue(one: ListEntry, other: ListEntry): boolean {
  if (one.kind === 'result' && other.kind === 'result') {
    const isContrary = ({ name, value }: (typeof one.components)[number]): boolean =>
      other.components.some(
        (each) =>
          !!name?.codes[0] && each.name?.codes[0]?.code === name.codes[0].code && areContrary(value, each.value),
      );
    return areContrary(one.value, other.value) || one.components.some(isContrary);
  }
  // A problem may grow worse, and a lot is no reason to stop a nurse.
  if (one.kind === 'problem' || one.kind === 'immunization' || one.kind === 'procedure') return false;
  if (one.kind === 'alert' && other.kind === 'alert') return areContraryAlerts(one, other);
  const theirs = factsOf(other);
  return factsOf(one).some((fact, at) => fact && theirs[at] && fact !== theirs[at]);
}

function areContraryAlerts(one: Alert, other: Alert): boolean {
  // One can be pregnant in one year and not in the next, and senders name one site of an implant in many ways.
  if (one.topic === 'implant' || (one.topic === 'pregnancy' && startOf(one.when) !== startOf(other.when))) return false;
  if (one.decision && other.decision && one.decision !== other.decision) return true;
  const [ours = [], theirs = []] = [one, other].map(({ values }) =>
    values.flatMap((value) => [
      valueKey(value),
      ...(value.type === 'concept' ? value.codes.map(({ code }) => code) : []),
    ]),
  );
  return ours.length > 0 && theirs.length > 0 && !ours.some((each) => theirs.includes(each));
}
