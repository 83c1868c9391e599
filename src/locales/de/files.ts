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
    documents: 'Dokumente',
    openRecord: 'Als Akte öffnen',
    saveOriginal: 'Original speichern',
    hiddenText: 'Ausgeblendeter Text',
    deletedText: 'Gelöscht',
    picture: 'Bild',
    xfaForm:
      'Dieses PDF ist ein XFA-Formular und lässt sich hier nicht anzeigen. Speichern Sie es und öffnen Sie es in Adobe Reader.',
    pageSlow: 'Seite {number} braucht lange zum Darstellen.',
    drawAnyway: 'Trotzdem darstellen',
    loadAll: 'Alle Seiten zum Drucken laden',
    partlyPrinted:
      'Einige Seiten dieser Datei fehlen im Ausdruck. Laden Sie zuerst alle Seiten oder speichern Sie die Datei zum Drucken.',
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
    overview: 'Überblick',
    hasNote: 'siehe Notiz',
    earlier: 'Früher',
    heldBy: 'Aus',
    chart: 'Verlauf von {name}: {count} Werte, von {first} bis {last}.',
    appendix: 'Anhang {number}',
    appended: 'Anhang {number}, am Ende dieses PDFs',
    attached: 'Anhang, nicht Teil dieses PDFs: {title}',
    looseFile: 'Datei {number}',
    ownerUnknown: 'Einzelne Datei: Keine Akte nennt, zu wem sie gehört',
    partial: 'Das Original hat Felder, Kommentare oder Ebenen, die hier fehlen oder anders aussehen können.',
    'attachment-incomplete':
      '„{title}“ hat Felder, Kommentare oder Ebenen, die in diesem PDF fehlen können. Speichern Sie die Datei selbst, um sie ganz zu lesen.',
    'attachment-left-out.encrypted':
      '„{title}“ ist nicht Teil dieses PDFs, weil die Datei verschlüsselt ist. Speichern Sie die Datei selbst, um sie zu lesen.',
    'attachment-left-out.damaged':
      '„{title}“ ist nicht Teil dieses PDFs, weil die Datei beschädigt ist. Speichern Sie die Datei selbst, um sie zu lesen.',
    'attachment-left-out.xfa':
      '„{title}“ ist nicht Teil dieses PDFs, weil es ein XFA-Formular ist. Speichern Sie die Datei selbst, um sie zu lesen.',
    'attachment-left-out.type':
      '„{title}“ ist nicht Teil dieses PDFs, weil sich diese Dateiart nicht anhängen lässt. Speichern Sie die Datei selbst, um sie zu lesen.',
    'attachment-left-out.size':
      '„{title}“ ist nicht Teil dieses PDFs, weil die Datei zu groß ist. Speichern Sie die Datei selbst, um sie zu lesen.',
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
