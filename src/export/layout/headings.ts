import type { Tag } from '../page/structure.js';
import type { LayoutContext } from './context.js';
import { phrase, said } from './phrases.js';
import { STYLES } from './styles.js';

// A title is repeated on every page, so it must leave room for the rows.
export const LONGEST_REPEATED_TITLE = 200;

/** Opens a section, whose title is repeated on each further page. The caller closes it with `flow.closeHeading`. */
export function openSection({ flow, t }: LayoutContext, parent: Tag, title: string, count = 0): Tag {
  const tag = parent.add('Sect');
  const heading = phrase([said(title, STYLES.heading), said(count > 0 && `(${count})`, STYLES.heading)], ' ');
  const continued = said(t('continued', { title: title.slice(0, LONGEST_REPEATED_TITLE) }), STYLES.heading);
  flow.openHeading([{ ...flow.text(heading, tag.add('H2')), spaceAbove: 14 }], [flow.text(continued)]);
  return tag;
}
