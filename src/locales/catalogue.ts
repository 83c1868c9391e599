import type { errorWords, warningWords } from '../core/base/problems.js';
import type { Message } from '../core/base/words.js';
import type { cardErrorWords, cardWarningWords } from '../core/card/problems.js';
import type { verdictWords } from '../core/card/words.js';
import type { reviewErrorWords } from '../core/clinical/review/problems.js';
import type { codeErrorWords } from '../core/codes/problems.js';
import type { findingWords } from '../core/codes/validate/words.js';
import type { combinedWords } from '../core/display/combined/words.js';
import type { documentAndCoverageWords } from '../core/display/documents/words.js';
import type { topicWords } from '../core/display/sections/headings.js';
import type { gapWords, recordWords, resultWords, statusWords, timingWords } from '../core/display/words.js';
import type { kindWords } from '../core/fhir/health-record.js';
import type { formatErrorWords, formatWarningWords } from '../core/formats/problems.js';
import type { autofillWords } from '../core/forms/words.js';
import type { notAddedWords } from '../core/input/not-added.js';
import type { storedErrorWords } from '../core/input/stored-result.js';
import type { ehrErrorWords } from '../ehr/problems.js';
import type { exportWords } from '../export/words.js';
import type { pdfErrorWords } from '../pdf/problems.js';
import type { qrErrorWords } from '../qr/encode.js';
import type { scanErrorWords } from '../scan/problems.js';
import type { shareErrorWords } from '../share/problems.js';
import type { searchWords } from '../views/arrange.js';
import type { detailsWords } from '../views/details.js';
import type { fileWords } from '../views/documents/words.js';
import type { findingViewWords } from '../views/findings.js';
import type { sectionWords, viewWords } from '../views/words.js';
import type { actionWords } from './en/actions.js';
import type { chooserWords } from './en/chooser.js';
import type { ehrWords } from './en/ehr.js';
import type { kioskWords } from './en/kiosk.js';
import type { passcodeWords } from './en/passcode.js';
import type { qrWords } from './en/qr.js';
import type { reconcileWords } from './en/reconcile.js';
import type { scannerWords } from './en/scanner.js';
import type { shareWords } from './en/share.js';
import type { viewerWords } from './en/viewer.js';

/** Every English catalogue that an element can show. Signing and the summary builder have no element. */
type English =
  | typeof cardErrorWords
  | typeof cardWarningWords
  | typeof verdictWords
  | typeof codeErrorWords
  | typeof findingWords
  | typeof errorWords
  | typeof formatErrorWords
  | typeof formatWarningWords
  | typeof warningWords
  | RecordEnglish
  | typeof storedErrorWords
  | typeof notAddedWords
  | typeof ehrErrorWords
  | typeof autofillWords
  | typeof chooserWords
  | typeof ehrWords
  | typeof kioskWords
  | typeof passcodeWords
  | typeof qrWords
  | typeof reconcileWords
  | typeof reviewErrorWords
  | typeof scannerWords
  | typeof shareWords
  | typeof actionWords
  | typeof viewerWords
  | typeof exportWords
  | typeof pdfErrorWords
  | typeof qrErrorWords
  | typeof scanErrorWords
  | typeof shareErrorWords
  | typeof searchWords
  | typeof detailsWords
  | typeof findingViewWords
  | typeof fileWords
  | typeof sectionWords
  | typeof viewWords;

/** Keys that only a program or the command line can bring about, which stay in English. */
interface NeverShown {
  'stored-errors': 'unrecognized-input';
  'code-errors': `invalid-content.${string}` | `invalid-option.${'key' | 'page' | 'profile'}` | 'incomplete-table';
  reviewErrors: 'invalid-decision.records';
  findings: `${'required-element' | 'wrong-structure'}${string}`;
  shareErrors:
    | `invalid-expiry${string}`
    | `invalid-option.${'unknown' | 'count' | 'text' | 'name'}`
    | `undeliverable.${'passcode' | 'files' | 'static' | 'grant' | 'attachment'}`
    | `not-patient-shared.${'expiry' | 'passcode' | 'direct'}`;
}

type Shown<Area extends English> = Exclude<
  keyof Area['english'],
  Area['area'] extends keyof NeverShown ? NeverShown[Area['area']] : never
>;

/** A whole language, by area and key. */
export type Catalogue = { [Area in English as Area['area']]: Record<Shown<Area>, Message> };

/** Words by area and key. What is missing falls back to the language that we ship, and then to English. */
export type Translation = { [Area in keyof Catalogue]?: Partial<Catalogue[Area]> };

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
