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

function allIn({ currentTarget }: Event, selector: string): Showing[] {
  return [...((currentTarget as Element).closest('article')?.querySelectorAll<Showing>(selector) ?? [])];
}

/** It stops below the pinned banner, however tall that is. */
function goTo(target: HTMLElement | undefined, focus: HTMLElement | null | undefined): void {
  const banner = target?.closest('article')?.querySelector<HTMLElement>('.banner');
  if (!target || !banner) return;
  target.style.setProperty('scroll-margin-block-start', `calc(${banner.offsetHeight}px + var(--shl-pinned-top, 0px))`);
  target.scrollIntoView?.(); // jsdom cannot scroll.
  // The sections above it get their true height only once they have been laid out.
  requestAnimationFrame(() => target.scrollIntoView?.());
  focus?.focus({ preventScroll: true });
}
