import { fromBase64 } from '../../base/bytes.js';
import { lookUp, plain, stringOf, type JsonObject } from '../../base/json.js';
import { bareType, PDF, sniff } from '../../base/media-type.js';
import { shortened } from '../../base/text.js';
import type { Item } from '../../fhir/bundle-index.js';
import { typeOf } from '../../fhir/concepts.js';
import { follow } from '../../fhir/references.js';
import type { Formatter } from '../format/formatter.js';
import type { Attachment } from '../model.js';
import { wordsOf } from './words.js';

// Anything else is saved as `.bin`, so that no click runs what a sender wrote. HTML and SVG are saved as text.
const EXTENSIONS: Record<string, string> = {
  [PDF]: 'pdf',
  'image/png': 'png',
  'image/jpeg': 'jpg',
  'image/gif': 'gif',
  'image/webp': 'webp',
  'image/tiff': 'tiff',
  'application/zip': 'zip',
  'application/rtf': 'rtf',
  'application/dicom': 'dcm',
  'application/json': 'json',
  'application/cda+xml': 'xml',
  'application/fhir+xml': 'xml',
  'application/fhir+json': 'json',
  'application/smart-health-card': 'smart-health-card',
  'application/vnd.openxmlformats-officedocument.wordprocessingml.document': 'docx',
  'audio/mpeg': 'mp3',
  'audio/wav': 'wav',
  'video/mp4': 'mp4',
};
const HAS_SIGNATURE = /^(application\/pdf|image\/(png|jpeg|gif|webp|tiff))$/;

export function isText(contentType: string): boolean {
  return /^text\/|[/+](xml|json)$/.test(contentType);
}

/** A name that is harmless in any folder, with an extension that follows from the content. */
export function safeFileName(title: string, contentType: string): string {
  const extension = lookUp(EXTENSIONS, contentType) ?? (isText(contentType) ? 'txt' : 'bin');
  const words = title.replace(new RegExp(`\\.${extension}$`, 'i'), '').match(/[\p{L}\p{M}\d]+/gu) ?? ['file'];
  return `${[...words.join('-')]
    .slice(0, 60)
    .join('')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)$/i, '$1-file')}.${extension}`;
}

/** Reads an Attachment or a Binary. Its bytes come from itself or from a Binary in the bundle, and never from outside. */
export function attachmentOf(source: JsonObject, from: Item, fallbackTitle: string, format: Formatter): Attachment {
  const t = wordsOf(format);
  const url = plain(source.url);
  const linked = follow(url, from)?.resource;
  const binary = typeOf(linked) === 'Binary' ? linked : undefined;
  const inline = /^data:[^,]*;base64,/.exec(url)?.[0];
  const data = [source.data, source.content, binary?.data, binary?.content, inline && url.slice(inline.length)]
    .map(stringOf)
    .find(Boolean);
  const written = shortened(plain(source.contentType ?? binary?.contentType));
  const declared = bareType(written).replace('image/jpg', 'image/jpeg').replace('text/rtf', 'application/rtf');
  const title = shortened(plain(source.title) || fallbackTitle);
  const start = data === undefined ? undefined : fromBase64(data.slice(0, 200).replace(/\s/g, '').slice(0, 64));
  if (!data || !start) {
    const problem = data ? t('undecodable') : url ? t('outside', { url: shortened(url) }) : t('noContent');
    return { title, contentType: declared, fileName: safeFileName(title, declared), problem };
  }
  const sniffed = sniff(start);
  // Office files are ZIPs too.
  const shown = sniffed === 'application/zip' && declared.includes('/vnd.') ? declared : sniffed;
  const contentType = shown ?? (declared && !HAS_SIGNATURE.test(declared) ? declared : 'application/octet-stream');
  const isMislabelled = declared && declared !== contentType && declared !== 'application/octet-stream';
  return {
    title,
    contentType,
    fileName: safeFileName(title, contentType),
    charset: /charset="?([\w-]+)/i.exec(written)?.[1],
    problem: isMislabelled ? t('mislabelled', { declared }) : undefined,
    bytes: () => fromBase64(data),
  };
}
