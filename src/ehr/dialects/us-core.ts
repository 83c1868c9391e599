import type { Dialect } from './dialect.js';

/** US Core's rules for writing notes, and plain R4 for the rest. */
export const usCore: Dialect = {
  name: 'us-core',
  keepsLabels: true,
  mayCreateConditionally: true,
  takesProvenance: true,
  documents: { formats: /./, areDrafts: false, adapt: (document) => document },
  entries: {
    types: ['AllergyIntolerance', 'Condition', 'Immunization', 'MedicationRequest', 'MedicationStatement'],
    areHeld: false,
    adapt: (resource) => resource,
  },
  onlyCertainMatches: false,
};
