import type { Code } from '../../fhir/datatypes.js';

/** The CVX codes of the products that protect against one disease, or one usual set of them. */
export const VACCINE_GROUPS: Readonly<Record<string, string>> = {
  covid: '207 208 210 211 212 213 217 218 219 221 228 229 230 300 301 302 308 309 310 311 312 313 510 511',
  dtap: '01 20 106 107 110 120 130 132 146',
  flu: '15 16 88 111 135 140 141 144 149 150 153 155 158 161 166 168 171 185 186 197 205 320',
  hepA: '31 52 83 84 85 104',
  hepB: '08 42 43 44 45 51 104 110 132 146 189 220',
  hib: '17 46 47 48 49 51 120 132 146 148',
  hpv: '62 118 137 165',
  menACWY: '32 108 114 136 147 148 203 316',
  menB: '162 163 164 316',
  mmr: '03 94',
  pcv: '100 133 152 215 216',
  polio: '02 10 89 110 120 130 132 146',
  rabies: '18 40 90 175 176',
  rotavirus: '74 116 119 122',
  rsv: '303 305 314 326',
  td: '09 113 138 139',
  typhoid: '25 41 91 101',
  varicella: '21 94',
  yellowFever: '37 183 184',
  zoster: '121 187 188',
};

/** Equal for two products of which one dose may be the other's, such as a brand of flu vaccine and "unspecified". */
export function vaccineGroupOf({ system = '', code }: Code): string {
  if (!/cvx$|\.12\.292$/.test(system)) return '';
  const padded = ` ${code.padStart(2, '0')} `;
  return Object.keys(VACCINE_GROUPS)
    .filter((group) => ` ${VACCINE_GROUPS[group]} `.includes(padded))
    .join('+');
}
