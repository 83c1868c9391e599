import { html, nothing, type TemplateResult } from 'lit';
import type { Section } from '../core/display/model.js';
import type { Arrangement } from './arrange.js';
import { stampsOf, paperworkChunk, toolsChunk, verdictChunk, type RecordContext } from './context.js';
import { fieldList, flagList, noticeList } from './parts.js';
import { rendered } from './renderers.js';
import { detailsView, nameButton } from './row.js';
import { sectionView } from './section.js';

/** Whose record it is and what to know about it stay ours, whoever draws the rest. */
export function recordView(context: RecordContext): TemplateResult {
  const { patient, title, facts, notices, departures, kind } = context.view;
  const stamps = stampsOf(context);
  return html`<article part="record" class=${stamps.length ? 'rejected' : nothing}>
    <header class="banner" part="banner">
      <h2>
        ${patient ? nameButton(patient.entry, patient.name, context) : title}${flagList([...stamps, ...(patient?.flags ?? [])])}
      </h2>
      ${patient && html`${fieldList(patient.facts, 'vital')} ${fieldList(patient.identifiers, '', context)} ${detailsView(patient.entry, context) || nothing}`}
    </header>
    <div class="stack">
      ${context.verdicts.map((verdict) => verdictChunk.value?.verdictView(verdict))}
      <div class="origin">${patient && html`<b><bdi>${title}</bdi></b>`} ${fieldList(facts)}</div>
      ${noticeList(notices)} ${departures.length ? paperworkChunk.value?.departuresView(departures, context) : nothing}
      ${context.findings?.view(context)}
    </div>
    ${rendered(kind, sectionsView, context)}
  </article>`;
}

function sectionsView(context: RecordContext): TemplateResult {
  const { view, query, chunks, choicesOf } = context;
  const isArranged = query || view.sections.some((section) => choicesOf(section).order);
  const { shown, status }: Arrangement = (isArranged && chunks.use(toolsChunk)?.arrange(context)) || {
    shown: view.sections.map((section) => ({ section, arranged: section })),
  };
  const sections = shown.map(({ arranged }) => arranged);
  return html`<p class=${status ? 'found' : 'unseen'} role="status">${status}</p>
    ${sections.length > 2 ? navigationView(sections, context) : nothing}
    ${shown.map(({ section, arranged }) => sectionView(section, arranged, context))}`;
}

function navigationView(sections: Section[], { t }: RecordContext): TemplateResult {
  function goTo({ currentTarget }: Event, at: number): void {
    const heading = (currentTarget as Element).closest('article')?.querySelectorAll<HTMLElement>('section > header h3')[
      at
    ];
    heading?.scrollIntoView();
    heading?.focus({ preventScroll: true });
  }
  return html`<div class="jump cluster controls" role="group" aria-label=${t('sections')} part="navigation">
    ${sections.map(({ title, count, about }, at) => html`<button @click=${(event: Event) => goTo(event, at)}><bdi>${title}</bdi> ${about} <span class="count">${count || nothing}</span></button>`)}
  </div>`;
}
