import type * as fhir from 'fhir/r4.js';
import { lookUp } from '../../base/json.js';
import { joined } from '../../base/text.js';
import type { Item } from '../../fhir/bundle-index.js';
import { dateValue, readChoice, startOf } from '../../fhir/choices.js';
import { codesOf } from '../../fhir/concepts.js';
import { readConcept, readConcepts } from '../../fhir/datatypes.js';
import { isToCome } from '../../fhir/dates.js';
import { extensionAt, many, written } from '../../fhir/elements.js';
import { readAllNamed } from '../../fhir/references.js';
import { exposureRisk } from '../../fhir/status.js';
import { asR4 } from '../../fhir/versions.js';
import type { Allergy, Concept, Reaction } from '../model.js';
import { cautionIf, readNotes, type EntryContext, type OwnParts } from './common.js';

const OLD_CRITICALITY: Record<string, string> = { CRITH: 'high', CRITL: 'low', CRITU: 'unable-to-assess' };

export function readAllergy({ item, now }: EntryContext): OwnParts<Allergy> {
  const allergy = asR4<fhir.AllergyIntolerance>(item.resource);
  const reactions = many(allergy.reaction).map((reaction) => readReaction(reaction, item));
  const [criticality] = codesOf(allergy.criticality);
  // GP Connect's extension, and HL7's.
  const end = extensionAt(allergy, /AllergyIntoleranceEnd(-\d)?$/);
  const ended =
    dateValue(extensionAt(end, /^endDate$/).valueDateTime) ??
    readChoice(extensionAt(allergy, /(allergyintolerance-abatement|abatement-dateTime-uv-ips)$/), 'value', item);
  const endReason = written(extensionAt(end, /^reasonEnded$/).valueString);
  return {
    kind: 'allergy',
    concept: readConcept(allergy.code) ?? readConcept(exposureRisk(allergy).substance) ?? substancesOf(reactions),
    criticality: criticality && (lookUp(OLD_CRITICALITY, criticality) ?? criticality.toLowerCase()),
    type: readConcept(allergy.type),
    categories: codesOf(allergy.category),
    reactions,
    lastReaction: written(allergy.lastOccurrence),
    when: readChoice(allergy, 'onset', item),
    recorded: written(allergy.recordedDate),
    ended,
    cautions: cautionIf(ended && ended.type !== 'absent' && !isToCome(startOf(ended), now), 'abated'),
    statusReasons: endReason ? [{ text: endReason, codes: [] }] : [],
    notes: many(allergy.reaction).flatMap(({ note }) => readNotes(note, item)),
  };
}

function readReaction(reaction: fhir.AllergyIntoleranceReaction, from: Item): Reaction {
  return {
    manifestations: readAllNamed(from, reaction.manifestation),
    description: written(reaction.description),
    severity: codesOf(reaction.severity)[0]?.toLowerCase(),
    substance: readConcepts(reaction.substance)[0],
    route: readConcept(reaction.exposureRoute),
    onset: written(reaction.onset),
  };
}

/** For an allergy that names its substance only in its reactions. */
function substancesOf(reactions: Reaction[]): Concept | undefined {
  const substances = reactions.flatMap(({ substance }) => substance ?? []);
  const text = joined([...new Set(substances.map((substance) => substance.text))], '; ') || undefined;
  return substances.length ? { text, codes: substances.flatMap(({ codes }) => codes) } : undefined;
}

/** Whether the sender marks an allergy as of high risk, or one of its reactions as severe. */
export function isDangerous({ criticality, reactions }: Allergy): boolean {
  return criticality === 'high' || reactions.some(({ severity }) => severity === 'severe');
}
