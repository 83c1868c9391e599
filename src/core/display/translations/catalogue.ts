import type { Message } from '../../base/words.js';
import type { kindWords } from '../../fhir/health-record.js';
import type { combinedWords } from '../combined-words.js';
import type { documentAndCoverageWords } from '../documents/words.js';
import type { gapWords } from '../doubts.js';
import type { resultWords } from '../result-words.js';
import type { topicWords } from '../topic-words.js';
import type { recordWords, statusWords, timingWords } from '../words.js';

/** Every English catalogue that words a record. */
export type RecordEnglish =
  | typeof kindWords
  | typeof documentAndCoverageWords
  | typeof combinedWords
  | typeof gapWords
  | typeof recordWords
  | typeof resultWords
  | typeof statusWords
  | typeof timingWords
  | typeof topicWords;

/** The part of a language that words a record, by area and key. */
export type RecordCatalogue = { [Area in RecordEnglish as Area['area']]: Record<keyof Area['english'], Message> };
