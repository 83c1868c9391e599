import { css, html, nothing, type TemplateResult } from 'lit';
import { explain, type ShlWarning } from '../../core/base/error.js';
import { HEALTH_CARD } from '../../core/base/media-type.js';
import { asShlError, loaded } from '../../core/base/problems.js';
import { joined } from '../../core/base/text.js';
import type { AccessGrant, HealthRecord } from '../../core/base/types.js';
import type { KeyOf } from '../../core/base/words.js';
import { safeFileName } from '../../core/display/documents/attachment.js';
import type { Attachment, Section } from '../../core/display/model.js';
import { sectionText } from '../../core/display/text.js';
import { receivedBytes } from '../../core/fhir/health-record.js';
import { isOpened, type VisitInput, type VisitSource } from '../../core/visit/visit.js';
import { actionWords } from '../../locales/en/actions.js';
import { copyText, download } from '../../views/browser-actions.js';
import type { Action, ViewContext } from '../../views/context.js';
import { fileWords } from '../../views/documents/words.js';
import { button, noticeList } from '../../views/parts.js';
import { printAlone, whenPrintable } from './printing.js';
import type { RecordStore } from './record-store.js';
import type { ExportFormat } from './viewer.js';

export const styles = css`
  .news {
    position: sticky;
    inset-block-end: 1em;
    inline-size: fit-content;
    margin: 0.5em auto;
    padding: 0.4em 1em;
    border: 1px solid;
    border-radius: var(--_radius);
    color: var(--_surface);
    background: var(--_text);
  }
`;

const NEWS_MS = 4000;

/** Work that was stopped on purpose has not gone wrong. */
const isAbort = (error: unknown): boolean => error instanceof DOMException && error.name === 'AbortError';

/** What a person asks the viewer to do with a result, and what it has to say of that. */
export class ViewerActions {
  /** While our own button has the browser print, which the page has heard of already. */
  isPrinting = false;
  #printout?: AbortController;
  #pages?: { done: number; total: number };
  #news?: KeyOf<typeof actionWords>;
  #newsTimer?: ReturnType<typeof setTimeout>;
  #problems: ShlWarning[] = [];
  /** A file or a search is one input, however often it is asked for. */
  readonly #sources = new Map<Attachment | string, VisitSource>();

  constructor(private readonly store: RecordStore) {}

  /** From a press on Print until the printing is over. */
  get isForPaper(): boolean {
    return !!this.#printout;
  }

  get news(): unknown {
    const t = actionWords.in(this.store.viewer.language);
    if (this.#pages)
      return html`${t('printing', this.#pages)} ${button(t('stopPrinting'), () => this.#printout?.abort())}`;
    return this.#news && t(this.#news);
  }

  /** Below the toolbar: the further ways to save, if asked for, and what went wrong last. */
  render(
    records: HealthRecord[],
    showsMore: boolean,
    { language, offers, permits }: ViewContext,
  ): TemplateResult | typeof nothing {
    const t = actionWords.in(language);
    if (!showsMore && !this.#problems.length) return nothing;
    const offer = (label: string, action: Action, run: () => unknown): TemplateResult =>
      button(label, () => permits(action) && run());
    // A combined view is ours alone, so it has no FHIR or card of its own to save.
    const record = records.length === 1 && offers('save') ? records[0] : undefined;
    const jws = record?.signature?.jws;
    const more = html`<div class="cluster">
      ${record && offer(record.source ? fileWords.in(language)('saveOriginal') : t('fhir'), 'export', () => this.save('fhir', [record]))}
      ${jws && offer(t('card'), 'download', () => this.#saveCard(record, jws))}
      ${offers('print') ? offer(t('print'), 'print', () => this.#print()) : nothing}
    </div>`;
    return html`<div class="stack controls">
      ${showsMore ? more : nothing}
      <div class="notices" role="alert">
        ${noticeList(this.#problems.map((problem) => ({ text: explain(problem, language), tone: 'caution' })))}
      </div>
    </div>`;
  }

  async copy(what: string | Section, record?: HealthRecord): Promise<void> {
    const text = joined([this.#stamp(record), typeof what === 'string' ? what : sectionText(what)], ' ');
    this.#tell((await copyText(text)) ? 'copied' : 'copyFailed');
    this.#newsTimer = setTimeout(() => this.#tell(undefined), NEWS_MS);
  }

  async save(format: ExportFormat, records: HealthRecord[]): Promise<void> {
    const [record] = records;
    if (!record || this.#news === 'preparing') return;
    this.#tell('preparing');
    const { result } = this.store.viewer;
    await this.#attempt(async () => {
      const { exportRecord } = await loaded(import('./exporting.js'));
      const results = { shown: result, origin: result, reconciling: this.store.reconciling };
      const { blob, warnings } = await exportRecord(this.store.viewer, format, records, results);
      // A file that arrived after the next patient's record would be taken for theirs.
      if (this.store.viewer.result === result) download(blob, this.#fileName(record, blob.type));
      return warnings;
    });
  }

  async runQuery(grant: AccessGrant, query: string): Promise<void> {
    const parent = this.store.viewer.visit.inputs.find(
      (input) => isOpened(input) && input.result.access?.includes(grant),
    );
    const run: VisitSource = async (signal) => receivedBytes(await grant.run(query, { signal }));
    await this.#add(`${parent?.id} ${grant.server} ${query}`, run, parent);
  }

  /** Resolves to the file's record, where it opened. */
  openAttached(file: Attachment, holder?: HealthRecord): Promise<HealthRecord | undefined> {
    return this.#add(file, file.bytes?.() ?? '', holder && this.store.viewer.visit.inputOf(holder));
  }

  async #add(key: Attachment | string, given: VisitSource, parent?: VisitInput): Promise<HealthRecord | undefined> {
    const { visit } = this.store.viewer;
    const source = this.#sources.get(key) ?? given;
    this.#sources.set(key, source);
    await visit.add(source, parent?.id);
    const input = visit.find(source);
    return input && isOpened(input) ? input.result.records.at(-1) : undefined;
  }

  async #print(): Promise<void> {
    const { result } = this.store.viewer;
    if (this.#printout) return;
    const { viewer } = this.store;
    const printout = (this.#printout = new AbortController());
    const show = (pages?: { done: number; total: number }): void => {
      this.#pages = pages;
      viewer.requestUpdate();
    };
    printout.signal.addEventListener('abort', () => {
      this.#printout = undefined;
      show();
    });
    const isPrintable = await whenPrintable(viewer, printout.signal, show);
    // The next patient's record must not come out in this one's place.
    if (!isPrintable || viewer.result !== result || !viewer.isConnected) return printout.abort();
    show();
    this.isPrinting = true;
    printAlone(viewer, printout);
    this.isPrinting = false;
  }

  async #attempt(work: () => Promise<ShlWarning[]>): Promise<void> {
    this.#problems = await work().catch((error: unknown) => (isAbort(error) ? [] : [asShlError(error)]));
    this.#tell(undefined);
  }

  async #saveCard(record: HealthRecord, jws: string): Promise<void> {
    const { cardFile } = await import('../../core/card/card-text.js'); // It came with the card.
    download(new Blob([cardFile(jws)]), this.#fileName(record, HEALTH_CARD));
  }

  #fileName(record: HealthRecord, contentType: string): string {
    const view = this.store.viewOf(this.store.reading.readings.filter((each) => each.record.fhir === record.fhir));
    return safeFileName(joined([this.#stamp(record), view?.patient?.name, view?.title]), contentType);
  }

  /** Whatever leaves an invalid or revoked card says so. */
  #stamp(record?: HealthRecord): string | undefined {
    const [verdict] = record ? this.store.verdictsOf(record) : [];
    return verdict?.isRejected ? `[${verdict.label}]` : undefined;
  }

  #tell(news: KeyOf<typeof actionWords> | undefined): void {
    clearTimeout(this.#newsTimer);
    this.#news = news;
    this.store.viewer.requestUpdate();
  }
}
