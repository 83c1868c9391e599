import type { Catalogue } from '../catalogue.js';

export const codes: Pick<Catalogue, 'findings' | 'code-errors' | 'finding-views'> = {
  findings: {
    'malformed-code.ndc': '“{code}” não é um código NDC, que tem 11 dígitos, ou 10 como 4-4-2, 5-3-2 ou 5-4-1.',
    'malformed-code.icd10cm': '“{code}” não é um código ICD-10-CM (3 a 7 caracteres, como E11.9).',
    'malformed-code.icd10pcs': '“{code}” não é um código ICD-10-PCS (7 caracteres, sem ponto, I ou O).',
    'malformed-code.loinc': '“{code}” não é um código LOINC (dígitos, hífen e dígito verificador, como 2339-0).',
    'malformed-code.snomed': '“{code}” não é um código SNOMED CT (6 a 18 dígitos, sem zero inicial).',
    'malformed-code.rxnorm': '“{code}” não é um código RxNorm (até 8 dígitos).',
    'malformed-code.cvx': '“{code}” não é um código CVX (até 3 dígitos).',
    'malformed-code.npi': '“{code}” não é um código NPI (10 dígitos, começando por 1 ou 2).',
    'malformed-code.check-digit': '{system} {code} falha no dígito verificador: há um dígito errado.',
    'malformed-code.not-a-concept': '{system} {code} identifica uma descrição ou relação, não um conceito.',
    'malformed-code.number':
      '{system} {code} está escrito como número. O FHIR exige texto, que preserva todos os dígitos.',
    'ambiguous-code': 'NDC {code} tem 10 dígitos sem hifens e pode ser qualquer um de {readings}.',
    'unusual-spelling': '{system} {code} deve ser escrito {usual}.',
    'unknown-code': '{system} {code} não existe, segundo {source}.',
    'unknown-code.table':
      'CVX {code} não está entre as vacinas conhecidas aqui. Está errado ou é posterior a esta versão.',
    'inactive-code': '{system} {code} não está mais ativo. Talvez estivesse quando o registro foi criado.',
    'inactive-code.replaced': '{system} {code} não está mais ativo. Foi substituído por {replacements}.',
    'not-billable': '{system} {code} é uma categoria e não é faturável. Use um código mais específico.',
    'drug-mismatch': 'NDC {code} é RxNorm {expected} segundo {source}, mas o código ao lado é {beside}.',
    'missing-display': '{system} {code} não tem texto. Seu nome é “{name}”.',
    'display-mismatch': '{system} {code} aparece como “{display}”, mas seu nome é “{name}”.',
    'not-checked': '{system} {code} não pôde ser conferido: {source} não sabe se existe.',
    'not-checked.failed': '{system} {code} não pôde ser conferido. {reason}',
    'not-checked.active': '{system} {code} existe, mas {source} não informa se está ativo.',
    'not-checked.billable': '{system} {code} existe, mas {source} não informa se é faturável.',
    'not-checked.drug': 'NDC {code} não pôde ser comparado ao código RxNorm ao lado: {source} não fornece nenhum.',
  },
  'code-errors': {
    'invalid-answer': '{host} não deu uma resposta legível.',
    unauthorized: '{host} recusou as credenciais (HTTP {status}).',
    'rate-limited.quota': 'A cota em {host} se esgotou.',
    'invalid-option.url': 'O endereço do servidor de terminologia deve ser uma URL http ou https sem senha.',
  },
  'finding-views': {
    summary: { one: 'Conferência de códigos: {count} achado', other: 'Conferência de códigos: {count} achados' },
    counts:
      'Códigos conferidos em fonte terminológica: {bySource}. Só pelo formato: {byFormat}. Não conferidos: {notChecked}.',
    error: 'Erro',
    warning: 'Aviso',
    information: 'Nota',
  },
};
