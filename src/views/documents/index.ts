export { paperwork } from '../../core/display/paperwork/index.js';
export { othersView } from './others.js';
export { enclosuresView } from './enclosures.js';
export { cardView } from './insurance-card.js';
export { paperworkStyles as styles } from './styles.js';
export { departuresView } from './departures.js';
