// A FHIR narrative as the lines of a list.
import { htmlText } from '../../base/html-text.js';
import { isObject } from '../../base/json.js';
import { isBookkeeping } from './bookkeeping.js';
import { columnOf, isHeading, type Column } from './labels.js';
import { namePlaceOf } from './named-things.js';

export interface Line {
  /** Those that are not empty. */
  cells: string[];
  /** The cell that names what the line is about, with its line breaks. */
  place: string;
}

// Characters that XML does not allow, which carry the markup's structure through `htmlText`.
const [TABLE, TITLES, BREAK] = ['\x01', '\x02', '\x03'];

export function unbroken(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** The rows, items and paragraphs of a `text` element, without the headings. */
export function linesOf(text: unknown): Line[] {
  const xhtml = isObject(text) && typeof text.div === 'string' ? text.div : '';
  const body = xhtml
    .replace(/<caption\b[^<>]*>[^]*?(<\/caption>|$)/g, '')
    .replace(/<\/?table\b[^<>]*>/g, `<p>${TABLE}</p>`)
    .replace(/<thead\b[^<>]*>[^]*?(<\/thead>|$)/g, (head) => head.replace(/<tr\b[^<>]*>/g, `$&${TITLES}`))
    .replace(/<tr\b[^<>]*>[^]*?(?=<\/?tr\b|$)/g, (row) => {
      const cells = row.replace(/<\/?(br|p|div|ul|ol|li)\b[^<>]*>/g, BREAK);
      return /<th\b/.test(row) && !/<td\b|<th\b[^<>]*>[^<]*<(?!\/th)/.test(row) ? cells + TITLES : cells;
    })
    .replace(/<li\b[^<>]*>[^]*?(?=<\/?li\b|$)/g, (item) => item.replace(/<\/?(br|p|div)\b[^<>]*>/g, BREAK));
  const lines: Line[] = [];
  let columns: Column[] = [];
  for (const line of htmlText(body).split('\n')) {
    const broken = line.replaceAll(BREAK, '\n').replace(`| ${TITLES}`, '').replaceAll(TITLES, '').split('|');
    const cells = broken.map(unbroken);
    if (line === TABLE) columns = [];
    else if (line.includes(TITLES) || isHeading(line)) {
      if (cells.length > 1 && !columns.length) columns = cells.map(columnOf);
    } else if (cells.filter(Boolean).length > 1 || !isBookkeeping(cells.join(''))) {
      const place = namePlaceOf(broken, columns.length === cells.length ? columns : []);
      lines.push({ cells: cells.filter(Boolean), place });
    }
  }
  return lines;
}
