import { narrativeText } from './narrative.js';
import { spelledOut } from './narrative-spelling.js';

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
