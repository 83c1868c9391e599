import { blobBytes } from '../../base/binary.js';
import { readAll } from '../../base/bytes.js';
import { decode, decodeText } from '../../base/encoding.js';
import { ShlError } from '../../base/error.js';
import { isGzip } from '../../base/format-name.js';
import { limitsFrom, meter } from '../../base/limits.js';
import { sniff } from '../../base/media-type.js';
import { codeFailure } from '../problems.js';
import type { CodeAnswer, TerminologySource } from '../source.js';
import { SYSTEMS } from '../systems.js';

/** Fixed columns: the order number, the code, 1 where it is billable, a short name, and the name in full. */
const LINE = /^(\d{5}) ([A-Z\d]{3,7}) {1,5}([01]) (\S.{0,59})(?: (.*))?$/;

/**
 * A source that needs no network, from the `icd10cm_order` or `icd10pcs_order` file that CMS publishes each year.
 * It may be gzipped. It knows whether a code exists in that year, its names, and whether it is billable.
 */
export async function icd10OrderFile(file: string | Uint8Array | Blob): Promise<TerminologySource> {
  const text = typeof file === 'string' ? file : await textOf(file);
  if (/^\s*</.test(text)) throw codeFailure('invalid-content.xml');
  const lines = new Map<string, string>();
  let [lastCode, isPcs, hasGaps] = ['', false, false];
  for (const [at, written] of text.split(/\r\n?|\n/).entries()) {
    const line = written.trim();
    if (!line) continue;
    const [, order, code] = LINE.exec(line) ?? [];
    if (!code) throw codeFailure('invalid-content.order', { line: at + 1 });
    lines.set(code, line);
    hasGaps ||= Number(order) !== lines.size;
    isPcs ||= /^\d/.test(code);
    lastCode = code;
  }
  if (!lines.size) throw codeFailure('invalid-content.empty');
  // A whole file ends with the codes for new technology (X), or with those for special purposes (U).
  const isWhole = !hasGaps && (isPcs ? /^X[WXY]/ : /^(U|Z99)/).test(lastCode);
  const missing: CodeAnswer = isWhole
    ? { status: 'not-found' }
    : { status: 'unchecked', problem: codeFailure('incomplete-table') };
  const own = isPcs ? SYSTEMS.icd10pcs : SYSTEMS.icd10cm;
  return {
    name: `ICD-10-${isPcs ? 'PCS' : 'CM'} order file`,
    covers: (system) => system === own,
    lookup: (_, codes) => Promise.resolve(codes.map((code) => answerOf(lines.get(code.replace('.', ''))) ?? missing)),
  };
}

function answerOf(line: string | undefined): CodeAnswer | undefined {
  const [, , , billable, short, long] = LINE.exec(line ?? '') ?? [];
  if (!short) return undefined;
  return { status: 'found', display: (long ?? short).trim(), synonyms: [short.trim()], billable: billable === '1' };
}

async function textOf(file: Uint8Array | Blob): Promise<string> {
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
