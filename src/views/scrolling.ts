// Links within a record. Sections and rows carry what they show as a property, so that nothing of it is in an attribute.
import type { Entry, RecordView, Section } from '../core/display/model.js';
import { originalOf } from '../core/display/sections/arranged-entry.js';
import { entriesIn } from '../core/display/sections/groups.js';

type Showing = HTMLElement & { shows?: unknown };

export function goToSection(event: Event, section: Section): void {
  const element = allIn(event, 'section').find(({ shows }) => shows === section);
  goTo(element, element?.querySelector('h3'));
}

/** To the entry's row, or to its section where that row is not on the page. */
export function goToEntry(event: Event, entry: Entry, { sections }: RecordView): void {
  const row = allIn(event, '.row').find(({ shows }) => originalOf(shows as Entry) === entry);
  const section = row ? undefined : sections.find(({ groups }) => entriesIn(groups).includes(entry));
  if (section) goToSection(event, section);
  else goTo(row, row?.querySelector('.opens'));
}

/** To the line above the sections, once they have been drawn again. */
export async function goToStatus(event: Event, ready?: Promise<unknown>): Promise<void> {
  const [status] = allIn(event, '.status');
  await ready?.catch(() => undefined);
  requestAnimationFrame(() => goTo(status, status));
}

/** A browser scrolls the focus into the window, and does not know that the pinned banner covers part of that. */
export function keepFocusInView({ target }: Event): void {
  const focused = target as HTMLElement;
  if (focused.closest('.banner') || !focused.matches(':focus-visible')) return;
  const banner = keepBelowBanner(focused);
  requestAnimationFrame(() => {
    const isCovered = banner && focused.getBoundingClientRect().top < banner.getBoundingClientRect().bottom;
    if (isCovered) focused.scrollIntoView?.({ block: 'start' });
  });
}

/** Gives the banner. */
function keepBelowBanner(target: HTMLElement): HTMLElement | undefined {
  const banner = target.closest('article')?.querySelector<HTMLElement>('.banner') ?? undefined;
  const height = banner?.offsetHeight ?? 0;
  target.style.setProperty('scroll-margin-block-start', `calc(${height}px + 0.3em + var(--shl-pinned-top, 0px))`);
  return banner;
}

function allIn({ currentTarget }: Event, selector: string): Showing[] {
  return [...((currentTarget as Element).closest('article')?.querySelectorAll<Showing>(selector) ?? [])];
}

/** It stops below the pinned banner, however tall that is. */
function goTo(target: HTMLElement | undefined, focus: HTMLElement | null | undefined): void {
  if (!target || !keepBelowBanner(target)) return;
  target.scrollIntoView?.(); // jsdom cannot scroll.
  // The sections above it get their true height only once they have been laid out.
  requestAnimationFrame(() => target.scrollIntoView?.());
  focus?.focus({ preventScroll: true });
}
