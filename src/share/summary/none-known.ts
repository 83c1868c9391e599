import { lookUp, type JsonObject } from '../../core/base/json.js';
import { topicOf } from '../../core/fhir/topics.js';
import { mistake } from './problems.js';
import { allergy, condition, medication } from './resources.js';

export type NoneKnownTopic = 'allergies' | 'medications' | 'problems';

const STATEMENTS: Record<NoneKnownTopic, () => JsonObject> = {
  allergies: () => allergy({ snomed: '716186003', name: 'No known allergies' }),
  medications: () => medication({ snomed: '787481004', name: 'No known medications' }),
  problems: () => condition({ snomed: '160245001', name: 'No current problems' }),
};

/** The entry by which the International Patient Summary says that there are none. */
export function noneKnown(topic: NoneKnownTopic): JsonObject {
  const statement = lookUp(STATEMENTS, topic);
  if (statement) return statement();
  throw mistake('invalid-entry.value', {
    kind: 'statement',
    name: 'topic',
    expected: `one of ${Object.keys(STATEMENTS).join(', ')}`,
  });
}

export function checkUncontradicted(topic: NoneKnownTopic, resources: JsonObject[]): void {
  if (resources.some((resource) => topicOf(resource, false) === topic))
    throw mistake('invalid-entry.contradiction', { topic });
}
