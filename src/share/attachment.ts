import type { Attachment, DocumentReference } from 'fhir/r4.js';
import { isBytes } from '../core/base/binary.js';
import { sniff } from '../core/base/media-type.js';
import { base64Binary } from '../core/sharing.js';
import { refusal } from './problems.js';

/** A PDF, an image or another document. */
export interface AttachedFile {
  data: Uint8Array;
  /** Default: what the bytes show. */
  contentType?: string;
  title?: string;
}

function attachmentOf({ data, contentType, title }: AttachedFile): Attachment {
  const type = isBytes(data) && data.length ? (contentType ?? sniff(data)) : undefined;
  if (!type) throw refusal('undeliverable.attachment');
  return { contentType: type, data: base64Binary(data), size: data.length, ...(title && { title }) };
}

/** A manifest may list only FHIR, cards and access tokens, so a document travels inside a resource. */
export function documentOf(file: AttachedFile): DocumentReference {
  return {
    resourceType: 'DocumentReference',
    status: 'current',
    ...(file.title && { description: file.title }),
    content: [{ attachment: attachmentOf(file) }],
  };
}
