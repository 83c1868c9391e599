import { html, nothing, type TemplateResult } from 'lit';
import { documentsChunk, verdictChunk } from './chunks.js';
import { stampsOf, type RecordContext } from './context.js';
import { fieldList, flagList, noticeList } from './parts.js';
import { keepFocusInView } from './scrolling.js';

/** What goes into a record's frame. */
interface Contents {
  /** In place of the patient's plain name. */
  name?: TemplateResult;
  details?: unknown;
  remarks?: unknown;
  body: unknown;
}

/** Whose record it is and what to know about it stay ours, whoever draws the rest. */
export function recordView(context: RecordContext, { name, details, remarks, body }: Contents): TemplateResult {
  const { patient, title, facts, sources, notices, departures } = context.view;
  const stamps = stampsOf(context);
  const heading = patient ? (name ?? html`<bdi>${patient.name}</bdi>`) : title;
  return html`<article
    part="record"
    @focusin=${keepFocusInView}
    class="${stamps.length ? 'rejected' : ''} ${context.expanded ? '' : 'paged'} ${context.compact ? 'compact' : ''}"
  >
    <header class="banner" part="banner">
      <h2 part="heading">${heading}${flagList([...stamps, ...(patient?.flags ?? [])])}</h2>
      ${patient && [fieldList(patient.facts, 'vital'), fieldList(patient.identifiers, '', context)]}
    </header>
    <div class="stack about">
      ${details || nothing} ${context.verdicts.map((verdict) => verdictChunk.value?.verdictView(verdict))}
      ${noticeList(notices)}
      <div class="origin">
        ${patient && html`<b><bdi>${title}</bdi></b>`} ${fieldList(facts)}
        ${
          sources &&
          html`<details part="record-sources" ?open=${context.expanded}>
            <summary>${sources.summary}</summary>
            ${fieldList(sources.facts)}
          </details>`
        }
      </div>
      ${departures.length ? documentsChunk.value?.departuresView(departures, context) : nothing} ${remarks}
    </div>
    ${body}
  </article>`;
}
