import type { JsonObject } from '../core/base/json.js';
import { comparePeople, type Identity } from '../core/clinical/identity/compare-people.js';
import type { RecordReading } from '../core/clinical/reading.js';

export interface Match extends Pick<Identity, 'agreement' | 'comparisons'> {
  /** Some of the record is, or may be, about another person. Its documents hold that too. */
  namesOthers: boolean;
}

/** Filing is hard to undo, so no identifier makes up for a fact that differs, or for part of a name or birth date. */
export function matchPatients(record: RecordReading | undefined, chart: JsonObject): Match {
  const { agreement, comparisons } = comparePeople(record?.subjects.patient?.resource, chart);
  const namesOthers = !!record && isAboutOthers(record);
  const agreements = [agreement, ...comparisons.map((comparison) => comparison.agreement)];
  if (namesOthers || agreements.includes('different')) return { agreement: 'different', comparisons, namesOthers };
  return { agreement: agreements.includes('unknown') ? 'unknown' : 'same', comparisons, namesOthers };
}

function isAboutOthers({ index, subjects }: RecordReading): boolean {
  return index.items.some((item) => {
    const attribution = subjects.attributionOf(item);
    if (attribution.to !== 'other') return attribution.to === 'unmatched' && !!subjects.patient;
    // A finding about a device or a place is about nobody.
    return /^(Patient|RelatedPerson|Group|undefined)$/.test(String(attribution.person.resource?.resourceType));
  });
}
