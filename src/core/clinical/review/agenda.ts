// What is left for a reviewer to do.
import { comparePeople, differsInFact } from '../identity/compare-people.js';
import { isEvent } from '../items/comparing.js';
import { isLive } from '../items/items.js';
import { linesOfToday, raisesDoubt } from '../items/today.js';
import type { ClinicalItem, ClinicalRecord, ListEntry } from '../model.js';
import type { RecordReading } from '../reading.js';
import { REVIEWED_LISTS } from '../reconcile.js';
import { mayHold } from '../standing.js';
import { isDecided } from './identities.js';
import type { Review, ReviewedList } from './model.js';

export interface AgendaItem extends ClinicalItem {
  list: ReviewedList;
  lines: ListEntry[];
  /** `open` takes a decision of its own. `agreed` and `past` can be confirmed together. */
  stage: 'open' | 'agreed' | 'past' | 'confirmed' | 'dropped';
  /** Why it is `open`, where neither it nor any of its lines of today has a mark that says so. */
  reason?: 'uncompared' | 'eventsOnly';
}

export function agendaOf(person: ClinicalRecord): AgendaItem[] {
  return REVIEWED_LISTS.flatMap((list) =>
    person[list].items.map((item) => {
      const lines = item.entries.map((at) => person[list].entries[at] as ListEntry);
      return { ...item, list, lines, ...stageOf(item, linesOfToday(lines)) };
    }),
  );
}

/** Only the lines that a reviewer sees can make an item need a decision. */
function stageOf(item: ClinicalItem, today: ListEntry[]): Pick<AgendaItem, 'stage' | 'reason'> {
  const { review, decision, differs, standing } = item;
  if (review === 'changed' || review === 'no-longer-listed' || differs.length) return { stage: 'open' };
  if (review === 'confirmed' && (decision?.action === 'stop' || decision?.action === 'remove'))
    return { stage: 'dropped' };
  if (!mayHold(item)) return { stage: 'past' };
  if (review === 'confirmed') return { stage: 'confirmed' };
  if (today.every(isEvent)) return { stage: 'open', reason: 'eventsOnly' };
  if (isUncompared(today)) return { stage: 'open', reason: 'uncompared' };
  const isPlain = standing === 'current' && !today.some((line) => line.lastListed ?? raisesDoubt(line));
  return { stage: isPlain ? 'agreed' : 'open' };
}

/** Lines that are neither equal nor in conflict are not known to agree, unless one record has them all. */
function isUncompared(today: ListEntry[]): boolean {
  const [first, ...others] = today.filter((line) => isLive(line) && line.standing === 'current');
  const hasAll = (record: number): boolean =>
    others.every(({ sources }) => sources.some((each) => each.record === record));
  return others.length > 0 && !first?.sources.some(({ record }) => hasAll(record));
}

/** The records that may be somebody else's, and on which nobody has decided: those kept apart, and those joined despite a fact. */
export function doubtfulPeople(own: RecordReading[], others: RecordReading[][], review?: Review): RecordReading[][] {
  const [first, ...rest] = own;
  const differs = ({ subjects }: RecordReading): boolean =>
    differsInFact(comparePeople(first?.subjects.patient?.resource, subjects.patient?.resource));
  const joined = rest.filter(
    (reading) => differs(reading) && !isDecided('same-person', own.slice(0, 1), [reading], review),
  );
  return [
    ...others.filter((other) => !isDecided('other-person', own, other, review)),
    ...joined.map((reading) => [reading]),
  ];
}
