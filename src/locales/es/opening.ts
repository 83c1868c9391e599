import type { Catalogue } from '../catalogue.js';

export const opening: Pick<
  Catalogue,
  'stored-errors' | 'not-added-errors' | 'errors' | 'warnings' | 'format-errors' | 'format-warnings'
> = {
  errors: {
    'unrecognized-input':
      'Esto no es un SMART Health Link, una tarjeta de salud ni un registro FHIR. Revíselo e inténtelo de nuevo.',
    'unrecognized-input.empty': 'No hay nada que abrir. Escanee un código, pegue un enlace o elija un archivo.',
    'unrecognized-input.protocol': 'Es un código {name}, que no se admite. Pida un SMART Health Link o Card.',
    'unrecognized-input.format':
      'Este es un archivo {name} y no contiene ningún enlace, tarjeta de salud o registro que se pueda abrir aquí.',
    'unrecognized-input.layout':
      'El lector usa una distribución de teclado distinta a la de este equipo. Iguale ambas y escanee de nuevo.',
    'invalid-link': 'Este enlace está incompleto o dañado. Escanéelo de nuevo o pida el enlace completo.',
    'invalid-link.field': 'Este enlace no tiene un «{name}» válido. Pida un enlace nuevo al remitente.',
    'unsupported-version':
      'Este enlace usa la versión {version} de SMART Health Links, que requiere un lector más reciente.',
    expired: 'Este enlace caducó el {time}. Pida un enlace nuevo al remitente.',
    'passcode-required': 'Este enlace requiere un código de acceso. Pídalo a quien lo compartió.',
    'wrong-passcode': 'El código de acceso no es correcto. Confírmelo con quien compartió el enlace.',
    'wrong-passcode.counted': {
      one: 'El código de acceso no es correcto. Queda {count} intento.',
      other: 'El código de acceso no es correcto. Quedan {count} intentos.',
    },
    'wrong-passcode.locked':
      'El código de acceso no es correcto. No quedan intentos. Pida un enlace nuevo al remitente.',
    'not-found':
      'Este enlace ya no está activo. Puede estar caducado, revocado o agotado. Pida un enlace nuevo al remitente.',
    'not-opened.review': 'La revisión anterior aún se está cargando.',
    'not-found.review': 'No se pudo cargar la revisión anterior. Compruebe la conexión y elija de nuevo al paciente.',
    'not-found.request':
      'No se pudo cargar el historial. Compruebe la conexión y que ha iniciado sesión, y vuelva a elegirlo.',
    'not-found.empty': 'Este enlace no contiene archivos. Pida al remitente que lo comparta de nuevo.',
    'rate-limited': '{host} recibe demasiadas solicitudes. Espere un poco e inténtelo de nuevo.',
    'rate-limited.timed': '{host} recibe demasiadas solicitudes. Inténtelo en {seconds} s.',
    network:
      'No se pudo contactar con {host}. Puede que no haya conexión o que no permita la lectura desde páginas web (CORS). Revise la conexión e inténtelo de nuevo.',
    'network.reason': 'Falló la conexión con {host} ({reason}). Compruébela e inténtelo de nuevo.',
    'network.status': '{host} respondió con un error (HTTP {status}). Inténtelo más tarde.',
    'network.redirects': '{host} redirigió demasiadas veces. Pida un enlace nuevo al remitente.',
    'network.code': 'No se pudo cargar parte de este lector. Revise la conexión y recargue la página.',
    timeout: '{host} dejó de responder. Inténtelo de nuevo.',
    'blocked-url':
      'La dirección no es HTTPS en un servidor público, así que no se contactó. Pida un enlace nuevo al remitente.',
    'invalid-manifest':
      'El servidor del enlace no envió una lista de archivos válida. Pida un enlace nuevo al remitente.',
    'decrypt-failed':
      'No se pudo descifrar un archivo: se modificó o la clave es incorrecta. Pida un enlace nuevo al remitente.',
    'decrypt-failed.plain':
      'El servidor envió un archivo sin cifrar, que se rechazó. Pida un enlace nuevo al remitente.',
    'decrypt-failed.algorithm':
      'Un archivo usa un cifrado que SMART Health Links no permite. Pida un enlace nuevo al remitente.',
    'decrypt-failed.context': 'El descifrado requiere un contexto seguro. Abra esta página mediante HTTPS.',
    'invalid-content':
      'Un archivo no contiene el registro de salud esperado. Pida al remitente que lo comparta de nuevo.',
    'invalid-content.xml': 'Un archivo es XML, pero no es FHIR ni CDA. Pida al remitente que lo comparta de nuevo.',
    'invalid-content.json': 'Un archivo está cortado o no es JSON válido. Pida al remitente que lo comparta de nuevo.',
    'invalid-content.deflate':
      'Los datos comprimidos de un archivo están dañados. Pida al remitente que lo comparta de nuevo.',
    'invalid-content.encoding':
      'Un archivo no está en UTF-8 (quizá en Windows-1252) y los nombres podrían leerse mal. Guárdelo como UTF-8.',
    'not-opened': 'Se entregó otro código o archivo, y no se ha abierto.',
    'incomplete-card': 'Una tarjeta de salud consta de varios códigos QR, y no se escanearon todos.',
    unexpected: 'Algo ha fallado en este programa. Inténtelo de nuevo y, si se repite, comuníquelo.',
    'too-large': 'Se supera el límite de {megabytes} MB. Pida al remitente que comparta menos a la vez.',
    'too-large.files': 'Contiene más de {limit} archivos. Pida al remitente que comparta menos a la vez.',
    'too-large.depth':
      'Un archivo tiene más de {limit} niveles de anidación. Pida al remitente que lo comparta de nuevo.',
  },
  'not-added-errors': {
    'not-added': 'En el quiosco se escaneó otro código, que no se añadió. Pídaselo al paciente.',
    'not-added.earlier':
      'En el quiosco se escaneó un código justo antes de este, y no se añadió. Pregunte al paciente si era suyo.',
    'not-added.late':
      'En el quiosco se escaneó un código mientras se guardaba este registro, y no se añadió. Pregunte al paciente si era suyo.',
    'not-added.text': 'El texto contiene otro enlace o tarjeta, que no se abrió. Abra cada uno por separado.',
    'not-added.unmatched':
      'En el quiosco se escaneó otro código, que no se añadió porque puede ser de otra persona. Pídaselo al paciente.',
  },
  'stored-errors': {
    'invalid-content':
      'Este resultado guardado está incompleto o dañado. Abra de nuevo el enlace o el archivo original.',
    'unsupported-version':
      'Este resultado se guardó en la versión {version} de su formato, que requiere un lector más reciente.',
  },
  warnings: {
    'unreadable-expiry': 'La fecha de caducidad del enlace era ilegible y se ignoró.',
    'past-expiry': 'Este enlace caducó el {time}, pero su servidor aún respondió.',
    'no-longer-valid': 'El remitente ha marcado este registro como ya no válido.',
    'unusual-compression': 'Un archivo no estaba comprimido como declaraba. Se abrió igualmente.',
    'several-links': 'El texto contiene más de un enlace. Solo se abrió el primero.',
  },
  'format-errors': {
    'invalid-content.xml':
      'Un archivo XML está cortado o mal formado en la línea {line}. Pida al remitente que lo comparta de nuevo.',
    'invalid-content.doctype': 'Un archivo XML tiene un DOCTYPE, que los registros de salud no usan, y se rechazó.',
    'invalid-content.cda': 'Un documento CDA no tiene contenido. Pida al remitente que lo comparta de nuevo.',
    'invalid-content.zip': 'Este archivo ZIP está cortado o dañado. Descárguelo de nuevo.',
    'invalid-content.zip-member': '«{name}», en este archivo ZIP, está dañado. Descargue el archivo ZIP de nuevo.',
    'invalid-content.zip-encrypted':
      'Este archivo ZIP está cifrado. Descomprímalo con su contraseña y abra los archivos que contiene.',
    'invalid-content.zip-method':
      'La compresión de este archivo ZIP no se puede leer aquí. Descomprímalo y abra los archivos que contiene.',
    'unreadable-file.tiff-kind':
      'Esta imagen TIFF está guardada de una forma que no se puede mostrar aquí ({cause}). Pida un PDF.',
    'unreadable-file.tiff': 'Esta imagen TIFF está dañada o es de un tipo que no se puede mostrar aquí.',
    'too-large.tags': 'Un archivo XML tiene más de {limit} etiquetas. Pida al remitente que comparta menos a la vez.',
  },
  'format-warnings': {
    'malformed-text': 'Un archivo XML tiene un «&» o «<» sin escapar, o un carácter de control. Se leyó como texto.',
    'malformed-text.encoding':
      'Un archivo tiene bytes ajenos a su codificación. Se muestran como «�»: compruebe los nombres y las unidades con el original.',
    'passed-over': 'Estos archivos del ZIP no contienen ningún registro que se pueda leer aquí y se omitieron: {names}',
  },
};
