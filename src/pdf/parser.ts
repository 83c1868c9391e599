// Where pdf.js parses: in a worker, so that no file can freeze the page, or else on the main thread.
import { loaded } from '../core/base/problems.js';
import { trustedWorkerUrl } from '../core/base/worker-url.js';
import { PDFJS_FILES, withOwnGlobals } from './pdfjs.js';

export interface Parser {
  port: Worker;
  /** Ends whatever it is doing. */
  stop(): void;
}

/** A page's policy does not change, and each attempt would send it a violation report. */
let areWorkersRefused = false;

export async function startParser(): Promise<Parser> {
  const worker = areWorkersRefused ? undefined : await startWorker();
  if (worker) return { port: worker, stop: () => worker.terminate() };
  const parser = await onMainThread();
  // Only now is it known that the network was not at fault.
  areWorkersRefused = true;
  return parser;
}

/** A worker's script must be on the page's own origin. A blob is, wherever our files are. */
async function startWorker(): Promise<Worker | undefined> {
  const { source, file: name = '' } = (await loaded(import('./generated/worker-source.js'))).default;
  const file = PDFJS_FILES + name;
  const fromFile = !source && file.startsWith(`${origin}/`) ? await workerAt(file) : undefined;
  if (fromFile) return fromFile;
  const script = source ?? `import(${JSON.stringify(file)}).catch(reportError);`;
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  return workerAt(url).finally(() => URL.revokeObjectURL(url));
}

/** A refusal comes as an event, so only the worker's greeting shows that it runs. */
async function workerAt(url: string): Promise<Worker | undefined> {
  let worker: Worker | undefined;
  try {
    const starting = new Worker(trustedWorkerUrl(url), { type: 'module' });
    worker = starting;
    await new Promise((resolve, reject) => {
      starting.onmessage = resolve;
      starting.onerror = (event) => {
        event.preventDefault();
        reject(new Error('The worker did not start.'));
      };
    });
    return worker;
  } catch {
    worker?.terminate();
    return undefined;
  }
}

async function onMainThread(): Promise<Parser> {
  const { WorkerMessageHandler } = await withOwnGlobals(() => import('pdfjs-dist/legacy/build/pdf.worker.mjs'));
  const { port1, port2 } = new MessageChannel();
  WorkerMessageHandler.initializeFromPort(port2);
  port1.start();
  port2.start();
  return { port: port1 as unknown as Worker, stop: () => port1.close() };
}
