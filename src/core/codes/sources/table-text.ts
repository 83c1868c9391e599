import { blobBytes } from '../../base/binary.js';
import { readAll } from '../../base/bytes.js';
import { decode, decodeText } from '../../base/encoding.js';
import { ShlError } from '../../base/error.js';
import { limitsFrom, meter } from '../../base/limits.js';
import { isGzip, sniff } from '../../base/media-type.js';
import { codeFailure } from '../problems.js';

/** The text of a published table, which may be gzipped. */
export async function tableText(file: string | Uint8Array | Blob): Promise<string> {
  if (typeof file === 'string') return file;
  const raw = ArrayBuffer.isView(file) ? file : await blobBytes(file);
  if (sniff(raw) === 'application/zip') throw codeFailure('invalid-content.zip');
  const bytes = isGzip(raw) ? await gunzip(raw) : raw;
  return decodeText(bytes) ?? decode(bytes, { charset: 'windows-1252' });
}

async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([new Uint8Array(bytes)]).stream().pipeThrough(new DecompressionStream('gzip'));
  return readAll(stream, meter(limitsFrom({}).maxFileBytes)).catch((cause: unknown) => {
    throw cause instanceof ShlError ? cause : codeFailure('invalid-content.gzip', undefined, { cause });
  });
}
