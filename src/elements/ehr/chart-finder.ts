import { html, nothing, type TemplateResult } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import type { JsonObject } from '../../core/base/json.js';
import { asShlError } from '../../core/base/problems.js';
import { joined } from '../../core/base/text.js';
import type { OpenResult } from '../../core/base/types.js';
import type { Language } from '../../core/base/words.js';
import type { ClinicalPatient } from '../../core/clinical/model.js';
import { readPatient } from '../../core/clinical/identity/patient.js';
import { RecordReading } from '../../core/clinical/reading.js';
import { addressText } from '../../core/display/format/contact.js';
import { Formatter } from '../../core/display/format/formatter.js';
import { buildPatient, canBeFound, findCandidates } from '../../ehr/find-chart.js';
import { matchPatients } from '../../ehr/match.js';
import { prepared, type Prepare } from '../../ehr/prepare.js';
import { leavesDoubt } from '../../ehr/problems.js';
import type { EhrSession } from '../../ehr/session.js';
import { ehrWords } from '../../locales/en/ehr.js';
import { comparisonView } from './match-view.js';

/** Lists the charts that may be those of a record's patient. Only the user chooses one, even of one. */
export class ChartFinder {
  chosen?: JsonObject;
  readonly #reading?: RecordReading;
  readonly #patient?: ClinicalPatient;
  #run?: AbortController;
  #candidates?: JsonObject[];
  #error?: ShlError;
  /** A create is sent once, since its answer may be lost. */
  #creation?: 'asked' | 'sent';

  constructor(
    private readonly session: EhrSession,
    private readonly result: OpenResult,
    private readonly redraw: () => void,
  ) {
    const now = Date.now();
    this.#reading = result.records
      .map((record) => new RecordReading(record, now))
      .find((each) => each.subjects.patient);
    const resource = this.#reading?.subjects.patient?.resource;
    const patient = resource && readPatient(resource, now);
    this.#patient = patient && canBeFound(patient) ? patient : undefined;
    void this.search();
  }

  isFor(result: OpenResult | undefined): boolean {
    return result === this.result || !!result?.records.some(({ fhir }) => fhir === this.#reading?.record.fhir);
  }

  stop(): void {
    this.#run?.abort();
  }

  async search(): Promise<void> {
    const patient = this.#patient;
    if (!patient) return;
    this.chosen = this.#candidates = undefined;
    await this.#attempt(async (signal) => {
      const candidates = await findCandidates(this.session, patient, signal);
      if (!signal.aborted) this.#candidates = candidates;
    });
  }

  render(language: Language, prepare: Prepare | undefined): TemplateResult {
    const t = ehrWords.in(language);
    const [patient, candidates] = [this.#patient, this.#candidates];
    if (!patient) return html`<p class="notice caution">${t('cannotFind')}</p>`;
    if (this.#run) return html`<p role="status">${t('findingChart')}</p>`;
    const obstacle = this.session.permissions.obstacleTo('create', 'Patient');
    const mayCreate = candidates && !obstacle && this.#creation !== 'sent';
    const ask = (isAsking: boolean) => (): void => {
      this.#creation = isAsking ? 'asked' : undefined;
      this.redraw();
    };
    // The second press of a double click must not be the answer, so that has a row of its own.
    const create = ({ detail }: MouseEvent): void => void (detail < 2 && this.#create(patient, prepare));
    const isAsking = !!mayCreate && this.#creation === 'asked';
    const creation = html`<button aria-expanded=${isAsking} @click=${ask(true)}>${t('createChart')}</button>`;
    const question = html`<div class="cluster">
      <button class="primary" @click=${create}>${t('confirmCreate', { name: patient.name })}</button>
      <button @click=${ask(false)}>${t('cancel')}</button>
    </div>`;
    return html`<p role="status"><b>${candidates && t(candidates.length ? 'chooseChart' : 'noCandidates')}</b></p>
      ${this.#error && html`<p class="notice alert" role="alert">${explain(this.#error, language)}</p>`}
      ${this.#creation === 'sent' ? html`<p class="notice caution">${t('maybeCreated')}</p>` : nothing}
      ${candidates?.map((candidate, at) => this.#candidateView(candidate, at, language))}
      ${candidates && obstacle ? html`<p class="muted">${t(`cannotCreate.${obstacle}`)}</p>` : nothing}
      <div class="cluster">
        <button @click=${() => void this.search()}>${t('searchAgain')}</button>${mayCreate ? creation : nothing}
      </div>
      ${isAsking ? question : nothing}`;
  }

  #candidateView(candidate: JsonObject, at: number, language: Language): TemplateResult {
    const format = new Formatter({ language });
    const { name, identifiers, address, phone } = readPatient(candidate, format.now);
    const number = identifiers.find(({ kind }) => kind === 'mrn' || kind === 'health-number')?.value;
    const choose = (): void => {
      this.chosen = candidate;
      this.redraw();
    };
    return html`<div class="candidate">
      <p id="candidate-${at}">
        <b><bdi>${name}</bdi></b>
        <bdi class="muted">${joined([number, address && addressText(address), phone], ' · ')}</bdi>
      </p>
      ${comparisonView(matchPatients(this.#reading, candidate), language)}
      <button aria-describedby="candidate-${at}" @click=${choose}>${ehrWords.in(language)('useChart')}</button>
    </div>`;
  }

  async #create(patient: ClinicalPatient, prepare: Prepare | undefined): Promise<void> {
    if (this.#run) return;
    await this.#attempt(async (signal) => {
      const resource = await prepared(buildPatient(patient), prepare);
      signal.throwIfAborted();
      this.#creation = 'sent';
      const created = await this.session.api.create(resource).catch((error: unknown) => {
        if (leavesDoubt(asShlError(error))) return undefined;
        this.#creation = undefined;
        throw error;
      });
      const id = created?.reference?.replace('Patient/', '');
      if (id) this.chosen = { ...resource, id };
    });
    if (!this.chosen && !this.#error) await this.search();
  }

  async #attempt(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.stop();
    const run = (this.#run = new AbortController());
    this.#error = undefined;
    this.redraw();
    const error = await work(run.signal).then(() => undefined, asShlError);
    if (run.signal.aborted) return;
    this.#error = error;
    this.#run = undefined;
    this.redraw();
  }
}
