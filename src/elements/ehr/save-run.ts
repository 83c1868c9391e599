import { html, nothing, type TemplateResult } from 'lit';
import { explain } from '../../core/base/error.js';
import { joined } from '../../core/base/text.js';
import type { Language } from '../../core/base/words.js';
import { isComplete, type SaveOutcome } from '../../ehr/save.js';
import { ehrWords } from '../../locales/en/ehr.js';

/** Something that a reviewer has ended, and that the chart still lists, or could not be searched for. */
interface StillActive {
  name: string;
  isCertain: boolean;
}

export function stillActiveText({ name, isCertain }: StillActive, language: Language): string {
  return ehrWords.in(language)(isCertain ? 'stillActive' : 'maybeActive', { name });
}

/** One save and what became of it. It outlives its record, and holds only names. */
export class SaveRun {
  outcomes: SaveOutcome[] = [];
  readonly stillActive: StillActive[] = [];
  isFinished = false;
  readonly #abort = new AbortController();

  constructor(
    /** The name on the chart. */
    readonly name: string,
    readonly total: number,
  ) {}

  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  get isComplete(): boolean {
    return this.isFinished && this.outcomes.every(isComplete);
  }

  cancel(): void {
    this.#abort.abort();
  }
}

export interface RunContext {
  language: Language;
  /** Where the review that has the Cancel button is gone. */
  cancel?: () => void;
  dismiss: () => void;
}

export function runView(run: SaveRun, { language, cancel, dismiss }: RunContext): TemplateResult {
  const t = ehrWords.in(language);
  const { outcomes, total, isFinished, signal } = run;
  const progress = html`<p>${t(signal.aborted ? 'stopping' : 'saving', { done: outcomes.length, total })}</p>`;
  const cancelButton = cancel && !signal.aborted ? html`<button @click=${cancel}>${t('cancel')}</button>` : nothing;
  return html`<div class="stack outcome" part="outcome">
    <b>${t('outcomeFor', { name: run.name })}</b>
    ${isFinished ? summaryView(run, language) : progress}
    <div class="cluster controls">
      ${isFinished ? html`<button @click=${dismiss}>${t('dismiss')}</button>` : cancelButton}
    </div>
  </div>`;
}

function summaryView(
  { outcomes, total, stillActive, isComplete: isWhole }: SaveRun,
  language: Language,
): TemplateResult {
  const t = ehrWords.in(language);
  const done = outcomes.filter((outcome) => isComplete(outcome) || outcome.status === 'no-provenance').length;
  const whole = outcomes.some(({ awaitsReview }) => awaitsReview) ? 'allSent' : 'allSaved';
  return html`<p class="notice ${isWhole ? 'good' : 'alert'}">
      ${isWhole ? t(whole) : t('partlySaved', { done, total })}
    </p>
    ${stillActive.map((each) => html`<p class="notice caution">${stillActiveText(each, language)}</p>`)}
    <ul>
      ${outcomes.map((outcome) => outcomeView(outcome, language))}
    </ul>`;
}

function outcomeView({ name, status, error, awaitsReview, asText }: SaveOutcome, language: Language): TemplateResult {
  const t = ehrWords.in(language);
  // `unknown` is the key of a match that cannot be told.
  const word = status === 'unknown' ? 'notKnown' : status === 'existing' && awaitsReview ? 'sentBefore' : status;
  const remark = joined(
    [awaitsReview && t('awaitsReview'), asText && t('asText'), error && explain(error, language)],
    ' ',
  );
  return html`<li><b>${t(word)}:</b> <bdi>${name}</bdi> <span class="muted">${remark}</span></li>`;
}
