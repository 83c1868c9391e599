import { html, nothing, type TemplateResult } from 'lit';
import { explain, type ShlError } from '../../core/base/error.js';
import type { Language } from '../../core/base/words.js';

/** What has failed, by where it is shown: `form`, `code`, `history`, or a link's id. */
export type Failures = Map<string, ShlError>;

export function errorNotice(error: ShlError | undefined, language: Language): TemplateResult | typeof nothing {
  return error ? html`<p class="notice alert" role="alert">${explain(error, language)}</p>` : nothing;
}
