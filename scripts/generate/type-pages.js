/** The pages of the type reference. Each has its `roots`, and every type that they reach which no earlier page has. */
export const pages = [
  {
    file: 'clinical-data.md',
    title: 'Clinical data reference',
    roots: ['ClinicalRecord', 'ClinicalList', 'ClinicalEntry', 'Standing', 'Caution', 'Absence', 'Decision', 'Review'],
    introduction: [
      '`viewer.extract()`, `extractRecord` and `reconcileRecords` give a patient’s allergies, medicines and other facts in the shapes below. [Reading records in code](records.md#get-the-clinical-data) has an example.',
      'It is all plain data, which survives `JSON.stringify`. An optional field is missing where the sender did not give it, and a list is then empty. A date is a string that is only as exact as the sender made it, such as `2019`, `2019-03-08` or `2019-03-08T09:30:00-05:00`.',
    ],
  },
  {
    file: 'results.md',
    title: 'Results, events and errors reference',
    roots: [
      'OpenResult',
      'OpenOptions',
      'ActionDetail',
      'CheckinEvent',
      'ReviewEvent',
      'FillDetail',
      'SavedDetail',
      'ScanDetail',
      'ShareDetail',
      'ShlError',
    ],
    introduction: [
      'These are the options and the result of [`open`](records.md), the `detail` of each [element’s events](elements.md), and the codes of [errors](#shlerrorcode) and [warnings](#shlwarningcode).',
    ],
  },
  {
    file: 'view-model.md',
    title: 'View model reference',
    roots: ['RecordView', 'Details', 'ViewOptions', 'RenderInput'],
    introduction: [
      '`describeRecord` puts a record into words, in the shapes below, so that you can draw it yourself. [Reading records in code](records.md#put-a-record-into-words) has an example.',
      'The words change with the language and may change between releases. In your code, branch on a `key`, `code`, `topic` or `standing`.',
    ],
  },
];
