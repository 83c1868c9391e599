import { html, nothing, type TemplateResult } from 'lit';
import { documentsChunk, stampsOf, verdictChunk, type RecordContext } from './context.js';
import { detailsView, nameButton } from './name-button.js';
import { fieldList, flagList, noticeList } from './parts.js';

/** Whose record it is and what to know about it stay ours, whoever draws the rest. */
export function recordView(context: RecordContext, body: unknown): TemplateResult {
  const { patient, title, facts, notices, departures } = context.view;
  const stamps = stampsOf(context);
  const narrowed = context.isNarrowed ? html`<p class="muted">${context.t('narrowed')}</p>` : nothing;
  return html`<article
    part="record"
    class="${stamps.length ? 'rejected' : ''} ${context.expanded ? '' : 'paged'} ${context.compact ? 'compact' : ''}"
  >
    <header class="banner" part="banner">
      <h2 part="heading">
        ${patient ? nameButton(patient.entry, patient.name, context) : title}${flagList([...stamps, ...(patient?.flags ?? [])])}
      </h2>
      ${patient && [fieldList(patient.facts, 'vital'), fieldList(patient.identifiers, '', context)]}
    </header>
    <div class="stack about">
      ${(patient && detailsView(patient.entry, context)) || nothing}
      ${context.verdicts.map((verdict) => verdictChunk.value?.verdictView(verdict))} ${noticeList(notices)}
      <div class="origin">${patient && html`<b><bdi>${title}</bdi></b>`} ${fieldList(facts)}</div>
      ${departures.length ? documentsChunk.value?.departuresView(departures, context) : nothing}
      ${context.findings?.view(context)} ${narrowed}
    </div>
    ${body}
  </article>`;
}
