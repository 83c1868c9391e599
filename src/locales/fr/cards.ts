import type { Catalogue } from '../catalogue.js';

export const cards: Pick<Catalogue, 'verdicts' | 'card-errors' | 'card-warnings'> = {
  verdicts: {
    trusted: 'Vérifiée : signée par {issuer}',
    'unknown-issuer': 'Non vérifiée : émetteur inconnu',
    invalid: 'Carte non valide : ne vous y fiez pas',
    revoked: 'Carte révoquée : ne vous y fiez pas',
    expired: 'Carte expirée',
    unchecked: 'Non vérifiée : cette carte n’a pas pu être contrôlée',
    unsigned: 'Non signé',
    'label.trusted': 'Vérifiée',
    'label.unknown-issuer': 'Non vérifiée',
    'label.invalid': 'Carte non valide',
    'label.revoked': 'Carte révoquée',
    'label.expired': 'Carte expirée',
    'label.unchecked': 'Non contrôlée',
    'why.trusted':
      'L’émetteur figure sur une liste de confiance de ce site, et la carte n’a été ni modifiée ni révoquée.',
    'why.holder': 'Cela ne prouve pas qui présente la carte. Vérifiez le nom et la date de naissance.',
    'why.revoked': 'Son signataire, {issuer}, l’a retirée.',
    'why.expired': 'Elle a expiré le {date}. Demandez-en une nouvelle.',
    'why.signed': 'Elle a été signée par {issuer}.',
    'why.unlisted':
      'Elle a été signée par {issuer}, qui ne figure sur aucune liste de confiance de ce site. N’importe qui peut créer une telle carte : la signature ne prouve pas son authenticité.',
    'why.algorithm': 'Elle n’est pas signée comme doit l’être une carte de santé : n’importe qui a pu l’écrire.',
    'why.malformed': 'Son émetteur, sa clé ou ses dates sont absents ou illisibles : n’importe qui a pu l’écrire.',
    'why.not-yet-valid':
      'Elle est datée du {date}, dans le futur. Si c’est inexact, vérifiez l’horloge de cet appareil.',
    'why.unknown-key':
      'Elle se présente comme émise par {issuer}, mais cet émetteur ne publie pas la clé qui l’a signée.',
    'why.exposed-key':
      'Elle se présente comme émise par {issuer}, dont la clé privée est publique : n’importe qui a pu la signer.',
    'why.bad-signature':
      'Elle se présente comme émise par {issuer}, mais sa signature ne correspond pas. Elle a été modifiée ou falsifiée.',
    'why.keys-unavailable':
      'Elle se présente comme émise par {issuer}, dont les clés n’ont pas pu être obtenues : rien ne prouve encore son authenticité.',
    'why.revocation-unavailable':
      'Elle a été signée par {issuer}, dont la liste de cartes révoquées n’a pas pu être consultée. Elle a peut-être été retirée.',
    'why.directory-unavailable':
      'Elle a été signée par {issuer}, mais une liste d’émetteurs de confiance n’a pas pu être obtenue. N’importe qui peut signer une carte : rien ne prouve encore son authenticité.',
    'why.insecure-page':
      'Elle se présente comme émise par {issuer}. Les signatures ne peuvent être contrôlées que sur une page en HTTPS.',
    'why.unsigned': 'Ce dossier accompagne une carte de santé, mais la signature de celle-ci ne le couvre pas.',
    snapshot: {
      one: 'Contrôlée hors ligne, avec une copie des clés de l’émetteur du {date} (il y a {count} jour). Une révocation ultérieure n’apparaîtrait pas.',
      other:
        'Contrôlée hors ligne, avec une copie des clés de l’émetteur du {date} (il y a {count} jours). Une révocation ultérieure n’apparaîtrait pas.',
    },
    'snapshot.undated':
      'Contrôlée hors ligne, avec une copie des clés de l’émetteur non datée. Une révocation ultérieure n’apparaîtrait pas.',
    issuer: 'Émetteur',
    claimedIssuer: 'Émetteur déclaré',
    issued: 'Émission',
    expires: 'Expiration',
    madeWith: 'Créé avec {app}',
    'why.madeWith': 'Cela identifie seulement l’application, sans garantir le contenu du dossier.',
    unconfirmedApp: 'Application non confirmée',
    'why.unconfirmedApp': 'Le dossier nomme l’application qui l’a créé, mais cela n’a pas pu être confirmé.',
  },
  'card-errors': {
    'invalid-content.odd':
      'Le code de cette carte est tronqué : il a un nombre impair de chiffres. Scannez-le à nouveau.',
    'invalid-content.digits': 'Le code de cette carte contient autre chose que ses chiffres. Scannez-le à nouveau.',
    'invalid-content.part': 'Le code de cette carte porte un numéro de partie impossible. Scannez-le à nouveau.',
    'invalid-content.jws':
      'Cette carte de santé est tronquée ou endommagée. Scannez-la à nouveau ou demandez une autre copie.',
    'invalid-content.claim':
      'Ces données sont signées, mais ne sont pas une carte de santé : aucun « {name} » utilisable.',
    'invalid-content.empty': 'Ce fichier ne contient aucune carte. Demandez une autre copie.',
    'invalid-content.link': 'Ce lien vers une carte est tronqué ou endommagé. Demandez le lien complet.',
    'incomplete-card': {
      one: 'Cette carte de santé comporte {total} codes QR. Il manque le numéro {missing}. Scannez-les tous.',
      other: 'Cette carte de santé comporte {total} codes QR. Il manque les numéros {missing}. Scannez-les tous.',
    },
    'incomplete-card.mixed': 'Ces codes QR appartiennent à des cartes différentes. Scannez une carte à la fois.',
  },
  'card-warnings': {
    'unusual-card.date': 'Une carte de santé n’indique pas sa date d’émission.',
    'unusual-card.key': 'La clé d’une carte n’est pas nommée comme le demande la norme.',
    'unusual-card.type': 'Une carte de santé ne se déclare pas comme telle.',
  },
};
