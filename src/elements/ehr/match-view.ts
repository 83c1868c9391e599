import { html, type TemplateResult } from 'lit';
import { joined } from '../../core/base/text.js';
import type { Language } from '../../core/base/words.js';
import type { Comparison } from '../../core/clinical/identity/compare-people.js';
import { Formatter } from '../../core/display/format/formatter.js';
import type { Match } from '../../ehr/match.js';
import { ehrWords } from '../../locales/en/ehr.js';

export const TONES = { same: 'good', different: 'alert', unknown: 'caution' };

const VERDICTS = { different: 'differs', unknown: 'incomplete' } as const;

/** Whether a record is about the chart's patient, and if not, why. */
export function matchView(match: Match, language: Language): TemplateResult {
  const { agreement } = match;
  const t = ehrWords.in(language);
  const isOnlyOthers = match.namesOthers && match.comparisons.every((each) => each.agreement === 'same');
  return html`<p class="notice ${TONES[agreement]}" role=${agreement === 'same' ? 'status' : 'alert'}>
    <b>${t(isOnlyOthers ? 'namesOthers' : agreement)}</b> ${isOnlyOthers ? '' : reasonsOf(match, language)}
  </p>`;
}

export function reasonsOf({ comparisons, namesOthers }: Match, language: Language): string {
  const doubts = comparisons.filter(({ agreement }) => agreement !== 'same').map((each) => labelOf(each, language));
  return joined([...new Set(doubts), namesOthers && ehrWords.in(language)('namesOthers')], ' · ');
}

function labelOf({ field, agreement }: Comparison, language: Language): string {
  const t = ehrWords.in(language);
  return joined([t(field), agreement !== 'same' && t(VERDICTS[agreement])], ': ');
}

export function comparisonView({ comparisons }: Match, language: Language): TemplateResult {
  const t = ehrWords.in(language);
  const format = new Formatter({ language });
  const worded = (field: Comparison['field'], text: string): string =>
    field === 'birthDate' ? format.date(text) : field === 'gender' ? (format.status(text) ?? text) : text;
  return html`<table>
    <thead>
      <tr>
        ${(['field', 'inRecord', 'inChart'] as const).map((word) => html`<th scope="col">${t(word)}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${comparisons.map(
        (comparison) =>
          html`<tr class=${comparison.agreement === 'same' ? '' : TONES[comparison.agreement]}>
            <th scope="row">${labelOf(comparison, language)}</th>
            ${comparison.values.map((text) => html`<td><bdi>${worded(comparison.field, text) || t('notGiven')}</bdi></td>`)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}
