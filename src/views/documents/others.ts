import { html, type TemplateResult } from 'lit';
import { isLooseFile } from '../../core/base/media-type.js';
import type { AccessGrant, OpenResult } from '../../core/base/types.js';
import type { ViewContext } from '../context.js';
import { fieldList } from '../parts.js';
import { filesView } from './enclosures.js';
import { fileWords } from './words.js';

/** What a link holds beside its records. */
export function othersView(
  result: OpenResult,
  context: ViewContext,
  run: (grant: AccessGrant, query: string) => void,
): unknown[] {
  const { files, access = [] } = result;
  const loose = files.filter(isLooseFile);
  return [
    loose.length ? filesView(loose, result, context) : undefined,
    ...access.map((grant) => accessView(grant, (query) => run(grant, query), context)),
  ];
}

/** What a `smart-api-access` file grants. The token is not part of the model, so it cannot be shown. */
function accessView(grant: AccessGrant, run: (query: string) => void, { language }: ViewContext): TemplateResult {
  const t = fileWords.in(language);
  return html`<section part="section">
    <h3>${t('access')}</h3>
    <p class="muted">${t('accessHint', { server: grant.server })}</p>
    ${fieldList(grant.scope ? [{ label: t('scope'), text: grant.scope }] : [])}
    ${grant.queries.map(
      (query) =>
        html`<p class="more">
          <button @click=${() => run(query)}>${t('run')} <code>${query}</code></button>
        </p>`,
    )}
  </section>`;
}
