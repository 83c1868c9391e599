import type { HealthRecord } from '../core/base/types.js';
import type { KeyOf, Language, Translate } from '../core/base/words.js';
import type { Verdict } from '../core/card/verdict.js';
import type { Attachment, Entry, Flag, Group, RecordView, Row, Section } from '../core/display/model.js';
import type { Order } from '../core/display/sort.js';
import { lazy, type ChunkLoader } from './lazy.js';
import type { Renderers } from './renderers.js';
import type { viewWords } from './words.js';

/** Search, sorting and details: what only follows a person's action. */
export const toolsChunk = lazy(() => import('./tools.js'));
/** Charts, which follow the text onto the screen. */
export const trendChunk = lazy(() => import('./trend.js'));
/** Documents, insurance cards and claims. */
export const paperworkChunk = lazy(() => import('./documents/index.js'));
/** What is known of a card's signature, or of the app that made a record. */
export const verdictChunk = lazy(() => import('./verdict.js'));

/** What a person has done to a section, a group, a row or a file. */
export interface Choices {
  limit?: number;
  isOpen?: boolean;
  order?: Order;
  hasFailed?: boolean;
}

export type Chosen = Section | Group | Row | Attachment;

/** What the templates are given, beside the view model. */
export interface ViewContext {
  t: Translate<KeyOf<typeof viewWords>>;
  language: Language;
  expanded: boolean;
  query: string;
  chunks: ChunkLoader;
  renderers?: Renderers;
  /** With findings on: those beside an entry, or without one the summary for the record. */
  findings?: { view(context: RecordContext, entry?: Entry): unknown };
  choicesOf: (part: Chosen) => Choices;
  choose(part: Chosen, choices: Choices): void;
  copy(what: string | Section): void;
  /** Opens an attached CDA or FHIR file as a further record. */
  openAttached(file: Attachment): void;
}

export interface RecordContext extends ViewContext {
  record: HealthRecord;
  view: RecordView;
  verdicts: Verdict[];
}

/** What marks each part of an invalid or revoked card. */
export function stampsOf({ verdicts }: Pick<RecordContext, 'verdicts'>): Flag[] {
  return verdicts.flatMap(({ isRejected, label }) =>
    isRejected ? { code: 'rejected-card', text: label, tone: 'negative' } : [],
  );
}
