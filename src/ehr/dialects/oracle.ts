import type * as fhir from 'fhir/r4.js';
import { joined, says } from '../../core/base/text.js';
import type { Medication } from '../../core/clinical/model.js';
import { codeableConcept } from '../r4/datatypes.js';
import type { ChartEntry, EntryResource } from '../r4/entry.js';
import type { Dialect } from './dialect.js';
import { inWords } from './oracle-words.js';
import { withOneManifestationEach, withoutLabels } from './rules.js';

/** Oracle Health Millennium, by its published documentation. */
export const oracle: Dialect = {
  name: 'oracle',
  keepsLabels: false,
  mayCreateConditionally: false,
  takesProvenance: true,
  documents: {
    formats: /^(application\/(pdf|rtf|xml|xhtml\+xml)|text\/(plain|html|xml))$/,
    needs: 'practitioner',
    areDrafts: false,
    adapt: (document, { user, now }) => ({
      ...document,
      docStatus: 'final',
      category: undefined,
      description: undefined,
      date: undefined,
      author: [{ reference: user?.reference }],
      context: { ...document.context, period: { start: now.toISOString(), end: now.toISOString() } },
    }),
  },
  entries: {
    types: ['AllergyIntolerance', 'Condition', 'Immunization', 'MedicationRequest'],
    areHeld: false,
    needsEncounter: 'Immunization',
    inWords,
    adapt,
  },
  onlyCertainMatches: false,
};

function adapt(built: EntryResource, entry: ChartEntry, note: string): EntryResource | undefined {
  if (entry.standing === 'negated' || !(entry.name ?? entry.codes.length)) return undefined;
  const resource = withoutLabels(built, note);
  switch (resource.resourceType) {
    case 'AllergyIntolerance':
      return {
        ...withOneManifestationEach(resource),
        category: resource.category?.filter((category) => category !== 'biologic'),
      };
    case 'Condition':
      // A visit's diagnosis would have to be filed under a visit of this EHR's, and it has no health concerns.
      return resource.clinicalStatus && entry.kind === 'problem' && entry.category === 'problem-list'
        ? resource
        : undefined;
    case 'MedicationRequest':
      return entry.kind === 'medication' ? homeMedication(resource, entry) : undefined;
    case 'Immunization':
      // A note could not keep a dose that was too weak from being counted.
      return resource.occurrenceDateTime && !resource.isSubpotent ? resource : undefined;
    default:
      return resource;
  }
}

/** It takes only what the patient is taking now, with one dosage, and the drug as a name and codes. */
function homeMedication(request: fhir.MedicationRequest, medication: Medication): fhir.MedicationRequest | undefined {
  const { standing, name = '', codes, form } = medication;
  const [, secondStep] = request.dosageInstruction ?? [];
  if (standing !== 'current' || secondStep) return undefined;
  const unsaidForm = form?.text && !says(name, form.text) && `(${form.text})`;
  return {
    ...request,
    contained: undefined,
    medicationReference: undefined,
    medicationCodeableConcept: codeableConcept({ codes, text: joined([name, unsaidForm], ' ') }),
  };
}
