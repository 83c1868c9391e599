import type { CodeableConcept, Coding } from 'fhir/r4.js';
import type { JsonObject } from '../../core/base/json.js';
import { CodeNames } from '../../core/codes/names.js';
import type { Code, Concept } from '../../core/codes/source.js';
import { SYSTEMS } from '../../core/codes/systems.js';
import type { Terminology } from '../../core/codes/terminology.js';

const CONCEPT_FIELDS = ['code', 'medicationCodeableConcept', 'vaccineCode'];

/** Copies resources that were typed in, adding the names, equal codes and ingredients that are known for their codes. */
export async function named(
  resources: JsonObject[],
  terminology: Terminology,
  signal?: AbortSignal,
): Promise<JsonObject[]> {
  const fieldOf = (resource: JsonObject): string => CONCEPT_FIELDS.find((field) => resource[field]) ?? '';
  const codingsOf = (resource: JsonObject): Code[] =>
    (resource[fieldOf(resource)] as { coding?: Code[] })?.coding ?? [];
  const codes = resources.flatMap(codingsOf);
  const offline = new CodeNames();
  for (const { system, code } of codes) offline.nameOf(system, code);
  const [answers] = await Promise.all([terminology.lookup(codes, { signal }), offline.loadTables()]);
  const known = new Map(
    codes.map((code, at): [Code, Concept] => [code, answers[at]?.status === 'found' ? answers[at] : {}]),
  );

  return resources.map((resource) => {
    const own = codingsOf(resource);
    if (!own.length) return resource;
    const told = own.map((code) => known.get(code) ?? {});
    const coding = distinct([
      ...own.map((code, at) => ({ ...code, display: told[at]?.display })),
      ...told.flatMap(({ rxnorm = [] }) => rxnorm.map((code) => ({ system: SYSTEMS.rxnorm, code }))),
      ...told.flatMap(({ snomed = [] }) => snomed),
    ]);
    // Our offline names are not a code system's own, so they may be `text` but never `display`.
    const names = [
      ...told.map(({ display }) => display),
      ...own.map(({ system, code }) => offline.nameOf(system, code)),
    ];
    const concept = { coding, text: (resource[fieldOf(resource)] as CodeableConcept).text ?? names.find(Boolean) };
    const ingredients = distinct(told.flatMap(({ ingredients = [] }) => ingredients));
    const isDrug = resource.resourceType === 'MedicationStatement' && ingredients.length > 0;
    return isDrug ? withIngredients(resource, concept, ingredients) : { ...resource, [fieldOf(resource)]: concept };
  });
}

/** Only a Medication can list ingredients. */
function withIngredients(statement: JsonObject, code: CodeableConcept, ingredients: Coding[]): JsonObject {
  const ingredient = ingredients.map((coding) => ({ itemCodeableConcept: { coding: [coding] } }));
  return {
    ...statement,
    contained: [{ resourceType: 'Medication', id: 'medication', code, ingredient }],
    medicationCodeableConcept: undefined,
    medicationReference: { reference: '#medication', display: code.text },
  };
}

function distinct(codings: Coding[]): Coding[] {
  return codings.filter(
    ({ system, code }, at) => codings.findIndex((other) => other.system === system && other.code === code) === at,
  );
}
