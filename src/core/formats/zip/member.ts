import { concat, type Bytes } from '../../base/bytes.js';
import { inflateSlices } from '../../base/inflate-slices.js';
import { crc32 } from '../crc32.js';
import { formatFailure } from '../problems.js';
import { fieldsAt, type ZipMember } from './directory.js';

const [STORED, DEFLATED] = [0, 8];
const LOCAL_HEADER_BYTES = 30;
/** DEFLATE's tables, and the most that it can add to what it cannot shrink. */
const deflatedSizeOf = (length: number): number => 2 * length + 1024;

/** A member's first `length` bytes. The rest is never read. */
export async function memberStart(member: ZipMember, length: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let missing = length;
  for (const chunk of chunksOf(member, await dataOf(member, deflatedSizeOf(length)))) {
    chunks.push(chunk.subarray(0, missing));
    missing -= chunk.length;
    if (missing <= 0) break;
  }
  return concat(chunks);
}

/** A whole member. Inflating stops at the size that it claims, which the caller has to have found acceptable. */
export async function memberBytes(member: ZipMember): Promise<Bytes> {
  const bytes = new Uint8Array(member.size);
  let length = 0;
  for (const chunk of chunksOf(member, await dataOf(member, deflatedSizeOf(member.size)))) {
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

export function damaged(member: ZipMember, cause?: unknown): Error {
  return formatFailure('invalid-content.zip-member', { name: memberName(member) }, { cause });
}

async function dataOf(member: ZipMember, most: number): Promise<Uint8Array> {
  const { source, offset, storedSize, isEncrypted, method } = member;
  if (isEncrypted) throw formatFailure('invalid-content.zip-encrypted');
  if (method !== STORED && method !== DEFLATED) throw formatFailure('invalid-content.zip-method');
  if (offset + LOCAL_HEADER_BYTES > source.size) throw damaged(member);
  const { short } = await fieldsAt(source, offset, LOCAL_HEADER_BYTES);
  const start = offset + LOCAL_HEADER_BYTES + short(26) + short(28);
  return source.read(start, start + Math.min(storedSize, most));
}

function* chunksOf(member: ZipMember, data: Uint8Array): Generator<Uint8Array> {
  try {
    yield* member.method === STORED ? [data] : inflateSlices(data);
  } catch {
    throw damaged(member);
  }
}
