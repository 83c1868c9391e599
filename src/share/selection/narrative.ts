import { objectsOf, stringOf } from '../../core/base/json.js';
import type { LeftOutTraces } from './traces.js';

/** Before each row, list item or paragraph. */
const PASSAGE_START = /(?=<(?:tr|li|p|h\d|br|div|caption)[\s/>])/i;
const TAG_OR_TEXT = /<(\/?[a-z][\w:]*)(?:"[^"]*"|'[^']*'|[^"'>])*>|[^<]+|</gi;

export function namesLeftOut(narrative: unknown, traces: LeftOutTraces): boolean {
  return objectsOf(narrative).some(({ div }) => traces.inText(stringOf(div) ?? '').length > 0);
}

/** For a narrative that no entries stand in for: blanks each row or paragraph that names something left out. */
export function withoutMentions(narrative: unknown, traces: LeftOutTraces): unknown {
  const [given] = objectsOf(narrative);
  if (!given || !namesLeftOut(given, traces)) return narrative;
  const passages = (stringOf(given.div) ?? '').split(PASSAGE_START);
  const div = passages.map((passage) => (traces.inText(passage).length ? blanked(passage) : passage)).join('');
  return { status: given.status, div };
}

/** Keeps the tags, so that the whole stays well-formed, but none of their attributes. */
function blanked(passage: string): string {
  return passage.replace(TAG_OR_TEXT, (match: string, tag?: string) => {
    if (!tag) return match.trim() && '[withheld]';
    const namespace = tag === 'div' ? ' xmlns="http://www.w3.org/1999/xhtml"' : '';
    return `<${tag}${namespace}${match.endsWith('/>') ? '/' : ''}>`;
  });
}
