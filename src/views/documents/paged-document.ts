/** A file with pages, such as a PDF or a fax. It lasts until the signal that it was opened with aborts. */
export interface PagedDocument {
  pageCount: number;
  /** An XFA form, whose own pages only say that it cannot be shown. */
  isUnshownForm?: boolean;
  /** Gives `undefined` for a page that takes long to draw, unless `isInsisted`. Rejects where the page is damaged. */
  draw(number: number, pixelsWide: number, isInsisted: boolean): Promise<DrawnPage | undefined>;
}

export interface DrawnPage {
  canvas: HTMLCanvasElement;
  /** Selectable text to lay over it, which is placed in the page's own units. */
  text?: HTMLElement;
  width: number;
  height: number;
}

/** Phones refuse larger canvases. */
export const MOST_PIXELS = 8_000_000;
