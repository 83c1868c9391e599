import { objectsOf, type JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import { codesOf } from '../../fhir/concepts.js';
import type { Flag } from '../model.js';
import type { Reader } from '../reader.js';
import { exposureRisk } from '../status.js';
import { codedAs, dateOr, type RowParts } from './row-maker.js';

const OLD_CRITICALITY: Record<string, string> = { CRITH: 'high', CRITL: 'low', CRITU: 'unable-to-assess' };

export function allergyRow(allergy: JsonObject, read: Reader): RowParts {
  const reactions = objectsOf(allergy.reaction);
  const name =
    read.first({ ...exposureRisk(allergy), ...allergy }, 'code', 'substance') ||
    read.text(reactions.map(({ substance }) => substance));
  return {
    name,
    flags: codesOf(allergy.criticality).map((code) => criticalityFlag(code, read)),
    detail: joined(
      reactions.map((reaction) => reactionText(reaction, read)),
      '; ',
    ),
    extra: joined([read.words(allergy.type), read.words(allergy.category)]),
    date: dateOr(read, read.choice(allergy, 'onset'), 'recordedDate', 'assertedDate'),
    notes: [
      ...codedAs(allergy.code ?? allergy.substance, name, read),
      ...read.field('lastReaction', allergy.lastOccurrence ?? allergy.lastOccurence), // DSTU2 misspells it.
      ...reactions.flatMap(({ note }) => read.field('note', note)),
    ],
  };
}

function criticalityFlag(written: string, read: Reader): Flag {
  const code = Object.entries(OLD_CRITICALITY).find(([old]) => old === written)?.[1] ?? written.toLowerCase();
  return { text: read.wording.status(code) ?? written, tone: code === 'high' ? 'alert' : 'quiet' };
}

function reactionText(reaction: JsonObject, read: Reader): string {
  const what = joined([read.text(reaction.manifestation), read.text(reaction.description)], ' – ');
  const how = joined([
    read.words(reaction.severity),
    ...['substance', 'exposureRoute', 'onset'].map((key) => read.text(reaction[key])),
  ]);
  return what && how ? `${what} (${how})` : what || how;
}
