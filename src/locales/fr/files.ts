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
    attached: 'Pièce jointe, non incluse dans ce PDF : {title}',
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
