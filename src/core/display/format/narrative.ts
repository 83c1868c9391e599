import { isObject, stringOf } from '../../base/json.js';
import { hasText } from '../../clinical/lists.js';
import { htmlText as narrativeText } from '../../base/html-text.js';
import type { Narrative } from '../model.js';
import { spelledOut } from './entities.js';

export { narrativeText };

/** Reads a FHIR `text` element. `alone` says that no entries stand beside it. An entry lists its extensions in its row. */
export function narrativeOf(text: unknown, alone: boolean, isSection = false): Narrative | undefined {
  const xhtml = isObject(text) ? stringOf(text.div) : stringOf(text);
  if (!xhtml || !hasText(xhtml)) return undefined;
  const status = isObject(text) ? text.status : undefined;
  return { xhtml, needed: alone || status === 'additional' || (isSection && status === 'extensions') };
}

/** Both ways of striking text out, other than by a tag: a style, and FHIR's own class. */
export const STRUCK = /line-through|strikethrough/;
export const BOLD = /\bbold\b/;

/** What XHTML allows and an HTML parser would garble or drop, as ordinary markup. Not a defence against anything. */
export function ordinaryMarkup(xhtml: string): string {
  return (
    xhtml
      .replace(/<!\[CDATA\[([^]*?)(\]\]>|$)/g, (_, text: string) =>
        text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`),
      )
      // A formula's layout cannot be shown. Its figures stay apart, since a half must not read as 12.
      .replace(
        /<math\b[^<>]*(?<!\/)>([^]*?)(<\/math>|$)/gi,
        (_, inner: string) => `[${inner.replace(/(<[^<>]*>\s*)+/g, ' ').trim()}]`,
      )
  );
}

const BLANK = '–';
const MOST_SPANNED = 50;

/** Narrative as lines of text in which every table cell keeps its column, for where markup cannot be drawn. */
export function narrativeLines(xhtml: string): string[] {
  const tables = spelledOut(xhtml).split(/(?=<table\b)/i);
  return narrativeText(tables.map(withEveryCell).join('')).split('\n');
}

/** Marks empty cells, and repeats one that spans rows, so that a noon dose never slides under "morning". */
function withEveryCell(table: string): string {
  const carried: { content: string; rows: number }[] = [];
  const rows = table.split(/(?=<tr\b)/i).map((row) => {
    const end = row.search(/<\/tr>|$/i);
    const [before = '', ...cells] = row.slice(0, end).split(/(?=<t[dh]\b)/i);
    if (!cells.length) return row;
    const written: string[] = [];
    function carry(): void {
      for (let above = carried[written.length]; above && above.rows > 0; above = carried[written.length]) {
        above.rows--;
        written.push(above.content);
      }
    }
    for (const cell of cells) {
      const span = (name: string): number =>
        Math.min(Number(new RegExp(`^[^>]*${name}=["']?(\\d+)`, 'i').exec(cell)?.[1] ?? 1), MOST_SPANNED);
      // On one line, so that a paragraph inside a cell does not start a row.
      const content = cell.replace(/<\/?(t[dh]|p|div|br|ul|ol|li)\b[^<>]*>/gi, ' ');
      carry();
      for (let column = 0; column < Math.max(span('colspan'), 1); column++) {
        const shown = !column && narrativeText(content) ? content.trim() : BLANK;
        carried[written.length] = { content: shown, rows: span('rowspan') - 1 };
        written.push(shown);
      }
    }
    carry();
    return before + written.map((content) => `<td>${content}</td>`).join('') + row.slice(end);
  });
  return rows.join('');
}

// Only what is plainly HTML: "K <3.5, Na >150" is not.
const MARKUP =
  /<\/?(p|br|div|span|b|i|u|s|em|strong|font|ul|ol|li|table|t[rdh]|h\d)(\s+[\w:-]+=("[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*\s*\/?>/i;
/** Beside real markup, "<goal or HR >" is still no tag. */
const NO_TAG = /<(?!!--|\/?[a-z][\w:]*(\s+[\w:-]+=("[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*\s*\/?>)/gi;
const ENTITY = /&(#\d+|#x[\da-f]+|[a-z]{2,6}\d{0,2});/i;

/** A note as plain text. Some senders leave markup or entities in theirs. */
export function noteText(note: string): string {
  if (MARKUP.test(note)) return narrativeText(spelledOut(note.replace(NO_TAG, '&lt;'))) || note;
  if (!ENTITY.test(note)) return note;
  const escaped = note.replaceAll('<', '&lt;').replace(/\r?\n/g, '<br>');
  return narrativeText(spelledOut(escaped));
}
