import type { Catalogue } from '../catalogue.js';

export const opening: Pick<
  Catalogue,
  'stored-errors' | 'not-added-errors' | 'errors' | 'warnings' | 'format-errors' | 'format-warnings'
> = {
  errors: {
    'unrecognized-input':
      'Isto não é um SMART Health Link, um cartão de saúde nem um registro FHIR. Confira e tente novamente.',
    'unrecognized-input.empty': 'Não há nada para abrir. Escaneie um código, cole um link ou escolha um arquivo.',
    'unrecognized-input.protocol': 'Este é um código {name}, que não é aceito. Peça um SMART Health Link ou Card.',
    'unrecognized-input.format':
      'Este é um arquivo {name} e não contém link, cartão de saúde ou registro que possa ser aberto aqui.',
    'unrecognized-input.layout':
      'O leitor usa um layout de teclado diferente do deste computador. Iguale os dois e escaneie novamente.',
    'invalid-link': 'Este link está incompleto ou danificado. Escaneie novamente ou peça o link completo.',
    'invalid-link.field': 'Este link não tem um “{name}” válido. Peça um novo link ao remetente.',
    'unsupported-version': 'Este link usa a versão {version} do SMART Health Links, que exige um leitor mais recente.',
    expired: 'Este link expirou em {time}. Peça um novo link ao remetente.',
    'passcode-required': 'Este link exige uma senha. Peça a quem o compartilhou.',
    'wrong-passcode': 'A senha está incorreta. Confirme com quem compartilhou o link.',
    'wrong-passcode.counted': {
      one: 'A senha está incorreta. Resta {count} tentativa.',
      other: 'A senha está incorreta. Restam {count} tentativas.',
    },
    'wrong-passcode.locked': 'A senha está incorreta. Não restam tentativas. Peça um novo link ao remetente.',
    'not-found':
      'Este link não está mais ativo. Pode estar expirado, revogado ou esgotado. Peça um novo link ao remetente.',
    'not-opened.review': 'A revisão anterior ainda está sendo carregada.',
    'not-found.review':
      'Não foi possível carregar a revisão anterior. Verifique a conexão e escolha o paciente de novo.',
    'not-found.request':
      'Não foi possível carregar o registro. Verifique a conexão e se a sessão está ativa, e escolha-o novamente.',
    'not-found.empty': 'Este link não contém arquivos. Peça ao remetente que compartilhe novamente.',
    'rate-limited': '{host} está recebendo solicitações demais. Aguarde e tente novamente.',
    'rate-limited.timed': '{host} está recebendo solicitações demais. Tente em {seconds} s.',
    network:
      'Não foi possível acessar {host}. Você pode estar offline, ou ele não permite leitura por páginas web (CORS). Confira a conexão e tente novamente.',
    'network.reason': 'A conexão com {host} falhou ({reason}). Verifique-a e tente de novo.',
    'network.status': '{host} respondeu com um erro (HTTP {status}). Tente mais tarde.',
    'network.redirects': '{host} redirecionou vezes demais. Peça um novo link ao remetente.',
    'network.code': 'Parte deste leitor não foi carregada. Confira a conexão e recarregue a página.',
    timeout: '{host} parou de responder. Tente novamente.',
    'blocked-url': 'O endereço não é HTTPS em um servidor público e não foi contatado. Peça um novo link ao remetente.',
    'invalid-manifest': 'O servidor do link não enviou uma lista de arquivos válida. Peça um novo link ao remetente.',
    'decrypt-failed':
      'Não foi possível descriptografar um arquivo: foi alterado ou a chave está errada. Peça um novo link ao remetente.',
    'decrypt-failed.plain':
      'O servidor enviou um arquivo sem criptografia, que foi recusado. Peça um novo link ao remetente.',
    'decrypt-failed.algorithm':
      'Um arquivo usa criptografia que o SMART Health Links não permite. Peça um novo link ao remetente.',
    'decrypt-failed.context': 'A descriptografia exige um contexto seguro. Abra esta página por HTTPS.',
    'invalid-content':
      'Um arquivo não contém o registro de saúde esperado. Peça ao remetente que compartilhe novamente.',
    'invalid-content.xml': 'Um arquivo é XML, mas não é FHIR nem CDA. Peça ao remetente que o compartilhe de novo.',
    'invalid-content.json':
      'Um arquivo está cortado ou não é JSON válido. Peça ao remetente que compartilhe novamente.',
    'invalid-content.deflate':
      'Os dados compactados de um arquivo estão danificados. Peça ao remetente que compartilhe novamente.',
    'invalid-content.encoding':
      'Um arquivo não está em UTF-8 (talvez Windows-1252), e nomes podem ser lidos errado. Salve-o como UTF-8.',
    'not-opened': 'Outro código ou arquivo foi fornecido e não foi aberto.',
    'incomplete-card': 'Um cartão de saúde tem vários códigos QR, e nem todos foram lidos.',
    unexpected: 'Ocorreu um erro neste programa. Tente novamente e, se ele se repetir, informe o problema.',
    'too-large': 'O limite de {megabytes} MB foi excedido. Peça ao remetente que compartilhe menos de cada vez.',
    'too-large.files': 'Há mais de {limit} arquivos. Peça ao remetente que compartilhe menos de cada vez.',
    'too-large.depth':
      'Um arquivo tem mais de {limit} níveis de aninhamento. Peça ao remetente que compartilhe novamente.',
  },
  'not-added-errors': {
    'not-added': 'Outro código foi lido no totem e não foi adicionado. Peça-o ao paciente.',
    'not-added.earlier':
      'Um código foi lido no totem pouco antes deste e não foi adicionado. Pergunte ao paciente se era dele.',
    'not-added.late':
      'Um código foi lido no quiosque enquanto este check-in era salvo, e não foi adicionado. Pergunte ao paciente se era dele.',
    'not-added.text': 'O texto contém outro link ou cartão, que não foi aberto. Abra cada um separadamente.',
    'not-added.unmatched':
      'Outro código foi lido no totem e não foi adicionado porque pode ser de outra pessoa. Peça-o ao paciente.',
  },
  'stored-errors': {
    'invalid-content': 'Este resultado salvo está incompleto ou danificado. Abra de novo o link ou o arquivo original.',
    'unsupported-version': 'Este resultado foi salvo na versão {version} do formato, que exige um leitor mais recente.',
  },
  warnings: {
    'unreadable-expiry': 'A data de validade do link estava ilegível e foi ignorada.',
    'past-expiry': 'Este link expirou em {time}, mas o servidor ainda respondeu.',
    'no-longer-valid': 'O remetente marcou este registro como não mais válido.',
    'unusual-compression': 'Um arquivo não estava compactado como declarava. Mesmo assim, foi aberto.',
    'several-links': 'O texto contém mais de um link. Só o primeiro foi aberto.',
  },
  'format-errors': {
    'invalid-content.xml':
      'Um arquivo XML está cortado ou malformado na linha {line}. Peça ao remetente que o compartilhe de novo.',
    'invalid-content.doctype': 'Um arquivo XML tem um DOCTYPE, que os registros de saúde não usam, e foi recusado.',
    'invalid-content.cda': 'Um documento CDA não tem conteúdo. Peça ao remetente que o compartilhe de novo.',
    'invalid-content.zip': 'Este arquivo ZIP está cortado ou danificado. Baixe-o de novo.',
    'invalid-content.zip-member': '“{name}”, neste arquivo ZIP, está danificado. Baixe o arquivo ZIP de novo.',
    'invalid-content.zip-encrypted':
      'Este arquivo ZIP está criptografado. Descompacte-o com a senha e abra os arquivos que ele contém.',
    'invalid-content.zip-method':
      'A compressão deste arquivo ZIP não pode ser lida aqui. Descompacte-o e abra os arquivos que ele contém.',
    'unreadable-file.tiff-kind':
      'Esta imagem TIFF está salva de um modo que não pode ser exibido aqui ({cause}). Peça um PDF.',
    'unreadable-file.tiff': 'Esta imagem TIFF está danificada ou é de um tipo que não pode ser exibido aqui.',
    'too-large.tags': 'Um arquivo XML tem mais de {limit} tags. Peça ao remetente que compartilhe menos de cada vez.',
  },
  'format-warnings': {
    'malformed-text':
      'Um arquivo XML tem um “&” ou “<” sem escape, ou um caractere de controle. Ele foi lido como texto.',
    'malformed-text.encoding':
      'Um arquivo tem bytes fora da sua codificação. Eles aparecem como “�”: confira nomes e unidades no original.',
    'passed-over': 'Estes arquivos do ZIP não contêm nenhum registro legível aqui e foram ignorados: {names}',
  },
};
