import { html, nothing } from 'lit';
import { explain } from '../../core/base/error.js';
import type { OpenInput } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import type { RecordReading } from '../../core/clinical/reading.js';
import { readVisit } from '../../core/visit/people.js';
import type { Visit, VisitSource } from '../../core/visit/visit.js';
import { chartRecord } from '../../ehr/chart-record.js';
import { ehrWords } from '../../locales/en/ehr.js';
import type { OpenChart } from './connection.js';

/** The open chart as one more input of a visit, so that a review asks about what only the chart has. */
export class ChartSource {
  readonly #source: VisitSource;
  /** The input that it was added for, and leaves with. */
  #parent?: number;

  constructor(
    readonly visit: Visit,
    readonly chart: OpenChart,
    title: string,
  ) {
    this.#source = async (signal) => (await chartRecord(chart.session, chart.patient, title, signal)) as OpenInput;
  }

  get reading(): RecordReading | undefined {
    const { visit } = this;
    const input = visit.find(this.#source);
    return input && readVisit(visit).readings.find(({ record }) => visit.inputOf(record) === input);
  }

  /** Adds the chart beside a record of its patient. Once the user has removed it, it stays away. */
  addBeside({ record }: RecordReading): void {
    if (this.visit.get(this.#parent)) return;
    this.#parent = this.visit.inputOf(record)?.id;
    if (this.#parent) void this.visit.add(this.#source, this.#parent);
  }

  /** Until the chart has been read, a review lacks what only the chart has. */
  failureView(language: Language): unknown {
    const input = this.visit.find(this.#source);
    if (input?.status !== 'failed') return nothing;
    const t = ehrWords.in(language);
    return html`<div class="cluster">
      <p class="notice alert" role="alert"><b>${t('chart.unchecked')}</b> ${explain(input.error, language)}</p>
      <button class="controls reread" @click=${() => this.retry()}>${t('retry')}</button>
    </div>`;
  }

  /** Reads the chart again where that failed. */
  retry(): void {
    const input = this.visit.find(this.#source);
    if (input?.status === 'failed') void this.visit.retry(input.id);
  }

  remove(): void {
    const input = this.visit.find(this.#source);
    if (input) this.visit.remove(input.id);
  }
}
