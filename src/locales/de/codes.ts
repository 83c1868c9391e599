import type { Catalogue } from '../catalogue.js';

export const codes: Pick<Catalogue, 'findings' | 'code-errors' | 'finding-views'> = {
  findings: {
    'malformed-code.ndc': '„{code}“ ist kein Code nach NDC (11 Ziffern oder 10 als 4-4-2, 5-3-2 oder 5-4-1).',
    'malformed-code.icd10cm': '„{code}“ ist kein Code nach ICD-10-CM (3 bis 7 Zeichen, etwa E11.9).',
    'malformed-code.icd10pcs': '„{code}“ ist kein Code nach ICD-10-PCS (7 Zeichen, ohne Punkt, I oder O).',
    'malformed-code.loinc': '„{code}“ ist kein Code nach LOINC (Ziffern, Bindestrich und Prüfziffer, etwa 2339-0).',
    'malformed-code.snomed': '„{code}“ ist kein Code nach SNOMED CT (6 bis 18 Ziffern, ohne führende Null).',
    'malformed-code.rxnorm': '„{code}“ ist kein Code nach RxNorm (bis zu 8 Ziffern).',
    'malformed-code.cvx': '„{code}“ ist kein Code nach CVX (bis zu 3 Ziffern).',
    'malformed-code.npi': '„{code}“ ist kein Code nach NPI (10 Ziffern, beginnend mit 1 oder 2).',
    'malformed-code.check-digit': '{system} {code}: Die Prüfziffer passt nicht, eine Ziffer ist falsch.',
    'malformed-code.not-a-concept': '{system} {code} bezeichnet eine Beschreibung oder Beziehung, kein Konzept.',
    'malformed-code.number':
      '{system} {code} ist als Zahl geschrieben. FHIR verlangt eine Zeichenkette, die jede Ziffer erhält.',
    'ambiguous-code': 'NDC {code} hat 10 Ziffern ohne Bindestriche und kann jeder von {readings} sein.',
    'unusual-spelling': '{system} {code} sollte {usual} geschrieben werden.',
    'unknown-code': '{system} {code} existiert laut {source} nicht.',
    'unknown-code.table': 'CVX {code} ist hier als Impfstoff unbekannt: falsch oder neuer als diese Version.',
    'inactive-code': '{system} {code} ist nicht mehr aktiv, war es aber womöglich beim Anlegen der Akte.',
    'inactive-code.replaced': '{system} {code} ist nicht mehr aktiv. Ersatz: {replacements}.',
    'not-billable': '{system} {code} ist eine Überschrift und nicht abrechenbar. Verwenden Sie einen genaueren Code.',
    'drug-mismatch': 'NDC {code} ist laut {source} RxNorm {expected}, daneben steht aber {beside}.',
    'missing-display': '{system} {code} hat keinen Anzeigetext. Der Name lautet „{name}“.',
    'display-mismatch': '{system} {code} wird als „{display}“ angezeigt, heißt aber „{name}“.',
    'not-checked': '{system} {code} ließ sich nicht prüfen: {source} weiß nicht, ob er existiert.',
    'not-checked.failed': '{system} {code} ließ sich nicht prüfen. {reason}',
    'not-checked.active': '{system} {code} existiert, doch {source} sagt nicht, ob er aktiv ist.',
    'not-checked.billable': '{system} {code} existiert, doch {source} sagt nicht, ob er abrechenbar ist.',
    'not-checked.drug': 'NDC {code} ließ sich nicht mit dem RxNorm-Code daneben vergleichen: {source} nennt keinen.',
  },
  'code-errors': {
    'invalid-answer': '{host} gab keine lesbare Antwort.',
    unauthorized: '{host} hat die Zugangsdaten abgelehnt (HTTP {status}).',
    'rate-limited.quota': 'Das Kontingent bei {host} ist aufgebraucht.',
    'invalid-option.url': 'Die Adresse des Terminologieservers muss eine http- oder https-URL ohne Passwort sein.',
  },
  'finding-views': {
    summary: { one: 'Codeprüfung: {count} Hinweis', other: 'Codeprüfung: {count} Hinweise' },
    counts:
      'Mit einer Terminologiequelle geprüfte Codes: {bySource}. Nur nach Format: {byFormat}. Nicht geprüft: {notChecked}.',
    error: 'Fehler',
    warning: 'Warnung',
    information: 'Hinweis',
  },
};
