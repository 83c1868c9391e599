import { css, html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { defineWords, type Translate } from '../core/base/words.js';
import { detailsOf } from '../core/display/details.js';
import type { Entry, Field, Table, Trend } from '../core/display/model.js';
import { recordWords, type RecordWord } from '../core/display/words.js';
import { trendChunk } from './chunks.js';
import type { ViewContext } from './context.js';
import { narrativeView } from './narrative.js';
import { button, copyButton, fieldList } from './parts.js';
import { pagedTableView, tableStyles } from './table.js';

export const detailsWords = defineWords('details', {
  provenance: 'Where it came from',
  fields: 'Everything in the entry',
  source: 'Source JSON',
  showSecrets: 'Show hidden numbers',
  hideSecrets: 'Hide these numbers',
  shortened: '… {count} more characters',
});

// An embedded file would fill the page.
const LONGEST_STRING = 2000;

export const detailsStyles = css`
  ${tableStyles}
  .details {
    margin-block: 0.3em;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: var(--_tint);
  }
  .details .fields {
    display: block;
  }
  .details pre {
    max-block-size: 20em;
    margin: 0;
    overflow: auto;
    font-size: 0.85em;
    white-space: pre-wrap;
  }
`;

/** Provenance, every element, the values behind a chart, and the source. */
export function detailsView(entry: Entry, context: ViewContext): TemplateResult {
  const t = detailsWords.in(context.language);
  const word = recordWords.in(context.language);
  const { provenance, fields, narrative, sources, secrets } = detailsOf(entry);
  const { showsSecrets = false } = context.choicesOf(entry.row);
  const masked = (text: string): string => (showsSecrets ? [] : secrets).reduce(withoutSecret, text);
  const reveal = (): void => context.choose(entry.row, { showsSecrets: !showsSecrets });
  const titled = (title: string, list: Field[]): unknown =>
    list.length
      ? html`<div>
          <b>${title}</b>${fieldList(
            list.map((field) => ({ ...field, text: masked(field.text) })),
            '',
            undefined,
            context,
          )}
        </div>`
      : nothing;
  const json = (replacer?: (key: string, value: unknown) => unknown): string =>
    sources.map((source) => JSON.stringify(source, replacer, 2)).join('\n');
  const shorten = (key: string, value: unknown): unknown =>
    typeof value === 'string' && value.length > LONGEST_STRING && /^(data|content)$/.test(key)
      ? value.slice(0, 80) + t('shortened', { count: value.length - 80 })
      : value;
  const charts = context.expanded
    ? undefined
    : entry.earlier && context.chunks.use(trendChunk)?.chartsOf(entry, context);
  const values = entry.trends?.map((trend) => pagedTableView(tableOf(trend, word), context));
  const source = (): TemplateResult =>
    html`<div>
      <b>${t('source')}</b> ${guard([entry, context.offers('copy')], () => copyButton(t('source'), json(), context))}
      <pre dir="ltr" tabindex="0" role="group" aria-label=${t('source')}>${masked(json(shorten))}</pre>
    </div>`;
  return html`<div class="details stack" part="details">
    ${secrets.length ? html`<p>${button(t(showsSecrets ? 'hideSecrets' : 'showSecrets'), reveal)}</p>` : nothing}
    ${charts} ${values} ${titled(t('provenance'), provenance)} ${titled(t('fields'), fields)}
    ${narrative && narrativeView({ xhtml: masked(narrative.xhtml) }, context)}
    ${context.choicesOf(entry.row).showsSource && context.offers('source') ? source() : nothing}
  </div>`;
}

/** With its dashes or without. A placeholder such as "0" is no secret, and would mask every other zero. */
function withoutSecret(text: string, secret: string): string {
  const characters = secret.match(/[a-z\d]/gi) ?? [];
  return characters.length < 5 ? text : text.replace(new RegExp(characters.join('[ -]?'), 'g'), '•'.repeat(9));
}

const tables = new WeakMap<Trend, Table>();

/** The values behind a chart, newest first. */
function tableOf(trend: Trend, word: Translate<RecordWord>): Table {
  const table = tables.get(trend) ?? {
    title: trend.name,
    headings: [word('date'), word('result')],
    rows: trend.points.map((point) => [point.entry.row.date ?? '', point.text()]).reverse(),
  };
  tables.set(trend, table);
  return table;
}
