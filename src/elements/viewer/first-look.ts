import { html, nothing, render, type TemplateResult } from 'lit';
import { listOf } from '../../core/base/json.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import { RecordReading } from '../../core/clinical/reading.js';
import { Formatter } from '../../core/display/format/formatter.js';
import { glanceAt, isSharedByPatient } from '../../core/display/glance.js';
import type { RecordView } from '../../core/display/model.js';
import { verdictChunk, type GlanceContext } from '../../views/context.js';
import { lazy } from '../../views/lazy.js';
import { overviewView } from '../../views/overview.js';
import { preambleView } from '../../views/parts.js';
import { recordView } from '../../views/record.js';
import { recordStyles } from '../../views/record.styles.js';
import { viewWords } from '../../views/words.js';
import { linkNotices, offeredBy, toolbarView, type ReadyState } from './toolbar.js';
import type { ShlViewer } from './viewer.js';
import { warmUpRecord } from './warm-up-record.js';

const LONGEST_WAIT_FOR_PAINT_MS = 500;
const MANY_ENTRIES = 2000;

const sharingChunk = lazy(() => import('../../core/display/documents/patient-shared.js'));

const doNothing = (): undefined => undefined;

export function isSlowToRead({ records }: OpenResult): boolean {
  return records.some(({ fhir }) => listOf((fhir as { entry?: unknown }).entry).length >= MANY_ENTRIES);
}

/**
 * A record's banner, warnings, verdict and overview, shown while its sections are on their way. It is inert, since
 * the page has not been told of the record yet. Its toolbar only holds the place of the real one.
 */
export class FirstLook {
  readonly reading: RecordReading;
  readonly #view: RecordView;

  /**
   * Nothing for several records, which must not be shown without saying whether they are one person's. Nothing either
   * where a part failed to open, since only the whole record casts doubt on a "No known allergies".
   */
  static async at(result: OpenResult, viewer: ShlViewer): Promise<FirstLook | undefined> {
    const [record, another] = result.records;
    const isSeen = !document.hidden && viewer.getClientRects().length > 0;
    if (!record || another || result.problems.length || !isSeen) return undefined;
    try {
      await Promise.all([
        (record.signature ?? record.attestation) && verdictChunk.load(),
        isSharedByPatient(record) && sharingChunk.load(),
      ]);
    } catch {
      // A record is never shown without those. The whole record needs them too, and reports the failure.
      return undefined;
    }
    return new FirstLook(viewer, result, record);
  }

  constructor(
    private readonly viewer: ShlViewer,
    private readonly result: OpenResult,
    record: HealthRecord,
  ) {
    const format = new Formatter({ language: viewer.language });
    this.reading = new RecordReading(record, format.now);
    this.#view = glanceAt(this.reading, format, sharingChunk.value?.sharing);
  }

  /** A page that gets hidden paints nothing, so this does not wait for ever. */
  painted(): Promise<unknown> {
    return new Promise((resolve) => {
      // The second frame begins only once the first has been painted.
      requestAnimationFrame(() => requestAnimationFrame(resolve));
      setTimeout(resolve, LONGEST_WAIT_FOR_PAINT_MS);
    });
  }

  /** `failure` says that the rest will not come. */
  render(failure?: TemplateResult): TemplateResult {
    const context = this.#context();
    const state: ReadyState = { status: 'ready', result: this.result, checkedAt: new Date() };
    const actions = { search: doNothing, save: doNothing, toggleMore: doNothing, open: doNothing, close: doNothing };
    const rest = failure ? nothing : html`<p class="found muted">${context.t('loadingRest')}</p>`;
    this.viewer.adopt(recordStyles, verdictChunk.value?.styles);
    return html`${failure}
      <div inert>
        ${failure ? nothing : toolbarView(state, actions, context)} ${preambleView(linkNotices(state, context))}
        ${recordView(context, { body: [overviewView(context), rest] })}
      </div>`;
  }

  #context(): GlanceContext {
    const { language } = this.viewer;
    const { record } = this.reading;
    return {
      t: viewWords.in(language),
      language,
      expanded: false,
      compact: false,
      query: '',
      offers: offeredBy(this.viewer),
      view: this.#view,
      verdicts: verdictChunk.value?.verdictsOf(record, { language, among: [record] }) ?? [],
    };
  }
}

let isWarm = false;

/**
 * The first record on a page is slow to draw, since fonts, templates and date formats are all set up on first use. So
 * while a link downloads, this lays out a tiny made-up record. It is gone again before anything can paint it.
 */
export function warmUp(viewer: ShlViewer): void {
  if (isWarm) return;
  isWarm = true;
  const record = warmUpRecord();
  const result = { records: [record], files: [], problems: [], warnings: [] };
  const box = Object.assign(document.createElement('div'), { className: 'frame' });
  box.style.setProperty('position', 'fixed');
  render(new FirstLook(viewer, result, record).render(), box);
  viewer.shadowRoot?.append(box);
  box.getBoundingClientRect();
  box.remove();
}
