import type { Catalogue } from '../catalogue.js';

export const opening: Pick<
  Catalogue,
  'stored-errors' | 'not-added-errors' | 'errors' | 'warnings' | 'format-errors' | 'format-warnings'
> = {
  errors: {
    'unrecognized-input':
      'Das ist kein SMART Health Link, keine Gesundheitskarte und keine FHIR-Akte. Prüfen Sie die Eingabe.',
    'unrecognized-input.empty':
      'Nichts zu öffnen. Scannen Sie einen Code, fügen Sie einen Link ein oder wählen Sie eine Datei.',
    'unrecognized-input.protocol':
      'Dieser {name}-Code wird nicht unterstützt. Bitten Sie um einen SMART Health Link oder eine SMART Health Card.',
    'unrecognized-input.format':
      'Das ist eine {name}-Datei. Sie enthält weder Link noch Gesundheitskarte noch Akte, die sich hier öffnen ließen.',
    'unrecognized-input.layout':
      'Scanner und Computer nutzen verschiedene Tastaturlayouts. Stellen Sie dasselbe ein und scannen Sie erneut.',
    'invalid-link':
      'Dieser Link ist unvollständig oder beschädigt. Scannen Sie erneut oder bitten Sie um den ganzen Link.',
    'invalid-link.field': 'Diesem Link fehlt ein brauchbares „{name}“. Bitten Sie den Absender um einen neuen Link.',
    'unsupported-version':
      'Dieser Link nutzt Version {version} von SMART Health Links und braucht ein neueres Leseprogramm.',
    expired: 'Dieser Link ist am {time} abgelaufen. Bitten Sie den Absender um einen neuen Link.',
    'passcode-required': 'Dieser Link braucht einen Zugangscode. Fragen Sie die Person, die ihn geteilt hat.',
    'wrong-passcode': 'Der Zugangscode ist falsch. Fragen Sie die Person, die den Link geteilt hat.',
    'wrong-passcode.counted': {
      one: 'Der Zugangscode ist falsch. Noch {count} Versuch.',
      other: 'Der Zugangscode ist falsch. Noch {count} Versuche.',
    },
    'wrong-passcode.locked':
      'Der Zugangscode ist falsch. Es bleibt kein Versuch. Bitten Sie den Absender um einen neuen Link.',
    'not-found':
      'Dieser Link ist nicht mehr aktiv. Er kann abgelaufen, widerrufen oder aufgebraucht sein. Bitten Sie den Absender um einen neuen Link.',
    'not-opened.review': 'Die frühere Prüfung wird noch geladen.',
    'not-found.review':
      'Die frühere Prüfung konnte nicht geladen werden. Prüfen Sie die Verbindung und wählen Sie die Person erneut.',
    'not-found.request':
      'Die Akte konnte nicht geladen werden. Prüfen Sie Verbindung und Anmeldung, und wählen Sie sie erneut.',
    'not-found.empty': 'Dieser Link enthält keine Dateien. Bitten Sie den Absender, die Daten erneut zu teilen.',
    'rate-limited': '{host} erhält zu viele Anfragen. Warten Sie kurz und versuchen Sie es erneut.',
    'rate-limited.timed': '{host} erhält zu viele Anfragen. Versuchen Sie es in {seconds} s erneut.',
    network:
      '{host} ist nicht erreichbar. Vielleicht sind Sie offline, oder Webseiten dürfen dort nicht lesen (CORS). Prüfen Sie die Verbindung und versuchen Sie es erneut.',
    'network.reason':
      'Die Verbindung zu {host} ist fehlgeschlagen ({reason}). Prüfen Sie sie und versuchen Sie es erneut.',
    'network.status': '{host} meldet einen Fehler (HTTP {status}). Versuchen Sie es später erneut.',
    'network.redirects': '{host} hat zu oft weitergeleitet. Bitten Sie den Absender um einen neuen Link.',
    'network.code':
      'Ein Teil dieser Anzeige wurde nicht geladen. Prüfen Sie die Verbindung und laden Sie die Seite neu.',
    timeout: '{host} antwortet nicht mehr. Versuchen Sie es erneut.',
    'blocked-url':
      'Die Adresse ist keine öffentliche HTTPS-Adresse und wurde nicht aufgerufen. Bitten Sie den Absender um einen neuen Link.',
    'invalid-manifest':
      'Der Server des Links sandte keine gültige Dateiliste. Bitten Sie den Absender um einen neuen Link.',
    'decrypt-failed':
      'Eine Datei ließ sich nicht entschlüsseln: Sie wurde verändert oder der Schlüssel ist falsch. Bitten Sie den Absender um einen neuen Link.',
    'decrypt-failed.plain':
      'Der Server sandte eine unverschlüsselte Datei, die abgelehnt wurde. Bitten Sie den Absender um einen neuen Link.',
    'decrypt-failed.algorithm':
      'Eine Datei nutzt eine für SMART Health Links unzulässige Verschlüsselung. Bitten Sie den Absender um einen neuen Link.',
    'decrypt-failed.context': 'Das Entschlüsseln braucht einen sicheren Kontext. Öffnen Sie diese Seite über HTTPS.',
    'invalid-content':
      'Eine Datei enthält nicht die erwartete Gesundheitsakte. Bitten Sie den Absender, die Daten erneut zu teilen.',
    'invalid-content.xml':
      'Eine Datei ist XML, aber weder FHIR noch CDA. Bitten Sie den Absender, die Daten erneut zu teilen.',
    'invalid-content.json':
      'Eine Datei ist abgeschnitten oder kein gültiges JSON. Bitten Sie den Absender, die Daten erneut zu teilen.',
    'invalid-content.deflate':
      'Die komprimierten Daten einer Datei sind beschädigt. Bitten Sie den Absender, die Daten erneut zu teilen.',
    'invalid-content.encoding':
      'Eine Datei ist nicht in UTF-8 (vielleicht Windows-1252), Namen könnten falsch gelesen werden. Speichern Sie sie als UTF-8.',
    'not-opened': 'Ein weiterer Code oder eine weitere Datei wurde übergeben, aber nicht geöffnet.',
    'incomplete-card': 'Eine Gesundheitskarte besteht aus mehreren QR-Codes, und nicht alle wurden gescannt.',
    unexpected:
      'In dieser Software ist ein Fehler aufgetreten. Versuchen Sie es erneut, und melden Sie ihn, wenn er wieder auftritt.',
    'too-large':
      'Die Grenze von {megabytes} MB ist überschritten. Bitten Sie den Absender, weniger auf einmal zu teilen.',
    'too-large.files': 'Es sind mehr als {limit} Dateien. Bitten Sie den Absender, weniger auf einmal zu teilen.',
    'too-large.depth':
      'Eine Datei ist mehr als {limit} Ebenen tief verschachtelt. Bitten Sie den Absender, die Daten erneut zu teilen.',
  },
  'not-added-errors': {
    'not-added': 'Am Kiosk wurde ein weiterer Code gescannt, der nicht hinzugefügt wurde. Bitten Sie die Person darum.',
    'not-added.earlier':
      'Am Kiosk wurde kurz zuvor ein Code gescannt, der nicht hinzugefügt wurde. Fragen Sie die Person, ob es ihrer war.',
    'not-added.late':
      'Während diese Anmeldung gespeichert wurde, wurde am Terminal ein Code gescannt und nicht hinzugefügt. Fragen Sie, ob er der Person gehört.',
    'not-added.text':
      'Der Text enthält einen weiteren Link oder eine weitere Karte. Dieser Teil wurde nicht geöffnet. Öffnen Sie jeden einzeln.',
    'not-added.unmatched':
      'Am Kiosk wurde ein weiterer Code gescannt, der nicht hinzugefügt wurde, weil er jemand anderen betreffen könnte. Bitten Sie die Person darum.',
  },
  'stored-errors': {
    'invalid-content':
      'Dieses gespeicherte Ergebnis ist unvollständig oder beschädigt. Öffnen Sie den ursprünglichen Link oder die Datei erneut.',
    'unsupported-version':
      'Dieses Ergebnis wurde in Version {version} seines Formats gespeichert und braucht ein neueres Leseprogramm.',
  },
  warnings: {
    'unreadable-expiry': 'Das Ablaufdatum des Links war unlesbar und wurde ignoriert.',
    'past-expiry': 'Dieser Link ist am {time} abgelaufen, sein Server hat aber noch geantwortet.',
    'no-longer-valid': 'Der Absender hat diese Akte als nicht mehr gültig markiert.',
    'unusual-compression': 'Eine Datei war anders komprimiert als angegeben. Sie wurde trotzdem geöffnet.',
    'several-links': 'Der Text enthält mehrere Links. Nur der erste wurde geöffnet.',
  },
  'format-errors': {
    'invalid-content.xml':
      'Eine XML-Datei ist in Zeile {line} abgeschnitten oder fehlerhaft. Bitten Sie den Absender, die Daten erneut zu teilen.',
    'invalid-content.doctype':
      'Eine XML-Datei hat einen DOCTYPE, den Gesundheitsakten nicht verwenden, und wurde abgelehnt.',
    'invalid-content.cda': 'Ein CDA-Dokument hat keinen Inhalt. Bitten Sie den Absender, die Daten erneut zu teilen.',
    'invalid-content.zip': 'Diese ZIP-Datei ist abgeschnitten oder beschädigt. Laden Sie sie erneut herunter.',
    'invalid-content.zip-member':
      '„{name}“ in dieser ZIP-Datei ist beschädigt. Laden Sie die ZIP-Datei erneut herunter.',
    'invalid-content.zip-encrypted':
      'Diese ZIP-Datei ist verschlüsselt. Entpacken Sie sie mit ihrem Passwort und öffnen Sie die Dateien darin.',
    'invalid-content.zip-method':
      'Die Komprimierung dieser ZIP-Datei lässt sich hier nicht lesen. Entpacken Sie sie und öffnen Sie die Dateien darin.',
    'unreadable-file.tiff-kind':
      'Dieses TIFF-Bild ist auf eine Art gespeichert, die sich hier nicht anzeigen lässt ({cause}). Bitten Sie um ein PDF.',
    'unreadable-file.tiff': 'Dieses TIFF-Bild ist beschädigt oder von einer Art, die sich hier nicht anzeigen lässt.',
    'too-large.tags':
      'Eine XML-Datei hat mehr als {limit} Tags. Bitten Sie den Absender, weniger auf einmal zu teilen.',
  },
  'format-warnings': {
    'malformed-text':
      'Eine XML-Datei enthält ein unmaskiertes „&“ oder „<“ oder ein Steuerzeichen. Es wurde als Text gelesen.',
    'malformed-text.encoding':
      'Eine Datei enthält Bytes, die nicht zu ihrer Kodierung passen. Sie erscheinen als „�“. Prüfen Sie Namen und Einheiten am Original.',
    'passed-over': 'Diese Dateien in der ZIP-Datei enthalten keine hier lesbare Akte und wurden übergangen: {names}',
  },
};
