import type { Catalogue } from '../catalogue.js';

export const autofill: Catalogue['autofill'] = {
  filled: 'Campos rellenados a partir del registro: {count}. Revíselos antes de continuar.',
  incompleteLine: 'Esta lista no está completa. Consulte el registro.',
  dose: 'Dosis:',
  severalPeople: 'No se rellenó nada porque no consta que los registros sean de una misma persona.',
  rejectedCard: 'No se rellenó nada porque la tarjeta no es válida o fue revocada.',
  stale: '{field}: se editó con un registro anterior abierto. Compruebe de quién es.',
  early: '{field}: se introdujo antes de abrir este registro. Compruebe que es de este paciente.',
  outdated: '{field}: sigue en este campo, pero el registro ya no lo confirma: {lines}',
  doubtful: '{field}: figura con una duda; pregunte al paciente: {names}',
  disagree: '{field}: se omitió porque las fuentes no coinciden.',
  unclear: '{field}: se omitió porque el registro no es claro.',
  incomplete: '{field}: puede haber más de lo que se pudo leer. Consulte el registro.',
  fromRejectedCard: '{field}: se omitió porque la tarjeta no es válida o fue revocada.',
  moreText: '{field}: el texto del remitente puede decir más. Consulte el registro.',
  severalCoverages: '{field}: se omitió porque hay más de un seguro.',
  partialDate: '{field}: se omitió porque el registro solo tiene parte de la fecha.',
  doesNotFit: '{field}: se omitió porque el valor del registro no se ajusta a este campo.',
  lacking: '{field}: en este campo falta lo que incluye el registro: {names}',
  occupied: '{field}: se dejó como está, aunque el registro dice otra cosa.',
};
