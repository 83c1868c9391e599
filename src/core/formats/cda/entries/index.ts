import type { FhirResource } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import type { XmlElement } from '../../xml/element.js';
import { CVX, systemOf } from '../datatypes/systems.js';
import type { Converter, Scope } from '../scope.js';
import { topicOfRows, type SectionKind } from '../section-kinds.js';
import { attribute, codeAt, first, follows, isEvent, isNegated, related } from '../tree.js';
import { allergy } from './allergy.js';
import { device, encounter, procedure } from './care.js';
import { coverage } from './coverage.js';
import { directive } from './directive.js';
import { statusObservationOf } from './evidence.js';
import { familyHistory } from './family-history.js';
import { immunization } from './immunization.js';
import { medication } from './medication.js';
import { note } from './note.js';
import { observation } from './observation.js';
import { resultPanel, vitalSigns } from './panel.js';
import { problem } from './problem.js';
import { materialOf } from './product.js';
import { goal, planned } from './request.js';

/** What an observation is in each kind of section. In any other it is left to the text. */
const OBSERVATIONS: Partial<Record<SectionKind, Converter>> = {
  allergies: allergy,
  problems: problem,
  'past-illness': problem,
  diagnoses: problem,
  directives: directive,
  procedures: procedure,
  results: observation,
  vitals: observation,
  social: observation,
  function: observation,
};
/** The sections whose entries come wrapped in an act: a concern, a diagnosis, a discharge medicine or a coverage. */
const WRAPPING = /^(allergies|problems|past-illness|diagnoses|medications|payers)$/;
/** Priority and comments, which stand beside a concern's observations and are not concerns themselves. */
const ABOUT_A_CONCERN = /^(225773000|48767-8|SEV|82606-5)$/;

/** The resources for one clinical statement. Where part of it gives none, the section's text is shown. */
export function resourcesOf(statement: XmlElement, scope: Scope, wrapper?: XmlElement): FhirResource[] {
  const resources = convert(statement, scope, wrapper);
  // Where rows are checked one by one, a row that this leaves untold is found then.
  if (!resources.length && !topicOfRows(scope.kind)) scope.text.show();
  return resources;
}

function convert(statement: XmlElement, scope: Scope, wrapper?: XmlElement): FhirResource[] {
  const { name } = statement;
  const { kind } = scope;
  const one = (converter?: Converter): FhirResource[] => [converter?.(statement, scope, wrapper) ?? []].flat();
  if (kind === 'family') return one(familyHistory);
  // What has a subject of its own is about somebody else.
  if (first(statement, 'subject')) return [];
  if (follows(statement, '4.202')) return one(note);
  if (name === 'organizer' && kind === 'results') return resultPanel(statement, scope);
  if (name === 'organizer' && kind === 'vitals') return vitalSigns(statement, scope);
  if (name === 'act' && kind === 'payers' && first(statement, 'performer')) return one(coverage);
  if (name === 'organizer' || (name === 'act' && (WRAPPING.test(kind ?? '') || follows(statement, '4.30')))) {
    return unwrapped(statement, scope);
  }
  return one(converterOf(statement, scope));
}

/** What a negated wrapper says of the statements inside it is not defined, so they are left to the text. */
function unwrapped(wrapper: XmlElement, scope: Scope): FhirResource[] {
  const status = statusObservationOf(wrapper);
  const inside = related(wrapper).filter(
    (each) => each !== status && each.name !== 'encounter' && !ABOUT_A_CONCERN.test(codeAt(each, 'code') ?? ''),
  );
  return isNegated(wrapper) ? [] : inside.flatMap((statement) => resourcesOf(statement, scope, wrapper));
}

function converterOf(statement: XmlElement, { kind }: Scope): Converter | undefined {
  const { name } = statement;
  if (name === 'substanceAdministration') return administrationConverter(statement, kind);
  // An allergy must not be missed, whichever section it is in.
  if (follows(statement, '4.7', '4.90')) return allergy;
  if (attribute(statement, 'moodCode') === 'GOL') return goal;
  if (!isEvent(statement)) return /^(plan|procedures|encounters|results)$/.test(kind ?? '') ? planned : undefined;
  if (name === 'observation') return lookUp(OBSERVATIONS, kind);
  if (name === 'encounter') return encounter;
  if (kind === 'equipment') return device;
  return kind === 'procedures' ? procedure : undefined;
}

function administrationConverter(administration: XmlElement, kind?: SectionKind): Converter | undefined {
  const system = systemOf(attribute(first(materialOf(administration), 'code'), 'codeSystem'));
  if (kind === 'immunizations' || system === CVX || follows(administration, '4.52', '4.120')) return immunization;
  return kind === 'medications' || kind === 'administered' || kind === 'plan' ? medication : undefined;
}
