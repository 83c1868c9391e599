import type { Catalogue } from '../catalogue.js';

export const cards: Pick<Catalogue, 'verdicts' | 'card-errors' | 'card-warnings'> = {
  verdicts: {
    trusted: 'Verificado: assinado por {issuer}',
    'unknown-issuer': 'Não verificado: emissor desconhecido',
    invalid: 'Cartão inválido: não confie nele',
    revoked: 'Cartão revogado: não confie nele',
    expired: 'Cartão expirado',
    unchecked: 'Não verificado: não foi possível conferir este cartão',
    unsigned: 'Não assinado',
    'label.trusted': 'Verificado',
    'label.unknown-issuer': 'Não verificado',
    'label.invalid': 'Cartão inválido',
    'label.revoked': 'Cartão revogado',
    'label.expired': 'Cartão expirado',
    'label.unchecked': 'Não conferido',
    'why.trusted': 'O emissor consta de uma lista de confiança deste site, e o cartão não foi alterado nem revogado.',
    'why.holder': 'Isso não prova quem apresenta o cartão. Confira o nome e a data de nascimento.',
    'why.revoked': 'O signatário, {issuer}, o revogou.',
    'why.expired': 'Expirou em {date}. Peça um novo.',
    'why.signed': 'Ele foi assinado por {issuer}.',
    'why.unlisted':
      'Ele foi assinado por {issuer}, que não consta de nenhuma lista de confiança deste site. Qualquer pessoa pode criar um cartão assim, portanto a assinatura não prova que seja autêntico.',
    'why.algorithm':
      'Não está assinado como se exige dos cartões de saúde, portanto qualquer pessoa pode tê-lo escrito.',
    'why.malformed':
      'O emissor, a chave ou as datas estão ausentes ou ilegíveis, portanto qualquer pessoa pode tê-lo escrito.',
    'why.not-yet-valid':
      'Tem a data de {date}, que está no futuro. Se não for o caso, confira o relógio deste dispositivo.',
    'why.unknown-key': 'Ele diz ser de {issuer}, mas esse emissor não publica a chave que o assinou.',
    'why.exposed-key':
      'Ele diz ser de {issuer}, cuja chave privada é pública, portanto qualquer pessoa pode tê-lo assinado.',
    'why.bad-signature': 'Ele diz ser de {issuer}, mas a assinatura não confere. Foi alterado ou falsificado.',
    'why.keys-unavailable':
      'Ele diz ser de {issuer}, cujas chaves não puderam ser obtidas: nada comprova ainda que seja autêntico.',
    'why.revocation-unavailable':
      'Ele foi assinado por {issuer}, cuja lista de cartões revogados não pôde ser consultada. Pode ter sido revogado.',
    'why.directory-unavailable':
      'Ele foi assinado por {issuer}, mas não foi possível obter uma lista de emissores confiáveis. Qualquer pessoa pode assinar um cartão: nada comprova ainda que seja autêntico.',
    'why.insecure-page': 'Ele diz ser de {issuer}. As assinaturas só podem ser conferidas em uma página com HTTPS.',
    'why.unsigned': 'Este registro veio com um cartão de saúde, mas a assinatura do cartão não o abrange.',
    snapshot: {
      one: 'Conferido offline, com uma cópia das chaves do emissor de {date} (há {count} dia). Uma revogação posterior não apareceria.',
      other:
        'Conferido offline, com uma cópia das chaves do emissor de {date} (há {count} dias). Uma revogação posterior não apareceria.',
    },
    'snapshot.undated':
      'Conferido offline, com uma cópia das chaves do emissor sem data. Uma revogação posterior não apareceria.',
    issuer: 'Emissor',
    claimedIssuer: 'Emissor alegado',
    issued: 'Emissão',
    expires: 'Validade',
    madeWith: 'Criado com {app}',
    'why.madeWith': 'Isso só identifica o aplicativo. Não garante o que o registro diz.',
    unconfirmedApp: 'Aplicativo não confirmado',
    'why.unconfirmedApp': 'O registro indica o aplicativo que o criou, mas isso não pôde ser confirmado.',
  },
  'card-errors': {
    'invalid-content.odd': 'O código deste cartão está cortado: tem um número ímpar de dígitos. Escaneie novamente.',
    'invalid-content.digits': 'O código deste cartão contém algo além dos seus dígitos. Escaneie novamente.',
    'invalid-content.part': 'O código deste cartão tem um número de parte impossível. Escaneie novamente.',
    'invalid-content.jws': 'Este cartão de saúde está cortado ou danificado. Escaneie novamente ou peça outra cópia.',
    'invalid-content.claim': 'São dados assinados, mas não um cartão de saúde: falta um “{name}” válido.',
    'invalid-content.empty': 'Este arquivo não contém cartões. Peça outra cópia.',
    'invalid-content.link': 'Este link para um cartão está cortado ou danificado. Peça o link completo.',
    'incomplete-card': {
      one: 'Este cartão de saúde tem {total} códigos QR. Falta o número {missing}. Escaneie todos.',
      other: 'Este cartão de saúde tem {total} códigos QR. Faltam os números {missing}. Escaneie todos.',
    },
    'incomplete-card.mixed': 'Estes códigos QR são de cartões diferentes. Escaneie um cartão por vez.',
  },
  'card-warnings': {
    'unusual-card.date': 'Um cartão de saúde não informa quando foi emitido.',
    'unusual-card.key': 'A chave de um cartão não é identificada como pede o padrão.',
    'unusual-card.type': 'Um cartão de saúde não se declara como tal.',
  },
};
