// Notes and other files. One may tell of anything in any words, so no search can clear it: only the patient can.
import { fromBase64 } from '../../core/base/bytes.js';
import { stringOf, type JsonObject } from '../../core/base/json.js';
import { bareType, PDF, sniff } from '../../core/base/media-type.js';
import { loaded } from '../../core/base/problems.js';
import { typeOf } from '../../core/fhir/concepts.js';
import { elementsIn, isAttachment, targetOf } from './elements.js';
import type { Outline, OutlineNode } from './outline.js';
import { isDocument } from './roles.js';

/** One note or document. Records often hold the same one twice, as a document and as the text of a report. */
export interface AttachedDocument {
  /** The entries that are it, or that enclose it. */
  holders: OutlineNode[];
  /** The attachments and the Binary resources that hold its content, or point at it. */
  files: JsonObject[];
}

export function documentsIn(outlines: Outline[]): AttachedDocument[] {
  const documents = new Map<unknown, AttachedDocument>();
  for (const outline of outlines) {
    for (const node of outline.nodes) {
      const { resource } = node.item;
      // The picture of an insurance card says what its entry does.
      if (typeOf(resource) === 'Coverage' || (typeOf(resource) === 'Binary' && node.role === 'part')) continue;
      const attachments = elementsIn(resource).filter(isAttachment);
      if (!attachments.length && !isDocument(resource)) continue;
      const binaries = attachments.flatMap((attachment) => targetOf(attachment, node.item) ?? []);
      const files: JsonObject[] = [
        ...attachments.map(({ value }) => value),
        ...binaries.map((binary) => binary.resource),
        ...(resource.data ? [resource] : []),
      ];
      const key = files.map(({ data }) => fileKey({ data })).join('') || node;
      const document: AttachedDocument = documents.get(key) ?? { holders: [], files: [] };
      document.holders.push(node);
      document.files.push(...files);
      documents.set(key, document);
    }
  }
  return [...documents.values()];
}

export function fileKey({ data, url }: JsonObject): string {
  return stringOf(data)?.replace(/\s/g, '') ?? stringOf(url) ?? '';
}

export interface DocumentText {
  text: string;
  /** False where part of it has no words that we can read, as a scan has none. */
  isWhole: boolean;
}

/** The words that a recipient's viewer finds in a document. */
export async function readDocument(
  { files }: AttachedDocument,
  pdfText: (bytes: Uint8Array) => Promise<string[]>,
): Promise<DocumentText> {
  const read = async ({ data, contentType }: JsonObject): Promise<string[]> => {
    const bytes = fromBase64(stringOf(data) ?? '');
    if (!bytes) return [''];
    if (sniff(bytes) === PDF) return pdfText(bytes);
    const type = stringOf(contentType) ?? '';
    const { attachmentText } = await loaded(import('../../core/formats/attachment-text.js'));
    return [(await attachmentText(bytes, bareType(type), /charset="?([\w-]+)/i.exec(type)?.[1])) ?? ''];
  };
  const distinct = new Map(files.filter(({ data }) => data).map((file) => [file.data, file]));
  const texts = (await Promise.all([...distinct.values()].map((file) => read(file).catch(() => [''])))).flat();
  return { text: texts.join('\n'), isWhole: texts.length > 0 && texts.every((text) => text.trim()) };
}
