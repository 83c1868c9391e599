import { hl7Concept } from '../r4/datatypes.js';
import type { ChartEntry, EntryResource } from '../r4/entry.js';
import type { Dialect } from './dialect.js';
import { PROGRESS_NOTE, withOneManifestationEach, withoutLabels } from './rules.js';

const LONGEST_PROBLEM_NOTE = 450;

/** Epic, by what integrators report of its specifications. */
export const epic: Dialect = {
  name: 'epic',
  keepsLabels: false,
  mayCreateConditionally: false,
  takesProvenance: false,
  documents: {
    formats: /^text\/plain$/,
    needs: 'encounter',
    areDrafts: true,
    adapt: (document) => ({
      ...document,
      // `final` would file it as signed by the user.
      docStatus: 'preliminary',
      type: { coding: [PROGRESS_NOTE] },
      category: undefined,
      author: undefined,
      content: document.content.map(({ attachment }) => ({ attachment: { ...attachment, contentType: 'text/plain' } })),
    }),
  },
  entries: { types: ['AllergyIntolerance', 'Condition'], areHeld: true, adapt },
  duplicateRefusal: /\b59141\b/,
  onlyCertainMatches: true,
};

function adapt(built: EntryResource, entry: ChartEntry, note: string): EntryResource | undefined {
  if (entry.standing !== 'current') return undefined;
  const resource = withoutLabels(built, note);
  if (resource.resourceType === 'AllergyIntolerance' && resource.code) {
    const verificationStatus = hl7Concept('allergyintolerance-verification', 'unconfirmed');
    return { ...withOneManifestationEach(resource), verificationStatus };
  }
  if (resource.resourceType !== 'Condition' || entry.kind !== 'problem') return undefined;
  const fits = (resource.note?.[0]?.text.length ?? 0) <= LONGEST_PROBLEM_NOTE;
  if (!fits || !entry.codes.length || entry.category !== 'problem-list') return undefined;
  return { ...resource, verificationStatus: hl7Concept('condition-ver-status', 'provisional') };
}
