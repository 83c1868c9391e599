import type { Catalogue } from '../catalogue.js';

export const autofill: Catalogue['autofill'] = {
  filled: 'Aus der Akte ausgefüllte Felder: {count}. Prüfen Sie sie, bevor Sie fortfahren.',
  incompleteLine: 'Diese Liste ist nicht vollständig. Siehe Akte.',
  dose: 'Dosis:',
  severalPeople: 'Nichts wurde ausgefüllt, da nicht feststeht, dass die Akten dieselbe Person betreffen.',
  rejectedCard: 'Nichts wurde ausgefüllt, da die Karte ungültig oder widerrufen ist.',
  stale: '{field}: bearbeitet, als eine frühere Akte geöffnet war. Prüfen Sie, zu wem die Angabe gehört.',
  early: '{field}: eingegeben, bevor diese Akte geöffnet wurde. Prüfen Sie, ob die Angabe zu dieser Person gehört.',
  outdated: '{field}: Steht noch in diesem Feld, wird aber von der Akte nicht mehr bestätigt: {lines}',
  doubtful: '{field}: mit Vorbehalt eingetragen, bitte nachfragen: {names}',
  disagree: '{field}: ausgelassen, da sich die Quellen widersprechen.',
  unclear: '{field}: ausgelassen, da die Akte nicht eindeutig ist.',
  incomplete: '{field}: Es kann mehr geben, als gelesen werden konnte. Siehe Akte.',
  fromRejectedCard: '{field}: ausgelassen, da die Karte ungültig oder widerrufen ist.',
  moreText: '{field}: Der Text des Absenders kann mehr enthalten. Siehe Akte.',
  severalCoverages: '{field}: ausgelassen, da es mehr als eine Versicherung gibt.',
  partialDate: '{field}: ausgelassen, da die Akte nur einen Teil des Datums enthält.',
  doesNotFit: '{field}: ausgelassen, da der Wert der Akte nicht in dieses Feld passt.',
  lacking: '{field}: In diesem Feld fehlt, was die Akte aufführt: {names}',
  occupied: '{field}: unverändert, obwohl die Akte etwas anderes angibt.',
};
