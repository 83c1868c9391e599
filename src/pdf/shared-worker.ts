import type { PDFWorker } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { startParser } from './parser.js';
import { loadPdfJs } from './pdfjs.js';

interface Running {
  worker: PDFWorker;
  stop(): void;
}

/** How long a document that has closed may take to wind down, before it is ended by force. */
const GRACE_MS = 250;

let running: Promise<Running> | undefined;
let users = 0;
let stopping: ReturnType<typeof setTimeout> | undefined;

/** One worker for all open documents. It ends soon after the last `signal` aborts, and its memory goes with it. */
export async function sharedWorker(signal: AbortSignal): Promise<PDFWorker> {
  signal.throwIfAborted();
  users++;
  clearTimeout(stopping);
  signal.addEventListener('abort', () => {
    if (--users === 0) stopping = setTimeout(stop, GRACE_MS);
  });
  running ??= start().catch((error: unknown) => {
    running = undefined;
    throw error;
  });
  return (await running).worker;
}

async function start(): Promise<Running> {
  const starting = startParser();
  try {
    const [{ PDFWorker }, parser] = await Promise.all([loadPdfJs(), starting]);
    return { worker: PDFWorker.create({ port: parser.port, verbosity: 0 }), stop: () => parser.stop() };
  } catch (error) {
    (await starting).stop();
    throw error;
  }
}

function stop(): void {
  const ending = running;
  running = undefined;
  ending?.then(
    (ended) => {
      ended.worker.destroy();
      ended.stop();
    },
    () => undefined, // It never started, and whoever asked for it has been told.
  );
}
