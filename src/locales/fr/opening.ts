import type { Catalogue } from '../catalogue.js';

export const opening: Pick<
  Catalogue,
  'stored-errors' | 'not-added-errors' | 'errors' | 'warnings' | 'format-errors' | 'format-warnings'
> = {
  errors: {
    'unrecognized-input':
      'Ce n’est ni un SMART Health Link, ni une carte de santé, ni un dossier FHIR. Vérifiez et réessayez.',
    'unrecognized-input.empty': 'Rien à ouvrir. Scannez un code, collez un lien ou choisissez un fichier.',
    'unrecognized-input.protocol':
      'Ce code {name} n’est pas pris en charge. Demandez un SMART Health Link ou une SMART Health Card.',
    'unrecognized-input.format':
      'Ceci est un fichier {name}. Il ne contient ni lien, ni carte de santé, ni dossier pouvant être ouvert ici.',
    'unrecognized-input.layout':
      'Le lecteur et cet ordinateur n’ont pas la même disposition de clavier. Choisissez la même et scannez à nouveau.',
    'invalid-link': 'Ce lien est incomplet ou endommagé. Scannez-le à nouveau ou demandez le lien complet.',
    'invalid-link.field': 'Ce lien n’a pas de « {name} » utilisable. Demandez un nouveau lien à l’expéditeur.',
    'unsupported-version':
      'Ce lien utilise la version {version} de SMART Health Links, qui exige un lecteur plus récent.',
    expired: 'Ce lien a expiré le {time}. Demandez un nouveau lien à l’expéditeur.',
    'passcode-required': 'Ce lien exige un code d’accès. Demandez-le à la personne qui l’a partagé.',
    'wrong-passcode': 'Ce code d’accès est incorrect. Vérifiez-le auprès de la personne qui a partagé le lien.',
    'wrong-passcode.counted': {
      one: 'Ce code d’accès est incorrect. Il reste {count} tentative.',
      other: 'Ce code d’accès est incorrect. Il reste {count} tentatives.',
    },
    'wrong-passcode.locked':
      'Ce code d’accès est incorrect. Il ne reste aucune tentative. Demandez un nouveau lien à l’expéditeur.',
    'not-found':
      'Ce lien n’est plus actif. Il est peut-être expiré, révoqué ou épuisé. Demandez un nouveau lien à l’expéditeur.',
    'not-opened.review': 'La vérification précédente est en cours de chargement.',
    'not-found.review':
      'La vérification précédente n’a pas pu être chargée. Vérifiez la connexion et choisissez de nouveau le patient.',
    'not-found.request':
      'Le dossier n’a pas pu être chargé. Vérifiez la connexion et votre session, puis choisissez-le de nouveau.',
    'not-found.empty': 'Ce lien ne contient aucun fichier. Demandez à l’expéditeur de le partager à nouveau.',
    'rate-limited': '{host} reçoit trop de requêtes. Patientez, puis réessayez.',
    'rate-limited.timed': '{host} reçoit trop de requêtes. Réessayez dans {seconds} s.',
    network:
      '{host} est injoignable. Vous êtes peut-être hors ligne, ou il n’autorise pas les pages web à le lire (CORS). Vérifiez la connexion et réessayez.',
    'network.reason': 'La connexion à {host} a échoué ({reason}). Vérifiez-la et réessayez.',
    'network.status': '{host} a répondu par une erreur (HTTP {status}). Réessayez plus tard.',
    'network.redirects': '{host} a redirigé trop de fois. Demandez un nouveau lien à l’expéditeur.',
    'network.code': 'Une partie de ce lecteur n’a pas pu être chargée. Vérifiez la connexion et rechargez la page.',
    timeout: '{host} ne répond plus. Réessayez.',
    'blocked-url':
      'L’adresse n’est pas en HTTPS sur un hôte public et n’a pas été contactée. Demandez un nouveau lien à l’expéditeur.',
    'invalid-manifest':
      'L’hôte du lien n’a pas envoyé de liste de fichiers valide. Demandez un nouveau lien à l’expéditeur.',
    'decrypt-failed':
      'Un fichier n’a pas pu être déchiffré : il a été modifié ou la clé est fausse. Demandez un nouveau lien à l’expéditeur.',
    'decrypt-failed.plain':
      'L’hôte a envoyé un fichier non chiffré, qui a été refusé. Demandez un nouveau lien à l’expéditeur.',
    'decrypt-failed.algorithm':
      'Un fichier utilise un chiffrement non autorisé par SMART Health Links. Demandez un nouveau lien à l’expéditeur.',
    'decrypt-failed.context': 'Le déchiffrement exige un contexte sécurisé. Ouvrez cette page en HTTPS.',
    'invalid-content':
      'Un fichier ne contient pas le dossier de santé attendu. Demandez à l’expéditeur de le partager à nouveau.',
    'invalid-content.xml':
      'Un fichier est en XML, mais n’est ni du FHIR ni du CDA. Demandez à l’expéditeur de le partager à nouveau.',
    'invalid-content.json':
      'Un fichier est tronqué ou n’est pas du JSON valide. Demandez à l’expéditeur de le partager à nouveau.',
    'invalid-content.deflate':
      'Les données compressées d’un fichier sont endommagées. Demandez à l’expéditeur de le partager à nouveau.',
    'invalid-content.encoding':
      'Un fichier n’est pas en UTF-8 (peut-être en Windows-1252) : des noms pourraient être mal lus. Enregistrez-le en UTF-8.',
    'not-opened': 'Un autre code ou fichier a été fourni, et n’a pas été ouvert.',
    'incomplete-card': 'Une carte de santé comporte plusieurs codes QR, et tous n’ont pas été scannés.',
    unexpected: 'Une erreur s’est produite dans ce logiciel. Réessayez, et signalez-la si elle se reproduit.',
    'too-large': 'La limite de {megabytes} Mo est dépassée. Demandez à l’expéditeur d’en partager moins à la fois.',
    'too-large.files': 'Il y a plus de {limit} fichiers. Demandez à l’expéditeur d’en partager moins à la fois.',
    'too-large.depth':
      'Un fichier a plus de {limit} niveaux d’imbrication. Demandez à l’expéditeur de le partager à nouveau.',
  },
  'not-added-errors': {
    'not-added': 'Un autre code a été scanné à la borne et n’a pas été ajouté. Demandez-le au patient.',
    'not-added.earlier':
      'Un code a été scanné à la borne juste avant celui-ci et n’a pas été ajouté. Demandez au patient si c’était le sien.',
    'not-added.late':
      'Un code a été scanné à la borne pendant l’enregistrement de cette arrivée, et n’a pas été ajouté. Demandez au patient si c’était le sien.',
    'not-added.text':
      'Le texte contient un autre lien ou une autre carte, qui n’a pas été ouvert. Ouvrez chacun séparément.',
    'not-added.unmatched':
      'Un autre code a été scanné à la borne et n’a pas été ajouté, car il concerne peut-être une autre personne. Demandez-le au patient.',
  },
  'stored-errors': {
    'invalid-content': 'Ce résultat enregistré est tronqué ou endommagé. Rouvrez le lien ou le fichier d’origine.',
    'unsupported-version':
      'Ce résultat a été enregistré dans la version {version} de son format, qui demande un lecteur plus récent.',
  },
  warnings: {
    'unreadable-expiry': 'La date d’expiration du lien, illisible, a été ignorée.',
    'past-expiry': 'Ce lien a expiré le {time}, mais son hôte a encore répondu.',
    'no-longer-valid': 'L’expéditeur a indiqué que ce dossier n’est plus valide.',
    'unusual-compression': 'Un fichier n’était pas compressé comme annoncé. Il s’est tout de même ouvert.',
    'several-links': 'Le texte contient plusieurs liens. Seul le premier a été ouvert.',
  },
  'format-errors': {
    'invalid-content.xml':
      'Un fichier XML est tronqué ou mal formé à la ligne {line}. Demandez à l’expéditeur de le partager à nouveau.',
    'invalid-content.doctype':
      'Un fichier XML contient un DOCTYPE, que les dossiers de santé n’utilisent pas. Il a été refusé.',
    'invalid-content.cda': 'Un document CDA n’a pas de contenu. Demandez à l’expéditeur de le partager à nouveau.',
    'invalid-content.zip': 'Ce fichier ZIP est tronqué ou endommagé. Téléchargez-le à nouveau.',
    'invalid-content.zip-member':
      '« {name} », dans ce fichier ZIP, est endommagé. Téléchargez à nouveau le fichier ZIP.',
    'invalid-content.zip-encrypted':
      'Ce fichier ZIP est chiffré. Décompressez-le avec son mot de passe et ouvrez les fichiers qu’il contient.',
    'invalid-content.zip-method':
      'La compression de ce fichier ZIP ne peut pas être lue ici. Décompressez-le et ouvrez les fichiers qu’il contient.',
    'unreadable-file.tiff-kind':
      'Cette image TIFF est enregistrée d’une façon qui ne peut pas être affichée ici ({cause}). Demandez un PDF.',
    'unreadable-file.tiff': 'Cette image TIFF est endommagée, ou d’un type qui ne peut pas être affiché ici.',
    'too-large.tags':
      'Un fichier XML contient plus de {limit} balises. Demandez à l’expéditeur d’en partager moins à la fois.',
  },
  'format-warnings': {
    'malformed-text':
      'Un fichier XML contient un « & » ou « < » non échappé, ou un caractère de contrôle. Il a été lu comme du texte.',
    'malformed-text.encoding':
      'Un fichier contient des octets étrangers à son encodage. Ils s’affichent comme « � » : vérifiez les noms et les unités sur l’original.',
    'passed-over': 'Ces fichiers du ZIP ne contiennent aucun dossier lisible ici et ont été ignorés : {names}',
  },
};
