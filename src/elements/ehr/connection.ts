import { plain, type JsonObject } from '../../core/base/json.js';
import type { OpenResult } from '../../core/base/types.js';
import { personName } from '../../core/fhir/names.js';
import { Saver } from '../../ehr/save.js';
import type { EhrSession } from '../../ehr/session.js';
import { ChartFinder } from './chart-finder.js';
import { CodeFinder } from './code-finder.js';

export interface OpenChart {
  session: EhrSession;
  patient: JsonObject;
  /** Such as `Patient/12`. */
  reference: string;
  name: string;
  saver: Saver;
  codeFinder: CodeFinder;
}

/** Everything that belongs to one sign-in. It is dropped whole when the page connects to another chart. */
export class Connection {
  /** Where the launch gave no patient: the search for the chart of the record on screen. */
  chartFinder?: ChartFinder;
  #chart?: OpenChart;
  /** A saver remembers its writes, so a chart that is chosen again gets the same one. */
  readonly #savers = new Map<string, Saver>();

  constructor(
    readonly session: EhrSession,
    private readonly redraw: () => void,
  ) {
    this.#open(session.patient);
  }

  get chart(): OpenChart | undefined {
    return this.#chart;
  }

  /** A chart that was chosen for one record must never be left open for the next. */
  setResult(result: OpenResult | undefined): void {
    if (this.session.patient) return;
    if (!this.chartFinder?.isFor(result)) {
      this.chartFinder?.stop();
      this.chartFinder = result && new ChartFinder(this.session, result, this.redraw);
    }
    this.#open(this.chartFinder?.chosen);
  }

  stop(): void {
    this.#chart?.codeFinder.stop();
  }

  #open(patient: JsonObject | undefined): void {
    if (patient === this.#chart?.patient) return;
    this.stop();
    this.#chart = undefined;
    if (!patient) return;
    const { session, redraw } = this;
    const reference = `Patient/${plain(patient.id)}`;
    const saver = this.#savers.get(reference) ?? new Saver(session, reference);
    this.#savers.set(reference, saver);
    const codeFinder = new CodeFinder(session.api, reference, redraw);
    this.#chart = { session, patient, reference, name: personName(patient.name), saver, codeFinder };
  }
}
