import { trustedWorkerUrl } from '../core/base/worker-url.js';
import type { Decoding } from './bitmap-reader.js';
import workerUrl from './generated/worker-url.js';
import type { Call, Reply } from './worker.js';

const STOPPED = 'The worker has stopped.';

/** The decoders in a worker. */
export class WorkerClient implements Decoding {
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #calls = 0;
  #hasStopped = false;

  /** Nothing where the page's policy refuses every kind of worker that we can make. */
  static async start(): Promise<WorkerClient | undefined> {
    // A worker's script must be on the page's own origin. A blob is, wherever our files are.
    const isOwn = workerUrl?.startsWith(`${origin}/`);
    const fromFile = workerUrl && isOwn ? await WorkerClient.#from(workerUrl) : undefined;
    if (fromFile) return fromFile;
    const { default: source } = await import('./generated/worker-source.js');
    const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    return WorkerClient.#from(url).finally(() => URL.revokeObjectURL(url));
  }

  static async #from(url: string): Promise<WorkerClient | undefined> {
    let client: WorkerClient | undefined;
    try {
      client = new WorkerClient(new Worker(trustedWorkerUrl(url)));
      await client.#call('allowsWasm'); // A refusal comes as an event, so only an answer shows that it runs.
      return client;
    } catch {
      client?.close();
      return undefined;
    }
  }

  private constructor(private readonly worker: Worker) {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#waiting.get(data.id)?.(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.close();
    };
  }

  readonly allowsWasm = (): Promise<boolean> => this.#call('allowsWasm');
  readonly useZxing = (wasm: ArrayBuffer): Promise<void> => this.#call('useZxing', wasm);
  readonly frame = (bitmap: ImageBitmap): Promise<string[]> => this.#call('frame', bitmap);
  readonly still = (bitmap: ImageBitmap): Promise<string[]> => this.#call('still', bitmap);
  readonly pdf417 = (bitmap: ImageBitmap): Promise<string[]> => this.#call('pdf417', bitmap);

  close(): void {
    this.#hasStopped = true;
    this.worker.terminate();
    for (const [id, settle] of this.#waiting) settle({ id, error: STOPPED });
  }

  #call<Value>(method: Call['method'], argument?: Call['argument']): Promise<Value> {
    return new Promise((resolve, reject) => {
      if (this.#hasStopped) throw new Error(STOPPED);
      const id = this.#calls++;
      this.#waiting.set(id, ({ value, error }) => {
        this.#waiting.delete(id);
        if (error) reject(new Error(error));
        else resolve(value as Value);
      });
      this.worker.postMessage({ id, method, argument } satisfies Call, argument ? [argument] : []);
    });
  }
}
