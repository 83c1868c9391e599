import type { ShlWarning } from '../../core/base/error.js';
import { PDF } from '../../core/base/media-type.js';
import { loaded } from '../../core/base/problems.js';
import type { HealthRecord, OpenResult } from '../../core/base/types.js';
import { namesFor } from '../../core/codes/names-for.js';
import { bodyOf } from '../../core/link/answer.js';
import { request } from '../../core/link/request.js';
import type { Reconciling } from '../../core/visit/visit.js';
import { savedFile } from '../../export/fhir.js';
import { exportFailure } from '../../export/words.js';
import { listSetting } from '../base/settings.js';
import { pageTerminology } from './page-terminology.js';
import type { ExportFormat, ShlViewer } from './viewer.js';

export interface Exported {
  blob: Blob;
  warnings: ShlWarning[];
}

/** These are passed in, since the viewer may have moved on to the next patient while the chunks were loading. */
interface Results {
  /** A PDF rejects with an `AbortError` once the viewer lets go of this. */
  shown?: OpenResult;
  /** Where the records came from, which gives a PDF its label, warnings and files. */
  origin?: OpenResult;
  reconciling?: Reconciling;
}

/** Several records are those of a combined view. */
export async function exportRecord(
  viewer: ShlViewer,
  format: ExportFormat,
  records: HealthRecord[],
  { shown, origin, reconciling }: Results,
): Promise<Exported> {
  const [record] = records;
  if (!record) throw exportFailure('nothing-to-export');
  if (format === 'fhir') {
    const { bytes, contentType } = savedFile(record);
    return { blob: new Blob([bytes], { type: contentType }), warnings: [] };
  }
  if ((format as string) !== 'pdf') throw exportFailure('unknown-format');
  return whileShown(viewer, shown, (signal) => exportPdf(viewer, records, { ...reconciling, result: origin, signal }));
}

async function whileShown<Value>(
  viewer: ShlViewer,
  result: OpenResult | undefined,
  work: (signal: AbortSignal) => Promise<Value>,
): Promise<Value> {
  const running = new AbortController();
  const abortIfReplaced = (): void => {
    if (viewer.result !== result) running.abort();
  };
  const abortIfRemoved = (): void => {
    if (!viewer.isConnected) running.abort();
  };
  // A page that only moves the viewer has put it back by the next microtask.
  const watcher = { hostUpdate: abortIfReplaced, hostDisconnected: () => queueMicrotask(abortIfRemoved) };
  viewer.addController(watcher);
  try {
    abortIfReplaced();
    // One that was never on a page can still export.
    if (viewer.hasUpdated) abortIfRemoved();
    running.signal.throwIfAborted();
    return await work(running.signal);
  } finally {
    viewer.removeController(watcher);
  }
}

async function exportPdf(
  viewer: ShlViewer,
  records: HealthRecord[],
  options: Reconciling & { result?: OpenResult; signal: AbortSignal },
): Promise<Exported> {
  const { language, settings } = viewer;
  const { signal } = options;
  const terminology = settings.terminology ? pageTerminology(settings.terminology, settings.fetch) : undefined;
  const [{ renderPdf }, nameOf, fonts] = await Promise.all([
    loaded(import('../../export/pdf.js')),
    namesFor(records, { terminology }),
    Promise.all(
      listSetting(viewer.fonts).map(async (url) =>
        bodyOf(await request(url, { configured: true }, { fetch: settings.fetch, signal })),
      ),
    ),
  ]);
  const { bytes, warnings } = await renderPdf(records, { ...options, language, nameOf, fonts });
  return { blob: new Blob([bytes], { type: PDF }), warnings };
}
