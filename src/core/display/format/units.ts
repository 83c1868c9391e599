import { lookUp } from '../../base/json.js';

// How people write the UCUM codes that do not read as they stand. Any other unit is shown as it came.
const PARTS: Record<string, string> = {
  'mm[Hg]': 'mmHg',
  'cm[H2O]': 'cmH₂O',
  Cel: '°C',
  degC: '°C',
  degF: '°F',
  lb_av: 'lb',
  in_i: 'in',
  '[degF]': '°F',
  '[lb_av]': 'lb',
  '[oz_av]': 'oz',
  '[in_i]': 'in',
  '[in_us]': 'in',
  '[ft_i]': 'ft',
  '[pH]': 'pH',
  '[iU]': 'IU',
  '[IU]': 'IU',
  'm[IU]': 'mIU',
  'm[iU]': 'mIU',
  'u[IU]': 'µIU',
  'k[IU]': 'kIU',
  '[HPF]': 'HPF',
  '[LPF]': 'LPF',
  '[drp]': 'drop',
  // Without its braces, this would read as a tablespoon.
  '{tbl}': 'tablet',
  '[tsp_us]': 'teaspoon',
  '[tbs_us]': 'tablespoon',
  m2: 'm²',
  mm3: 'mm³',
  '{1.73_m2}': '1.73 m²',
  '1.73m2': '1.73 m²',
  uL: 'µL',
  umol: 'µmol',
  ug: 'µg',
};
const POWERS: Record<string, string> = { 3: '³', 6: '⁶', 9: '⁹', 12: '¹²' };

export function unitText(unit: string): string {
  if (unit === '1') return '';
  return unit
    .split('/')
    .map((part, at) => lookUp(PARTS, part) ?? (at ? undefined : powerOfTen(part)) ?? withoutBraces(part))
    .join('/');
}

function powerOfTen(part: string): string | undefined {
  const power = lookUp(POWERS, /^x?10[*^](\d+)$/.exec(part)?.[1]);
  return power && `× 10${power}`;
}

/** UCUM puts a word that is no unit in braces, as in `{tablet}`. */
function withoutBraces(part: string): string {
  return /^\{([^{}]+)\}$/.exec(part)?.[1] ?? part;
}

/** The dose units that are misread as abbreviations: "U" for a zero, and "µg" for "mg". */
export function spelledDoseUnit(code: string): 'units' | 'micrograms' | undefined {
  if (/^(U|IU|\[iU\]|\[IU\])$/.test(code)) return 'units';
  return /^[uµμ]g$/.test(code) ? 'micrograms' : undefined;
}
