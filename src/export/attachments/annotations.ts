import { PDFArray, PDFDict, PDFName, PDFNumber, PDFRef, PDFStream, type PDFPage } from '@cantoo/pdf-lib';
import { transform } from './rotation.js';

/** A form XObject, and the operator that puts it in its place on the page. */
export interface Appearance {
  form: PDFRef;
  placement: string;
}

const [HIDDEN, NO_VIEW] = [2, 32];
const WITHOUT_CONTENT = ['/Link', '/Popup'];
// Their words or files show only when they are opened.
const CLOSED = ['/Text', '/FileAttachment'];
const MOST_FIELD_DEPTH = 10;

const key = (name: string): PDFName => PDFName.of(name);

/** What a page's annotations look like. A filled form keeps its answers there, and not in the page's content. */
export function appearancesOf(page: PDFPage): { appearances: Appearance[]; isWhole: boolean } {
  const appearances: Appearance[] = [];
  let isWhole = true;
  for (const item of page.node.Annots()?.asArray() ?? []) {
    const annotation = page.doc.context.lookup(item);
    if (!(annotation instanceof PDFDict)) continue;
    const subtype = String(annotation.lookup(key('Subtype')));
    const flags = annotation.lookupMaybe(key('F'), PDFNumber)?.asNumber() ?? 0;
    if (flags & (HIDDEN | NO_VIEW) || WITHOUT_CONTENT.includes(subtype)) continue;
    const appearance = appearanceOf(annotation);
    if (appearance) appearances.push(appearance);
    const isLost = appearance ? CLOSED.includes(subtype) : subtype !== '/Widget' || isFilled(annotation);
    if (isLost) isWhole = false;
  }
  return { appearances, isWhole };
}

function appearanceOf(annotation: PDFDict): Appearance | undefined {
  const { context } = annotation;
  const normal = annotation.lookupMaybe(key('AP'), PDFDict)?.get(key('N'));
  // A check box has one appearance for each state.
  const states = context.lookup(normal);
  const state = annotation.lookupMaybe(key('AS'), PDFName);
  const form = states instanceof PDFDict ? state && states.get(state) : normal;
  const stream = context.lookup(form);
  if (!(form instanceof PDFRef && stream instanceof PDFStream)) return undefined;
  stream.dict.set(key('Subtype'), key('Form'));

  // The form's box, once its own matrix has moved it, is stretched over the annotation's rectangle.
  const from = boundsOf(numbersOf(stream.dict, 'BBox'), numbersOf(stream.dict, 'Matrix'));
  const to = boundsOf(numbersOf(annotation, 'Rect'), []);
  if (!from.width || !from.height) return undefined;
  const [across, up] = [to.width / from.width, to.height / from.height];
  return { form, placement: transform(across, 0, 0, up, to.x - from.x * across, to.y - from.y * up) };
}

function isFilled(widget: PDFDict): boolean {
  if (widget.lookup(key('AS')) === key('Off')) return false;
  let field: PDFDict | undefined = widget;
  for (let depth = 0; field && depth < MOST_FIELD_DEPTH; depth++) {
    const value = field.lookup(key('V'));
    if (value) return !['()', '<>', '/Off'].includes(value.toString());
    field = field.lookupMaybe(key('Parent'), PDFDict);
  }
  return false;
}

function numbersOf(dict: PDFDict, name: string): number[] {
  const array = dict.lookupMaybe(key(name), PDFArray);
  return array?.asArray().map((_, at) => array.lookup(at, PDFNumber).asNumber()) ?? [];
}

/** The upright box round a rectangle that a matrix has moved. */
function boundsOf(rectangle: number[], matrix: number[]): { x: number; y: number; width: number; height: number } {
  const [left = 0, bottom = 0, right = 0, top = 0] = rectangle;
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = matrix;
  const corners = [left, right].flatMap((x) =>
    [bottom, top].map((y) => ({ x: a * x + c * y + e, y: b * x + d * y + f })),
  );
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}
