import type { OpenResult } from '../../core/base/types.js';
import type { Finding } from '../../ehr/chart-lookup.js';
import type { Filing } from '../../ehr/filing.js';
import type { Prepare } from '../../ehr/prepare.js';
import type { SaveOutcome } from '../../ehr/save.js';
import type { OpenChart } from './connection.js';
import { saveGroups, type GroupContext, type SaveGroup } from './save-groups.js';
import { SaveRun } from './save-run.js';

/** What can be saved of one result to one chart, what the chart has of it, and what the person has chosen. */
export class Review {
  readonly result: OpenResult;
  readonly chart: OpenChart;
  readonly groups: SaveGroup[];
  readonly chosen = new Set<Filing>();
  readonly findings = new Map<Filing, Finding>();
  /** What the user has agreed to file though it may make a second copy. It holds for one save. */
  risked = new Set<Filing>();
  isOpen = false;
  /** The latest save. */
  run?: SaveRun;
  /** The latest save left something undone, and the choices are still the same. */
  isRetry = false;
  readonly #outcomes = new Map<Filing, SaveOutcome>();
  #isPrepared = false;
  #check?: AbortController;

  constructor(
    context: GroupContext,
    private readonly redraw: () => void,
  ) {
    this.result = context.result;
    this.chart = context.chart;
    this.groups = saveGroups(context);
  }

  get filings(): Filing[] {
    return this.groups.flatMap((group) => this.#chosenOf(group));
  }

  get isSaving(): boolean {
    return this.run?.isFinished === false;
  }

  get lacksConfirmation(): boolean {
    return this.groups.some(
      (group) => group.match.agreement !== 'same' && !group.isConfirmed && this.#chosenOf(group).length,
    );
  }

  /** The chosen things of which a second copy cannot be ruled out. */
  get doubtful(): Filing[] {
    return this.filings.filter((filing) => {
      const { state } = this.findings.get(filing) ?? {};
      const { status, awaitsReview } = this.#outcomes.get(filing) ?? {};
      if (state === 'present' || awaitsReview) return false;
      return state === 'unchecked' || status === 'unknown' || status === 'skipped' || this.chart.saver.isHeld(filing);
    });
  }

  open(): void {
    if (!this.#isPrepared) {
      for (const group of this.groups) Object.assign(group, group.prepareOffers());
      for (const { filing } of this.groups.flatMap(({ documents }) => documents)) if (filing) this.chosen.add(filing);
      this.#isPrepared = true;
    }
    this.isOpen = true;
    void this.check();
  }

  /** Stops any save, and takes back every confirmation. */
  cancel(): void {
    this.run?.cancel();
    this.stopChecking();
    for (const group of this.groups) group.isConfirmed = false;
    this.risked.clear();
    this.isOpen = this.isRetry = false;
    this.redraw();
  }

  stopChecking(): void {
    this.#check?.abort();
  }

  /** Looks each thing up in the chart, for the screen. A save looks again for itself. */
  async check(): Promise<void> {
    this.stopChecking();
    const { signal } = (this.#check = new AbortController());
    const lookup = this.chart.saver.lookup(signal);
    this.findings.clear();
    this.redraw();
    for (const filing of this.groups.flatMap(filingsOf)) {
      const finding = await lookup.find(filing);
      if (signal.aborted) return;
      this.findings.set(filing, finding);
      this.redraw();
    }
  }

  /** `finished` resolves once `run` has every outcome. */
  save(prepare: Prepare | undefined): { run: SaveRun; finished: Promise<void> } {
    const { filings, risked } = this;
    const run = (this.run = new SaveRun(this.chart.name, filings.length));
    const onProgress = (outcomes: SaveOutcome[]): void => {
      run.outcomes = outcomes;
      this.redraw();
    };
    this.stopChecking();
    this.findings.clear();
    const finished = this.chart.saver.save(filings, { signal: run.signal, risked, prepare, onProgress }).then(() => {
      run.isFinished = true;
      run.outcomes.forEach((outcome, at) => this.#outcomes.set(filings[at] as Filing, outcome));
      this.risked = new Set();
      this.isRetry = !run.isComplete && !run.signal.aborted;
      this.redraw();
    });
    return { run, finished };
  }

  #chosenOf(group: SaveGroup): Filing[] {
    return filingsOf(group).filter((filing) => this.chosen.has(filing));
  }
}

function filingsOf({ documents, entries }: SaveGroup): Filing[] {
  return [...documents, ...entries].flatMap(({ filing }) => filing ?? []);
}
