import type { Catalogue } from '../catalogue.js';

export const files: Pick<Catalogue, 'files' | 'export' | 'pdfErrors'> = {
  files: {
    files: 'Weitere Dateien in diesem Link',
    unsigned: 'Keine Signatur deckt diese Dateien ab.',
    file: 'Datei {number}',
    show: 'Anzeigen',
    hide: 'Ausblenden',
    save: 'Speichern',
    saveOnly: 'Dieser Dateityp lässt sich hier nicht anzeigen. Speichern Sie die Datei zum Öffnen.',
    undecodable: 'Diese Datei ist beschädigt und lässt sich nicht anzeigen.',
    unknownEncoding: 'Dieser Text hat nicht die angegebene Kodierung, einige Zeichen können falsch sein.',
    shortened: 'Nur der Anfang wird angezeigt. Speichern Sie die Datei, um alles zu lesen.',
    loading: 'Wird geladen…',
    notPrinted: 'Diese Datei fehlt im Ausdruck. Speichern Sie sie, um sie zu drucken.',
    pages: { one: '{count} Seite', other: '{count} Seiten' },
    page: 'Seite {number} von {total}',
    pageFailed: 'Seite {number} ließ sich nicht darstellen. Speichern Sie die Datei zum Lesen.',
    zoomIn: 'Vergrößern',
    zoomOut: 'Verkleinern',
    costs: 'Kosten',
    contacts: 'Kontakte',
    access: 'Zugang zu einem Gesundheitssystem',
    accessHint: 'Mit diesem Link können Sie {server} durchsuchen. Erst Ihre Suche löst eine Anfrage aus.',
    scope: 'Gewährt',
    run: 'Ausführen',
  },
  export: {
    page: 'Seite {number} von {total}',
    source: 'Quelle: {source}',
    link: 'SMART Health Link',
    card: 'SMART Health Card',
    file: 'FHIR-Datei',
    unsigned: 'Nicht signiert',
    noPatient: 'Keine Patientendaten enthalten',
    narrative: 'Text des Absenders: {title}',
    continued: '{title} (Fortsetzung)',
    attached: 'Anhang, nicht Teil dieses PDFs: {title}',
    'missing-glyphs':
      'Keine Schrift enthielt diese Zeichen, sie erscheinen als Kästchen: {characters}. Lesen Sie die Akte am Bildschirm oder stellen Sie eine passende Schrift bereit.',
    'invalid-font': 'Eine Schrift war nicht lesbar. Verwenden Sie eine TrueType- oder OpenType-Datei.',
    'nothing-to-export': 'Es gibt keine Akte zum Exportieren. Öffnen Sie zuerst eine.',
    'unknown-format': 'Eine Akte lässt sich als „pdf“ oder „fhir“ exportieren.',
  },
  pdfErrors: {
    'pdf-password':
      'Dieses PDF ist passwortgeschützt. Öffnen Sie es in einem PDF-Programm oder bitten Sie um eine ungeschützte Kopie.',
    'unreadable-pdf':
      'Dieses PDF ist beschädigt oder unvollständig und lässt sich nicht anzeigen. Bitten Sie den Absender, die Daten erneut zu teilen.',
  },
};
