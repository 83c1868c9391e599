import { css, html, nothing, type TemplateResult } from 'lit';
import { joined } from '../../core/base/text.js';
import type { HealthRecord } from '../../core/base/types.js';
import { comparePeople } from '../../core/clinical/identity/compare-people.js';
import { samePeople } from '../../core/clinical/identity/people.js';
import type { Notice, RecordView } from '../../core/display/model.js';
import { ESSENTIAL_TOPICS } from '../../core/fhir/topics.js';
import { chooserWords } from '../../locales/en/chooser.js';
import type { ViewContext } from '../../views/context.js';

export const styles = css`
  [aria-pressed='true'] {
    border: 2px solid var(--_accent);
    font-weight: 700;
  }
  .choice {
    display: inline-flex;
    max-inline-size: 100%;
  }
  .choice > button {
    text-align: start;
  }
  .choice > .remove {
    flex: none;
    margin-inline-start: -1px;
    padding-inline: 0.6em;
  }
`;

export interface ChooserOptions {
  records: HealthRecord[];
  views: RecordView[];
  /** Each record's verdict, in a word. */
  labels: (string | undefined)[];
  /** The places of the records of each person. */
  people: number[][];
  /** The place of the record in view, or of the first of those that are combined. */
  chosen: number;
  isCombined: boolean;
  choose: (at: number, isCombined: boolean) => void;
  /** Missing where there is only one input, which "Close" removes. */
  remove?: (record: HealthRecord) => void;
}

/** The places of the records of each person, in the order in which they came. */
export function peopleIn(views: RecordView[]): number[][] {
  return samePeople(views.map(({ patient }) => patient?.entry.resource));
}

export function peopleNotices(views: RecordView[], people: number[][], { t, language }: ViewContext): Notice[] {
  const words = chooserWords.in(language);
  const [first, ...others] = people.flatMap(([at = 0]) => views[at]?.patient ?? []);
  if (!first) return [];
  if (!others.length) {
    const isOneApart = people.length > 1 && views.some(listsForNobody);
    return [
      ...(differInAFact(views) ? [words('differingFacts')] : []),
      ...(isOneApart ? [words('unmatchedPeople')] : []),
    ].map((text) => ({ text, tone: 'alert' }));
  }
  const areDifferent = others.some(
    (other) => comparePeople(first.entry.resource, other.entry.resource).agreement === 'different',
  );
  return [{ text: areDifferent ? t('differentPeople') : words('unmatchedPeople'), tone: 'alert' }];
}

/** Whether a record names no patient, and yet has allergies, medicines or problems that would go unseen. */
function listsForNobody({ patient, sections }: RecordView): boolean {
  return !patient && sections.some(({ topic, count }) => count > 0 && ESSENTIAL_TOPICS.includes(topic));
}

/** A shared identifier can join two records that differ in one fact. A person should still check that. */
function differInAFact(views: RecordView[]): boolean {
  const [first, ...others] = views.flatMap(({ patient }) => (patient?.entry.resource ? [patient.entry.resource] : []));
  return others.some((other) =>
    comparePeople(first, other).comparisons.some(
      ({ field, agreement }) => field !== 'identifier' && agreement === 'different',
    ),
  );
}

export function chooserView(options: ChooserOptions, { t, language }: ViewContext): TemplateResult {
  const words = chooserWords.in(language);
  const { records, views, labels, people, chosen, isCombined, choose, remove } = options;
  const combinedButton = (places: number[]): TemplateResult | typeof nothing => {
    const [first = 0] = places;
    if (places.length < 2) return nothing;
    return html`<button
      part="button"
      aria-pressed=${isCombined && places.includes(chosen)}
      @click=${() => choose(first, true)}
    >
      ${words('combined')}
      <bdi class="count">${joined([views[first]?.patient?.name, places.map((at) => at + 1).join(' + ')], ' · ')}</bdi>
    </button>`;
  };
  const recordButton = ({ title, patient }: RecordView, at: number): TemplateResult => {
    const record = records[at];
    const label = words('remove', { name: `${at + 1}. ${title}` });
    return html`<span class="choice">
      <button part="button" aria-pressed=${!isCombined && at === chosen} @click=${() => choose(at, false)}>
        ${at + 1}. <bdi>${title}</bdi> <bdi class="count">${joined([patient?.name, labels[at]], ' · ')}</bdi>
      </button>
      ${remove && record ? html`<button class="remove" part="button" aria-label=${label} title=${label} @click=${() => remove(record)}>×</button>` : nothing}
    </span>`;
  };
  return html`<div class="cluster controls" role="group" aria-label=${t('records')} part="sources">
    ${people.map(combinedButton)} ${views.map(recordButton)}
  </div>`;
}
