export { documentDescribers } from '../../core/display/documents/index.js';
export { othersView } from './others.js';
export { enclosuresView } from './enclosures.js';
export { cardView } from './insurance-card.js';
export { documentStyles as styles } from './styles.js';
export { departuresView } from './notices.js';
