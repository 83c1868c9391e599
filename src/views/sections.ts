import { html, nothing, type TemplateResult } from 'lit';
import type { Section } from '../core/display/model.js';
import type { Arrangement, Shown } from './arrange.js';
import { toolsChunk } from './chunks.js';
import { pickedCount, type RecordContext } from './context.js';
import { detailsView, nameButton } from './name-button.js';
import { overviewView, type SectionLinks } from './overview.js';
import { isLong } from './paging.js';
import { button, type Drawn } from './parts.js';
import { recordView } from './record.js';
import { rendered } from './renderers.js';
import { goToEntry, goToSection, goToStatus } from './scrolling.js';
import { sectionView } from './section.js';
import { sectionWords } from './words.js';

const FIRST_SECTIONS = 40;

export function wholeRecordView(context: RecordContext): TemplateResult {
  const { patient, kind } = context.view;
  const narrowed = context.isNarrowed ? html`<p class="muted">${context.t('narrowed')}</p>` : nothing;
  return recordView(context, {
    body: rendered(kind, standardBody, context),
    name: patient && nameButton(patient.entry, patient.name, context),
    details: patient && detailsView(patient.entry, context),
    remarks: [context.findings?.view(context), narrowed],
  });
}

/** The overview, the links to the sections, and the sections. */
function standardBody(record: RecordContext): TemplateResult {
  const { view, query, chunks, choicesOf, expanded, compact } = record;
  const picked = pickedCount(record);
  const isArranged = query || picked || view.sections.some((section) => choicesOf(section).order);
  const { shown, status, split }: Arrangement = (isArranged && chunks.use(toolsChunk)?.arrange(record)) || {
    shown: view.sections.map((section) => ({ section, arranged: section })),
  };
  const context = { ...record, split };
  const limit = expanded ? Infinity : (choicesOf(view).limit ?? FIRST_SECTIONS);
  const drawn = shown.slice(0, limit);
  const showMore = (): void => context.choose(view, { limit: limit + FIRST_SECTIONS });
  const more = sectionWords.in(context.language)('moreSections', { count: shown.length - drawn.length });
  const unpick = (event: Event): void => {
    context.choose(view, { picked: undefined });
    void goToStatus(event);
  };
  const links: SectionLinks = {
    toCount: (event, count) => {
      const [first] = count.entries;
      if (expanded && first) return goToEntry(event, first, view);
      context.choose(view, { picked: count });
      void goToStatus(event, toolsChunk.load());
    },
    toEntry: (event, entry) => goToEntry(event, entry, view),
    // Thousands of results are counted once they have been read for the search.
    countsResults: expanded || !isLong(view) || !!toolsChunk.value?.isPrepared(view),
  };
  return html`${overviewView(context, links)}
    <p class="status ${status ? 'found' : 'unseen'}" role="status" tabindex="-1">
      ${status} ${picked && status ? button(sectionWords.in(context.language)('wholeRecord'), unpick) : nothing}
    </p>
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
function countText(
  { count, empty, groups, narrative }: Section,
  { language }: RecordContext,
): string | number | undefined {
  const t = sectionWords.in(language);
  if (count) return count;
  const absence = empty?.absence ?? groups[0]?.entries[0]?.row.absence;
  return absence ? t(`absence.${absence}`) : narrative && t('absence.text');
}
