import type { Catalogue } from '../catalogue.js';

export const codes: Pick<Catalogue, 'findings' | 'code-errors' | 'finding-views'> = {
  findings: {
    'malformed-code.ndc': '«{code}» no es un código NDC, que tiene 11 dígitos, o 10 como 4-4-2, 5-3-2 o 5-4-1.',
    'malformed-code.icd10cm': '«{code}» no es un código ICD-10-CM (de 3 a 7 caracteres, como E11.9).',
    'malformed-code.icd10pcs': '«{code}» no es un código ICD-10-PCS (7 caracteres, sin punto, I ni O).',
    'malformed-code.loinc': '«{code}» no es un código LOINC (dígitos, guion y dígito de control, como 2339-0).',
    'malformed-code.snomed': '«{code}» no es un código SNOMED CT (de 6 a 18 dígitos, sin cero inicial).',
    'malformed-code.rxnorm': '«{code}» no es un código RxNorm (hasta 8 dígitos).',
    'malformed-code.cvx': '«{code}» no es un código CVX (hasta 3 dígitos).',
    'malformed-code.npi': '«{code}» no es un código NPI (10 dígitos, empieza por 1 o 2).',
    'malformed-code.check-digit': '{system} {code} no supera el dígito de control: hay un dígito erróneo.',
    'malformed-code.not-a-concept': '{system} {code} identifica una descripción o una relación, no un concepto.',
    'malformed-code.number':
      '{system} {code} está escrito como número. FHIR exige una cadena, que conserva todos los dígitos.',
    'ambiguous-code': 'NDC {code} tiene 10 dígitos sin guiones y puede ser cualquiera de {readings}.',
    'unusual-spelling': '{system} {code} debe escribirse {usual}.',
    'unknown-code': '{system} {code} no existe, según {source}.',
    'unknown-code.table': 'CVX {code} no está entre las vacunas conocidas aquí. Es erróneo o posterior a esta versión.',
    'inactive-code': '{system} {code} ya no está activo. Pudo estarlo cuando se creó el registro.',
    'inactive-code.replaced': '{system} {code} ya no está activo. Lo sustituye {replacements}.',
    'not-billable': '{system} {code} es un encabezado y no es facturable. Use un código más específico.',
    'drug-mismatch': 'NDC {code} es RxNorm {expected} según {source}, pero el código que lo acompaña es {beside}.',
    'missing-display': '{system} {code} no tiene texto. Su nombre es «{name}».',
    'display-mismatch': '{system} {code} aparece como «{display}», pero su nombre es «{name}».',
    'not-checked': '{system} {code} no se pudo comprobar: {source} no sabe si existe.',
    'not-checked.failed': '{system} {code} no se pudo comprobar. {reason}',
    'not-checked.active': '{system} {code} existe, pero {source} no indica si está activo.',
    'not-checked.billable': '{system} {code} existe, pero {source} no indica si es facturable.',
    'not-checked.drug': 'NDC {code} no se pudo comparar con su código RxNorm: {source} no da ninguno.',
  },
  'code-errors': {
    'invalid-answer': '{host} no dio una respuesta legible.',
    unauthorized: '{host} rechazó las credenciales (HTTP {status}).',
    'rate-limited.quota': 'Se agotó la cuota en {host}.',
    'invalid-option.url': 'La dirección del servidor de terminología debe ser una URL http o https sin contraseña.',
  },
  'finding-views': {
    summary: { one: 'Revisión de códigos: {count} hallazgo', other: 'Revisión de códigos: {count} hallazgos' },
    counts:
      'Códigos comprobados con una fuente terminológica: {bySource}. Solo por formato: {byFormat}. Sin comprobar: {notChecked}.',
    error: 'Error',
    warning: 'Advertencia',
    information: 'Nota',
  },
};
