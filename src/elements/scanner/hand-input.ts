import { limitsFrom } from '../../core/base/limits.js';
import { asShlError } from '../../core/base/problems.js';
import { readInput } from '../../core/input/read-input.js';
import { repair } from '../../scan/handheld/repair.js';
import { isHealthText } from '../../scan/health-text.js';
import type { Receiver } from '../../scan/page-input.js';
import type { Intake } from './intake.js';
import { offers } from './modes.js';
import type { ShlScanner } from './scanner.js';
import { isFree, viewerOf } from './target.js';

/** A handheld scanner that is held on a code types it again and again. Repeats this close together are one scan. */
const REPEAT_WINDOW = 2000;

/** Hands on what is typed, pasted or dropped. */
export class HandInput implements Receiver {
  isDragging = false;
  #last?: { text: string; time: number };

  constructor(
    readonly element: ShlScanner,
    private readonly intake: Intake,
  ) {
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      element.addEventListener(type, (event) => this.#onDrag(event));
    }
  }

  get field(): HTMLInputElement | undefined {
    return this.element.shadowRoot?.querySelector<HTMLInputElement>('[type=text]') ?? undefined;
  }

  takes(mode: 'keyboard' | 'file'): boolean {
    return offers(this.element, mode);
  }

  onTyped(text: string, isInField: boolean): void {
    if (isInField) this.clearField();
    if (isInField && !isHealthText(text)) return void this.#askCore(text);
    if (this.#isRepeat(text)) return;
    if (isInField) this.intake.take([text], 'keyboard');
    else this.intake.glimpse([text], 'keyboard');
  }

  onTransfer(data: DataTransfer, isInField: boolean): boolean {
    // Word processors put a picture of copied text beside the text.
    const text = data.getData('text/plain').trim();
    if (isHealthText(text)) this.onTyped(text, isInField);
    else if (data.files.length && this.takes('file')) void this.intake.takeFiles([...data.files]);
    else return false;
    return true;
  }

  submitField(): void {
    const typed = this.field?.value.trim();
    if (typed) this.onTyped(repair(typed)?.text ?? typed, true);
    else this.field?.focus();
  }

  clearField(): void {
    if (this.field) this.field.value = '';
  }

  /** Lets the last code be scanned again at once. */
  forgetLast(): void {
    this.#last = undefined;
  }

  #isRepeat(text: string): boolean {
    const last = this.#last;
    const time = performance.now();
    this.#last = { text, time };
    return last?.text === text && time - last.time < REPEAT_WINDOW && !isFree(viewerOf(this.element));
  }

  /** The core reads rarer forms than a scanner expects, and knows best why text is not ours. */
  async #askCore(text: string): Promise<void> {
    try {
      await readInput(text, limitsFrom({}));
      this.intake.take([text], 'keyboard');
    } catch (error) {
      this.intake.fail(asShlError(error));
    }
  }

  #onDrag(event: DragEvent): void {
    const { type, dataTransfer } = event;
    if (!this.takes('file') || !dataTransfer) return;
    event.preventDefault();
    this.isDragging = type === 'dragover';
    this.element.requestUpdate();
    if (type === 'drop' && !this.onTransfer(dataTransfer, false))
      void this.#askCore(dataTransfer.getData('text/plain'));
  }
}
