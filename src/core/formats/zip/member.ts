import { concat, type Bytes } from '../../base/bytes.js';
import type { Meter } from '../../base/limits.js';
import { crc32 } from '../crc32.js';
import { inflateSlices } from '../inflate-slices.js';
import { formatFailure } from '../problems.js';
import type { ZipMember } from './directory.js';

const [STORED, DEFLATED] = [0, 8];

/** A member's first `length` bytes. The rest is never inflated. */
export function memberStart(member: ZipMember, length: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let missing = length;
  for (const chunk of chunksOf(member)) {
    chunks.push(chunk.subarray(0, missing));
    missing -= chunk.length;
    if (missing <= 0) break;
  }
  return concat(chunks);
}

/** A whole member, counted as it inflates, since the size that it claims may be false. */
export function memberBytes(member: ZipMember, count: Meter): Bytes {
  const chunks: Uint8Array[] = [];
  for (const chunk of chunksOf(member)) {
    count(chunk.length);
    chunks.push(chunk);
  }
  const bytes = concat(chunks);
  if (crc32(bytes) !== member.checksum) throw damaged(member);
  return bytes;
}

/** Without its folders, which are often named after the patient. */
export function memberName({ path }: ZipMember): string {
  return path.slice(path.lastIndexOf('/') + 1).slice(0, 80);
}

function* chunksOf(member: ZipMember): Generator<Uint8Array> {
  const { isEncrypted, method, data } = member;
  if (isEncrypted) throw formatFailure('invalid-content.zip-encrypted');
  if (method !== STORED && method !== DEFLATED) throw formatFailure('invalid-content.zip-method');
  try {
    yield* method === STORED ? [data] : inflateSlices(data);
  } catch {
    throw damaged(member);
  }
}

function damaged(member: ZipMember): Error {
  return formatFailure('invalid-content.zip-member', { name: memberName(member) });
}
