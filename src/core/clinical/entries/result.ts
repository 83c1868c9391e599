import type * as fhir from 'fhir/r4.js';
import { memoized } from '../../base/collections.js';
import type { Item } from '../../fhir/bundle-index.js';
import { readChoice } from '../../fhir/choices.js';
import { hasCode } from '../../fhir/concepts.js';
import { readConcept, readConcepts } from '../../fhir/datatypes.js';
import { extensionAt, many, written } from '../../fhir/elements.js';
import { follow, readNamed } from '../../fhir/references.js';
import { asR4 } from '../../fhir/versions.js';
import type { Concept, Result } from '../model.js';
import type { EntryContext, OwnParts } from './common.js';
import { readMeasurement } from './measurement.js';

const MOST_CONDITIONS = 10;

export function readObservation({ item }: EntryContext): OwnParts<Result> {
  const observation = asR4<fhir.Observation>(item.resource);
  const specimen = follow(observation.specimen, item);
  return {
    kind: 'result',
    concept: readConcept(observation.code),
    category: hasCode(observation.category, 'vital-signs') ? 'vital-sign' : 'result',
    ...readMeasurement(observation, item),
    components: many(observation.component).map((component) => ({
      name: readConcept(component.code),
      ...readMeasurement(component, item),
    })),
    specimen: readNamed(observation.specimen, item),
    specimenConditions: specimen ? conditionsOf(specimen) : [],
    site: readConcept(observation.bodySite),
    method: readConcept(observation.method),
    bodyPosition: readConcept(extensionAt(observation, /bodyPosition$/).valueCodeableConcept),
    when: readChoice(observation, 'effective', item),
    recorded: written(observation.issued),
  };
}

/** What is wrong with a specimen, or notable: it bears on every value that was measured in it. */
const conditionsOf = memoized(({ resource }: Item): Concept[] => {
  const { condition, status } = resource as Partial<fhir.Specimen>;
  const isUnfit = status === 'unsatisfactory' || status === 'entered-in-error';
  return readConcepts(condition, isUnfit ? status : undefined).slice(0, MOST_CONDITIONS);
});

/** A report is a result where it draws a conclusion. Its measurements are results of their own. */
export function readReport({ item }: EntryContext): OwnParts<Result> {
  const report = asR4<fhir.DiagnosticReport>(item.resource);
  const conclusion = written(report.conclusion);
  return {
    kind: 'result',
    concept: readConcept(report.code),
    category: 'result',
    value: conclusion ? { type: 'text', text: conclusion } : undefined,
    ranges: [],
    interpretations: [],
    components: [],
    specimenConditions: many(report.specimen)
      .flatMap((reference) => follow(reference, item) ?? [])
      .flatMap(conditionsOf),
    when: readChoice(report, 'effective', item),
    recorded: written(report.issued),
  };
}
