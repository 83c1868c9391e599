import { html, nothing, type TemplateResult } from 'lit';
import { explain } from '../../core/base/error.js';
import { joined } from '../../core/base/text.js';
import type { Language } from '../../core/base/words.js';
import { dateFormatter } from '../../core/display/format/dates.js';
import type { EntryFiling } from '../../ehr/entries.js';
import type { Filing } from '../../ehr/filing.js';
import type { Match } from '../../ehr/match.js';
import type { SaveOutcome } from '../../ehr/save.js';
import { ehrWords } from '../../locales/en/ehr.js';
import type { Lot, Review } from './review.js';

export interface ReviewContext {
  language: Language;
  /** The name on the open chart. */
  name: string;
  redraw: () => void;
  save: () => void;
}

const TONES = { same: 'good', different: 'alert', unknown: 'caution' };

export function reviewView(review: Review, context: ReviewContext): TemplateResult {
  const t = ehrWords.in(context.language);
  const toggle = (): void => {
    review.isOpen = !review.isOpen;
    context.redraw();
  };
  return html`<div class="stack review" part="review">
    ${review.lots.map((lot) => lotView(lot, review, context))}
    <div class="cluster controls">
      ${review.isOpen ? saveButton(review, context) : nothing}
      <button class=${review.isOpen ? '' : 'primary'} aria-expanded=${review.isOpen} @click=${toggle}>
        ${t(review.isOpen ? 'cancel' : 'review')}
      </button>
    </div>
    <div role="status">${statusView(review, context)}</div>
  </div>`;
}

function lotView(lot: Lot, review: Review, context: ReviewContext): TemplateResult {
  const t = ehrWords.in(context.language);
  const { agreement } = lot.match;
  return html`${review.lots.length > 1 ? html`<b><bdi>${lot.title}</bdi></b>` : nothing}
    <p class="notice ${TONES[agreement]}" role=${agreement === 'same' ? 'status' : 'alert'}><b>${t(agreement)}</b></p>
    ${agreement !== 'same' || review.isOpen ? comparisonView(lot.match, context.language) : nothing}
    ${review.isOpen ? choicesView(lot, review, context) : nothing}`;
}

function choicesView(lot: Lot, review: Review, { language, name, redraw }: ReviewContext): TemplateResult {
  const t = ehrWords.in(language);
  const { agreement } = lot.match;
  const checkbox = (label: unknown, isChecked: boolean, change: (isChecked: boolean) => unknown): TemplateResult => {
    const onChange = ({ target }: Event): void => {
      change((target as HTMLInputElement).checked);
      review.outcomes = undefined;
      redraw();
    };
    return html`<label>
      <input type="checkbox" .checked=${isChecked} ?disabled=${!!review.progress} @change=${onChange} />
      <span>${label}</span>
    </label>`;
  };
  const choice = (filing: Filing, detail = ''): TemplateResult =>
    checkbox(
      html`<bdi>${filing.name}</bdi> <span class="muted">${detail}</span>`,
      review.chosen.has(filing),
      (isChosen) => (isChosen ? review.chosen.add(filing) : review.chosen.delete(filing)),
    );
  const documents = lot.documents.map((filing) => choice(filing));
  const entries = lot.entries.map((filing) => choice(filing, detailOf(filing)));
  const confirmation = checkbox(
    t('confirmMatch', { name }),
    lot.isConfirmed,
    (isChecked) => (lot.isConfirmed = isChecked),
  );
  return html`${lot.isRejected ? html`<p class="notice alert">${t('rejected')}</p>` : nothing}
  ${fieldset(t('documents'), documents)} ${entries.length ? fieldset(t('entries'), entries) : nothing}
  ${agreement === 'same' ? nothing : html`<div class="notice ${TONES[agreement]}">${confirmation}</div>`}`;
}

function fieldset(legend: string, choices: TemplateResult[]): TemplateResult {
  return html`<fieldset>
    <legend>${legend}</legend>
    ${choices}
  </fieldset>`;
}

function detailOf({ entry: { row }, section }: EntryFiling): string {
  return joined([...row.flags.map(({ text }) => text), section, row.date], ' · ');
}

function comparisonView({ comparisons }: Match, language: Language): TemplateResult {
  const t = ehrWords.in(language);
  const date = dateFormatter(language.tag);
  return html`<table>
    <thead>
      <tr>
        ${(['field', 'inRecord', 'inChart'] as const).map((word) => html`<th scope="col">${t(word)}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${comparisons.map(
        ({ field, values, agreement }) =>
          html`<tr class=${agreement === 'different' ? 'alert' : ''}>
            <th scope="row">${joined([t(field), agreement === 'different' && t('differs')], ': ')}</th>
            ${values.map((text) => html`<td><bdi>${(field === 'birthDate' ? date(text) : text) || t('notGiven')}</bdi></td>`)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}

function saveButton(
  { filings, lacksConfirmation, progress, outcomes }: Review,
  { language, name, save }: ReviewContext,
): TemplateResult {
  const t = ehrWords.in(language);
  const isHeld = lacksConfirmation || !filings.length || !!progress;
  const label = outcomes?.some(isIncomplete) ? t('retry') : t('save', { count: filings.length, name });
  return html`<button class="primary" aria-disabled=${isHeld} @click=${isHeld ? undefined : save}>${label}</button>`;
}

export function isIncomplete({ status }: SaveOutcome): boolean {
  return status === 'failed' || status === 'no-provenance';
}

function statusView(
  { isOpen, progress, outcomes, lacksConfirmation, filings }: Review,
  { language }: ReviewContext,
): unknown {
  const t = ehrWords.in(language);
  if (progress) return t('saving', progress);
  if (!outcomes)
    return isOpen && (lacksConfirmation || !filings.length)
      ? t(filings.length ? 'needsConfirmation' : 'nothingChosen')
      : nothing;
  const [total, done] = [outcomes.length, outcomes.filter((outcome) => !isIncomplete(outcome)).length];
  return html`<p class="notice ${done < total ? 'alert' : 'good'}">
      ${done < total ? t('partlySaved', { done, total }) : t('allSaved')}
    </p>
    <ul>
      ${outcomes.map(({ name, status, error }) => html`<li><b>${t(status)}:</b> <bdi>${name}</bdi> ${error && html`<span class="muted">${explain(error, language)}</span>`}</li>`)}
    </ul>`;
}
