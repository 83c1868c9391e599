// Links within a record. Sections and rows carry what they show as a property, so that nothing of it is in an attribute.
import { originalOf } from '../core/display/entry.js';
import type { Entry, Section } from '../core/display/model.js';

type Showing = HTMLElement & { shows?: unknown };

export function goToSection(event: Event, section: Section): void {
  const element = allIn(event, 'section').find(({ shows }) => shows === section);
  goTo(element, element?.querySelector('h3'));
}

/** Whether the entry has a row on the page. */
export function goToEntry(event: Event, entry: Entry): boolean {
  const row = allIn(event, '.row').find(({ shows }) => originalOf(shows as Entry) === entry);
  goTo(row, row?.querySelector('.opens'));
  return !!row;
}

function allIn({ currentTarget }: Event, selector: string): Showing[] {
  return [...((currentTarget as Element).closest('article')?.querySelectorAll<Showing>(selector) ?? [])];
}

/** It stops below the pinned banner, however tall that is. */
function goTo(target: HTMLElement | undefined, focus: HTMLElement | null | undefined): void {
  const banner = target?.closest('article')?.querySelector<HTMLElement>('.banner');
  if (!target || !banner) return;
  target.style.setProperty('scroll-margin-block-start', `calc(${banner.offsetHeight}px + var(--shl-pinned-top, 0px))`);
  target.scrollIntoView();
  // The sections above it get their true height only once they have been laid out.
  requestAnimationFrame(() => target.scrollIntoView());
  focus?.focus({ preventScroll: true });
}
