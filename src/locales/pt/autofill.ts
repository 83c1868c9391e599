import type { Catalogue } from '../catalogue.js';

export const autofill: Catalogue['autofill'] = {
  filled: 'Campos preenchidos a partir do registro: {count}. Confira-os antes de continuar.',
  incompleteLine: 'Esta lista não está completa. Consulte o registro.',
  dose: 'Dose:',
  severalPeople: 'Nada foi preenchido porque não se sabe se os registros são da mesma pessoa.',
  rejectedCard: 'Nada foi preenchido porque o cartão é inválido ou foi revogado.',
  stale: '{field}: editado com um registro anterior aberto. Confira de quem é.',
  early: '{field}: preenchido antes de este registro ser aberto. Confira se é deste paciente.',
  outdated: '{field}: ainda está neste campo, mas o registro não o confirma mais: {lines}',
  doubtful: '{field}: consta com uma dúvida; pergunte ao paciente: {names}',
  disagree: '{field}: omitido porque as fontes divergem.',
  unclear: '{field}: omitido porque o registro não é claro.',
  incomplete: '{field}: pode haver mais do que foi possível ler. Consulte o registro.',
  fromRejectedCard: '{field}: omitido porque o cartão é inválido ou foi revogado.',
  moreText: '{field}: o texto do remetente pode dizer mais. Consulte o registro.',
  severalCoverages: '{field}: omitido porque há mais de um seguro.',
  partialDate: '{field}: omitido porque o registro tem apenas parte da data.',
  doesNotFit: '{field}: omitido porque o valor do registro não se ajusta a este campo.',
  lacking: '{field}: falta neste campo o que o registro lista: {names}',
  occupied: '{field}: mantido como está, embora o registro diga outra coisa.',
};
