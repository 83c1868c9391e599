// Finds the rows of a record's clinical lists among its sections. It decides nothing.
import { listOf } from '../../clinical/record-lists.js';
import { entryOfListed, listingOf, type Listed } from '../../clinical/listing.js';
import { hasMoreText } from '../../clinical/lists.js';
import type { Alert, ListName } from '../../clinical/model.js';
import type { RecordReading } from '../../clinical/reading.js';
import type { Item } from '../../fhir/bundle-index.js';
import { ResourceEntry } from '../entry.js';
import type { Entry } from '../model.js';
import type { OverviewSources } from './blocks.js';

export function overviewSources(rows: Entry[], reading: RecordReading): OverviewSources {
  const { lists, misnamed } = listingOf(reading);
  const byItem = new Map<Item, ResourceEntry>();
  for (const row of rows) if (row instanceof ResourceEntry && !byItem.has(row.item)) byItem.set(row.item, row);
  const rowsOf = (listed: { item: Item }[]): ResourceEntry[] => listed.flatMap(({ item }) => byItem.get(item) ?? []);
  const surely = (name: ListName): Listed[] => [...lists[name].values()].filter(({ isDoubtful }) => !isDoubtful);
  const absencesOf = (name: keyof OverviewSources['absences']): OverviewSources['absences'][typeof name] => ({
    statements: listOf(reading, name).statements,
    hasMoreText: hasMoreText(name, reading),
  });
  return {
    allergies: rowsOf(surely('allergies')),
    medications: rowsOf(surely('medications')),
    problems: rowsOf(surely('problems')),
    results: rowsOf(surely('results')),
    alerts: surely('alerts').flatMap((listed) =>
      rowsOf([listed]).map((entry) => ({ entry, alert: entryOfListed(listed, reading) as Alert })),
    ),
    doubtful: rowsOf([...misnamed, ...[...lists.allergies.values()].filter(({ isDoubtful }) => isDoubtful)]),
    absences: {
      allergies: absencesOf('allergies'),
      medications: absencesOf('medications'),
      problems: absencesOf('problems'),
    },
  };
}
