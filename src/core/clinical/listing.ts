// Which of a record's items are entries of which list. The data and the screen both go by this.
import { memoized } from '../base/collections.js';
import { joined } from '../base/text.js';
import type { Item } from '../fhir/bundle-index.js';
import type { Topic } from '../fhir/topics.js';
import { LIST_NAMES } from './clinical-list.js';
import { repeatsIn, type Repeats } from './duplicates.js';
import { alertTopicOf } from './entries/alert.js';
import { listOfItem } from './lists.js';
import type { Alert, Allergy, AnyEntry, FamilyHistory, ListName, Problem } from './model.js';
import type { OutlineSection } from './outline.js';
import type { RecordReading } from './reading.js';
import { mayHold } from './standing.js';

/** An item as an entry of one list. */
export interface Listed {
  item: Item;
  /** The items that only say the same again. */
  repeats: Item[];
  /** That of its section. */
  topic: Topic;
  alertTopic?: Alert['topic'];
  /** It stands among the allergies, but is not written as one. */
  isDoubtful?: boolean;
}

export interface Listing {
  lists: Record<ListName, Map<Item, Listed>>;
  /** The items that say that something is absent. */
  absent: Set<Item>;
  /** Allergies and resuscitation orders that bear another name, and may only be mislabelled. They are no entries. */
  misnamed: { item: Item; list: ListName }[];
}

/** It reads no result, of which there may be thousands. */
export const listingOf = memoized(
  (reading: RecordReading): Listing => {
    const lists = Object.fromEntries(LIST_NAMES.map((name) => [name, new Map()])) as Listing['lists'];
    const listing: Listing = { lists, absent: new Set(), misnamed: [] };
    for (const section of reading.outline.sections) {
      const repeats = repeatsOf(section, reading);
      for (const slot of section.slots) {
        for (const { item } of slot.members.length ? [slot, ...slot.members] : [slot]) {
          if (!item || repeats.isRepeat(item)) continue;
          list({ item, repeats: repeats.of(item), topic: section.topic }, section, reading, listing);
        }
      }
    }
    return listing;
  },
  ({ outline }) => outline,
);

const repeatsBySection = memoized(
  ([{ slots }, reading]: [OutlineSection, RecordReading]) => repeatsIn(slots, reading),
  ([section]) => section,
);

export function repeatsOf(section: OutlineSection, reading: RecordReading): Repeats {
  return repeatsBySection([section, reading]);
}

function list(listed: Listed, section: OutlineSection, reading: RecordReading, listing: Listing): void {
  const { lists, absent, misnamed } = listing;
  const { item, topic } = listed;
  const person = reading.subjects.otherPerson(item) ?? section.person;
  // An entry about another Patient is plainly theirs. One that only bears another name may be mislabelled.
  if (person?.resource) return;
  if (reading.absenceOf(item)) {
    if (!person) absent.add(item);
    return;
  }
  const name = listOfItem(item, topic);
  const alertTopic = alertTopicOf(item.resource, topic);
  if (person) {
    const list = name === 'allergies' ? name : alertTopic === 'resuscitation' && 'alerts';
    if (list && mayHold(reading.entryOf(item))) misnamed.push({ item, list });
    return;
  }
  if (alertTopic) lists.alerts.set(item, { ...listed, alertTopic });
  if (name) lists[name].set(item, listed);
  // Some senders write an allergy as an observation.
  else if (topic === 'allergies' && item.resource.resourceType !== 'List' && mayHold(reading.entryOf(item)))
    lists.allergies.set(item, { ...listed, isDoubtful: true });
}

export function entryOfListed(
  { item, repeats, topic, alertTopic, isDoubtful }: Listed,
  reading: RecordReading,
): AnyEntry | Alert {
  let entry = alertTopic ? reading.alertOf(item, alertTopic) : reading.entryOf(item);
  if (isDoubtful) entry = asAllergy(entry);
  if (topic === 'family' && entry.kind === 'problem') entry = asRelative(entry);
  if (topic === 'vitals' && entry.kind === 'result') entry = { ...entry, category: 'vital-sign' };
  if (!repeats.length) return entry;
  return { ...entry, sources: [item, ...repeats].map(({ path }) => ({ record: reading.position, path })) };
}

/** An observation may name the allergen in its code or in its value. */
function asAllergy(entry: AnyEntry | Alert): Allergy {
  const { codes, statuses, statusReasons, modifiers, when, recorded, notes, identifiers, sources } = entry;
  const value = entry.kind === 'result' && entry.value && 'text' in entry.value ? entry.value.text : undefined;
  return {
    ...{ codes, statuses, statusReasons, modifiers, when, recorded, notes, identifiers, sources },
    kind: 'allergy',
    name: joined([entry.name, value], ': ') || undefined,
    standing: 'unclear',
    cautions: [...entry.cautions, 'listed-as-allergy'],
    categories: [],
    reactions: [],
  };
}

/** A condition under family history does not say whose it is. */
function asRelative(problem: Problem): FamilyHistory {
  const { name, codes, standing, cautions, statuses, statusReasons, modifiers, recorded, notes, sources } = problem;
  return {
    ...{ standing, cautions, statuses, statusReasons, modifiers, recorded, notes, sources },
    kind: 'family-history',
    codes: [],
    identifiers: [],
    conditions: [{ name: { text: name, codes }, remarks: [], onset: problem.when }],
  };
}
