import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { explain } from '../../core/base/error.js';
import { joined } from '../../core/base/text.js';
import type { Language } from '../../core/base/words.js';
import type { TextOnly } from '../../core/clinical/review/text-only.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import type { Offer } from '../../ehr/entries.js';
import type { Filing } from '../../ehr/filing.js';
import type { Ending } from '../../ehr/reconcile.js';
import { ehrWords } from '../../locales/en/ehr.js';
import { reconcileWords } from '../../locales/en/reconcile.js';
import { entryView } from './entry-view.js';
import { comparisonView, matchView, TONES } from './match-view.js';
import type { SaveGroup } from './save-groups.js';
import { stillActiveText } from './save-run.js';
import type { SaveSelection } from './selection.js';

export interface SelectionContext {
  language: Language;
  redraw: () => void;
  save: () => void;
  /** Begins a review of the lists, where the page has none of its own. */
  reconcile?: () => void;
  /** Stands in for the button that saves, once the session has ended. */
  signInAgain?: TemplateResult;
}

type Labelled = Offer & { label: unknown };

const FINDING_TONES = { new: 'quiet', present: 'good', differs: 'alert', unchecked: 'caution' };

export function selectionView(selection: SaveSelection, context: SelectionContext): TemplateResult {
  const t = ehrWords.in(context.language);
  const { isOpen } = selection;
  return html`<div class="stack review" part="review">
    ${selection.groups.map((group) => groupView(group, selection, context))}
    ${isOpen ? riskView(selection, context) : nothing}
    <div class="cluster controls">
      ${isOpen ? (context.signInAgain ?? saveButton(selection, context)) : nothing}
      <button
        class=${isOpen ? '' : 'primary'}
        aria-expanded=${isOpen}
        @click=${() => (isOpen ? selection.cancel() : selection.open())}
      >
        ${t(isOpen ? 'cancel' : 'review')}
      </button>
      ${context.reconcile && html`<button @click=${context.reconcile}>${t('reconcile')}</button>`}
    </div>
    <div role="status">${isOpen ? hintOf(selection, context) : nothing}</div>
  </div>`;
}

function groupView(group: SaveGroup, selection: SaveSelection, context: SelectionContext): TemplateResult {
  const { match, title } = group;
  return html`${selection.groups.length > 1 ? html`<b><bdi>${title}</bdi></b>` : nothing}
  ${matchView(match, context.language)}
  ${match.agreement !== 'same' || (selection.isOpen && selection.groups.length === 1) ? comparisonView(match, context.language) : nothing}
  ${selection.isOpen ? choicesView(group, selection, context) : nothing}`;
}

function choicesView(group: SaveGroup, selection: SaveSelection, context: SelectionContext): TemplateResult {
  const { language } = context;
  const t = ehrWords.in(language);
  const offers = selection.offers?.byGroup.get(group);
  const format = selection.offers?.format;
  if (!offers || !format) return html`<p class="muted">${t('chart.checking')}</p>`;
  const { agreement } = group.match;
  const documents = offers.documents.map((offer): Labelled => ({ ...offer, label: html`<bdi>${offer.title}</bdi>` }));
  const entries = offers.entries.map((offer): Labelled => ({
    ...offer,
    label: guard([offer], () => [
      entryView(offer.entry, format),
      offer.decision &&
        html`<bdi class="detail muted"
          >${t('reviewedBy', { name: offer.decision.by, date: format.date(offer.decision.at) })}</bdi
        >`,
    ]),
  }));
  const fieldset = (legend: string, labelled: Labelled[]): unknown => {
    const choices = labelled.flatMap(({ filing, label }) =>
      filing ? choiceView(filing, label, selection, context, format) : [],
    );
    return choices.length
      ? html`<fieldset>
          <legend>${legend}</legend>
          ${choices}
        </fieldset>`
      : nothing;
  };
  const confirm = (isChecked: boolean): void => selection.confirm(group, isChecked);
  const confirmation = checkbox(
    t('confirmMatch', { name: selection.chart.name }),
    selection.isConfirmed(group),
    confirm,
    selection,
    context,
  );
  return html`${group.isRejected ? html`<p class="notice alert">${t('rejected')}</p>` : nothing}
  ${fieldset(t('documents'), documents)} ${fieldset(t('entries'), entries)}
  ${offers.endings.map((ending) => endingView(ending, selection, format))}
  ${offers.textOnly.length ? textOnlyView(offers.textOnly, format) : nothing}
  ${withheldView([...documents, ...entries], language)}
  ${agreement === 'same' ? nothing : html`<div class="notice ${TONES[agreement]}">${confirmation}</div>`}`;
}

function textOnlyView(lines: TextOnly[], format: Formatter): TemplateResult {
  const listName = reconcileWords.in(format.language);
  return html`<div class="notice caution">
    <p><b>${ehrWords.in(format.language)('textOnly')}</b></p>
    ${lines.map(({ list, text }) => html`<p>${listName(list)}: <bdi>${text ?? format.t('seeText')}</bdi></p>`)}
  </div>`;
}

/** An app can add to a chart, but cannot end what is there. */
function endingView(ending: Ending, { stillActive }: SaveSelection, format: Formatter): unknown {
  const entries = stillActive.get(ending);
  if (!stillActive.has(ending) || entries?.length === 0) return nothing;
  return html`<div class="notice caution still-active">
    <p><b>${stillActiveText({ name: ending.name, isCertain: !!entries }, format.language)}</b></p>
    ${entries?.map((entry) => html`<p>${entryView(entry, format)}</p>`)}
  </div>`;
}

/** One thing to file, beside what the chart has of it. */
function choiceView(
  filing: Filing,
  label: unknown,
  selection: SaveSelection,
  context: SelectionContext,
  format: Formatter,
): TemplateResult {
  const t = ehrWords.in(context.language);
  const { state, counterparts = [] } = selection.findings.get(filing) ?? {};
  const choose = (isChosen: boolean): void => selection.choose(filing, isChosen);
  const word = state === 'new' && selection.chart.saver.isHeld(filing) ? 'unseen' : state;
  const verdict =
    word &&
    html`<span class="flag ${FINDING_TONES[state ?? 'new']}"
      >${t(word === 'present' ? 'existing' : `chart.${word}`)}</span
    >`;
  return html`<div class="choice">
    ${checkbox(label, selection.isChosen(filing), choose, selection, context)}
    <div class="held">
      ${verdict ?? (selection.isSaving ? nothing : html`<span class="muted">${t('chart.checking')}</span>`)}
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
function riskView(selection: SaveSelection, context: SelectionContext): unknown {
  const { language } = context;
  const t = ehrWords.in(language);
  const { doubtful } = selection;
  if (!doubtful.length || selection.isSaving || context.signInAgain) return nothing;
  const error = doubtful.map((filing) => selection.findings.get(filing)?.error).find(Boolean);
  const accept = (isChecked: boolean): unknown => (selection.risked = new Set(isChecked ? doubtful : []));
  const isAccepted = doubtful.every((filing) => selection.risked.has(filing));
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
    ${checkbox(t('acceptDuplicate'), isAccepted, accept, selection, context)}
  </div>`;
}

function checkbox(
  label: unknown,
  isChecked: boolean,
  change: (isChecked: boolean) => unknown,
  { isSaving }: SaveSelection,
  { redraw }: SelectionContext,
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

function saveButton(selection: SaveSelection, { language, save }: SelectionContext): TemplateResult {
  const t = ehrWords.in(language);
  const { filings, lacksConfirmation, isSaving, isRetry, chart } = selection;
  const isHeld = lacksConfirmation || !filings.length || isSaving;
  const label = isRetry ? t('retry') : t('save', { count: filings.length, name: chart.name });
  return html`<button class="primary" aria-disabled=${isHeld} @click=${isHeld ? undefined : save}>${label}</button>`;
}

function hintOf({ filings, lacksConfirmation, offers }: SaveSelection, { language }: SelectionContext): unknown {
  const t = ehrWords.in(language);
  if (offers && !filings.length) return t('nothingChosen');
  return lacksConfirmation ? t('needsConfirmation') : nothing;
}
