import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { limitsFrom } from '../../core/base/limits.js';
import { asShlError } from '../../core/base/problems.js';
import { readInput } from '../../core/input/read-input.js';
import type { Say } from '../../locales/en/scanner.js';
import { repair } from '../../scan/handheld/repair.js';
import { isHealthText } from '../../scan/health-text.js';
import { isLicense, licenseHolder } from '../../scan/license.js';
import type { InputReceiver } from '../../scan/page-input.js';
import { scanFailure } from '../../scan/problems.js';
import type { RepeatFilter } from '../../scan/repeat-filter.js';
import { focusedIn } from '../base/shl-element.js';
import type { ScanController } from './scan-controller.js';
import type { ShlScanner } from './scanner.js';
import { acceptsLicense, offers, isFree, viewerOf } from './target.js';

/** Hands on what is typed, pasted or dropped. */
export class ManualInput implements InputReceiver {
  isDragging = false;
  /** Changes whenever the text field must be replaced by a new one. */
  fieldKey = 0;

  constructor(
    readonly element: ShlScanner,
    private readonly scans: ScanController,
    private readonly repeats: RepeatFilter,
  ) {
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      element.addEventListener(type, (event) => this.#onDrag(event));
    }
  }

  get captures(): boolean {
    return this.element.capture !== false;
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
    const { kiosk } = this.element;
    const isWanted = kiosk ? kiosk.wantsRepeat : isFree(viewerOf(this.element));
    if (isHealthText(text) && this.repeats.isTypedAgain(text) && !isWanted) {
      if (kiosk?.isInviting && !this.scans.parts) this.scans.noteRepeat();
    } else if (isInField) void this.scans.take([text], 'keyboard');
    else this.scans.observe([text], 'keyboard');
  }

  onLicense(barcode: string): void {
    if (!acceptsLicense(this.element)) return this.scans.fail(scanFailure('unrecognized-input.license-off'));
    const holder = licenseHolder(barcode);
    if (holder) this.onTyped(holder, false);
    else this.scans.fail(scanFailure('unrecognized-input.license'));
  }

  onTransfer(data: DataTransfer, isInField: boolean): boolean {
    // Word processors put a picture of copied text beside the text.
    const text = data.getData('text/plain').trim();
    if (isHealthText(text)) this.onTyped(text, isInField);
    else if (isLicense(text)) this.onLicense(text);
    else if (data.files.length && this.takes('file')) void this.scans.takeFiles([...data.files]);
    else return false;
    return true;
  }

  submitField(): void {
    const typed = this.field?.value.trim();
    if (typed) this.onTyped(repair(typed)?.text ?? typed, true);
    else this.field?.focus();
  }

  /** An emptied field would give its text back on undo and redo, so a new field takes its place. */
  clearField(): void {
    const { field } = this;
    if (!field) return;
    const hadFocus = focusedIn(this.element) === field;
    field.value = '';
    this.fieldKey++;
    this.element.updateNow();
    if (hadFocus) this.field?.focus({ preventScroll: true });
  }

  /** The core reads rarer forms than a scanner expects, and knows best why text is not ours. */
  async #askCore(text: string): Promise<void> {
    try {
      await readInput(text, limitsFrom({}));
      await this.scans.take([text], 'keyboard');
    } catch (error) {
      this.scans.fail(asShlError(error));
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

export function filePicker(onFiles: (files: File[]) => void, t: Say): TemplateResult {
  const pick = ({ currentTarget }: Event): void =>
    ((currentTarget as Element).nextElementSibling as HTMLInputElement).click();
  const take = ({ target }: Event): void => {
    const picker = target as HTMLInputElement;
    if (picker.files?.length) onFiles([...picker.files]);
    picker.value = '';
  };
  // No `accept`: iOS greys out a `.smart-health-card` file under any list.
  return html`<button @click=${pick}>${t('file')}</button> <input type="file" multiple hidden @change=${take} />`;
}

export function textEntry(key: unknown, submit: () => void, t: Say): TemplateResult {
  const field = html`<input
    type="text"
    autocomplete="off"
    autocapitalize="off"
    autocorrect="off"
    spellcheck="false"
    enterkeyhint="go"
    aria-label=${t('text')}
    placeholder=${t('text')}
  />`;
  return html`<div class="cluster entry">${keyed(key, field)} <button @click=${submit}>${t('open')}</button></div>`;
}
