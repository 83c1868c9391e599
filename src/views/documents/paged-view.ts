import { html, nothing, type TemplateResult } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import { explain, type ShlError } from '../../core/base/error.js';
import { PDF } from '../../core/base/media-type.js';
import { asShlError, loaded } from '../../core/base/problems.js';
import type { Attachment } from '../../core/display/model.js';
import type { ViewContext } from '../context.js';
import { cautions, loadingView } from './notices.js';
import type { PagedDocument } from './paged-document.js';
import { MOST_SHEETS, Sheets } from './sheets.js';
import { fileWords } from './words.js';

const ZOOMS = [0.5, 0.75, 1, 1.5, 2, 3];

/** A PDF or TIFF with its controls. The file is open only while it is on the page. */
class PagedView extends AsyncDirective {
  #shown?: { file: Attachment; context: ViewContext };
  #run?: AbortController;
  #opened?: { source: PagedDocument; sheets: Sheets };
  #error?: ShlError;
  #zoom = ZOOMS.indexOf(1);

  render(file: Attachment, context: ViewContext): unknown {
    const isNew = file !== this.#shown?.file;
    this.#shown = { file, context };
    if (isNew && this.isConnected) this.reconnected();
    if (this.#error) return cautions(explain(this.#error, context.language));
    if (!this.#opened) return loadingView(context);
    const { source, sheets } = this.#opened;
    if (context.isForPaper) sheets.drawForPaper();
    else if (context.expanded) sheets.drawAhead();
    const t = fileWords.in(context.language);
    const isPrintedWhole = sheets.drawnCount === source.pageCount;
    return html`${cautions(source.isUnshownForm && t('xfaForm'), source.pageCount > MOST_SHEETS && t('shortened'))}
      ${this.#controlsView(sheets, source.pageCount, context)}
      ${isPrintedWhole ? nothing : html`<p class="notice caution on-paper">${t('partlyPrinted')}</p>`}
      <div class=${context.expanded ? 'whole' : 'windowed'} aria-busy=${context.isForPaper && sheets.isDrawing}>
        ${sheets.element}
      </div>`;
  }

  protected override disconnected(): void {
    this.#run?.abort();
    this.#opened = undefined;
    this.#error = undefined;
    this.#zoom = ZOOMS.indexOf(1);
  }

  protected override reconnected(): void {
    this.disconnected();
    this.#run = new AbortController();
    if (this.#shown) void this.#open(this.#shown, this.#run.signal);
  }

  async #open({ file, context }: { file: Attachment; context: ViewContext }, signal: AbortSignal): Promise<void> {
    try {
      await new Promise((resolve) => setTimeout(resolve)); // The record is painted before a large file is decoded.
      const chunk = file.contentType === PDF ? import('./pdf-document.js') : import('./tiff-document.js');
      const { openDocument } = await loaded<Awaited<typeof chunk>>(chunk);
      signal.throwIfAborted();
      const source = await openDocument(file.bytes?.() ?? new Uint8Array(), signal);
      signal.throwIfAborted();
      const sheets = new Sheets(source, fileWords.in(context.language), signal, () => this.#redraw());
      sheets.element.ariaLabel = file.title;
      this.#opened = { source, sheets };
    } catch (error) {
      if (signal.aborted) return;
      this.#error = asShlError(error);
    }
    this.#redraw();
  }

  #redraw(): void {
    if (this.#shown) this.setValue(this.render(this.#shown.file, this.#shown.context));
  }

  #controlsView(sheets: Sheets, total: number, { language, expanded }: ViewContext): TemplateResult {
    const t = fileWords.in(language);
    const zoomButton = (word: 'zoomIn' | 'zoomOut', step: number): TemplateResult => {
      const zoom = ZOOMS[this.#zoom + step];
      const change = (): void => {
        if (!zoom) return;
        this.#zoom += step;
        sheets.zoom(zoom);
        this.#redraw();
      };
      return html`<button aria-disabled=${zoom ? nothing : 'true'} @click=${change}>${t(word)}</button>`;
    };
    const drawAll = (): void => {
      sheets.drawForPaper();
      sheets.element.focus({ preventScroll: true });
      this.#redraw();
    };
    const percent = (ZOOMS[this.#zoom] ?? 1).toLocaleString(language.tag, { style: 'percent' });
    const place = total > 1 && !expanded ? t('page', { number: sheets.current, total }) : t('pages', { count: total });
    return html`<div class="cluster controls">
      ${zoomButton('zoomOut', -1)} ${zoomButton('zoomIn', 1)}
      <span class="muted">${percent} · ${place}</span>
      ${sheets.hasUnwanted ? html`<button @click=${drawAll}>${t('loadAll')}</button>` : nothing}
    </div>`;
  }
}

export const pagedView = directive(PagedView);
