import { errorsFrom } from '../../core/base/error.js';
import { defineWords } from '../../core/base/words.js';

const builderErrorWords = defineWords('builderErrors', {
  'invalid-entry.shape': 'Each {kind} must be given as a name, an object of fields, or a FHIR resource.',
  'invalid-entry.field': 'There is no field “{name}” in this {kind}.',
  'invalid-entry.value': 'The “{name}” of this {kind} must be {expected}.',
  'invalid-entry.nameless': 'This {kind} needs a name or a code.',
  'invalid-entry.type': 'A {type} cannot be added as this {kind}.',
  'invalid-entry.patient': 'This {type} is about another patient.',
  'invalid-entry.contradiction': 'The summary lists {topic}, and also says that none are known.',
  'invalid-option.profile': 'The profile must be ips, collection or patient-shared.',
});

export const mistake = errorsFrom(builderErrorWords);
