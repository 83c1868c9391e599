import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { KeyOf, Translate } from '../../core/base/words.js';
import { loadPdfJs } from '../../pdf/pdfjs.js';
import type { fileWords } from './words.js';

type TextContent = Awaited<ReturnType<PDFPageProxy['getTextContent']>>;

// Phones refuse larger canvases.
const MOST_PIXELS = 8_000_000;
// Pages that stay drawn when far from view. At about 4 MB each, more would exhaust a phone.
const MOST_KEPT = 40;

/** Draws the pages of a PDF, with selectable text, as they come near the view. */
export class PdfPages {
  readonly element = document.createElement('div');
  readonly count: number;
  readonly #sheets: HTMLElement[];
  readonly #drawn = new Set<HTMLElement>();
  readonly #near = new IntersectionObserver((changes) => this.#onScroll(changes), { rootMargin: '100% 0px' });
  readonly #resized = new ResizeObserver((changes) => changes.forEach(({ target }) => fitText(target as HTMLElement)));
  #queue = Promise.resolve();
  #isClosed = false;

  constructor(
    private readonly pdf: PDFDocumentProxy,
    private readonly t: Translate<KeyOf<typeof fileWords>>,
    title: string,
  ) {
    this.count = pdf.numPages;
    Object.assign(this.element, { className: 'pdf', tabIndex: 0, role: 'group', ariaLabel: title, dir: 'ltr' });
    this.#sheets = Array.from({ length: this.count }, (_, at) => {
      const label = t('page', { number: at + 1, total: this.count });
      const sheet = Object.assign(document.createElement('div'), {
        className: 'sheet',
        role: 'group',
        ariaLabel: label,
        textContent: label,
      });
      this.#near.observe(this.element.appendChild(sheet));
      return sheet;
    });
    this.#sheets.slice(0, 1).forEach((sheet) => this.#draw(sheet));
  }

  drawAll(): void {
    this.#sheets.slice(0, MOST_KEPT).forEach((sheet) => this.#draw(sheet));
  }

  zoom(factor: number): void {
    this.element.style.setProperty('--_zoom', String(factor));
    this.#drawn.clear();
    // Observing afresh reports the pages in view, which are then drawn at the new size.
    this.#near.disconnect();
    for (const sheet of this.#sheets) this.#near.observe(sheet);
  }

  close(): void {
    this.#isClosed = true;
    this.#near.disconnect();
    this.#resized.disconnect();
    void this.pdf.destroy();
  }

  #onScroll(changes: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of changes) {
      const sheet = target as HTMLElement;
      if (isIntersecting) this.#draw(sheet);
      else if (this.#drawn.size > MOST_KEPT && this.#drawn.delete(sheet)) sheet.textContent = sheet.ariaLabel;
    }
  }

  #draw(sheet: HTMLElement): void {
    if (this.#drawn.has(sheet)) return;
    this.#drawn.add(sheet);
    const number = this.#sheets.indexOf(sheet) + 1;
    this.#queue = this.#queue
      .then(() => (this.#isClosed || !this.#drawn.has(sheet) ? undefined : this.#paint(sheet, number)))
      .catch(() => void (sheet.textContent = this.t('pageFailed', { number })));
  }

  async #paint(sheet: HTMLElement, number: number): Promise<void> {
    const [{ library }, page] = await Promise.all([loadPdfJs(), this.pdf.getPage(number)]);
    const natural = page.getViewport({ scale: 1 });
    const wanted = (Math.max(sheet.clientWidth, 600) * devicePixelRatio) / natural.width;
    const viewport = page.getViewport({
      scale: Math.min(wanted, Math.sqrt(MOST_PIXELS / (natural.width * natural.height))),
    });
    const canvas = Object.assign(document.createElement('canvas'), { width: viewport.width, height: viewport.height });
    const container = Object.assign(document.createElement('div'), { className: 'text' });
    await page.render({ canvas, viewport }).promise;
    // pdf.js measures text on a canvas that it puts in the page's body. With the text at hand, that is gone before a paint.
    const textContentSource = await textOf(page);
    await new library.TextLayer({ textContentSource, container, viewport: natural }).render();
    library.TextLayer.cleanup();
    sheet.dataset.width = String(natural.width);
    sheet.style.setProperty('aspect-ratio', `${natural.width} / ${natural.height}`);
    sheet.replaceChildren(canvas, container);
    if (!this.#isClosed) this.#resized.observe(sheet);
    page.cleanup();
  }
}

/** pdf.js's own `getTextContent` iterates over a stream, which WebKit cannot do. */
async function textOf(page: PDFPageProxy): Promise<TextContent> {
  const text: TextContent = { items: [], styles: {}, lang: null };
  const reader = (page.streamTextContent() as ReadableStream<TextContent>).getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text.items.push(...part.value.items);
    Object.assign(text.styles, part.value.styles);
    text.lang ??= part.value.lang;
  }
  return text;
}

/** pdf.js sizes its text layer from this property. */
function fitText(sheet: HTMLElement): void {
  sheet.style.setProperty('--total-scale-factor', String(sheet.clientWidth / Number(sheet.dataset.width)));
}
