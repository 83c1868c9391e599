import type { ShlError } from '../../core/base/error.js';
import { asShlError } from '../../core/base/problems.js';
import type { ChunkProgress } from '../../core/card/numeric.js';
import { Collection } from '../../scan/collection.js';
import { isWholeCode } from '../../scan/health-text.js';
import { scanFailure } from '../../scan/problems.js';
import { readFile } from '../../scan/read-file.js';
import type { ScanDetail } from '../base/events.js';

type Source = ScanDetail['source'];

/** What the scanner has to say, beside the state of its camera and of a chunked card. */
export type Status =
  | { is: 'reading'; page?: number; pages?: number }
  | { is: 'choosing'; texts: string[]; source: Source; error?: ShlError }
  | { is: 'read' }
  | { is: 'foreign' | 'failed'; error: ShlError };

export interface IntakeListener {
  onChange(): void;
  /** The camera has done its job. */
  onFound(): void;
  onScan(detail: ScanDetail): void;
  onError(error: ShlError): void;
  /** Files are being read, until `signal` aborts. */
  onReading(signal: AbortSignal): void;
}

/** Milliseconds for which a passing notice shows. */
const NOTICE_TIME = 4000;

/** Turns what the camera, the keyboard and files give into one scan, or into something to tell the person. */
export class Intake {
  status?: Status;
  readonly #collection = new Collection();
  #reading?: AbortController;
  #statusTimer?: ReturnType<typeof setTimeout>;
  #partsTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly listener: IntakeListener,
    /** Milliseconds for which an unfinished card or an open choice is kept: the next person must not inherit either. */
    private readonly keepTime: () => number,
  ) {}

  get parts(): ChunkProgress | undefined {
    return this.#collection.progress;
  }

  /** Takes codes that merely pass by. A foreign one is no error, and nothing short of a find interrupts a file or a choice. */
  glimpse(codes: string[], source: Source): void {
    const { whole, hasForeign } = this.#collection.add(codes);
    this.#keepParts();
    if (whole.length) this.#offer(whole, source);
    else if (this.status?.is === 'reading' || this.status?.is === 'choosing') this.listener.onChange();
    else if (!hasForeign || (this.parts && codes.length > 1)) this.show();
    else this.show({ is: 'foreign', error: scanFailure('unrecognized-input.code') }, NOTICE_TIME);
  }

  /** Takes links, cards, parts of cards and records that the person has given. */
  take(texts: string[], source: Source): void {
    const before = this.parts;
    const whole = this.#collection.addOurs(texts);
    this.#keepParts();
    // Opening a whole code at once would pass over the unfinished card that came with it.
    if (whole.length && this.parts && this.parts !== before) this.#ask(whole, source);
    else if (whole.length) this.#offer(whole, source);
    else this.show();
  }

  /** One bad file does not sink the others. A newer input ends the reading. */
  async takeFiles(files: Blob[]): Promise<void> {
    this.show({ is: 'reading' });
    const { signal } = (this.#reading = new AbortController());
    this.listener.onReading(signal);
    const onProgress = (progress: { page: number; pages: number }): void => {
      if (signal.aborted) return;
      this.status = { is: 'reading', ...progress };
      this.listener.onChange();
    };
    const texts: string[] = [];
    let problem: ShlError | undefined;
    for (const file of files) {
      try {
        texts.push(...(await readFile(file, { signal, onProgress })));
      } catch (error) {
        problem ??= asShlError(error);
      }
      if (signal.aborted) return;
    }
    this.take(texts, 'file');
    if (!problem) return;
    if (this.status?.is !== 'choosing') return this.fail(problem);
    this.show({ ...this.status, error: problem }, this.keepTime());
    this.listener.onError(problem);
  }

  deliver(detail: ScanDetail): void {
    this.#collection.clear();
    this.listener.onFound();
    // A file's record or a damaged text earns no tick: whether it opens is for the viewer to say.
    if (detail.source === 'camera' || isWholeCode(detail.text)) this.show({ is: 'read' }, NOTICE_TIME);
    else this.show();
    this.listener.onScan(detail);
  }

  fail(error: ShlError): void {
    this.show({ is: 'failed', error });
    this.listener.onError(error);
  }

  show(status?: Status, milliseconds?: number): void {
    this.#reading?.abort();
    clearTimeout(this.#statusTimer);
    if (milliseconds) this.#statusTimer = setTimeout(() => this.show(), milliseconds);
    this.status = status;
    this.listener.onChange();
  }

  clear(): void {
    clearTimeout(this.#partsTimer);
    this.#collection.clear();
    this.show();
  }

  #keepParts(): void {
    clearTimeout(this.#partsTimer);
    if (this.parts) this.#partsTimer = setTimeout(() => this.clear(), this.keepTime());
  }

  #offer(texts: string[], source: Source): void {
    if (texts.length === 1) this.deliver({ text: texts[0]!, source });
    else this.#ask(texts, source);
  }

  #ask(texts: string[], source: Source): void {
    this.listener.onFound();
    this.show({ is: 'choosing', texts, source }, this.keepTime());
  }
}
