import { css } from 'lit';
import { printStyles } from './print.styles.js';
import { sectionStyles } from './section.styles.js';

export { narrowedTo } from '../core/display/narrowed.js';
export { recordView as describe } from '../core/display/record-view.js';
export { DeferredWork } from './deferred-work.js';
export { isLong } from './paging.js';
export { goToEntry, goToSection } from './scrolling.js';
export { bodyView } from './sections.js';

export const styles = css`
  ${sectionStyles}
  ${printStyles}
`;
