export { arrange, prepareSearch } from './arrange.js';
export { detailsStyles as styles, detailsView } from './details.js';
