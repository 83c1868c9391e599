// Which results are values of one test, and which vaccinations are doses of one vaccine.
import type * as fhir from 'fhir/r4.js';
import { firstObject, objectsOf, plain, type JsonObject } from '../base/json.js';
import type { Item } from '../fhir/bundle-index.js';
import { choiceOf, codeOf, codingsOf, hasCode } from '../fhir/concepts.js';
import { readAllNamed } from '../fhir/references.js';
import { productCodes } from './entries/immunization.js';
import type { Immunization } from './model.js';

export const LOINC = 'http://loinc.org';
/** What the key of a test with no code starts with. */
export const UNCODED = 'name|';
// Epic adds "vital signs" to the code of every one of them.
const ANY_VITAL_SIGN = '8716-3';
// Pressure, pulse, respiration, saturation, temperature, weight, height.
const VITAL_SIGNS = [
  ['85354-9', '55284-4', '35094-2'],
  ['8480-6'],
  ['8462-4'],
  ['8867-4', '8893-0', '8889-8'],
  ['9279-1'],
  ['2708-6', '59408-5', '2710-2'],
  ['8310-5', '8331-1'],
  ['29463-7', '3141-9'],
  ['8302-2', '3137-7', '8306-3'],
];

/** The same for two concepts that have one test's code, or no code and the very same name. Empty for one with neither. */
export function codeKey(concept: unknown): string {
  const codings = codingsOf(concept);
  const coding =
    codings.find(({ system, code }) => system === LOINC && code !== ANY_VITAL_SIGN) ??
    codings.find(({ system }) => !/NullFlavor|data-absent/.test(plain(system)));
  const code = coding && codeOf(coding);
  if (!code) {
    const written = plain(firstObject(concept).text ?? coding?.display).trim();
    return written && `${UNCODED}${written}`;
  }
  // A sender's own code may be a placeholder, which many tests share.
  const name = coding.system === LOINC ? '' : plain(firstObject(concept).text ?? coding.display);
  return `${plain(coding.system)}|${code}|${name}`;
}

/** The code and circumstances of a test. The left eye is not the right, nor spinal fluid blood. */
export function testKey(item: Item): string {
  const { code, specimen, bodySite, method, focus } = item.resource as Partial<fhir.Observation>;
  const key = codeKey(code);
  if (!key || !(specimen ?? bodySite ?? method ?? focus)) return key;
  const circumstances = [specimen, bodySite, method, focus].map((each) =>
    readAllNamed(item, each).map(({ text, codes }) => codes[0]?.code ?? text),
  );
  return circumstances.flat().length ? key + JSON.stringify(circumstances) : key;
}

/** The unit of a result, which is empty for a value that is not a number. `undefined` where there is no value at all. */
export function unitKey(resource: JsonObject): string | undefined {
  const { valueQuantity, component } = resource as Partial<fhir.Observation>;
  if (valueQuantity?.value !== undefined) return plain(valueQuantity.code ?? valueQuantity.unit);
  return hasValue(resource) || objectsOf(component).some(hasValue) ? '' : undefined;
}

function hasValue(measured: JsonObject): boolean {
  const { valueQuantity, dataAbsentReason } = measured as Partial<fhir.Observation>;
  if (valueQuantity) return valueQuantity.value !== undefined;
  return hasCode(dataAbsentReason, 'as-text') || !!choiceOf(measured, 'value');
}

export function vaccineKey({ name, codes }: Pick<Immunization, 'name' | 'codes'>): string {
  const own = productCodes(codes);
  const cvx = own.find(({ system }) => /cvx$|\.12\.292$/.test(system ?? ''));
  const code = cvx ?? own[0];
  // CVX's "no vaccine" and "unknown" name nothing in particular.
  if (!code || /^99[89]$/.test(code.code)) return name ?? '';
  return cvx ? `${cvx.system}|${cvx.code}` : `${code.system}|${code.code}|${name}`;
}

/** A vital sign's place in the usual order. Any other comes last. */
export function vitalSignRank({ code }: JsonObject): number {
  const rank = VITAL_SIGNS.findIndex((codes) => hasCode(code, ...codes));
  return rank < 0 ? VITAL_SIGNS.length : rank;
}
