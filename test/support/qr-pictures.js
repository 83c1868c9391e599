// Pictures and PDFs of QR codes, drawn with an encoder that is not ours.
import jpeg from 'jpeg-js';
import { generateKeyPairSync, randomBytes, sign } from 'node:crypto';
import { deflateRawSync, deflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import QRCode from 'qrcode';
import { linkText } from './fake-link.js';

/** A link whose key has every character that keyboard layouts move. Nothing is behind it. */
export const someLink = (label = 'Zyx') =>
  linkText({ url: 'https://links.invalid/m/~~~???>>>', key: `yzYZqawm-_0123456789${'A'.repeat(23)}`, label });

/** The QR texts of a signed card, in `parts` chunks, with `filler` random bytes to make it dense. */
export function someCard(family, { parts = 1, filler = 0 } = {}) {
  const patient = { resourceType: 'Patient', id: randomBytes(filler).toString('base64url'), name: [{ family }] };
  const fhirBundle = { resourceType: 'Bundle', type: 'collection', entry: [{ resource: patient }] };
  const claims = { iss: 'https://10.0.0.1', nbf: 1, vc: { credentialSubject: { fhirBundle } } };
  const signed = [Buffer.from('{"zip":"DEF","alg":"ES256","kid":"k"}'), deflateRawSync(JSON.stringify(claims))]
    .map((bytes) => bytes.toString('base64url'))
    .join('.');
  const key = { key: generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey, dsaEncoding: 'ieee-p1363' };
  const jws = `${signed}.${sign('sha256', Buffer.from(signed), key).toString('base64url')}`;
  const digits = [...jws].map((character) => String(character.charCodeAt(0) - 45).padStart(2, '0')).join('');
  const length = 2 * Math.ceil(jws.length / parts);
  const prefix = (at) => (parts > 1 ? `shc:/${at + 1}/${parts}/` : 'shc:/');
  return Array.from({ length: parts }, (_, at) => prefix(at) + digits.slice(at * length, (at + 1) * length));
}

const modulesOf = (text) => QRCode.create(text, { errorCorrectionLevel: 'L' }).modules;

/**
 * A gray picture with each code at its `x` and `y`, `pitch` pixels to a module. `ripple` waves it by so many modules,
 * and `defocus` is the radius in modules of the disc that each pixel sees.
 */
export function picture(width, height, codes, { ink = 20, paper = 235, surround = paper } = {}) {
  const gray = Buffer.alloc(width * height, surround);
  for (const { text, x = 40, y = 40, pitch = 4, ripple = 0, defocus = 0, margin = 4 } of codes) {
    const modules = modulesOf(text);
    const { size } = modules;
    const isDark = (u, v) => {
      const [column, row] = [u + ripple * Math.sin((7 * v) / size), v + ripple * Math.sin((7 * u) / size)];
      return Math.min(column, row) >= 0 && Math.max(column, row) < size && modules.get(row | 0, column | 0);
    };
    const count = defocus ? 48 : 1;
    const rays = Array.from({ length: count }, (_, at) => {
      const reach = defocus * Math.sqrt((at + 0.5) / count);
      return [reach * Math.cos(at * 2.4), reach * Math.sin(at * 2.4)];
    });
    for (let down = Math.floor(-margin * pitch); down < (size + margin) * pitch; down++) {
      for (let across = Math.floor(-margin * pitch); across < (size + margin) * pitch; across++) {
        const hits = rays.filter(([u, v]) => isDark(across / pitch + u, down / pitch + v)).length;
        gray[(y + down) * width + x + across] = paper + ((ink - paper) * hits) / count;
      }
    }
  }
  return { gray, width, height };
}

/** A square picture as a camera sees it. `view` maps a place in the new one to a place in the old, both from -1 to 1. */
export function viewed({ gray, width }, view) {
  const shadeAt = (x, y) => {
    const [u, v] = view((2 * x) / width - 1, (2 * y) / width - 1).map((at) => Math.floor(((at + 1) * width) / 2));
    return Math.min(u, v) >= 0 && Math.max(u, v) < width ? gray[v * width + u] : 128;
  };
  const seen = gray.map((_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    return (shadeAt(x, y) + shadeAt(x + 0.5, y) + shadeAt(x, y + 0.5) + shadeAt(x + 0.5, y + 0.5)) / 4;
  });
  return { gray: seen, width, height: width };
}

function rgba({ gray, width, height }, pixelOf = (value) => 0xff000000 | (value * 0x010101)) {
  const pixels = new Uint32Array(gray.length).map((_, at) => pixelOf(gray[at]));
  return { width, height, data: Buffer.from(pixels.buffer) };
}

export const png = (image) => PNG.sync.write(rgba(image), { filterType: 0, deflateStrategy: 0, deflateLevel: 1 });

/** Ink of one shade on nothing. */
export const transparentPng = (image, ink) =>
  PNG.sync.write(rgba(image, (value) => (value < 128 ? 0xff000000 : 0) | (ink * 0x010101)));

/** As a phone that was held upright saves it: on its side, with an EXIF note to turn it. */
export function turnedJpeg(image) {
  const { data } = jpeg.encode(rgba(image), 80);
  const exif = 'ffe100224578696600004d4d002a00000008000101120003000000010006000000000000';
  return Buffer.concat([data.subarray(0, 2), Buffer.from(exif, 'hex'), data.subarray(2)]);
}

export const svg = (text) => QRCode.toString(text, { type: 'svg', margin: 0 });

/** Each page is text for a vector code of 35 mm, a picture for a scan, or nothing. */
export function pdf(pages, { isLocked = false } = {}) {
  const objects = ['<</Type/Catalog/Pages 2 0 R>>', ''];
  const add = (object) => `${objects.push(object)} 0 R`;
  const stream = (data, entries = '') => add(`<<${entries}/Length ${data.length}>>stream\n${data}\nendstream`);
  const kids = pages.map((page) => {
    let [content, resources] = ['', ''];
    if (typeof page === 'string') {
      const { size, data } = modulesOf(page);
      const squares = [...data].map((dark, at) => (dark ? `${at % size} ${Math.floor(at / size)} 1 1 re ` : ''));
      content = `${100 / size} 0 0 ${-100 / size} 60 260 cm ${squares.join('')}f`;
    } else if (page) {
      const shape = `/Width ${page.width}/Height ${page.height}/ColorSpace/DeviceGray/BitsPerComponent 8`;
      const scan = stream(deflateSync(page.gray).toString('latin1'), `/Subtype/Image${shape}/Filter/FlateDecode`);
      [content, resources] = ['300 0 0 300 0 0 cm /Scan Do', `/XObject<</Scan ${scan}>>`];
    }
    return add(
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 300 300]/Resources<<${resources}>>/Contents ${stream(content)}>>`,
    );
  });
  objects[1] = `<</Type/Pages/Count ${kids.length}/Kids[${kids.join(' ')}]>>`;
  const hash = `<${'ab'.repeat(32)}>`;
  const lock = isLocked ? `/Encrypt ${add(`<</Filter/Standard/V 1/R 2/P -4/O${hash}/U${hash}>>`)}/ID[<00><00>]` : '';
  let file = '%PDF-1.4\n';
  const offsets = objects.map((object, at) => {
    const offset = file.length;
    file += `${at + 1} 0 obj\n${object}\nendobj\n`;
    return `${String(offset).padStart(10, '0')} 00000 n \n`;
  });
  const size = objects.length + 1;
  const table = `xref\n0 ${size}\n0000000000 65535 f \n${offsets.join('')}`;
  const trailer = `trailer<</Size ${size}/Root 1 0 R${lock}>>\nstartxref\n${file.length}\n%%EOF`;
  return Buffer.from(file + table + trailer, 'latin1');
}
