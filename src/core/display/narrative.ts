import { isObject, stringOf } from '../base/json.js';
import { hasText } from '../clinical/lists.js';
import type { Narrative } from './model.js';

export { htmlText as narrativeText } from '../formats/html-text.js';

/** Reads a FHIR `text` element. `alone` says that no entries stand beside it. An entry lists its extensions in its row. */
export function narrativeOf(text: unknown, alone: boolean, isSection = false): Narrative | undefined {
  const xhtml = isObject(text) ? stringOf(text.div) : stringOf(text);
  if (!xhtml || !hasText(xhtml)) return undefined;
  const status = isObject(text) ? text.status : undefined;
  return { xhtml, needed: alone || status === 'additional' || (isSection && status === 'extensions') };
}
