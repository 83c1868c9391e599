/** The name of the chunk that loads with the entry. */
export const START = 'start';

/**
 * The steps of showing a record, in order. Each gets a chunk of its name, with what its `root` or roots need.
 * `runsAtOnce` marks those that every record runs as soon as they come.
 */
export const STEPS = [
  { name: 'sections', root: 'src/elements/viewer/result-pane.ts', runsAtOnce: true },
  { name: 'documents', root: 'src/views/documents/index.ts' },
  { name: 'cards', root: ['src/core/card/open-cards.ts', 'src/core/input/card-input.ts'] },
  { name: 'verdict', root: 'src/views/verdict.ts' },
  { name: 'names', root: 'src/elements/viewer/code-notes.ts' },
];
