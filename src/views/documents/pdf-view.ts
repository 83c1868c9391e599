import { html, nothing, type TemplateResult } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import { explain, type ShlError } from '../../core/base/error.js';
import { asShlError } from '../../core/base/problems.js';
import type { Attachment } from '../../core/display/model.js';
import { openPdf } from '../../pdf/open-pdf.js';
import type { ViewContext } from '../context.js';
import { noticeList } from '../parts.js';
import { loadingView } from './loading.js';
import { PdfPages } from './pdf-pages.js';
import { fileWords } from './words.js';

const ZOOMS = [0.5, 0.75, 1, 1.5, 2, 3];

/** A PDF with its controls. The document is open only while it is on the page. */
class PdfView extends AsyncDirective {
  #shown?: { file: Attachment; context: ViewContext };
  #run?: AbortController;
  #pages?: PdfPages;
  #error?: ShlError;
  #zoom = ZOOMS.indexOf(1);

  render(file: Attachment, context: ViewContext): unknown {
    const isNew = file !== this.#shown?.file;
    this.#shown = { file, context };
    if (isNew && this.isConnected) this.reconnected();
    if (context.expanded) this.#pages?.drawAll();
    if (this.#error) return noticeList([{ text: explain(this.#error, context.language), tone: 'caution' }]);
    return this.#pages ? this.#documentView(this.#pages, context) : loadingView(context);
  }

  protected override disconnected(): void {
    this.#run?.abort();
    this.#pages?.close();
    this.#pages = this.#error = undefined;
  }

  protected override reconnected(): void {
    this.disconnected();
    if (this.#shown) void this.#open(this.#shown, (this.#run = new AbortController()).signal);
  }

  async #open({ file, context }: { file: Attachment; context: ViewContext }, signal: AbortSignal): Promise<void> {
    try {
      await new Promise((resolve) => setTimeout(resolve)); // The record is painted before a large file is decoded.
      const pdf = await openPdf(file.bytes?.() ?? new Uint8Array());
      if (signal.aborted) return await pdf.destroy();
      this.#pages = new PdfPages(pdf, fileWords.in(context.language), file.title);
    } catch (error) {
      if (signal.aborted) return;
      this.#error = asShlError(error);
    }
    this.#redraw();
  }

  #redraw(): void {
    if (this.#shown) this.setValue(this.render(this.#shown.file, this.#shown.context));
  }

  #documentView(pages: PdfPages, { language, expanded }: ViewContext): TemplateResult {
    const t = fileWords.in(language);
    const zoomButton = (word: 'zoomIn' | 'zoomOut', step: number): TemplateResult => {
      const zoom = ZOOMS[this.#zoom + step];
      const change = (): void => {
        if (!zoom) return;
        this.#zoom += step;
        pages.zoom(zoom);
        this.#redraw();
      };
      return html`<button aria-disabled=${zoom ? nothing : 'true'} @click=${change}>${t(word)}</button>`;
    };
    return html`<div class="cluster controls">
        ${zoomButton('zoomOut', -1)} ${zoomButton('zoomIn', 1)}
        <span class="muted"
          >${(ZOOMS[this.#zoom] ?? 1).toLocaleString(language.tag, { style: 'percent' })} ·
          ${t('pages', { count: pages.count })}</span
        >
      </div>
      <div class=${expanded ? 'whole' : 'windowed'}>${pages.element}</div>`;
  }
}

export const pdfView = directive(PdfView);
