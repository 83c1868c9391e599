import { firstObject, listOf, objectsOf, stringOf, type JsonObject } from '../../base/json.js';
import { joined } from '../../base/text.js';
import type { Concept, NamedCode } from '../source.js';
import { SYSTEMS } from '../systems.js';

/** How FHIRfly is asked about one system, and how its answers read. */
export interface Kind {
  path: string;
  batchSize: number;
  /** It holds only part of the system, so a code that it lacks may well exist. */
  isPartial?: boolean;
  /** Gives `undefined` for an answer about a code of another system. */
  read(data: JsonObject): Concept | undefined;
}

/** Field names change with the shape, so it is always named. */
const standard = (name: string, read: Kind['read'], batchSize = 100): Kind => ({
  path: `v1/${name}/_batch?shape=standard`,
  batchSize,
  read,
});

const texts = (...values: unknown[]): string[] => values.flatMap(listOf).flatMap((value) => stringOf(value) ?? []);
const flag = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);

function names(...candidates: unknown[]): Concept {
  const [display, ...synonyms] = texts(...candidates);
  return { display, synonyms };
}

function namedCodes(system: string, items: JsonObject[], codeField: string, nameField: string): NamedCode[] {
  return items.flatMap((item) =>
    texts(item[codeField]).map((code) => ({ system, code, display: stringOf(item[nameField]) })),
  );
}

function mappings({ snomed }: JsonObject): Concept {
  const same = objectsOf(snomed).filter(({ map_type: type }) => type === 'equivalent');
  return { snomed: namedCodes(SYSTEMS.snomed, same, 'concept_id', 'display') };
}

function ndc(data: JsonObject): Concept {
  const drugs = texts(data.brand_name, data.generic_name);
  // The name alone would not tell 10 mg from 80 mg.
  const whole = drugs.map((drug) => joined([drug, ...texts(data.strength, data.dosage_form)], ' '));
  return { ...names(whole, drugs), active: flag(data.is_active), rxnorm: texts(data.rxcui), ...mappings(data) };
}

function rxnorm(data: JsonObject): Concept {
  return {
    ...names(data.name, data.synonym),
    active: stringOf(data.suppress) ? data.suppress === 'N' : undefined,
    ingredients: namedCodes(SYSTEMS.rxnorm, objectsOf(data.ingredients), 'rxcui', 'name'),
    ...mappings(data),
  };
}

function icd10(type: 'cm' | 'pcs'): Kind['read'] {
  return (data) => {
    const billable = flag(data.billable) ?? (typeof data.is_header === 'boolean' ? !data.is_header : undefined);
    return (data.type ?? type) === type
      ? { ...names(data.display, data.long_description), billable, ...mappings(data) }
      : undefined;
  };
}

function loinc(data: JsonObject): Concept {
  return {
    ...names(data.long_name, data.display_name, data.shortname, firstObject(data.fhir_coding).display),
    // A term on trial is in use.
    active: stringOf(data.status) ? /^(ACTIVE|TRIAL)$/i.test(String(data.status)) : undefined,
    replacements: texts(data.map_to),
  };
}

function npi(data: JsonObject): Concept {
  const { first, last } = firstObject(data.name);
  return { ...names(data.organization_name, texts(first, last).join(' ')), active: flag(data.is_active) };
}

function snomed(data: JsonObject): Concept {
  return { ...names(data.preferred_term, data.fsn, data.synonyms), active: flag(data.active) };
}

export const KINDS = new Map<string, Kind>([
  [SYSTEMS.ndc, standard('ndc', ndc, 500)],
  [SYSTEMS.rxnorm, standard('rxnorm', rxnorm)],
  [SYSTEMS.icd10cm, standard('icd10', icd10('cm'))],
  [SYSTEMS.icd10pcs, standard('icd10', icd10('pcs'))],
  [SYSTEMS.loinc, standard('loinc', loinc)],
  [SYSTEMS.npi, standard('npi', npi)],
  [SYSTEMS.cvx, standard('cvx', (data) => names(data.display, data.full_vaccine_name))],
  [SYSTEMS.snomed, { path: 'v1/snomed/_batch', batchSize: 100, isPartial: true, read: snomed }],
]);
