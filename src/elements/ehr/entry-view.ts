import { html, nothing, type TemplateResult } from 'lit';
import { joined } from '../../core/base/text.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import { clinicalParts, completeRow } from '../../core/display/rows/clinical-row.js';
import type { ChartEntry } from '../../ehr/r4/entry.js';

/** An entry in the viewer's own words: its name, what changes its meaning, and its dose or reactions. */
export function entryView(entry: ChartEntry, format: Formatter): TemplateResult {
  const { name, flags, detail, date, notes } = completeRow(clinicalParts(entry, format) ?? {}, entry, format);
  const telling = notes.filter(({ key }) => key === 'ingredients' || key === 'form' || key === 'note');
  const more = joined([detail, ...telling.map(({ text }) => text), date], ' · ');
  return html`<b><bdi>${name}</bdi></b> ${flags.map(({ text, tone }) => html` <bdi class="flag ${tone}">${text}</bdi>`)}
    ${more ? html`<bdi class="detail">${more}</bdi>` : nothing}`;
}
