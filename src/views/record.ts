import { html, nothing, type TemplateResult } from 'lit';
import type { Section } from '../core/display/model.js';
import type { Arrangement, Shown } from './arrange.js';
import { paperworkChunk, stampsOf, toolsChunk, verdictChunk, type RecordContext } from './context.js';
import { overviewView } from './overview.js';
import { button, fieldList, flagList, noticeList, type Drawn } from './parts.js';
import { rendered } from './renderers.js';
import { detailsView, nameButton } from './row.js';
import { goToSection } from './scrolling.js';
import { sectionView } from './section.js';

const FIRST_SECTIONS = 40;

/** Whose record it is and what to know about it stay ours, whoever draws the rest. */
export function recordView(context: RecordContext): TemplateResult {
  const { patient, title, facts, notices, departures, kind } = context.view;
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
      ${departures.length ? paperworkChunk.value?.departuresView(departures, context) : nothing}
      ${context.findings?.view(context)} ${narrowed}
    </div>
    ${rendered(kind, bodyView, context)}
  </article>`;
}

function bodyView(record: RecordContext): TemplateResult {
  const { view, query, chunks, choicesOf, expanded, compact } = record;
  const isArranged = query || view.sections.some((section) => choicesOf(section).order);
  const { shown, status, split }: Arrangement = (isArranged && chunks.use(toolsChunk)?.arrange(record)) || {
    shown: view.sections.map((section) => ({ section, arranged: section })),
  };
  const context = { ...record, split };
  const limit = expanded ? Infinity : (choicesOf(view).limit ?? FIRST_SECTIONS);
  const drawn = shown.slice(0, limit);
  const showMore = (): void => context.choose(view, { limit: limit + FIRST_SECTIONS });
  const more = context.t('moreSections', { count: shown.length - drawn.length });
  return html`${overviewView(context)}
    <p class=${status ? 'found' : 'unseen'} role="status">${status}</p>
    ${drawn.length > 2 && !compact ? navigationView(drawn.slice(0, FIRST_SECTIONS), context) : nothing}
    ${drawn.map(({ section, arranged }) => sectionView(section, arranged, context))}
    ${drawn.length < shown.length ? html`<p class="found">${button(more, showMore)}</p>` : nothing}`;
}

/** Links to the sections, which a narrow viewer folds into a menu. */
function navigationView(shown: Shown[], context: RecordContext): Drawn {
  const { t, view } = context;
  const { isOpen = false } = context.choicesOf(view);
  const link = ({ section, arranged }: Shown): TemplateResult =>
    button(
      html`<bdi>${arranged.title}</bdi> ${arranged.about} <span class="count">${countText(arranged, context)}</span>`,
      (event) => goToSection(event, section),
    );
  return html`<div
    class="jump cluster controls ${isOpen ? 'open' : ''}"
    role="group"
    aria-label=${t('sections')}
    part="navigation"
  >
    <button
      class="menu"
      part="button"
      aria-expanded=${isOpen}
      @click=${() => context.choose(view, { isOpen: !isOpen })}
    >
      ${t('sections')}
    </button>
    ${shown.map(link)}
  </div>`;
}

/** A section with no entries says why, in place of a count. */
function countText({ count, empty, groups, narrative }: Section, { t }: RecordContext): string | number | undefined {
  if (count) return count;
  const absence = empty?.absence ?? groups[0]?.entries[0]?.row.absence;
  return absence ? t(`absence.${absence}`) : narrative && t('absence.text');
}
