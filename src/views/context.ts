import type { HealthRecord } from '../core/base/types.js';
import type { KeyOf, Language, Translate } from '../core/base/words.js';
import type { Verdict } from '../core/card/verdict.js';
import type {
  Attachment,
  Entry,
  Flag,
  Group,
  OverviewCount,
  RecordView,
  Row,
  Section,
  Table,
} from '../core/display/model.js';
import type { Order } from '../core/display/sections/sort.js';
import type { ChunkLoader } from './chunks.js';
import type { Renderers } from './renderers.js';
import type { viewWords } from './words.js';

/** What a person has done to a record, a section, a group, a row, a table, a file or a text. */
export interface Choices {
  limit?: number;
  isOpen?: boolean;
  showsSource?: boolean;
  order?: Order;
  hasFailed?: boolean;
  showsSecrets?: boolean;
  /** The count of the overview whose entries are shown alone. */
  picked?: OverviewCount;
}

export type Chosen = RecordView | Section | Group | Row | Table | Attachment | string;

/** What a page can turn off. */
export type Control = 'search' | 'copy' | 'save' | 'print' | 'source' | 'close';

/** A way to take part of a record out of the viewer, or to see it as it came. */
export type Action =
  /** Copying text, with a Copy button or the browser's own command. */
  | 'copy'
  /** Printing. */
  | 'print'
  /** Saving the record as a PDF, as FHIR or as its original file. */
  | 'export'
  /** Saving an attached file, or a health card's own file. */
  | 'download'
  /** Opening an entry's details, which show its original JSON. */
  | 'source';

/** What the templates are given, beside the view model. */
export interface ViewContext {
  t: Translate<KeyOf<typeof viewWords>>;
  language: Language;
  expanded: boolean;
  compact: boolean;
  query: string;
  /** Cuts a text at the query's matches: every second piece is one. */
  split?: (text: string) => string[];
  offers: (control: Control) => boolean;
  chunks: Pick<ChunkLoader, 'use' | 'useLater' | 'hasFailures'>;
  /** Every file is open, and every page of it is drawn. */
  isForPaper: boolean;
  renderers?: Renderers;
  /** With findings on: those beside an entry, or without one the summary for the record. */
  findings?: { view(context: RecordContext, entry?: Entry): unknown };
  /** How many more rows this drawing may hold, where an expanded record is drawn a part at a time. */
  budget: { rows: number; isExceeded: boolean };
  /** Changes with every drawing but those that only add rows. */
  revision: number;
  /** Tells the page of an action. It must not go on where this gives `false`. */
  permits: (action: Action, section?: Section) => boolean;
  choicesOf: (part: Chosen) => Choices;
  choose(part: Chosen, choices: Choices): void;
  copy(what: string | Section): void;
  /** Opens an attached CDA or FHIR file as a further record. */
  openAttached(file: Attachment): void;
}

export interface RecordContext extends ViewContext {
  view: RecordView;
  verdicts: Verdict[];
  /** In a combined view, the first of its records. */
  record: HealthRecord;
  /** The page shows only some of the record's sections. */
  isNarrowed: boolean;
}

/** What marks each part of an invalid or revoked card. */
export function stampsOf({ verdicts }: Pick<RecordContext, 'verdicts'>): Flag[] {
  return verdicts.flatMap(({ isRejected, label }) =>
    isRejected ? { code: 'rejected-card', text: label, tone: 'negative' } : [],
  );
}

/** A search, and paper, are of the whole record. */
export function pickedCount({ view, query, expanded, choicesOf }: RecordContext): OverviewCount | undefined {
  return query || expanded ? undefined : choicesOf(view).picked;
}
