import { blobBytes, isArrayBuffer, isBlob, ownBytes } from '../base/binary.js';
import { decode } from '../base/encoding.js';

const HEAD_BYTES = 65_536;

/** The files of a bulk export, which hold a resource to a line and refer to each other. They are one input. */
export async function bulkFilesAmong<Source>(sources: Source[]): Promise<Source[]> {
  const heads = await Promise.all(sources.map((source) => headOf(source).catch(() => '')));
  const isResources = (head = ''): boolean =>
    /^\s*\{[ \t]*"/.test(head) && !/"resourceType"\s*:\s*"Bundle"|"shl-result"/.test(head);
  const hasLines = heads.some((head) => isResources(head) && /\}\r?\n\{/.test(head));
  return hasLines ? sources.filter((_, at) => isResources(heads[at])) : [];
}

async function headOf(source: unknown): Promise<string> {
  if (typeof source === 'string') return source.slice(0, HEAD_BYTES);
  if (isBlob(source)) return decode(await blobBytes(source.slice(0, HEAD_BYTES)));
  const view = isArrayBuffer(source) ? new Uint8Array(source) : source;
  return ArrayBuffer.isView(view) ? decode(ownBytes(view).subarray(0, HEAD_BYTES)) : '';
}
