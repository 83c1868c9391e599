import type * as PdfJs from 'pdfjs-dist/legacy/build/pdf.mjs';
import { fromBase64 } from '../core/base/bytes.js';
import { lookUp } from '../core/base/json.js';
import { loaded } from '../core/base/problems.js';

export interface Engine {
  library: typeof PdfJs;
  worker: PdfJs.PDFWorker;
}

let engine: Promise<Engine> | undefined;

/**
 * pdf.js, with its parser on the main thread: that is the one place where it runs on every page, whatever the origin
 * of our files, the bundler or the policy.
 */
export function loadPdfJs(): Promise<Engine> {
  return (engine ??= start().catch((error: unknown) => {
    engine = undefined;
    throw error;
  }));
}

async function start(): Promise<Engine> {
  // Importing sets these two globals, which would break another version of pdf.js on the page.
  const { pdfjsLib, pdfjsWorker } = globalThis as Record<string, unknown>;
  const [library, { WorkerMessageHandler }] = await loaded(
    Promise.all([import('pdfjs-dist/legacy/build/pdf.mjs'), import('pdfjs-dist/legacy/build/pdf.worker.mjs')]),
  );
  Object.assign(globalThis, { pdfjsLib, pdfjsWorker });
  const { port1, port2 } = new MessageChannel();
  WorkerMessageHandler.initializeFromPort(port2);
  const worker = library.PDFWorker.create({ port: port1 as unknown as Worker, verbosity: 0 });
  port1.start();
  port2.start();
  return { library, worker };
}

/** Where the script-tag build keeps the files that are too many to be modules. */
export const PDFJS_FILES = import.meta.url.replace(/[^/]*$/, 'pdfjs/');

// JPEG 2000 scans, and the two standard fonts that no system has a stand-in for.
const BUNDLED: Record<string, () => Promise<{ default: string }>> = {
  'openjpeg.wasm': () => import('pdfjs-dist/wasm/openjpeg.wasm?base64'),
  'FoxitSymbol.pfb': () => import('pdfjs-dist/standard_fonts/FoxitSymbol.pfb?base64'),
  'FoxitDingbats.pfb': () => import('pdfjs-dist/standard_fonts/FoxitDingbats.pfb?base64'),
};

/** Gives pdf.js the files that it asks for. For any other, it has a fallback of its own. */
export class BinaryDataFactory {
  async fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array | undefined> {
    const load = lookUp(BUNDLED, filename);
    if (load) return fromBase64((await load()).default);
    const response = kind === 'cMapUrl' ? await fetch(PDFJS_FILES + encodeURIComponent(filename)) : undefined;
    if (!response?.ok) throw new Error(`${filename} is not available.`);
    return new Uint8Array(await response.arrayBuffer());
  }
}
