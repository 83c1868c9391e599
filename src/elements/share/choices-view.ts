import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { shareWords } from '../../locales/en/share.js';
import type { OutlineNode } from '../../share/selection/outline.js';
import type { Choice, Mention } from '../../share/selection/selection.js';
import type { EntryLabels } from './entry-labels.js';
import type { RecordChoices } from './record-choices.js';

export interface ChoicesContext {
  record: RecordChoices;
  labels: EntryLabels;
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
      ${record.shared.hasUnsearchableFiles ? t('filesHint') : ''}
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
    ${isExpanded ? html`<div class="entries" role="group" aria-label=${topic}>${entries.map((entry) => entryView(entry, context))}</div>` : nothing}
  </div>`;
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
      ${t('mentioned')} <mark><bdi>${names.join('; ')}</bdi></mark>
      ${entry ? html`<button class="link" aria-label=${t('leaveOutNamed', { name })} @click=${() => record.leaveOut([entry])}>${t('leaveOut')}</button>` : nothing}
    </p>
  </li>`;
}
