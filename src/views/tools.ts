export { arrange, isPrepared, prepareSearch } from './arrange.js';
export { detailsStyles as styles, detailsView } from './details.js';
export { readNotes } from './note-search.js';
