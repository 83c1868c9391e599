// fflate's own reader tells neither a member's checksum nor that it is encrypted, so the directory is read here.
import { fromUtf8 } from '../../base/bytes.js';
import { failure } from '../../base/problems.js';
import { formatFailure } from '../problems.js';

export interface ZipMember {
  path: string;
  isEncrypted: boolean;
  /** 0 is stored, and 8 deflated. */
  method: number;
  checksum: number;
  /** What the directory claims that it inflates to. */
  size: number;
  data: Uint8Array;
}

const SIGNATURE = { end: 0x06054b50, zip64Locator: 0x07064b50, member: 0x02014b50 };
const [END_BYTES, LOCATOR_BYTES, ENTRY_BYTES, LOCAL_HEADER_BYTES] = [22, 20, 46, 30];
const LONGEST_COMMENT = 0xffff;
/** Stands for a number that is in the ZIP64 field instead. */
const IN_ZIP64 = 0xffffffff;

/** The files of a zip, with none of them inflated. */
export function listZip(bytes: Uint8Array, maxMembers: number): ZipMember[] {
  try {
    const zip = new ZipView(bytes);
    const { count, start } = zip.directory();
    if (count > maxMembers) throw failure('too-large.files', { limit: maxMembers });
    const members = [...zip.members(start, count)];
    // Members that share their data could make a small file inflate over and over.
    if (members.reduce((sum, { data }) => sum + data.length, 0) > bytes.length) throw damaged();
    return members.filter(({ path }) => !path.endsWith('/'));
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
}

function damaged(): Error {
  return formatFailure('invalid-content.zip');
}

/** The offsets are those of PKWARE's APPNOTE, section 4.3. Reading past the end throws a `RangeError`. */
class ZipView {
  readonly #view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  directory(): { count: number; start: number } {
    const last = this.bytes.length - END_BYTES;
    let end = last;
    while (this.#long(end) !== SIGNATURE.end) if (last - --end > LONGEST_COMMENT) throw damaged();
    const locator = end - LOCATOR_BYTES;
    if (locator < 0 || this.#long(locator) !== SIGNATURE.zip64Locator) {
      return { count: this.#short(end + 10), start: this.#long(end + 16) };
    }
    const end64 = this.#quad(locator + 8);
    return { count: this.#quad(end64 + 32), start: this.#quad(end64 + 48) };
  }

  *members(start: number, count: number): Generator<ZipMember> {
    for (let at = start, index = 0; index < count; index++) {
      if (this.#long(at) !== SIGNATURE.member) throw damaged();
      const extraStart = at + ENTRY_BYTES + this.#short(at + 28);
      const extraEnd = extraStart + this.#short(at + 30);
      const wide = this.#zip64Numbers(extraStart, extraEnd);
      const [size = 0, stored = 0, header = 0] = [24, 20, 42]
        .map((offset) => this.#long(at + offset))
        .map((number) => (number === IN_ZIP64 ? wide.shift() : number));
      const dataStart = header + LOCAL_HEADER_BYTES + this.#short(header + 26) + this.#short(header + 28);
      yield {
        path: fromUtf8(this.bytes.subarray(at + ENTRY_BYTES, extraStart)).replaceAll('\\', '/'),
        isEncrypted: (this.#short(at + 8) & 1) === 1,
        method: this.#short(at + 10),
        checksum: this.#long(at + 16),
        size,
        data: this.bytes.subarray(dataStart, dataStart + stored),
      };
      at = extraEnd + this.#short(at + 32);
    }
  }

  #zip64Numbers(start: number, end: number): number[] {
    for (let at = start; at + 4 <= end; at += 4 + this.#short(at + 2)) {
      if (this.#short(at) !== 1) continue;
      return Array.from({ length: Math.min(this.#short(at + 2) >> 3, 3) }, (_, index) =>
        this.#quad(at + 4 + 8 * index),
      );
    }
    return [];
  }

  #short(at: number): number {
    return this.#view.getUint16(at, true);
  }

  #long(at: number): number {
    return this.#view.getUint32(at, true);
  }

  #quad(at: number): number {
    return Number(this.#view.getBigUint64(at, true));
  }
}
