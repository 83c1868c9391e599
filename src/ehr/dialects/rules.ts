// Rules that several EHRs share.
import type * as fhir from 'fhir/r4.js';
import { joined } from '../../core/base/text.js';
import type { EntryResource } from '../r4/entry.js';

/** One of the ten types of note that US Core has every server take. */
export const PROGRESS_NOTE: fhir.Coding = { system: 'http://loinc.org', code: '11506-3', display: 'Progress note' };

/** Without what the EHR would refuse or drop, and with one note that first says where the entry came from. */
export function withoutLabels<Resource extends EntryResource>(resource: Resource, origin: string): Resource {
  const notes = (resource.note ?? []).map(({ text, authorString, time }) => {
    const by = joined([authorString, time?.slice(0, 10)]);
    return by ? `${text} (${by})` : text;
  });
  return { ...resource, identifier: undefined, extension: undefined, note: [{ text: [origin, ...notes].join('\n') }] };
}

export function withOneManifestationEach(allergy: fhir.AllergyIntolerance): fhir.AllergyIntolerance {
  const reaction = allergy.reaction?.flatMap((each) =>
    each.manifestation.map((manifestation) => ({ ...each, manifestation: [manifestation] })),
  );
  return { ...allergy, reaction };
}
