import type { Catalogue } from '../catalogue.js';

export const cards: Pick<Catalogue, 'verdicts' | 'card-errors' | 'card-warnings'> = {
  verdicts: {
    trusted: 'Verifiziert: signiert von {issuer}',
    'unknown-issuer': 'Nicht verifiziert: unbekannter Aussteller',
    invalid: 'Ungültige Karte: nicht darauf verlassen',
    revoked: 'Widerrufene Karte: nicht darauf verlassen',
    expired: 'Abgelaufene Karte',
    unchecked: 'Nicht verifiziert: Diese Karte konnte nicht geprüft werden',
    unsigned: 'Nicht signiert',
    'label.trusted': 'Verifiziert',
    'label.unknown-issuer': 'Nicht verifiziert',
    'label.invalid': 'Ungültige Karte',
    'label.revoked': 'Widerrufene Karte',
    'label.expired': 'Abgelaufene Karte',
    'label.unchecked': 'Nicht geprüft',
    'why.trusted':
      'Der Aussteller steht auf einer hier anerkannten Liste, und die Karte wurde weder verändert noch widerrufen.',
    'why.holder': 'Das belegt nicht, wer die Karte vorzeigt. Prüfen Sie Name und Geburtsdatum.',
    'why.revoked': 'Der Unterzeichner, {issuer}, hat sie zurückgezogen.',
    'why.expired': 'Sie ist am {date} abgelaufen. Bitten Sie um eine neue.',
    'why.signed': 'Sie wurde von {issuer} signiert.',
    'why.unlisted':
      'Sie wurde von {issuer} signiert. Dieser Aussteller steht auf keiner hier anerkannten Liste. Jeder kann eine solche Karte erstellen, die Signatur belegt also nicht ihre Echtheit.',
    'why.algorithm': 'Sie ist nicht wie vorgeschrieben signiert, jeder könnte sie also erstellt haben.',
    'why.malformed':
      'Aussteller, Schlüssel oder Datumsangaben fehlen oder sind unlesbar, jeder könnte sie also erstellt haben.',
    'why.not-yet-valid': 'Ihr Datum, {date}, liegt in der Zukunft. Falls nicht, prüfen Sie die Uhr dieses Geräts.',
    'why.unknown-key':
      'Sie stammt angeblich von {issuer}, doch dieser Aussteller veröffentlicht den verwendeten Schlüssel nicht.',
    'why.exposed-key':
      'Sie stammt angeblich von {issuer}, dessen privater Schlüssel öffentlich ist. Jeder könnte sie signiert haben.',
    'why.bad-signature':
      'Sie stammt angeblich von {issuer}, doch die Signatur stimmt nicht. Sie wurde verändert oder gefälscht.',
    'why.keys-unavailable':
      'Sie stammt angeblich von {issuer}, dessen Schlüssel nicht abrufbar waren; ihre Echtheit ist noch nicht belegt.',
    'why.revocation-unavailable':
      'Sie wurde von {issuer} signiert, dessen Widerrufsliste nicht geprüft werden konnte. Sie könnte zurückgezogen worden sein.',
    'why.directory-unavailable':
      'Sie wurde von {issuer} signiert, doch eine Liste anerkannter Aussteller war nicht abrufbar. Jeder kann eine Karte signieren; ihre Echtheit ist noch nicht belegt.',
    'why.insecure-page':
      'Sie stammt angeblich von {issuer}. Signaturen lassen sich nur auf einer Seite mit HTTPS prüfen.',
    'why.unsigned': 'Diese Akte kam mit einer Gesundheitskarte, ist aber von deren Signatur nicht abgedeckt.',
    snapshot: {
      one: 'Offline geprüft, anhand einer Kopie der Ausstellerschlüssel vom {date} ({count} Tag alt). Ein späterer Widerruf wäre nicht erkennbar.',
      other:
        'Offline geprüft, anhand einer Kopie der Ausstellerschlüssel vom {date} ({count} Tage alt). Ein späterer Widerruf wäre nicht erkennbar.',
    },
    'snapshot.undated':
      'Offline geprüft, anhand einer Kopie der Ausstellerschlüssel ohne Datum. Ein späterer Widerruf wäre nicht erkennbar.',
    issuer: 'Aussteller',
    claimedIssuer: 'Angeblicher Aussteller',
    issued: 'Ausgestellt',
    expires: 'Ablauf',
    madeWith: 'Erstellt mit {app}',
    'why.madeWith': 'Das nennt nur die App und bürgt nicht für den Inhalt der Akte.',
    unconfirmedApp: 'App nicht bestätigt',
    'why.unconfirmedApp': 'Die Akte nennt die erstellende App, doch das ließ sich nicht bestätigen.',
  },
  'card-errors': {
    'invalid-content.odd':
      'Der Code dieser Karte ist abgeschnitten: Die Zahl der Ziffern ist ungerade. Scannen Sie ihn erneut.',
    'invalid-content.digits':
      'Der Code dieser Karte enthält anderes als die Ziffern einer Karte. Scannen Sie ihn erneut.',
    'invalid-content.part': 'Der Code dieser Karte hat eine unmögliche Teilnummer. Scannen Sie ihn erneut.',
    'invalid-content.jws':
      'Diese Gesundheitskarte ist unvollständig oder beschädigt. Scannen Sie erneut oder bitten Sie um eine neue Kopie.',
    'invalid-content.claim': 'Diese Daten sind signiert, aber keine Gesundheitskarte: Ein brauchbares „{name}“ fehlt.',
    'invalid-content.empty': 'Diese Datei enthält keine Karten. Bitten Sie um eine neue Kopie.',
    'invalid-content.link':
      'Dieser Link zu einer Karte ist unvollständig oder beschädigt. Bitten Sie um den ganzen Link.',
    'incomplete-card': {
      one: 'Diese Gesundheitskarte besteht aus {total} QR-Codes. Nummer {missing} fehlt. Scannen Sie alle.',
      other: 'Diese Gesundheitskarte besteht aus {total} QR-Codes. Die Nummern {missing} fehlen. Scannen Sie alle.',
    },
    'incomplete-card.mixed': 'Diese QR-Codes gehören zu verschiedenen Karten. Scannen Sie eine Karte nach der anderen.',
  },
  'card-warnings': {
    'unusual-card.date': 'Eine Gesundheitskarte nennt kein Ausstellungsdatum.',
    'unusual-card.key': 'Der Schlüssel einer Karte ist nicht standardgemäß benannt.',
    'unusual-card.type': 'Eine Gesundheitskarte weist sich nicht als solche aus.',
  },
};
