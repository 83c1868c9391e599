import { codeFailure } from '../problems.js';
import type { CodeAnswer, TerminologySource } from '../source.js';
import { SYSTEMS } from '../systems.js';
import { tableText } from './table-text.js';

/** Fixed columns: the order number, the code, 1 where it is billable, a short name, and the name in full. */
const LINE = /^(\d{5}) ([A-Z\d]{3,7}) {1,5}([01]) (\S.{0,59})(?: (.*))?$/;

/**
 * A source that needs no network, from the `icd10cm_order` or `icd10pcs_order` file that CMS publishes each year.
 * It may be gzipped. It knows whether a code exists in that year, its names, and whether it is billable.
 */
export async function icd10OrderFile(file: string | Uint8Array | Blob): Promise<TerminologySource> {
  const text = await tableText(file);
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
