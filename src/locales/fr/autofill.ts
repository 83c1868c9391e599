import type { Catalogue } from '../catalogue.js';

export const autofill: Catalogue['autofill'] = {
  filled: 'Champs remplis à partir du dossier : {count}. Vérifiez-les avant de continuer.',
  incompleteLine: 'Cette liste n’est pas complète. Consultez le dossier.',
  dose: 'Dose :',
  severalPeople: 'Rien n’a été rempli, car il n’est pas établi que les dossiers concernent la même personne.',
  rejectedCard: 'Rien n’a été rempli, car la carte est invalide ou révoquée.',
  stale: '{field} : modifié quand un dossier précédent était ouvert. Vérifiez qui est concerné.',
  early: '{field} : saisi avant l’ouverture de ce dossier. Vérifiez que cela concerne ce patient.',
  outdated: '{field} : encore dans ce champ, mais le dossier ne le confirme plus : {lines}',
  doubtful: '{field} : indiqué avec un doute, à vérifier avec le patient : {names}',
  disagree: '{field} : omis, car les sources se contredisent.',
  unclear: '{field} : omis, car le dossier n’est pas clair.',
  incomplete: '{field} : tout n’a peut-être pas pu être lu. Consultez le dossier.',
  fromRejectedCard: '{field} : omis, car la carte est invalide ou révoquée.',
  moreText: '{field} : le texte de l’expéditeur peut en dire plus. Consultez le dossier.',
  severalCoverages: '{field} : omis, car il y a plusieurs assurances.',
  partialDate: '{field} : omis, car le dossier ne donne qu’une partie de la date.',
  doesNotFit: '{field} : omis, car la valeur du dossier ne convient pas à ce champ.',
  lacking: '{field} : il manque dans ce champ ce que le dossier indique : {names}',
  occupied: '{field} : laissé tel quel, bien que le dossier indique autre chose.',
};
