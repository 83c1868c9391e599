import { firstObject, objectsOf, stringOf, type JsonObject } from '../../base/json.js';
import { choiceOf, codesOf } from '../../fhir/concepts.js';
import type { Concept } from '../source.js';
import { SYSTEMS } from '../systems.js';

/** The values of the parameters, or parts, of one name. */
export function valuesOf(parameters: unknown, name: string): unknown[] {
  return objectsOf(parameters)
    .filter((parameter) => parameter.name === name)
    .map((parameter) => choiceOf(parameter, 'value')?.value ?? parameter.part);
}

/** Reads the answer of `$lookup`, or a positive one of `$validate-code`. */
export function conceptOf(system: string, { parameter }: JsonObject): Concept {
  const property = (names: RegExp): string[] =>
    valuesOf(parameter, 'property')
      .filter((parts) => names.test(String(valuesOf(parts, 'code')[0])))
      .flatMap((parts) => objectsOf(parts).filter(({ name }) => String(name).startsWith('value')))
      .flatMap((part) => textsOf(choiceOf(part, 'value')?.value));
  const isSet = (name: string): boolean =>
    valuesOf(parameter, name).includes(true) || property(new RegExp(`^${name}$`)).includes('true');
  const isRetired = property(/^status$/i).some((status) =>
    /^(retired|deprecated|discouraged|inactive|obsolete)$/i.test(status),
  );
  const isHeading = isSet('abstract') || isSet('notSelectable') || property(/^child$/).length > 0;
  // That no children are listed does not show that there are none.
  const isSaidBillable = isSet('billable') || property(/^notSelectable$/).includes('false');
  const isSaidHeading = isHeading || property(/^billable$/).includes('false');
  const isIcd10 = system === SYSTEMS.icd10cm || system === SYSTEMS.icd10pcs;
  const rxnorm = system === SYSTEMS.ndc ? property(/^(rxcui|rxnorm)$/i) : [];
  return {
    display: stringOf(valuesOf(parameter, 'display')[0]),
    synonyms: valuesOf(parameter, 'designation').flatMap((parts) => stringOf(valuesOf(parts, 'value')[0]) ?? []),
    active: !isSet('inactive') && !isRetired && !property(/^active$/).includes('false'),
    replacements: property(/^(MAP_TO|replaced-?by)$/i),
    ...(isIcd10 && (isSaidHeading || isSaidBillable) && { billable: !isSaidHeading }),
    ...(rxnorm.length > 0 && { rxnorm }),
  };
}

function textsOf(value: unknown): string[] {
  return typeof value === 'boolean' ? [String(value)] : codesOf(value);
}

const MISSING_OPERATION =
  /unknown (resource|operation)|does not know how|operation[^.]{0,60}not (supported|implemented|found)/i;
const MISSING_CODE = /(unknown|invalid|find|such) (code|concept)(?! ?system)\b|^(the )?(code|concept)(?! ?system)\b/i;
const MISSING_SYSTEM =
  /(unknown|unsupported|unrecogni[sz]ed|find|resolve|no|such) (the |a )?(code ?)?system|system\b.{0,200}(not (be )?(found|known|supported|loaded|recogni[sz]ed|resolved)|unknown)/i;

/** What a refusal says is missing. FHIR has no code that tells these apart, so servers say it in words. */
export function whatIsMissing({ issue, parameter }: JsonObject): 'operation' | 'system' | 'code' {
  const issues = objectsOf(issue);
  const texts = [
    ...issues.flatMap(({ details, diagnostics }) => [firstObject(details).text, diagnostics]),
    ...valuesOf(parameter, 'message'),
  ].flatMap((text) => stringOf(text)?.slice(0, 1000) ?? []);
  const says = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  if (says(MISSING_OPERATION)) return 'operation';
  if (valuesOf(parameter, 'x-unknown-system').length || (says(MISSING_SYSTEM) && !says(MISSING_CODE))) return 'system';
  return issues.some(({ code }) => code === 'not-supported') ? 'operation' : 'code';
}
