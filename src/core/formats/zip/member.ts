import { concat, type Bytes } from '../../base/bytes.js';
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

/** A whole member. Inflating stops at the size that it claims, which the caller has to have found acceptable. */
export function memberBytes(member: ZipMember): Bytes {
  const bytes = new Uint8Array(member.size);
  let length = 0;
  for (const chunk of chunksOf(member)) {
    if (length + chunk.length > member.size) throw damaged(member);
    bytes.set(chunk, length);
    length += chunk.length;
  }
  const whole = bytes.subarray(0, length);
  if (crc32(whole) !== member.checksum) throw damaged(member);
  return whole;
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
