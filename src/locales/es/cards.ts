import type { Catalogue } from '../catalogue.js';

export const cards: Pick<Catalogue, 'verdicts' | 'card-errors' | 'card-warnings'> = {
  verdicts: {
    trusted: 'Verificada: firmada por {issuer}',
    'unknown-issuer': 'No verificada: emisor desconocido',
    invalid: 'Tarjeta no válida: no confíe en ella',
    revoked: 'Tarjeta revocada: no confíe en ella',
    expired: 'Tarjeta caducada',
    unchecked: 'No verificada: no se pudo comprobar esta tarjeta',
    unsigned: 'Sin firma',
    'label.trusted': 'Verificada',
    'label.unknown-issuer': 'No verificada',
    'label.invalid': 'Tarjeta no válida',
    'label.revoked': 'Tarjeta revocada',
    'label.expired': 'Tarjeta caducada',
    'label.unchecked': 'Sin comprobar',
    'why.trusted':
      'El emisor figura en una lista de confianza de este sitio, y la tarjeta no se ha modificado ni revocado.',
    'why.holder': 'Esto no demuestra quién presenta la tarjeta. Compruebe el nombre y la fecha de nacimiento.',
    'why.revoked': 'Su firmante, {issuer}, la ha retirado.',
    'why.expired': 'Caducó el {date}. Pida una nueva.',
    'why.signed': 'La firmó {issuer}.',
    'why.unlisted':
      'La firmó {issuer}, que no figura en ninguna lista de confianza de este sitio. Cualquiera puede crear una tarjeta así, por lo que la firma no demuestra que sea auténtica.',
    'why.algorithm': 'No está firmada como se exige a las tarjetas de salud, así que cualquiera pudo escribirla.',
    'why.malformed': 'Su emisor, clave o fechas faltan o son ilegibles, así que cualquiera pudo escribirla.',
    'why.not-yet-valid': 'Tiene fecha de {date}, que es futura. Si no es así, revise el reloj de este dispositivo.',
    'why.unknown-key': 'Dice proceder de {issuer}, pero ese emisor no publica la clave que la firmó.',
    'why.exposed-key': 'Dice proceder de {issuer}, cuya clave privada es pública, así que cualquiera pudo firmarla.',
    'why.bad-signature': 'Dice proceder de {issuer}, pero su firma no coincide. Se modificó o se falsificó.',
    'why.keys-unavailable':
      'Dice proceder de {issuer}, cuyas claves no se pudieron obtener: nada demuestra aún que sea auténtica.',
    'why.revocation-unavailable':
      'La firmó {issuer}, cuya lista de tarjetas revocadas no se pudo consultar. Puede haber sido retirada.',
    'why.directory-unavailable':
      'La firmó {issuer}, pero no se pudo obtener una lista de emisores de confianza. Cualquiera puede firmar una tarjeta: nada demuestra aún que sea auténtica.',
    'why.insecure-page': 'Dice proceder de {issuer}. Las firmas solo se pueden comprobar en una página con HTTPS.',
    'why.unsigned': 'Este registro llegó con una tarjeta de salud, pero la firma de esa tarjeta no lo cubre.',
    snapshot: {
      one: 'Comprobada sin conexión, con una copia de las claves del emisor del {date} (de hace {count} día). Una revocación posterior no aparecería.',
      other:
        'Comprobada sin conexión, con una copia de las claves del emisor del {date} (de hace {count} días). Una revocación posterior no aparecería.',
    },
    'snapshot.undated':
      'Comprobada sin conexión, con una copia de las claves del emisor sin fecha. Una revocación posterior no aparecería.',
    issuer: 'Emisor',
    claimedIssuer: 'Supuesto emisor',
    issued: 'Emisión',
    expires: 'Caducidad',
    madeWith: 'Creado con {app}',
    'why.madeWith': 'Solo identifica la aplicación. No avala lo que dice el registro.',
    unconfirmedApp: 'Aplicación sin confirmar',
    'why.unconfirmedApp': 'El registro indica la aplicación que lo creó, pero no se pudo confirmar.',
  },
  'card-errors': {
    'invalid-content.odd':
      'El código de esta tarjeta está cortado: tiene un número impar de dígitos. Escanéelo de nuevo.',
    'invalid-content.digits': 'El código de esta tarjeta contiene algo que no son sus dígitos. Escanéelo de nuevo.',
    'invalid-content.part': 'El código de esta tarjeta tiene un número de parte imposible. Escanéelo de nuevo.',
    'invalid-content.jws': 'Esta tarjeta de salud está cortada o dañada. Escanéela de nuevo o pida otra copia.',
    'invalid-content.claim': 'Son datos firmados, pero no una tarjeta de salud: falta un «{name}» válido.',
    'invalid-content.empty': 'Este archivo no contiene tarjetas. Pida otra copia.',
    'invalid-content.link': 'Este enlace a una tarjeta está cortado o dañado. Pida el enlace completo.',
    'incomplete-card': {
      one: 'Esta tarjeta de salud consta de {total} códigos QR. Falta el número {missing}. Escanéelos todos.',
      other: 'Esta tarjeta de salud consta de {total} códigos QR. Faltan los números {missing}. Escanéelos todos.',
    },
    'incomplete-card.mixed': 'Estos códigos QR son de tarjetas distintas. Escanee una tarjeta cada vez.',
  },
  'card-warnings': {
    'unusual-card.date': 'Una tarjeta de salud no indica cuándo se emitió.',
    'unusual-card.key': 'La clave de una tarjeta no se identifica como pide la norma.',
    'unusual-card.type': 'Una tarjeta de salud no declara serlo.',
  },
};
