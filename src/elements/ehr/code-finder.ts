import { html, nothing, type TemplateResult } from 'lit';
import { until } from 'lit/directives/until.js';
import { explain } from '../../core/base/error.js';
import { loaded } from '../../core/base/problems.js';
import { joined } from '../../core/base/text.js';
import type { Language } from '../../core/base/words.js';
import { dateFormatter } from '../../core/display/format/dates.js';
import { searchChart, type ChartDocument, type ChartSearch } from '../../ehr/chart-search.js';
import type { FhirApi } from '../../ehr/fhir-api.js';
import { ehrWords } from '../../locales/en/ehr.js';
import { namesOf } from '../scanner/code-names.js';

/** The search of one chart for QR codes, and what it offers. */
export class CodeFinder {
  #search?: ChartSearch;
  #run?: AbortController;
  #isFinished = false;

  constructor(
    private readonly api: FhirApi,
    private readonly patient: string,
    private readonly redraw: () => void,
  ) {}

  stop(): void {
    this.#run?.abort();
    this.#run = undefined;
    this.redraw();
  }

  button(language: Language): TemplateResult {
    const toggle = (): void => (this.#run ? this.stop() : void this.#start());
    return html`<button class="controls" @click=${toggle}>
      ${ehrWords.in(language)(this.#run ? 'cancel' : 'find')}
    </button>`;
  }

  render(language: Language, open: (text: string) => void): TemplateResult {
    const t = ehrWords.in(language);
    const { done = 0, total = 0, found = [], unread = [], error } = this.#search ?? {};
    const stage = this.#run ? 'searching' : this.#isFinished ? 'searched' : 'searchStopped';
    const date = dateFormatter(language.tag);
    const named = (document: ChartDocument): string =>
      joined([document.title || t('document'), date(document.date.slice(0, 10))]);
    const caution = (text: string): TemplateResult => html`<p class="notice caution">${text}</p>`;
    const offer = ({ text, ...document }: ChartSearch['found'][number], at: number): TemplateResult => {
      return html`<p class="cluster">
        <button aria-describedby="found-${at}" @click=${() => open(text)}>${t('open')}</button>
        <span id="found-${at}">
          ${until(labelOf(text, language))} <span class="muted">${t('foundIn', { document: named(document) })}</span>
        </span>
      </p>`;
    };
    return html`<p class=${this.#search ? '' : 'unseen'} role="status">
        ${this.#search && t(stage, { done: done - unread.length, total, count: found.length })}
      </p>
      ${this.#run ? html`<progress aria-label=${t('find')} value=${done ? done / total : nothing}></progress>` : nothing}
      ${found.map(offer)} ${found.length ? html`<p class="muted">${t('foundHint')}</p>` : nothing}
      ${error && caution(t('listIncomplete', { reason: explain(error, language) }))}
      ${unread.map((each) => caution(t('unread', { document: named(each), reason: explain(each.error, language) })))}`;
  }

  async #start(): Promise<void> {
    const { signal } = (this.#run = new AbortController());
    const onProgress = (search: ChartSearch): void => {
      if (!signal.aborted) this.#search = { ...search, found: [...search.found], unread: [...search.unread] };
      this.redraw();
    };
    this.#isFinished = false;
    onProgress({ total: 0, done: 0, found: [], unread: [] });
    await searchChart(this.api, this.patient, { read, onProgress, signal });
    if (signal.aborted) return;
    this.#isFinished = true;
    this.stop();
  }
}

/** A code that cannot be named is still offered. Opening it says what is wrong. */
async function labelOf(text: string, language: Language): Promise<TemplateResult> {
  const [first, ...others] = await namesOf(text, language).catch(() => []);
  return html`<b><bdi>${first}</bdi></b
    >${others.map((name) => html` · <bdi>${name}</bdi>`)}`;
}

async function read(file: Blob, signal: AbortSignal): Promise<string[]> {
  const [{ readCodes }, { CodeCollector }, { isHealthText }] = await loaded(
    Promise.all([
      import('../../scan/read-codes.js'),
      import('../../scan/code-collector.js'),
      import('../../scan/health-text.js'),
    ]),
  );
  const codes = await readCodes(file, { signal });
  return new CodeCollector().add(codes.filter(isHealthText)).whole;
}
