import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { explain } from '../../core/base/error.js';
import { joined } from '../../core/base/text.js';
import type { Language } from '../../core/base/words.js';
import { Formatter } from '../../core/display/format/formatter.js';
import type { Offer } from '../../ehr/entries.js';
import type { Filing } from '../../ehr/filing.js';
import { ehrWords } from '../../locales/en/ehr.js';
import { entryView } from './entry-view.js';
import { comparisonView, matchView, TONES } from './match-view.js';
import type { Review } from './review.js';
import type { SaveGroup } from './save-groups.js';

export interface ReviewContext {
  language: Language;
  redraw: () => void;
  save: () => void;
  /** Stands in for the button that saves, once the session has ended. */
  signInAgain?: TemplateResult;
}

type Labelled = Offer & { label: unknown };

const FINDING_TONES = { new: 'quiet', present: 'good', differs: 'alert', unchecked: 'caution' };

export function reviewView(review: Review, context: ReviewContext): TemplateResult {
  const t = ehrWords.in(context.language);
  const { isOpen } = review;
  return html`<div class="stack review" part="review">
    ${review.groups.map((group) => groupView(group, review, context))} ${isOpen ? riskView(review, context) : nothing}
    <div class="cluster controls">
      ${isOpen ? (context.signInAgain ?? saveButton(review, context)) : nothing}
      <button
        class=${isOpen ? '' : 'primary'}
        aria-expanded=${isOpen}
        @click=${() => (isOpen ? review.cancel() : review.open())}
      >
        ${t(isOpen ? 'cancel' : 'review')}
      </button>
    </div>
    <div role="status">${isOpen ? hintOf(review, context) : nothing}</div>
  </div>`;
}

function groupView(group: SaveGroup, review: Review, context: ReviewContext): TemplateResult {
  const { match, title } = group;
  return html`${review.groups.length > 1 ? html`<b><bdi>${title}</bdi></b>` : nothing}
  ${matchView(match, context.language)}
  ${match.agreement !== 'same' || review.isOpen ? comparisonView(match, context.language) : nothing}
  ${review.isOpen ? choicesView(group, review, context) : nothing}`;
}

function choicesView(group: SaveGroup, review: Review, context: ReviewContext): TemplateResult {
  const { language } = context;
  const t = ehrWords.in(language);
  const format = new Formatter({ language });
  const { agreement } = group.match;
  const documents = group.documents.map((offer): Labelled => ({ ...offer, label: html`<bdi>${offer.title}</bdi>` }));
  const entries = group.entries.map((offer): Labelled => ({
    ...offer,
    label: guard([offer, language], () => entryView(offer.entry, format)),
  }));
  const fieldset = (legend: string, offers: Labelled[]): unknown => {
    const choices = offers.flatMap(({ filing, label }) =>
      filing ? choiceView(filing, label, review, context, format) : [],
    );
    return choices.length
      ? html`<fieldset>
          <legend>${legend}</legend>
          ${choices}
        </fieldset>`
      : nothing;
  };
  const confirm = (isChecked: boolean): unknown => (group.isConfirmed = isChecked);
  const confirmation = checkbox(
    t('confirmMatch', { name: review.chart.name }),
    group.isConfirmed,
    confirm,
    review,
    context,
  );
  return html`${group.isRejected ? html`<p class="notice alert">${t('rejected')}</p>` : nothing}
  ${fieldset(t('documents'), documents)} ${fieldset(t('entries'), entries)}
  ${withheldView([...documents, ...entries], language)}
  ${agreement === 'same' ? nothing : html`<div class="notice ${TONES[agreement]}">${confirmation}</div>`}`;
}

/** One thing to file, beside what the chart has of it. */
function choiceView(
  filing: Filing,
  label: unknown,
  review: Review,
  context: ReviewContext,
  format: Formatter,
): TemplateResult {
  const t = ehrWords.in(context.language);
  const { state, counterparts = [] } = review.findings.get(filing) ?? {};
  const choose = (isChosen: boolean): void => {
    if (isChosen) review.chosen.add(filing);
    else review.chosen.delete(filing);
    review.isRetry = false;
  };
  const word = state === 'new' && review.chart.saver.isHeld(filing) ? 'unseen' : state;
  const verdict =
    word &&
    html`<span class="flag ${FINDING_TONES[state ?? 'new']}"
      >${t(word === 'present' ? 'existing' : `chart.${word}`)}</span
    >`;
  return html`<div class="choice">
    ${checkbox(label, review.chosen.has(filing), choose, review, context)}
    <div class="held">
      ${verdict ?? (review.isSaving ? nothing : html`<span class="muted">${t('chart.checking')}</span>`)}
      ${counterparts.map((entry) => html`<p>${entryView(entry, format)}</p>`)}
    </div>
  </div>`;
}

function withheldView(offers: Labelled[], language: Language): unknown {
  const t = ehrWords.in(language);
  const items = offers.flatMap(({ obstacle, label }) =>
    obstacle ? html`<li>${label} <span class="detail muted">${t(`why.${obstacle}`)}</span></li>` : [],
  );
  if (!items.length) return nothing;
  return html`<details ?open=${items.length < 6}>
    <summary>${t('withheld', { count: items.length })}</summary>
    <ul>
      ${items}
    </ul>
  </details>`;
}

/** Nothing that might be a second copy is written unless this is ticked. */
function riskView(review: Review, context: ReviewContext): unknown {
  const { language } = context;
  const t = ehrWords.in(language);
  const { doubtful } = review;
  if (!doubtful.length || review.isSaving || context.signInAgain) return nothing;
  const error = doubtful.map((filing) => review.findings.get(filing)?.error).find(Boolean);
  const accept = (isChecked: boolean): unknown => (review.risked = new Set(isChecked ? doubtful : []));
  const isAccepted = doubtful.every((filing) => review.risked.has(filing));
  return html`<div class="notice caution">
    <p>
      ${t('mayDuplicate', {
        names: joined(
          doubtful.map(({ name }) => name),
          '; ',
        ),
      })}
      ${error && explain(error, language)}
    </p>
    ${checkbox(t('acceptDuplicate'), isAccepted, accept, review, context)}
  </div>`;
}

function checkbox(
  label: unknown,
  isChecked: boolean,
  change: (isChecked: boolean) => unknown,
  { isSaving }: Review,
  { redraw }: ReviewContext,
): TemplateResult {
  const onChange = ({ target }: Event): void => {
    change((target as HTMLInputElement).checked);
    redraw();
  };
  return html`<label>
    <input type="checkbox" .checked=${live(isChecked)} ?disabled=${isSaving} @change=${onChange} />
    <span>${label}</span>
  </label>`;
}

function saveButton(review: Review, { language, save }: ReviewContext): TemplateResult {
  const t = ehrWords.in(language);
  const { filings, lacksConfirmation, isSaving, isRetry, chart } = review;
  const isHeld = lacksConfirmation || !filings.length || isSaving;
  const label = isRetry ? t('retry') : t('save', { count: filings.length, name: chart.name });
  return html`<button class="primary" aria-disabled=${isHeld} @click=${isHeld ? undefined : save}>${label}</button>`;
}

function hintOf({ filings, lacksConfirmation }: Review, { language }: ReviewContext): unknown {
  const t = ehrWords.in(language);
  if (!filings.length) return t('nothingChosen');
  return lacksConfirmation ? t('needsConfirmation') : nothing;
}
