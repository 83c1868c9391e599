// fflate's own reader tells neither a member's checksum nor that it is encrypted, and wants the whole zip in memory.
import { decode } from '../../base/encoding.js';
import { tooLarge, type Limits } from '../../base/limits.js';
import { failure } from '../../base/problems.js';
import { formatFailure } from '../problems.js';

/** A zip that is read piece by piece, since most of it may never be needed. */
export interface ZipSource {
  size: number;
  read(start: number, end: number): Uint8Array | Promise<Uint8Array>;
}

export interface ZipMember {
  source: ZipSource;
  path: string;
  isEncrypted: boolean;
  /** 0 is stored, and 8 deflated. */
  method: number;
  checksum: number;
  /** What the directory claims that it inflates to. */
  size: number;
  storedSize: number;
  /** Where its local header is. */
  offset: number;
}

const SIGNATURE = { end: 0x06054b50, zip64Locator: 0x07064b50, member: 0x02014b50 };
const [END_BYTES, LOCATOR_BYTES, END_64_BYTES, ENTRY_BYTES] = [22, 20, 56, 46];
const LONGEST_COMMENT = 0xffff;
/** Stands for a number that is in the ZIP64 field instead. */
const IN_ZIP64 = 0xffffffff;

/** The files of a zip, with none of them read. */
export async function listZip(source: ZipSource, maxMembers: number, { maxFileBytes }: Limits): Promise<ZipMember[]> {
  try {
    const { count, start, length } = await findDirectory(source);
    if (count > maxMembers) throw failure('too-large.files', { limit: maxMembers });
    if (start + length > source.size) throw damaged();
    if (length > maxFileBytes) throw tooLarge(maxFileBytes);
    const members = [...membersIn(await fieldsAt(source, start, length), count, source)];
    // Members that share their data could make a small file inflate over and over.
    if (members.reduce((sum, { storedSize }) => sum + storedSize, 0) > source.size) throw damaged();
    return members.filter(({ path }) => !path.endsWith('/'));
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
}

function damaged(): Error {
  return formatFailure('invalid-content.zip');
}

/** Numbers at the offsets of PKWARE's APPNOTE, section 4.3. Reading past the end throws a `RangeError`. */
interface Fields {
  bytes: Uint8Array;
  short: (at: number) => number;
  long: (at: number) => number;
  quad: (at: number) => number;
}

export async function fieldsAt(source: ZipSource, start: number, length: number): Promise<Fields> {
  const bytes = await source.read(start, start + length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    bytes,
    short: (at) => view.getUint16(at, true),
    long: (at) => view.getUint32(at, true),
    quad: (at) => Number(view.getBigUint64(at, true)),
  };
}

async function findDirectory(source: ZipSource): Promise<{ count: number; start: number; length: number }> {
  const tailLength = Math.min(LOCATOR_BYTES + END_BYTES + LONGEST_COMMENT, source.size);
  const { short, long, quad } = await fieldsAt(source, source.size - tailLength, tailLength);
  let end = tailLength - END_BYTES;
  while (long(end) !== SIGNATURE.end) end--;
  const locator = end - LOCATOR_BYTES;
  if (locator < 0 || long(locator) !== SIGNATURE.zip64Locator) {
    return { count: short(end + 10), length: long(end + 12), start: long(end + 16) };
  }
  const end64 = await fieldsAt(source, quad(locator + 8), END_64_BYTES);
  return { count: end64.quad(32), length: end64.quad(40), start: end64.quad(48) };
}

function* membersIn(directory: Fields, count: number, source: ZipSource): Generator<ZipMember> {
  const { bytes, short, long } = directory;
  for (let at = 0, index = 0; index < count; index++) {
    if (long(at) !== SIGNATURE.member) throw damaged();
    const extraStart = at + ENTRY_BYTES + short(at + 28);
    const extraEnd = extraStart + short(at + 30);
    const wide = zip64Numbers(directory, extraStart, extraEnd);
    const [size = 0, storedSize = 0, offset = 0] = [24, 20, 42]
      .map((field) => long(at + field))
      .map((number) => (number === IN_ZIP64 ? wide.shift() : number));
    yield {
      source,
      path: decode(bytes.subarray(at + ENTRY_BYTES, extraStart)).replaceAll('\\', '/'),
      isEncrypted: (short(at + 8) & 1) === 1,
      method: short(at + 10),
      checksum: long(at + 16),
      size,
      storedSize,
      offset,
    };
    at = extraEnd + short(at + 32);
  }
}

function zip64Numbers({ short, quad }: Fields, start: number, end: number): number[] {
  for (let at = start; at + 4 <= end; at += 4 + short(at + 2)) {
    if (short(at) !== 1) continue;
    return Array.from({ length: Math.min(short(at + 2) >> 3, 3) }, (_, index) => quad(at + 4 + 8 * index));
  }
  return [];
}
