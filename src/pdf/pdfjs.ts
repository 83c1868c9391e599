import type * as PdfJs from 'pdfjs-dist/legacy/build/pdf.mjs';
import { fromBase64 } from '../core/base/bytes.js';
import { lookUp } from '../core/base/json.js';
import { loaded } from '../core/base/problems.js';

export function loadPdfJs(): Promise<typeof PdfJs> {
  return withOwnGlobals(() => import('pdfjs-dist/legacy/build/pdf.mjs'));
}

let pagesGlobals: Record<string, unknown> | undefined;
let imports = 0;

/** Importing pdf.js sets two globals, which would break another version of it on the page. */
export async function withOwnGlobals<Module>(importer: () => Promise<Module>): Promise<Module> {
  const { pdfjsLib, pdfjsWorker } = globalThis as Record<string, unknown>;
  if (imports++ === 0) pagesGlobals = { pdfjsLib, pdfjsWorker };
  try {
    return await loaded(importer());
  } finally {
    Object.assign(globalThis, pagesGlobals);
    imports--;
  }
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
class BinaryDataFactory {
  async fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array | undefined> {
    const load = lookUp(BUNDLED, filename);
    if (load) return fromBase64((await load()).default);
    const response = kind === 'cMapUrl' ? await fetch(PDFJS_FILES + encodeURIComponent(filename)) : undefined;
    if (!response?.ok) throw new Error(`${filename} is not available.`);
    return new Uint8Array(await response.arrayBuffer());
  }
}

/** How every document is opened: nothing in it is evaluated, and pdf.js fetches no file by itself. */
export const PDFJS_OPTIONS = {
  verbosity: 0,
  isEvalSupported: false,
  useWorkerFetch: false,
  BinaryDataFactory,
  wasmUrl: PDFJS_FILES,
};
