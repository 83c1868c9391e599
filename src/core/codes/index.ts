export { namesFor, type NameOptions } from './names-for.js';
export type { Code, CodeAnswer, Concept, LookupOptions, NamedCode, TerminologySource } from './source.js';
export type { ServiceOptions } from './sources/caller.js';
export { drugNamesFile } from './sources/drug-names-file.js';
export type { FhirServerOptions } from './sources/fhir-client.js';
export { fhirServer } from './sources/fhir-server.js';
export { fhirfly, type FhirflyOptions } from './sources/fhirfly.js';
export { icd10OrderFile } from './sources/icd10-order-file.js';
export { SYSTEMS } from './systems.js';
export { Terminology, type SourcedAnswer } from './terminology.js';
export type { Issue, Severity } from './validate/issue.js';
export { toOperationOutcome } from './validate/outcome.js';
export type { Profile } from './validate/profiles.js';
export type { Counts, SystemCount } from './validate/tally.js';
export {
  validateCodes,
  type ResourceIssues,
  type ValidateOptions,
  type ValidationReport,
} from './validate/validator.js';
