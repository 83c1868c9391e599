import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { openPdf } from './open-pdf.js';

type TextContent = Awaited<ReturnType<PDFPageProxy['getTextContent']>>;

/** A dense page of print has a few thousand. */
const MOST_TEXT_ITEMS = 10_000;

/** pdf.js's own `getTextContent` iterates over a stream, which WebKit cannot do. */
export async function textOfPage(page: PDFPageProxy): Promise<TextContent> {
  const text: TextContent = { items: [], styles: {}, lang: null };
  const reader = (page.streamTextContent() as ReadableStream<TextContent>).getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text.items.push(...part.value.items);
    Object.assign(text.styles, part.value.styles);
    text.lang ??= part.value.lang;
    if (text.items.length > MOST_TEXT_ITEMS) await reader.cancel(new Error('Enough text'));
  }
  return text;
}

/** The words of each page. A scanned page has none. */
export async function pdfText(bytes: Uint8Array): Promise<string[]> {
  const reading = new AbortController();
  try {
    const pdf = await openPdf(bytes, reading.signal);
    const pages: string[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const { items } = await textOfPage(await pdf.getPage(number));
      pages.push(items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join(''));
    }
    return pages;
  } finally {
    reading.abort();
  }
}
