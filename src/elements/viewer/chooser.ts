// What a viewer needs for several records: whose they are, the way to each, and the combined view.
import { css, html, nothing, type TemplateResult } from 'lit';
import { joined } from '../../core/base/text.js';
import type { HealthRecord } from '../../core/base/types.js';
import { comparePeople } from '../../core/clinical/identity/compare-people.js';
import type { RecordReading } from '../../core/clinical/reading.js';
import { patientOf } from '../../core/clinical/record-lists.js';
import type { Notice } from '../../core/display/model.js';
import { titleOf } from '../../core/fhir/health-record.js';
import { isSomebody, patientsOf, type PatientRecords, type VisitReading } from '../../core/visit/people.js';
import { chooserWords } from '../../locales/en/chooser.js';
import type { ViewContext } from '../../views/context.js';

export { combinedView } from '../../core/display/combined/combined-view.js';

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

export interface ChooserOptions extends VisitReading {
  /** Each record's verdict, in a word. */
  labels: (string | undefined)[];
  inView: RecordReading[];
  choose: (record: HealthRecord, isAlone: boolean) => void;
  /** Missing where there is only one input, which "Close" removes. */
  remove?: (record: HealthRecord) => void;
}

export function peopleNotices({ people }: VisitReading, { t, language }: ViewContext): Notice[] {
  const words = chooserWords.in(language);
  const [first, ...others] = people.flatMap((person) => patientsOf(person).slice(0, 1));
  if (!first) return [];
  if (!others.length) {
    return [
      ...(people.some(differInAFact) ? [words('differingFacts')] : []),
      // A record that names no patient may have allergies that would go unseen.
      ...(people[1] && people.filter(isSomebody)[1] ? [words('unmatchedPeople')] : []),
    ].map((text) => ({ text, tone: 'alert' }));
  }
  const areDifferent = others.some((other) => comparePeople(first, other).agreement === 'different');
  return [{ text: areDifferent ? t('differentPeople') : words('unmatchedPeople'), tone: 'alert' }];
}

/** A shared identifier can join two records that differ in one fact. A person should still check that. */
function differInAFact(person: PatientRecords): boolean {
  const [first, ...others] = patientsOf(person);
  return others.some((other) =>
    comparePeople(first, other).comparisons.some(
      ({ field, agreement }) => field !== 'identifier' && agreement === 'different',
    ),
  );
}

export function chooserView(options: ChooserOptions, { t, language }: ViewContext): TemplateResult {
  const words = chooserWords.in(language);
  const { readings, labels, people, inView, choose, remove } = options;
  const combinedButton = (person: PatientRecords): TemplateResult | typeof nothing => {
    const [first, another] = person;
    if (!first || !another) return nothing;
    const numbers = person.map(({ position }) => position + 1).join(' + ');
    return html`<button part="button" aria-pressed=${person === inView} @click=${() => choose(first.record, false)}>
      ${words('combined')} <bdi class="count">${joined([patientOf(first)?.name, numbers], ' · ')}</bdi>
    </button>`;
  };
  const recordButton = (reading: RecordReading, at: number): TemplateResult => {
    const { record } = reading;
    const title = titleOf(record, language);
    const label = words('remove', { name: `${at + 1}. ${title}` });
    const isPressed = inView.length === 1 && inView[0] === reading;
    return html`<span class="choice">
      <button part="button" aria-pressed=${isPressed} @click=${() => choose(record, true)}>
        ${at + 1}. <bdi>${title}</bdi> <bdi class="count">${joined([patientOf(reading)?.name, labels[at]], ' · ')}</bdi>
      </button>
      ${remove ? html`<button class="remove" part="button" aria-label=${label} title=${label} @click=${() => remove(record)}>×</button>` : nothing}
    </span>`;
  };
  return html`<div class="cluster controls" role="group" aria-label=${t('records')} part="sources">
    ${people.map(combinedButton)} ${readings.map(recordButton)}
  </div>`;
}
