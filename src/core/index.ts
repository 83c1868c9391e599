export { ChunkCollector, type ChunkProgress } from './card/numeric.js';
export { verdictsOf, type Verdict, type VerdictOptions } from './card/verdict.js';
export {
  ShlError,
  type ShlErrorCode,
  type ShlErrorOptions,
  type ShlWarning,
  type ShlWarningCode,
} from './base/error.js';
export type { Limits } from './base/limits.js';
export { parseLink, type ParsedLink } from './link/payload.js';
export { open } from './open.js';
export { extractRecord } from './clinical/extract.js';
export type * from './clinical/model.js';
export { reconcileRecords } from './clinical/reconcile.js';
export type * from './clinical/review/model.js';
export { reviewRecords } from './clinical/review/review-records.js';
export { describeEntry, describeRecord } from './display/describe.js';
export { answerQuestionnaire } from './forms/questionnaire.js';
export type { Topic } from './fhir/topics.js';
export { serializeResult } from './input/stored-result.js';
export { deserializeResult } from './deserialize.js';
export type * from './display/model.js';
export type { Language } from './base/words.js';
export type * from './base/types.js';
