import { css, html, nothing, type TemplateResult } from 'lit';
import { groupBy } from '../../core/base/collections.js';
import { lookUp } from '../../core/base/json.js';
import type { KeyOf } from '../../core/base/words.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import { nameText } from '../../core/display/rows/clinical-row.js';
import type { SkipReason } from '../../core/forms/answer.js';
import { policyKey, type Policies } from '../../core/forms/coverage-answer.js';
import { autofillWords } from '../../core/forms/words.js';
import { nameOf } from './controls.js';
import type { Entry, Field } from './fields.js';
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
  .notice button.link {
    min-block-size: 24px;
    padding: 0;
    color: inherit;
    text-align: start;
    text-decoration-line: underline;
    text-decoration-style: dotted;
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
  'changed-by-field': 'changedByField',
  'partial-date': 'partialDate',
  'does-not-fit': 'doesNotFit',
  occupied: 'occupied',
};

export interface Notice {
  text: string;
  /** The field that it is about. */
  field?: Entry;
  /** It only describes its field, since another notice about its row stands for it. */
  isImplied?: boolean;
}

/** What a person has to check, in words. With `offersPolicies`, they are asked once which insurance is primary. */
export function noticesOf(outcomes: Outcome[], stale: Entry[], offersPolicies: boolean, format: Formatter): Notice[] {
  const t = autofillWords.in(format.language);
  const labelOf = ({ control, key }: Entry): string => nameOf(control) || key;
  const has = (wanted: SkipReason): boolean =>
    outcomes.some(({ omissions }) => omissions.some(({ reason, entry }) => reason === wanted && !entry));
  const ofField = ({
    field,
    omissions,
    lacking = [],
    outdated = [],
    doubtful = [],
    unplaced = [],
    withheld = [],
    isEarly,
    hasMoreText,
  }: Outcome): string[] => [
    ...(isEarly ? [t('early', { field: labelOf(field) })] : []),
    ...(doubtful.length
      ? [t('doubtful', { field: labelOf(field), names: format.join([...new Set(doubtful)], '; ') })]
      : []),
    ...(unplaced.length ? [t('noRow', { field: labelOf(field), names: format.join(unplaced, '; ') })] : []),
    ...(withheld.length ? [t('inNoRow', { field: labelOf(field), names: format.join(withheld, '; ') })] : []),
    ...(hasMoreText ? [t('moreText', { field: labelOf(field) })] : []),
    ...(outdated.length ? [t('outdated', { field: labelOf(field), lines: format.join(outdated, '; ') })] : []),
    ...(lacking.length ? [t('lacking', { field: labelOf(field), names: format.join(lacking, '; ') })] : []),
    ...[...groupBy(omissions, ({ reason }) => reason)].flatMap(([reason, own]) => {
      const word = reason === 'rejected-card' && own[0]?.entry ? 'fromRejectedCard' : lookUp(WORD_OF_REASON, reason);
      if (!word || (reason === 'occupied' && (lacking.length || outdated.length))) return [];
      if (reason === 'several-coverages' && offersPolicies) return [];
      const names = new Set(own.flatMap(({ entry }) => (entry ? nameText(entry, format) : [])));
      const subject = format.join([labelOf(field), names.size > 0 && `(${format.join([...names], '; ')})`], ' ');
      return t(word, { field: subject });
    }),
  ];
  const rowOf = ({ cell }: Field): string | undefined => cell && `${cell.list}.${cell.index}`;
  const doubtedRows = new Set(outcomes.flatMap(({ field, doubtful }) => (doubtful?.length && rowOf(field)) || []));
  const isImplied = ({ field, omissions, isFilled }: Outcome): boolean =>
    !isFilled &&
    !field.control.value &&
    doubtedRows.has(rowOf(field) ?? '') &&
    omissions.every(({ reason }) => reason === 'sources-disagree' || reason === 'unclear');
  const strays = outcomes.flatMap(({ field, enteredFor }) => (enteredFor ? { field, ...enteredFor } : []));
  const strayNotices = [...groupBy(strays, ({ field, name }) => `${rowOf(field)} ${name}`).values()].flatMap((own) =>
    own.map(({ field, name, isListed }, at) => ({
      field,
      text: t(isListed ? 'leftRow' : 'leftList', { field: labelOf(field), name }),
      isImplied: at > 0,
    })),
  );
  return [
    ...(has('several-people') ? [{ text: t('severalPeople') }] : []),
    ...(has('rejected-card') ? [{ text: t('rejectedCard') }] : []),
    ...stale.map((field) => ({ field, text: t('stale', { field: labelOf(field) }) })),
    ...strayNotices,
    ...outcomes.flatMap((outcome) =>
      ofField(outcome).map((text) => ({ field: outcome.field, text, isImplied: isImplied(outcome) })),
    ),
  ];
}

interface Report {
  /** How many fields were filled. */
  count: number;
  /** Why a list's rows are empty, where the sender says that there is none. */
  nones: string[];
  notices: Notice[];
  offer: unknown;
}

export function reportView({ count, nones, notices, offer }: Report, { language }: Formatter): TemplateResult {
  const t = autofillWords.in(language);
  const linked = ({ text, field }: Notice): unknown =>
    field ? html`<button class="link" title=${t('goToField')} @click=${() => goTo(field)}>${text}</button>` : text;
  return html`<div class="report">
    ${count ? html`<p>${t('filled', { count })}</p>` : nothing}
    ${nones.map((none) => html`<p>${t('saysNone', { none })}</p>`)} ${offer}
    ${notices.map((notice) => html`<p class="notice caution" part="notice">${linked(notice)}</p>`)}
  </div>`;
}

/** It stays after the choice, so that a slip can be put right. */
export function policiesView(
  { candidates, primary }: Policies,
  choose: (key: string) => void,
  format: Formatter,
): TemplateResult {
  const buttons = candidates.map(
    (policy) =>
      html`<button aria-pressed=${policy === primary} @click=${() => choose(policyKey(policy))}>
        ${format.join([policy.payer, policy.planName, policy.memberId ?? policy.subscriberId], ' · ') || format.t('unnamed')}
      </button>`,
  );
  return html`<div class="notice cluster ${typeof primary === 'string' ? 'caution' : ''}" part="notice">
    <span>${autofillWords.in(format.language)('whichPolicy')}</span> ${buttons}
  </div>`;
}

function goTo({ element }: Entry): void {
  for (let fold = element.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null)
    fold.open = true;
  element.scrollIntoView({ block: 'center' });
  element.focus({ preventScroll: true });
}
