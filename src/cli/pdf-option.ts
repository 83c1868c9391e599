import { readFile } from 'node:fs/promises';
import type { OpenResult } from '../core/base/types.js';
import { namesFor } from '../core/codes/names-for.js';
import type { Terminology } from '../core/codes/terminology.js';
import { checkWritable, writePrivate } from './output-file.js';
import { tell } from './terminal.js';

/** Checks `--pdf` and `--font`, and gives what writes the file. */
export async function pdfSaver(
  path: string,
  fontPaths: string[] = [],
): Promise<(result: OpenResult, terminology?: Terminology) => Promise<void>> {
  await checkWritable(path);
  const [{ renderPdf }, fonts] = await Promise.all([
    import('../export/pdf.js'),
    Promise.all(fontPaths.map((font) => readFile(font))),
  ]);
  return async (result, terminology) => {
    const namers = await Promise.all(result.records.map((record) => namesFor(record, { terminology })));
    const nameOf = (system: string, code: string): string | undefined =>
      namers.map((namer) => namer(system, code)).find(Boolean);
    const { bytes, warnings } = await renderPdf(result.records, { result, fonts, nameOf });
    await writePrivate(path, bytes);
    for (const { message } of warnings) tell(`Warning: ${message}`);
    tell(`Wrote ${path}.`);
  };
}
