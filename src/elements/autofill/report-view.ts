import { css, html, nothing, type TemplateResult } from 'lit';
import { groupBy } from '../../core/base/collections.js';
import { lookUp } from '../../core/base/json.js';
import type { KeyOf } from '../../core/base/words.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import { nameText } from '../../core/display/rows/clinical-row.js';
import { autofillWords } from '../../locales/en/autofill.js';
import type { SkipReason } from '../base/events.js';
import { nameOf } from './controls.js';
import type { Field } from './fields.js';
import type { Outcome } from './form-filler.js';

export const styles = css`
  :host {
    align-content: start;
  }
  .frame {
    margin-block-end: 0.8em;
  }
  .report {
    display: grid;
    gap: 0.4em;
    padding: 0.6em;
  }
  slot {
    display: block;
  }
`;

/** The reasons that call for a person. The others go only to the page, since a form asks for much that no record has. */
const WORD_OF_REASON: Partial<Record<SkipReason, KeyOf<typeof autofillWords>>> = {
  'sources-disagree': 'disagree',
  unclear: 'unclear',
  incomplete: 'incomplete',
  'several-coverages': 'severalCoverages',
  'partial-date': 'partialDate',
  'does-not-fit': 'doesNotFit',
  occupied: 'occupied',
};

/** What a person has to check, in words. */
export function noticesOf(outcomes: Outcome[], stale: Field[], format: Formatter): string[] {
  const t = autofillWords.in(format.language);
  const labelOf = ({ control, key }: Field): string => nameOf(control) || key;
  const has = (wanted: SkipReason): boolean =>
    outcomes.some(({ omissions }) => omissions.some(({ reason, entry }) => reason === wanted && !entry));
  const ofField = ({
    field,
    omissions,
    lacking = [],
    outdated = [],
    doubtful = [],
    isEarly,
    hasMoreText,
  }: Outcome): string[] => [
    ...(isEarly ? [t('early', { field: labelOf(field) })] : []),
    ...(doubtful.length
      ? [t('doubtful', { field: labelOf(field), names: format.join([...new Set(doubtful)], '; ') })]
      : []),
    ...(hasMoreText ? [t('moreText', { field: labelOf(field) })] : []),
    ...(outdated.length ? [t('outdated', { field: labelOf(field), lines: format.join(outdated, '; ') })] : []),
    ...(lacking.length ? [t('lacking', { field: labelOf(field), names: format.join(lacking, '; ') })] : []),
    ...[...groupBy(omissions, ({ reason }) => reason)].flatMap(([reason, own]) => {
      const word = reason === 'rejected-card' && own[0]?.entry ? 'fromRejectedCard' : lookUp(WORD_OF_REASON, reason);
      if (!word || (reason === 'occupied' && (lacking.length || outdated.length))) return [];
      const names = new Set(own.flatMap(({ entry }) => (entry ? nameText(entry, format) : [])));
      const subject = format.join([labelOf(field), names.size > 0 && `(${format.join([...names], '; ')})`], ' ');
      return t(word, { field: subject });
    }),
  ];
  return [
    ...(has('several-people') ? [t('severalPeople')] : []),
    ...(has('rejected-card') ? [t('rejectedCard')] : []),
    ...stale.map((field) => t('stale', { field: labelOf(field) })),
    ...outcomes.flatMap(ofField),
  ];
}

export function reportView(count: number, notices: string[], { language }: Formatter): TemplateResult {
  return html`<div class="report">
    ${count ? html`<p>${autofillWords.in(language)('filled', { count })}</p>` : nothing}
    ${notices.map((text) => html`<p class="notice caution" part="notice">${text}</p>`)}
  </div>`;
}
