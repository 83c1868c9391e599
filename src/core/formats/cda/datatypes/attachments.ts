import type { Attachment } from 'fhir/r4.js';
import { base64Binary, fromBase64, utf8 } from '../../../base/bytes.js';
import { ShlError } from '../../../base/error.js';
import { inflateWhole } from '../../../base/inflate-slices.js';
import type { Meter } from '../../../base/limits.js';
import { failure } from '../../../base/problems.js';
import type { XmlElement } from '../../xml/element.js';
import { attribute, first } from '../tree.js';

/** Embedded data as an attachment. A file that it only points at is named, and never fetched. */
export function attachmentOf(element: XmlElement, count: Meter): Attachment {
  const contentType = attribute(element, 'mediaType') ?? 'text/plain';
  const written = element.content.filter((node) => typeof node === 'string').join('');
  if (!written.trim()) return { contentType, url: attribute(first(element, 'reference'), 'value') };
  if (attribute(element, 'representation') !== 'B64') return { contentType, data: base64Binary(utf8(written.trim())) };
  const data = written.replace(/\s+/g, '');
  const packed = attribute(element, 'compression') && fromBase64(data);
  const charset = attribute(element, 'charset');
  return {
    contentType: charset ? `${contentType}; charset=${charset}` : contentType,
    data: packed ? base64Binary(inflated(packed, count)) : data,
  };
}

function inflated(packed: Uint8Array, count: Meter): Uint8Array {
  try {
    return inflateWhole(packed, count, true);
  } catch (error) {
    throw error instanceof ShlError ? error : failure('invalid-content.deflate');
  }
}
