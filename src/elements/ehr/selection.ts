import type { Formatter } from '../../core/display/format/formatter.js';
import type { RecordReading } from '../../core/clinical/reading.js';
import type { Finding } from '../../ehr/chart-lookup.js';
import type { Filing } from '../../ehr/filing.js';
import type { Prepare } from '../../ehr/prepare.js';
import type { ChartEntry } from '../../ehr/r4/entry.js';
import type { Ending } from '../../ehr/reconcile.js';
import type { SaveOutcome } from '../../ehr/save.js';
import type { OpenChart } from './connection.js';
import {
  offersOf,
  saveGroups,
  wordingFor,
  type Wording,
  type GroupContext,
  type Offers,
  type SaveGroup,
} from './save-groups.js';
import { SaveRun } from './save-run.js';

/** One thing that can be ticked. */
interface Choice {
  /** What the user has done to it is kept under this, while records come and decisions are made. */
  state: { isChosen?: boolean; outcome?: SaveOutcome };
  isSuggested: boolean;
  /** The groups that must be about the chart's patient. */
  groups: SaveGroup[];
}

/** What can be saved of one visit to one chart, what the chart has of it, and what the person has chosen. */
export class SaveSelection {
  readonly chart: OpenChart;
  groups: SaveGroup[] = [];
  /** Missing until the selection is opened, since a large record makes them slow. */
  offers?: { format: Formatter; byGroup: Map<SaveGroup, Offers> };
  readonly findings = new Map<Filing, Finding>();
  /** What the chart goes on saying of each thing that was ended, or `undefined` where it could not be checked. */
  readonly stillActive = new Map<Ending, ChartEntry[] | undefined>();
  /** What the user has agreed to file though it may make a second copy. It holds for one save. */
  risked = new Set<Filing>();
  isOpen = false;
  /** The latest save. */
  run?: SaveRun;
  /** The latest save left something undone, and the choices are still the same. */
  isRetry = false;
  #context: GroupContext;
  readonly #choices = new Map<Filing, Choice>();
  readonly #states = new WeakMap<object, Map<string, Choice['state']>>();
  #confirmed = new WeakSet<object>();
  #check?: AbortController;

  constructor(
    context: GroupContext,
    private readonly redraw: () => void,
  ) {
    this.chart = context.chart;
    this.#context = context;
    this.groups = saveGroups(context);
  }

  /** Whether `update` may take this up: it is the same chart, and at least one of the same records or files. */
  isContinuedBy({ chart, result }: GroupContext): boolean {
    const before = this.#context.result;
    return (
      chart === this.chart &&
      (result === before ||
        result.records.some(({ fhir }) => before.records.some((record) => record.fhir === fhir)) ||
        result.files.some((file) => before.files.includes(file)))
    );
  }

  /** Takes in a further record or a reviewer's decision. The ticks of whatever is unchanged stay. */
  update(context: GroupContext): void {
    if (context.result === this.#context.result && context.reading === this.#context.reading) return;
    this.stopChecking();
    this.#context = context;
    this.groups = saveGroups(context);
    this.offers = undefined;
    this.#choices.clear();
    this.risked = new Set();
    this.isRetry = false;
    if (this.isOpen) void this.check();
  }

  get filings(): Filing[] {
    return [...this.#choices.keys()].filter((filing) => this.isChosen(filing));
  }

  get isSaving(): boolean {
    return this.run?.isFinished === false;
  }

  /** A record that is known to be about the chart's patient. */
  get matchingRecord(): RecordReading | undefined {
    return this.groups.find((group) => group.reading && this.#isCleared(group))?.reading;
  }

  get lacksConfirmation(): boolean {
    return this.filings.some((filing) => this.#choices.get(filing)?.groups.some((group) => !this.#isCleared(group)));
  }

  /** The chosen things of which a second copy cannot be ruled out. */
  get doubtful(): Filing[] {
    return this.filings.filter((filing) => {
      const { state } = this.findings.get(filing) ?? {};
      const { status, awaitsReview } = this.#choices.get(filing)?.state.outcome ?? {};
      if (state === 'present' || awaitsReview) return false;
      return state === 'unchecked' || status === 'unknown' || status === 'skipped' || this.chart.saver.isHeld(filing);
    });
  }

  isChosen(filing: Filing): boolean {
    const choice = this.#choices.get(filing);
    return choice?.state.isChosen ?? !!choice?.isSuggested;
  }

  choose(filing: Filing, isChosen: boolean): void {
    Object.assign(this.#choices.get(filing)?.state ?? {}, { isChosen });
    this.isRetry = false;
  }

  isConfirmed({ key }: SaveGroup): boolean {
    return this.#confirmed.has(key);
  }

  confirm({ key }: SaveGroup, isConfirmed: boolean): void {
    if (isConfirmed) this.#confirmed.add(key);
    else this.#confirmed.delete(key);
  }

  open(): void {
    this.isOpen = true;
    void this.check();
  }

  /** Stops any save, and takes back every confirmation. */
  cancel(): void {
    this.run?.cancel();
    this.stopChecking();
    this.#confirmed = new WeakSet();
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
    this.stillActive.clear();
    this.redraw();
    const wording = this.offers ? undefined : await wordingFor(this.#context);
    if (signal.aborted) return;
    if (wording) this.#offer(wording);
    this.redraw();
    for (const ending of this.#endings) {
      const entries = await lookup.stillActive(ending);
      if (signal.aborted) return;
      this.stillActive.set(ending, entries);
    }
    for (const filing of this.#choices.keys()) {
      const finding = await lookup.find(filing);
      if (signal.aborted) return;
      this.findings.set(filing, finding);
      this.redraw();
    }
    this.redraw();
  }

  /** `finished` resolves once `run` has every outcome. */
  save(prepare: Prepare | undefined): { run: SaveRun; finished: Promise<void> } {
    const run = (this.run = new SaveRun(this.chart.name, this.filings.length));
    this.stopChecking();
    this.findings.clear();
    return { run, finished: this.#save(run, prepare) };
  }

  async #save(run: SaveRun, prepare: Prepare | undefined): Promise<void> {
    const { filings, risked } = this;
    const [choices, endings] = [filings.map((filing) => this.#choices.get(filing)), this.#endings];
    const onProgress = (outcomes: SaveOutcome[]): void => {
      run.outcomes = outcomes;
      this.redraw();
    };
    await this.chart.saver.save(filings, { signal: run.signal, risked, prepare, onProgress });
    const lookup = this.chart.saver.lookup(run.signal);
    for (const ending of endings) {
      const entries = await lookup.stillActive(ending);
      if (entries?.length !== 0) run.stillActive.push({ name: ending.name, isCertain: !!entries });
    }
    run.isFinished = true;
    run.outcomes.forEach((outcome, at) => Object.assign(choices[at]?.state ?? {}, { outcome }));
    this.risked = new Set();
    this.isRetry = !run.isComplete && !run.signal.aborted;
    this.redraw();
  }

  get #endings(): Ending[] {
    return [...(this.offers?.byGroup.values() ?? [])].flatMap(({ endings }) => endings);
  }

  #isCleared(group: SaveGroup): boolean {
    return group.match.agreement === 'same' || this.isConfirmed(group);
  }

  /** Documents start out ticked, and so do the entries that a reviewer has confirmed or stopped. */
  #offer(wording: Wording): void {
    const byGroup = new Map(this.groups.map((group) => [group, offersOf(group, this.#context, wording)]));
    this.offers = { format: wording.format, byGroup };
    for (const [group, { documents, entries }] of byGroup) {
      documents.forEach(({ filing }, at) => {
        const state = this.#stateOf(group.key, `document ${at}`);
        if (filing) this.#choices.set(filing, { state, isSuggested: true, groups: [group] });
      });
      const own = this.groups.filter(({ reading }) => reading && group.person?.includes(reading));
      const seen = new Map<string, number>();
      for (const { filing, id, records, isSuggested } of entries) {
        seen.set(id, (seen.get(id) ?? 0) + 1);
        const state = this.#stateOf((own[0] ?? group).key, `${seen.get(id)} ${id}`);
        const holders = own.filter(({ reading }) => reading && records.includes(reading.position));
        if (filing) this.#choices.set(filing, { state, isSuggested, groups: holders.length ? holders : own });
      }
    }
  }

  #stateOf(owner: object, id: string): Choice['state'] {
    const states = this.#states.get(owner) ?? new Map<string, Choice['state']>();
    const state = states.get(id) ?? {};
    this.#states.set(owner, states.set(id, state));
    return state;
  }
}
