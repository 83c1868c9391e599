import type { Margins } from '../chapters.js';
import { PAGE, TEXT_WIDTH, type Sheet } from '../page/sheet.js';
import type { Paragraph, Typesetter } from '../page/typesetter.js';
import { bracketed, fieldsPhrase, ours, phrase, said } from './phrases.js';
import { RED, RULE, STYLES } from './styles.js';

const LONGEST_TEXT = 500;
const ELLIPSIS_WIDTH = 10;
const FOOT = PAGE.height - PAGE.bottom;

/** The head and foot, so that a page that is found alone still says whose it is and how far to trust it. */
export function layOutMargins(sheet: Sheet, type: Typesetter, margins: Margins, pageText: string): void {
  function write(paragraph: Paragraph, top: number, width = TEXT_WIDTH): void {
    const spans = paragraph.map((span) => ({ ...span, text: span.text.slice(0, LONGEST_TEXT).replace(/\s/g, ' ') }));
    const [line, more] = type.wrap(spans, width - ELLIPSIS_WIDTH);
    const [ellipsis] = more ? type.wrap(ours('…', STYLES.small), width) : [];
    if (line) sheet.write(line, 0, top);
    if (line && ellipsis) sheet.write(ellipsis, line.width, top);
  }
  const { stamp, name, flags, identity, dates, title, source, standing } = margins;
  if (stamp) {
    sheet.band(14, 18, RED);
    write(ours(stamp, STYLES.stamp), 17);
  }
  write(phrase([said(name, STYLES.name), bracketed(flags)], ' '), 36);
  write(fieldsPhrase(identity, STYLES.small), 48);
  write(phrase([fieldsPhrase(dates, STYLES.small), said(title, STYLES.small)]), 59);
  sheet.band(73, 0.5, RULE);

  const [number] = type.wrap(ours(pageText, STYLES.small), TEXT_WIDTH);
  const numberStart = TEXT_WIDTH - (number?.width ?? 0);
  sheet.band(FOOT + 6, 0.5, RULE);
  write(said(source, STYLES.small), FOOT + 10, numberStart - 20);
  write(ours(standing, STYLES.label), FOOT + 21);
  if (number) sheet.write(number, numberStart, FOOT + 10);
}
