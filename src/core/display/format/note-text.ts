import { narrativeText } from '../narrative.js';
import { spelledOut } from '../narrative-spelling.js';

// Only what is plainly HTML: "K <3.5, Na >150" is not.
const MARKUP = /<\/?(p|br|div|span|b|i|u|s|em|strong|font|ul|ol|li|table|t[rdh]|h\d)(\s[^<>]*)?\/?>/i;
const ENTITY = /&(#\d+|#x[\da-f]+|[a-z]{2,6}\d{0,2});/i;

/** A note as plain text. Some senders leave markup or entities in theirs. */
export function noteText(note: string): string {
  if (MARKUP.test(note)) return narrativeText(spelledOut(note)) || note;
  if (!ENTITY.test(note)) return note;
  const escaped = note.replaceAll('<', '&lt;').replace(/\r?\n/g, '<br>');
  return narrativeText(spelledOut(escaped));
}
