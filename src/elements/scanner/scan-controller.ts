import type { ShlError } from '../../core/base/error.js';
import type { ChunkProgress } from '../../core/card/numeric.js';
import { chunksFit, CodeCollector, isChunked, type Collected } from '../../scan/code-collector.js';
import { codesInText } from '../../scan/codes-in-text.js';
import { isHealthText, isWholeCode } from '../../scan/health-text.js';
import { scanFailure } from '../../scan/problems.js';
import { readFiles, type Found } from '../../scan/read-file.js';
import type { ScanDetail } from '../base/events.js';

type Source = ScanDetail['source'];

/** What the scanner has to say, beside the state of its camera and of a chunked card. */
export type Status =
  | { is: 'reading'; page?: number; pages?: number }
  | { is: 'choosing'; texts: string[]; source: Source; error?: ShlError }
  | { is: 'read' | 'repeated' | 'restarted' | 'abandoned' }
  | { is: 'foreign' | 'failed'; error: ShlError; documents?: Blob[] };

export interface ScanListener {
  onChange(): void;
  /** The camera has done its job. */
  onFound(): void;
  /** Whether a scan is added to those before it, so that a card that is half scanned is still wanted. */
  gathers(): boolean;
  /** Whether codes that come together are all wanted, so that nobody has to choose. */
  takesAll(): boolean;
  wantsLicense(): boolean;
  /** These have been read and are not delivered yet: the parts of a card, or the codes to choose from. */
  onHeld(texts: string[]): void;
  /** These parts of a card will never be delivered. */
  onDropped(parts: string): void;
  /** A file could not be read. `isAlone` says that nothing that came with it was delivered. */
  onUnread(file: Blob, error: ShlError, isAlone: boolean): void;
  /** Says whether a picture with no code in it has been taken as it is. */
  takesPicture(picture: Blob): boolean;
  onScan(detail: ScanDetail): void;
  onError(error: ShlError): void;
  /** Someone has scanned something that opens nothing yet: a foreign code, or a part of a card. */
  onStray(): void;
  /** There is something to say, until `signal` aborts. */
  onStatus(signal: AbortSignal): void;
}

/** Milliseconds for which a passing notice shows. */
const NOTICE_TIME = 4000;
/** The same for one that asks the person to start again. */
const INSTRUCTION_TIME = 15_000;

/** Turns what the camera, the keyboard and files give into one scan, or into something to tell the person. */
export class ScanController {
  status?: Status;
  readonly #collector = new CodeCollector();
  readonly #readings = new Map<AbortController, Blob[]>();
  /** Aborts when the status is replaced. */
  #current = new AbortController();
  #clears = 0;
  /** The parts of a card, while it is being checked that they fit. */
  #checking?: string;
  #statusTimer?: ReturnType<typeof setTimeout>;
  #partsTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly listener: ScanListener,
    /** Milliseconds for which an unfinished card or an open choice is kept: the next person must not inherit either. */
    private readonly keepTime: () => number,
  ) {}

  get parts(): ChunkProgress | undefined {
    return this.#collector.progress;
  }

  /** Set while more may be delivered of what has been given. `parts` are those of a card. */
  get pending(): { parts?: string } | undefined {
    const parts = this.parts ? this.#collector.held.join('\n') : this.#checking;
    return parts || this.#readings.size ? { parts } : undefined;
  }

  get filesBeingRead(): Blob[] {
    return [...this.#readings.values()].flat();
  }

  /** Takes codes that merely pass by. A foreign one is no error, and nothing short of a find interrupts a file or a choice. */
  observe(codes: string[], source: Source): void {
    const before = this.parts?.received;
    const ours = codes.filter(isHealthText);
    const { whole, dropped } = this.#collect(ours);
    if (whole.length) return void this.#offer(whole, source);
    const hasRestarted = dropped.length > 0;
    const isSamePart = ours.length > 0 && !hasRestarted && this.parts?.received === before;
    const isForeign = ours.length < codes.length && !(this.parts && codes.length > 1);
    if (this.status?.is === 'reading' || this.status?.is === 'choosing') this.listener.onChange();
    else if (hasRestarted) this.show({ is: 'restarted' }, INSTRUCTION_TIME);
    else if (isForeign) this.show({ is: 'foreign', error: scanFailure('unrecognized-input.code') }, NOTICE_TIME);
    // A camera sees the part that went wrong for a while yet, which must not take the explanation away.
    else if (!isSamePart && !(source === 'camera' && this.status?.is === 'failed' && !before)) this.show();
    // A poster that stays in a camera's view is no sign that anyone is there.
    if (source !== 'camera' || (ours.length && !isSamePart)) this.listener.onStray();
  }

  /** Takes links, cards, parts of cards and records that the person has given. */
  async take(texts: string[], source: Source): Promise<void> {
    const before = this.parts;
    const { whole, dropped } = this.#collect(texts);
    // Opening a whole code at once would pass over the unfinished card that came with it.
    if (whole.length && this.parts && this.parts !== before && !this.listener.gathers())
      return this.#ask(whole, source);
    if (whole.length) return this.#offer(whole, source);
    this.show(dropped.length ? { is: 'restarted' } : undefined, INSTRUCTION_TIME);
    this.listener.onStray();
  }

  /** A newer input ends the reading, unless every input is wanted. */
  async takeFiles(files: Blob[]): Promise<void> {
    const reading = new AbortController();
    this.#readings.set(reading, files);
    this.show({ is: 'reading' });
    if (!this.listener.takesAll()) this.#current.signal.addEventListener('abort', () => reading.abort());
    const { signal } = reading;
    const wantsLicense = this.listener.wantsLicense();
    const onProgress = (progress: { page: number; pages: number }): void => {
      if (signal.aborted) return;
      this.status = { is: 'reading', ...progress };
      this.listener.onChange();
    };
    const { found, documents, unread } = await readFiles(files, { signal, onProgress, wantsLicense });
    const isWanted = !signal.aborted;
    if (isWanted)
      await (found.every((each) => typeof each === 'string') ? this.take(found, 'file') : this.deliverFiles(found));
    const isAlone = !found.length || this.status?.is === 'choosing';
    const [picture] = documents.filter(({ type }) => type.startsWith('image/'));
    const isTaken = isWanted && !!picture && files.length === 1 && this.listener.takesPicture(picture);
    if (isWanted && !isTaken) for (const { file, error } of unread) this.listener.onUnread(file, error, isAlone);
    this.#readings.delete(reading);
    this.listener.onChange();
    const problem = unread[0]?.error;
    if (!problem || !isWanted) return;
    if (isTaken) return this.show();
    if (this.status?.is !== 'choosing') return this.fail(problem, documents);
    this.show({ ...this.status, error: problem }, this.keepTime());
    this.listener.onError(problem);
  }

  async deliver(detail: ScanDetail): Promise<void> {
    const { text, source } = detail;
    if (isChunked(text) && !(await this.#checkChunks(text))) return;
    if (!this.listener.gathers()) this.#collector.clear();
    this.listener.onFound();
    // A file's record or a damaged text is not called read: whether it opens is for the viewer to say.
    this.show(source === 'camera' || isWholeCode(text) ? { is: 'read' } : undefined, NOTICE_TIME);
    this.listener.onScan(detail);
    this.#checking = undefined;
    this.listener.onChange();
  }

  /** Files that are not text are opened together, with whatever came beside them. */
  deliverFiles(found: Found[]): Promise<void> {
    const files = found.map((each) => (typeof each === 'string' ? new Blob([each]) : each));
    return this.deliver({ text: '', source: 'file', files });
  }

  /** `documents` are files with no code in them, which the person may still want to see. */
  fail(error: ShlError, documents?: Blob[]): void {
    this.show({ is: 'failed', error, documents });
    this.listener.onError(error);
  }

  noteRepeat(): void {
    if (!this.status || this.status.is === 'repeated') this.show({ is: 'repeated' }, NOTICE_TIME);
  }

  show(status?: Status, milliseconds?: number): void {
    this.#current.abort();
    this.#current = new AbortController();
    clearTimeout(this.#statusTimer);
    this.status = status;
    if (status && milliseconds) this.#statusTimer = setTimeout(() => this.show(), milliseconds);
    if (status) this.listener.onStatus(this.#current.signal);
    this.listener.onChange();
  }

  /** Ends a choice, and the reading of files. */
  cancel(): void {
    for (const reading of this.#readings.keys()) reading.abort();
    this.#readings.clear();
    this.show();
  }

  clear(): void {
    this.#clears++;
    this.#checking = undefined;
    clearTimeout(this.#partsTimer);
    this.#collector.clear();
    this.cancel();
  }

  #collect(texts: string[]): Collected {
    const collected = this.#collector.add(this.listener.gathers() ? texts.flatMap(codesInText) : texts);
    if (!texts.length) return collected;
    clearTimeout(this.#partsTimer);
    if (this.parts) this.#partsTimer = setTimeout(() => this.#abandonParts(), this.keepTime());
    if (this.parts) this.listener.onHeld(this.#collector.held);
    if (collected.dropped.length) this.listener.onDropped(collected.dropped.join('\n'));
    return collected;
  }

  #abandonParts(): void {
    if (!this.parts) return;
    this.listener.onDropped(this.#collector.held.join('\n'));
    this.#collector.clear();
    this.show({ is: 'abandoned' }, INSTRUCTION_TIME);
  }

  /** Says whether the chunks are to be delivered, and tells the person where they do not fit. */
  async #checkChunks(text: string): Promise<boolean> {
    const clears = this.#clears;
    this.#checking = text;
    this.listener.onChange();
    const fits = await chunksFit(text);
    if (clears !== this.#clears) return false;
    if (fits) return true;
    this.#checking = undefined;
    this.#collector.clear();
    this.listener.onHeld(text.split('\n'));
    this.listener.onDropped(text);
    this.fail(scanFailure('incomplete-card.misfit'));
    this.listener.onStray();
    return false;
  }

  async #offer(texts: string[], source: Source): Promise<void> {
    if (texts.length > 1 && !this.listener.takesAll()) return this.#ask(texts, source);
    for (const text of texts) await this.deliver({ text, source });
  }

  #ask(texts: string[], source: Source): void {
    this.listener.onFound();
    this.listener.onHeld(texts);
    this.show({ is: 'choosing', texts, source }, this.keepTime());
  }
}
