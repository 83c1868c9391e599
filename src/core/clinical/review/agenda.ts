// What is left for a reviewer to do.
import { comparePeople, differsInFact } from '../identity/compare-people.js';
import { isLive } from '../items/items.js';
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
}

export function agendaOf(person: ClinicalRecord): AgendaItem[] {
  return REVIEWED_LISTS.flatMap((list) =>
    person[list].items.map((item) => {
      const lines = item.entries.map((at) => person[list].entries[at] as ListEntry);
      return { ...item, list, lines, stage: stageOf(item, lines) };
    }),
  );
}

function stageOf(item: ClinicalItem, lines: ListEntry[]): AgendaItem['stage'] {
  const { review, decision, differs, standing } = item;
  if (review === 'changed' || review === 'no-longer-listed' || differs.length) return 'open';
  if (review === 'confirmed' && (decision?.action === 'stop' || decision?.action === 'remove')) return 'dropped';
  if (!mayHold(item)) return 'past';
  if (review === 'confirmed') return 'confirmed';
  // Lines from different records that could not be compared are not known to agree.
  const [first, ...others] = lines.filter((line) => isLive(line) && line.standing === 'current');
  const isOfOneRecord = first?.sources.some(({ record }) =>
    others.every(({ sources }) => sources.some((each) => each.record === record)),
  );
  return standing === 'current' && isOfOneRecord && !lines.some(({ lastListed }) => lastListed) ? 'agreed' : 'open';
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
