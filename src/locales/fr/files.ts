import type { Catalogue } from '../catalogue.js';

export const files: Pick<Catalogue, 'files' | 'export' | 'pdfErrors'> = {
  files: {
    files: 'Autres fichiers de ce lien',
    unsigned: 'Aucune signature ne couvre ces fichiers.',
    file: 'Fichier {number}',
    show: 'Afficher',
    hide: 'Masquer',
    save: 'Enregistrer',
    saveOnly: 'Ce type de fichier ne s’affiche pas ici. Enregistrez-le pour l’ouvrir.',
    undecodable: 'Ce fichier est endommagé et ne peut pas s’afficher.',
    unknownEncoding: 'Ce texte n’a pas l’encodage annoncé ; certains caractères peuvent être faux.',
    shortened: 'Seul le début du fichier est affiché. Enregistrez-le pour tout lire.',
    loading: 'Chargement…',
    notPrinted: 'Ce fichier n’est pas dans l’impression. Enregistrez-le pour l’imprimer.',
    pages: { one: '{count} page', other: '{count} pages' },
    page: 'Page {number} sur {total}',
    pageFailed: 'La page {number} n’a pas pu s’afficher. Enregistrez le fichier pour la lire.',
    documents: 'Documents',
    openRecord: 'Ouvrir comme dossier',
    saveOriginal: 'Enregistrer l’original',
    hiddenText: 'Texte masqué',
    deletedText: 'Supprimé',
    picture: 'Image',
    xfaForm:
      'Ce PDF est un formulaire XFA, qui ne peut pas être affiché ici. Enregistrez-le et ouvrez-le dans Adobe Reader.',
    pageSlow: 'La page {number} est longue à afficher.',
    drawAnyway: 'L’afficher quand même',
    loadAll: 'Charger toutes les pages pour l’impression',
    partlyPrinted:
      'Certaines pages de ce fichier manquent dans l’impression. Chargez d’abord toutes ses pages, ou enregistrez-le pour l’imprimer.',
    zoomIn: 'Agrandir',
    zoomOut: 'Réduire',
    costs: 'Coûts',
    contacts: 'Contacts',
    access: 'Accès à un système de santé',
    accessHint: 'Ce lien permet d’interroger {server}. Rien ne lui est demandé avant que vous lanciez une recherche.',
    scope: 'Accordé',
    run: 'Lancer',
  },
  export: {
    page: 'Page {number} sur {total}',
    source: 'Source : {source}',
    link: 'SMART Health Link',
    card: 'SMART Health Card',
    file: 'Fichier FHIR',
    unsigned: 'Non signé',
    noPatient: 'Patient non inclus',
    narrative: 'Texte de l’expéditeur : {title}',
    continued: '{title} (suite)',
    overview: 'Vue d’ensemble',
    hasNote: 'voir la note',
    earlier: 'Antérieur',
    heldBy: 'Provenance',
    chart: 'Évolution de {name} : {count} valeurs, de {first} à {last}.',
    appendix: 'Pièce jointe {number}',
    appended: 'Pièce jointe {number}, à la fin de ce PDF',
    attached: 'Pièce jointe, non incluse dans ce PDF : {title}',
    looseFile: 'Fichier {number}',
    ownerUnknown: 'Fichier isolé : aucun dossier n’indique qui il concerne',
    partial: 'L’original a des champs, des commentaires ou des calques qui peuvent manquer ou différer ici.',
    'attachment-incomplete':
      '« {title} » a des champs, des commentaires ou des calques qui peuvent manquer dans ce PDF. Enregistrez le fichier pour le lire en entier.',
    'attachment-left-out.encrypted':
      '« {title} » n’est pas inclus dans ce PDF, car le fichier est chiffré. Enregistrez le fichier pour le lire.',
    'attachment-left-out.damaged':
      '« {title} » n’est pas inclus dans ce PDF, car le fichier est endommagé. Enregistrez le fichier pour le lire.',
    'attachment-left-out.xfa':
      '« {title} » n’est pas inclus dans ce PDF, car c’est un formulaire XFA. Enregistrez le fichier pour le lire.',
    'attachment-left-out.type':
      '« {title} » n’est pas inclus dans ce PDF, car ce type de fichier ne peut pas être ajouté. Enregistrez le fichier pour le lire.',
    'attachment-left-out.size':
      '« {title} » n’est pas inclus dans ce PDF, car le fichier est trop volumineux. Enregistrez le fichier pour le lire.',
    'missing-glyphs':
      'Aucune police n’avait ces caractères, remplacés par des cases : {characters}. Lisez le dossier à l’écran ou fournissez une police adaptée.',
    'invalid-font': 'Une police fournie est illisible. Utilisez un fichier TrueType ou OpenType.',
    'nothing-to-export': 'Aucun dossier à exporter. Ouvrez-en un d’abord.',
    'unknown-format': 'Un dossier s’exporte en « pdf » ou « fhir ».',
  },
  pdfErrors: {
    'pdf-password':
      'Ce PDF est protégé par un mot de passe. Ouvrez-le dans un lecteur PDF ou demandez une copie non protégée.',
    'unreadable-pdf':
      'Ce PDF est endommagé ou incomplet et ne peut pas s’afficher. Demandez à l’expéditeur de le partager à nouveau.',
  },
};
