// What a viewer needs for several records: whose they are, the way to each, and the combined view.
import { css, html, nothing, type TemplateResult } from 'lit';
import { joined } from '../../core/base/text.js';
import type { HealthRecord } from '../../core/base/types.js';
import { comparePeople, contrastOf, differsInFact } from '../../core/clinical/identity/compare-people.js';
import type { RecordReading } from '../../core/clinical/reading.js';
import { patientOf } from '../../core/clinical/record-lists.js';
import { isDecided } from '../../core/clinical/review/identities.js';
import { combinedView } from '../../core/display/combined/combined-view.js';
import { comparisonText } from '../../core/display/combined/patient.js';
import { Formatter } from '../../core/display/format/formatter.js';
import { reconciled } from '../../core/visit/reconciled.js';
import type { Notice, RecordView } from '../../core/display/model.js';
import { titleOf } from '../../core/fhir/health-record.js';
import { isSomebody, patientsOf, personOf, type PatientRecords, type VisitReading } from '../../core/visit/people.js';
import { chooserWords } from '../../locales/en/chooser.js';
import type { ViewContext } from '../../views/context.js';

export function personView(own: PatientRecords, format: Formatter, labels: (string | undefined)[]): RecordView {
  return combinedView(personOf(own), format, labels, reconciled(own));
}

const MOST_IN_VIEW = 2;
const MOST_FACTS = 3;

export const styles = css`
  .records summary {
    color: var(--_accent);
    cursor: pointer;
  }
  .records[open] summary {
    margin-block-end: 0.5em;
  }
  .choice {
    display: inline-flex;
    max-inline-size: 100%;
  }
  .choice > button {
    min-inline-size: 0;
    overflow-wrap: anywhere;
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

export function peopleNotices({ people, review }: VisitReading, { t, language }: ViewContext): Notice[] {
  const words = chooserWords.in(language);
  const named = people.map(patientsOf).filter(({ length }) => length);
  const [first, ...others] = named;
  if (!first) return [];
  if (!others.length) {
    return [
      ...(people.some((person) => differInAFact(person) && !isDecided('same-person', person, person, review))
        ? [words('differingFacts')]
        : []),
      // A record that names no patient may have allergies that would go unseen.
      ...(people[1] && people.filter(isSomebody)[1] ? [words('unmatchedPeople')] : []),
    ].map((text) => ({ text, tone: 'alert' }));
  }
  const identities = others.map((other, at) => contrastOf(named.slice(0, at + 1).flat(), other));
  const verdict = identities.some(({ agreement }) => agreement === 'different')
    ? t('differentPeople')
    : words('unmatchedPeople');
  const format = new Formatter({ language });
  const facts = identities
    .flatMap(({ comparisons }) => comparisons)
    .flatMap((comparison) => {
      const { label, values } = comparisonText(comparison, format);
      // It may be a Social Security number, which is never shown at the top.
      if (comparison.field === 'identifier') return comparison.agreement === 'different' ? label : [];
      return comparison.agreement === 'same' ? [] : `${label}: ${format.join(values, ' / ')}`;
    });
  return [
    {
      text: joined(
        [
          verdict,
          facts.length > 0 &&
            words('whatDiffers', { facts: format.join([...new Set(facts)].slice(0, MOST_FACTS), '; ') }),
        ],
        ' ',
      ),
      tone: 'alert',
    },
  ];
}

/** A shared identifier can join two records that differ in one fact. A person should still check that. */
function differInAFact(person: PatientRecords): boolean {
  const [first, ...others] = patientsOf(person);
  return others.some((other) => differsInFact(comparePeople(first, other)));
}

export function chooserView(options: ChooserOptions, { t, language }: ViewContext): TemplateResult {
  const words = chooserWords.in(language);
  const { readings, labels, people, inView, choose, remove } = options;
  const combinedButton = (person: PatientRecords): TemplateResult | typeof nothing => {
    const [first, another] = person;
    if (!first || (!another && person !== options.reviewed)) return nothing;
    const numbers = person.length > MOST_IN_VIEW ? '' : person.map(({ position }) => position + 1).join(' + ');
    return html`<button part="button" aria-pressed=${person === inView} @click=${() => choose(first.record, false)}>
      ${words('combined')} <bdi class="count">${joined([patientOf(first)?.name, numbers], ' · ')}</bdi>
    </button>`;
  };
  const recordButton = (reading: RecordReading, at: number): TemplateResult => {
    const { record } = reading;
    const title = titleOf(record, language);
    const label = words('remove', { name: `${at + 1}. ${title}` });
    const isPressed = inView.length === 1 && inView[0] === reading && inView !== options.reviewed;
    return html`<span class="choice">
      <button part="button" aria-pressed=${isPressed} @click=${() => choose(record, true)}>
        ${at + 1}. <bdi>${title}</bdi> <bdi class="count">${joined([patientOf(reading)?.name, labels[at]], ' · ')}</bdi>
      </button>
      ${remove ? html`<button class="remove" part="button" aria-label=${label} title=${label} @click=${() => remove(record)}>×</button>` : nothing}
    </span>`;
  };
  // Many buttons would push the allergies off the screen. Each person, and a record that is in view alone, stay in sight.
  const isFolded = readings.length > MOST_IN_VIEW;
  const inSight = readings.filter(
    (reading) =>
      !isFolded ||
      people.some((own) => own.length === 1 && own[0] === reading) ||
      (inView.length === 1 && inView[0] === reading),
  );
  const buttonsOf = (some: RecordReading[]): TemplateResult[] =>
    some.map((reading) => recordButton(reading, reading.position));
  const others = readings.filter((reading) => !inSight.includes(reading));
  return html`<div class="cluster controls" role="group" aria-label=${t('records')} part="sources">
    ${people.map(combinedButton)} ${buttonsOf(inSight)}
    ${
      others.length
        ? html`<details class="records">
            <summary>${words('eachRecord', { count: others.length })}</summary>
            <div class="cluster">${buttonsOf(others)}</div>
          </details>`
        : nothing
    }
  </div>`;
}
