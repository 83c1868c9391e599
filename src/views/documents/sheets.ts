import type { KeyOf, Translate } from '../../core/base/words.js';
import type { DrawnPage, PagedDocument } from './paged-document.js';
import type { fileWords } from './words.js';

/** Each is an element, drawn or not. */
export const MOST_SHEETS = 1000;
/** Drawn before anyone scrolls, since a browser does not wait for drawing when it prints. */
const DRAWN_AHEAD = 10;
/** Pages that stay drawn when far from view. At about 4 MB each, more would exhaust a phone. */
const MOST_KEPT = 40;
/** The most that are drawn for printing, when a person asks. */
const MOST_PRINTED = 200;

/** The least width at which small print can be read on paper. */
const PAPER_PIXELS = 1000;

interface Sheet {
  element: HTMLElement;
  number: number;
  label: string;
  /** The zoom that it is drawn for, or `paper` where it was drawn out of view. */
  zoom?: number | 'paper';
  isNear?: boolean;
  isInsisted?: boolean;
}

/** The pages of a document as elements, which are drawn one at a time, those in view first. */
export class Sheets {
  readonly element = document.createElement('div');
  readonly #sheets = new Map<Element, Sheet>();
  // jsdom has neither observer.
  readonly #near?: IntersectionObserver =
    globalThis.IntersectionObserver &&
    new IntersectionObserver((changes) => this.#onNear(changes), { rootMargin: '100% 0px' });
  readonly #resized?: ResizeObserver =
    globalThis.ResizeObserver &&
    new ResizeObserver((changes) => changes.forEach(({ target }) => fitText(target as HTMLElement)));
  #zoom = 1;
  #wanted = DRAWN_AHEAD;
  #isForPaper = false;
  #isDrawing = false;
  #current = 1;

  constructor(
    private readonly source: PagedDocument,
    private readonly t: Translate<KeyOf<typeof fileWords>>,
    private readonly signal: AbortSignal,
    private readonly onChange: () => void,
  ) {
    Object.assign(this.element, { className: 'pdf', tabIndex: 0, role: 'group', dir: 'ltr' });
    for (let number = 1; number <= Math.min(source.pageCount, MOST_SHEETS); number++) {
      const label = t('page', { number, total: source.pageCount });
      const sheet = { element: document.createElement('div'), number, label };
      Object.assign(sheet.element, { className: 'sheet blank', role: 'group', ariaLabel: label, textContent: label });
      this.#sheets.set(sheet.element, sheet);
      this.element.append(sheet.element);
      this.#near?.observe(sheet.element);
    }
    this.element.addEventListener('scroll', () => this.#followScroll(), { signal });
    signal.addEventListener('abort', () => this.#release());
    // Once the sheets are on the page, and have a width.
    setTimeout(() => void this.#drawWhatIsDue());
  }

  /** The number of the page in view. */
  get current(): number {
    return this.#current;
  }

  get drawnCount(): number {
    return this.element.querySelectorAll('canvas').length;
  }

  /** Whether `drawForPaper` could draw more. */
  get hasUnwanted(): boolean {
    return this.#wanted < Math.min(this.#sheets.size, MOST_PRINTED);
  }

  get isDrawing(): boolean {
    return this.#isDrawing || !!this.#nextDue();
  }

  /** Paper has no button to ask for a slow page with, so those are drawn too. */
  drawForPaper(): void {
    if (this.#isForPaper) return;
    this.#isForPaper = true;
    for (const sheet of this.#sheets.values()) {
      sheet.isInsisted = true;
      if (sheet.element.classList.contains('blank')) sheet.zoom = undefined;
    }
    this.#wanted = MOST_PRINTED;
    void this.#drawWhatIsDue();
  }

  /** Has the first pages drawn and kept, wherever the view is. */
  drawAhead(): void {
    if (MOST_KEPT <= this.#wanted) return;
    this.#wanted = MOST_KEPT;
    void this.#drawWhatIsDue();
  }

  /** Keeps the same spot of the same page at the top of the view. */
  zoom(factor: number): void {
    const { element } = this;
    const anchor = element.children[this.#current - 1] as HTMLElement;
    const depth = (element.scrollTop - anchor.offsetTop) / anchor.offsetHeight;
    const middle = (element.scrollLeft + element.clientWidth / 2) / element.scrollWidth;
    this.#zoom = factor;
    element.style.setProperty('--_zoom', String(factor));
    element.scrollTop = anchor.offsetTop + depth * anchor.offsetHeight;
    element.scrollLeft = middle * element.scrollWidth - element.clientWidth / 2;
    void this.#drawWhatIsDue();
  }

  #followScroll(): void {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    // A short last page never reaches the top of the view.
    const isAtEnd = scrollTop + clientHeight >= scrollHeight - 1;
    const line = scrollTop + (isAtEnd ? clientHeight : clientHeight / 4);
    const current = [...this.#sheets.values()].findLast(({ element }) => element.offsetTop <= line)?.number ?? 1;
    if (current === this.#current) return;
    this.#current = current;
    this.onChange();
  }

  #onNear(changes: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of changes) {
      const sheet = this.#sheets.get(target);
      if (!sheet) continue;
      sheet.isNear = isIntersecting;
      const isSpare = !isIntersecting && sheet.zoom && sheet.number > this.#wanted && this.drawnCount > MOST_KEPT;
      if (!isSpare) continue;
      sheet.zoom = undefined;
      blank(sheet, sheet.label);
    }
    void this.#drawWhatIsDue();
  }

  #nextDue(): Sheet | undefined {
    const sheets = [...this.#sheets.values()];
    return (
      sheets.find(({ isNear, zoom }) => isNear && zoom !== this.#zoom) ??
      sheets.find(({ number, zoom }) => number <= this.#wanted && !zoom)
    );
  }

  async #drawWhatIsDue(): Promise<void> {
    if (this.#isDrawing || !this.#nextDue()) return;
    this.#isDrawing = true;
    for (let sheet = this.#nextDue(); sheet; sheet = this.#nextDue()) {
      await this.#draw(sheet);
      if (!this.signal.aborted) this.onChange();
      await new Promise((resolve) => setTimeout(resolve));
    }
    this.#isDrawing = false;
    if (!this.signal.aborted) this.onChange();
  }

  async #draw(sheet: Sheet): Promise<void> {
    const { element, number, isNear, isInsisted = false } = sheet;
    sheet.zoom = isNear ? this.#zoom : 'paper';

    const onScreen = element.clientWidth * devicePixelRatio;
    // A canvas that is shrunk to much less than half its width loses thin strokes.
    const pixelsWide = isNear && onScreen ? Math.max(onScreen, Math.min(PAPER_PIXELS, 2 * onScreen)) : PAPER_PIXELS;
    try {
      const page = await this.source.draw(number, pixelsWide, isInsisted);
      if (this.signal.aborted) return;
      if (page) this.#show(sheet, page);
      else if (sheet.isInsisted)
        sheet.zoom = undefined; // Printing began meanwhile.
      else this.#offerSlowPage(sheet);
    } catch {
      blank(sheet, this.t('pageFailed', { number }));
    }
  }

  #show({ element, number }: Sheet, { canvas, text, width, height }: DrawnPage): void {
    // Pages that are still blank take the first one's shape, so that the view does not jump as they are drawn.
    if (number === 1) this.element.style.setProperty('--_shape', `${width} / ${height}`);
    element.style.setProperty('--_shape', `${width} / ${height}`);
    element.dataset.width = String(width);
    releaseCanvas(element);
    element.replaceChildren(canvas, text ?? '');
    element.classList.remove('blank');
    this.#resized?.observe(element);
  }

  /** One slow page is a sign of more, so no further ones are drawn ahead. */
  #offerSlowPage(sheet: Sheet): void {
    this.#wanted = Math.min(this.#wanted, sheet.number);
    const button = Object.assign(document.createElement('button'), { textContent: this.t('drawAnyway') });
    button.addEventListener('click', () => {
      Object.assign(sheet, { isInsisted: true, isNear: true, zoom: undefined });
      this.element.focus({ preventScroll: true });
      blank(sheet, this.t('loading'));
      void this.#drawWhatIsDue();
    });
    blank(sheet, this.t('pageSlow', { number: sheet.number }), document.createElement('br'), button);
  }

  #release(): void {
    this.#near?.disconnect();
    this.#resized?.disconnect();
    for (const element of this.#sheets.keys()) releaseCanvas(element);
    this.#sheets.clear();
    this.element.replaceChildren();
  }
}

function blank({ element }: Sheet, ...content: (string | Node)[]): void {
  releaseCanvas(element);
  element.replaceChildren(...content);
  element.classList.add('blank');
}

/** A canvas keeps its pixels until it is collected, which on a phone is too late. */
function releaseCanvas(sheet: Element): void {
  const canvas = sheet.querySelector('canvas');
  if (canvas) canvas.width = 0;
}

/** pdf.js sizes its text layer from this property. */
function fitText(sheet: HTMLElement): void {
  sheet.style.setProperty('--total-scale-factor', String(sheet.clientWidth / Number(sheet.dataset.width)));
}
