import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { shareWords } from '../../locales/en/share.js';
import type { AttachedDocument } from '../../share/selection/documents.js';
import type { OutlineNode } from '../../share/selection/outline.js';
import type { Choice, Mention } from '../../share/selection/selection.js';
import type { DocumentSearch } from './document-search.js';
import type { EntryLabels } from './entry-labels.js';
import type { RecordChoices } from './record-choices.js';

export interface ChoicesContext {
  record: RecordChoices;
  labels: EntryLabels;
  search: DocumentSearch;
  /** The choices whose entries are on show. */
  expanded: ReadonlySet<string>;
  toggleExpanded: (key: string) => void;
}

export function choicesView(context: ChoicesContext): TemplateResult {
  const { record, labels } = context;
  const t = shareWords.in(labels.language);
  return html`<fieldset>
    <legend>${t('include')}</legend>
    <div class="choices">${record.choices.map((choice) => choiceView(choice, context))}</div>
    <p class="muted" role="status">
      ${t('includeHint')} ${record.isEverything ? '' : `${t('withheldHint')} ${t('leftOutHint')}`}
      ${record.losesRenderedSummary ? t('renderedHint') : ''}
      ${record.shared.losses.get('other')?.has('text') && !record.choices.some(({ key }) => key === 'other') ? t('lost.text') : ''}
    </p>
  </fieldset>`;
}

function choiceView(choice: Choice, context: ChoicesContext): TemplateResult {
  const { record, labels, expanded, toggleExpanded } = context;
  const { key, entries } = choice;
  const t = shareWords.in(labels.language);
  const state = record.stateOf(key);
  const topic = labels.ofChoice(choice);
  const count = entries.filter((entry) => record.shared.entries.has(entry)).length;
  const isExpanded = expanded.has(key);
  return html`<div class="choice">
    <div class="cluster spread">
      <label>
        <input
          type="checkbox"
          .checked=${live(state !== 'none')}
          .indeterminate=${live(state === 'some')}
          ?disabled=${record.isForcedOut(choice)}
          @change=${() => record.toggleChoice(choice)}
        />
        <bdi>${topic}</bdi>
        <span class="muted"
          >${state === 'some' ? t('someOf', { count, total: entries.length }) : entries.length || ''}</span
        >
      </label>
      ${
        entries.length
          ? html`<button
              class="link"
              aria-expanded=${isExpanded}
              aria-label=${t('chooseNamed', { topic })}
              @click=${() => toggleExpanded(key)}
            >
              ${t('choose')}
            </button>`
          : nothing
      }
    </div>
    ${lossesView(key, context)}
    ${isExpanded ? html`<div class="entries" role="group" aria-label=${topic}>${entries.map((entry) => entryView(entry, context))}</div>` : nothing}
  </div>`;
}

/** What a ticked choice loses because of another. */
function lossesView(key: string, { record, labels }: ChoicesContext): TemplateResult | typeof nothing {
  const t = shareWords.in(labels.language);
  const { losses, documents } = record.shared;
  const isHeld = (document: AttachedDocument): boolean =>
    !record.isReleased(document) && (key === 'documents' || document.holders.some(({ keys }) => keys[0] === key));
  const said = [...(losses.get(key) ?? []), ...(documents.some(isHeld) ? (['held'] as const) : [])];
  const shown = said.includes('held') ? said.filter((loss) => loss !== 'attachments') : said;
  return shown.length ? html`<p class="muted loss">${shown.map((loss) => t(`lost.${loss}`)).join(' ')}</p>` : nothing;
}

function entryView(entry: OutlineNode, { record, labels }: ChoicesContext): TemplateResult {
  const { name, detail } = labels.ofEntry(entry);
  return html`<label>
    <input
      type="checkbox"
      .checked=${live(record.shared.entries.has(entry))}
      ?disabled=${record.isEntryForcedOut(entry) || record.isUnticked(entry.keys[0] ?? '')}
      @change=${() => record.toggleEntry(entry)}
    />
    <span><bdi>${name}</bdi> <span class="muted">${detail}</span></span>
  </label>`;
}

/** Each attached note or document, unticked, beside what it may give away. */
export function documentsView(context: ChoicesContext): TemplateResult | typeof nothing {
  const { record, labels } = context;
  const { documents } = record.shared;
  if (!documents.length) return nothing;
  const { language } = labels;
  const t = shareWords.in(language);
  const leftOut = record.choices.filter(
    ({ key, entries }) => record.isUnticked(key) || entries.some((entry) => record.isEntryUnticked(entry)),
  );
  const topics = new Intl.ListFormat(language.tag).format(leftOut.map((choice) => labels.ofChoice(choice)));
  const isAll = documents.every((document) => record.isReleased(document));
  return html`<fieldset class="documents" aria-describedby="documents-hint">
    <legend>${t('documents')}</legend>
    <p id="documents-hint">${t('documentsHint', { topics })}</p>
    <div class="choices entries">${documents.map((document) => documentView(document, context))}</div>
    ${
      documents.length > 1
        ? html`<button class="link" @click=${() => record.release(documents, !isAll)}>
            ${t(isAll ? 'untickDocuments' : 'tickDocuments')}
          </button>`
        : nothing
    }
  </fieldset>`;
}

function documentView(document: AttachedDocument, { record, labels, search }: ChoicesContext): TemplateResult {
  const t = shareWords.in(labels.language);
  const { name, detail } = labels.ofEntry(document.holders[0] as OutlineNode);
  const found = search.findingsIn(document, record.shared.traces);
  const verdict = !found ? 'searching' : !found.isWhole ? 'unsearched' : !found.names.length && 'noNames';
  const isTicked = record.isReleased(document);
  return html`<label>
    <input type="checkbox" .checked=${live(isTicked)} @change=${() => record.release([document], !isTicked)} />
    <span>
      <bdi>${name}</bdi> <span class="muted">${detail}</span><br />
      ${found?.names.length ? namesView(found.names, labels) : nothing}
      ${verdict ? html`<span class="muted">${t(verdict)}</span>` : nothing}
    </span>
  </label>`;
}

function namesView(names: string[], { language }: EntryLabels): TemplateResult {
  return html`${shareWords.in(language)('mentioned')} <mark><bdi>${names.join('; ')}</bdi></mark>`;
}

/** Points out each shared entry that still names something that is left out. */
export function mentionsView(context: ChoicesContext): TemplateResult | typeof nothing {
  const { record, labels } = context;
  const { mentions } = record.shared;
  if (!mentions.length) return nothing;
  const t = shareWords.in(labels.language);
  // An allergy is left out only one by one, since a clinic that misses it may give the drug.
  const entries = mentions.flatMap(({ entry, key }) => (entry && key !== 'allergies' ? entry : []));
  return html`<div class="notice caution mentions">
    <p role="status"><b>${t('mentions')}</b></p>
    <ul tabindex="0" aria-label=${t('mentions')}>
      ${mentions.map((mention) => mentionView(mention, context))}
    </ul>
    ${entries.length > 1 ? html`<p><button @click=${() => record.leaveOut(entries)}>${t('leaveOutAll')}</button></p>` : nothing}
  </div>`;
}

function mentionView({ entry, key, names }: Mention, { record, labels }: ChoicesContext): TemplateResult {
  const t = shareWords.in(labels.language);
  const choice = record.choices.find((each) => each.key === key);
  const { name, detail } = entry ? labels.ofEntry(entry) : { name: '', detail: '' };
  const place = [choice ? labels.ofChoice(choice) : t('personalDetails'), name, detail].filter(Boolean).join(' · ');
  return html`<li>
    <p><bdi>${place}</bdi></p>
    <p>
      ${namesView(names, labels)}
      ${entry ? html`<button class="link" aria-label=${t('leaveOutNamed', { name })} @click=${() => record.leaveOut([entry])}>${t('leaveOut')}</button>` : nothing}
    </p>
  </li>`;
}
