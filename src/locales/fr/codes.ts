import type { Catalogue } from '../catalogue.js';

export const codes: Pick<Catalogue, 'findings' | 'code-errors' | 'finding-views'> = {
  findings: {
    'malformed-code.ndc': '« {code} » n’est pas un code NDC (11 chiffres, ou 10 en 4-4-2, 5-3-2 ou 5-4-1).',
    'malformed-code.icd10cm': '« {code} » n’est pas un code ICD-10-CM (3 à 7 caractères, comme E11.9).',
    'malformed-code.icd10pcs': '« {code} » n’est pas un code ICD-10-PCS (7 caractères, sans point, I ni O).',
    'malformed-code.loinc':
      '« {code} » n’est pas un code LOINC (chiffres, tiret et chiffre de contrôle, comme 2339-0).',
    'malformed-code.snomed': '« {code} » n’est pas un code SNOMED CT (6 à 18 chiffres, sans zéro initial).',
    'malformed-code.rxnorm': '« {code} » n’est pas un code RxNorm (8 chiffres au plus).',
    'malformed-code.cvx': '« {code} » n’est pas un code CVX (3 chiffres au plus).',
    'malformed-code.npi': '« {code} » n’est pas un code NPI (10 chiffres, commençant par 1 ou 2).',
    'malformed-code.check-digit': '{system} {code} échoue au contrôle : un chiffre est faux.',
    'malformed-code.not-a-concept': '{system} {code} identifie une description ou une relation, pas un concept.',
    'malformed-code.number':
      '{system} {code} est écrit comme un nombre. FHIR exige une chaîne, qui garde tous les chiffres.',
    'ambiguous-code': 'NDC {code} a 10 chiffres sans tirets et peut être l’un de {readings}.',
    'unusual-spelling': '{system} {code} devrait s’écrire {usual}.',
    'unknown-code': '{system} {code} n’existe pas, selon {source}.',
    'unknown-code.table': 'CVX {code} n’est pas un vaccin connu ici. Il est erroné ou plus récent que cette version.',
    'inactive-code': '{system} {code} n’est plus actif. Il l’était peut-être à la création du dossier.',
    'inactive-code.replaced': '{system} {code} n’est plus actif. Il est remplacé par {replacements}.',
    'not-billable': '{system} {code} est une rubrique non facturable. Utilisez un code plus précis.',
    'drug-mismatch': 'NDC {code} correspond à RxNorm {expected} selon {source}, mais le code voisin est {beside}.',
    'missing-display': '{system} {code} n’a pas de libellé. Son nom est « {name} ».',
    'display-mismatch': '{system} {code} est affiché « {display} », mais son nom est « {name} ».',
    'not-checked': '{system} {code} n’a pas pu être contrôlé : {source} ignore s’il existe.',
    'not-checked.failed': '{system} {code} n’a pas pu être contrôlé. {reason}',
    'not-checked.active': '{system} {code} existe, mais {source} n’indique pas s’il est actif.',
    'not-checked.billable': '{system} {code} existe, mais {source} n’indique pas s’il est facturable.',
    'not-checked.drug': 'NDC {code} n’a pas pu être comparé au code RxNorm voisin : {source} n’en donne aucun.',
  },
  'code-errors': {
    'invalid-answer': '{host} n’a pas donné de réponse lisible.',
    unauthorized: '{host} a refusé les identifiants (HTTP {status}).',
    'rate-limited.quota': 'Le quota de {host} est épuisé.',
    'invalid-option.url': 'L’adresse du serveur de terminologie doit être une URL http ou https sans mot de passe.',
  },
  'finding-views': {
    summary: { one: 'Contrôle des codes : {count} constat', other: 'Contrôle des codes : {count} constats' },
    counts:
      'Codes contrôlés par une source terminologique : {bySource}. Par le format seul : {byFormat}. Non contrôlés : {notChecked}.',
    error: 'Erreur',
    warning: 'Avertissement',
    information: 'Note',
  },
};
