import { defineWords } from '../../base/words.js';

/** What is said of several records that are shown as one. */
export const combinedWords = defineWords('combined', {
  combined: 'Combined view',
  combinedScope: 'Procedures, visits, documents and the senders’ own text are in each record.',
  namesDiffer: 'The records give different names: {names}',
  phone: 'Phone',
  email: 'Email',
  address: 'Address',
});
