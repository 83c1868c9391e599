// The review: who is who, what needs a decision, what agrees, and what is done.
import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { groupBy } from '../../core/base/collections.js';
import type { KeyOf, Translate } from '../../core/base/words.js';
import { contrastOf } from '../../core/clinical/identity/compare-people.js';
import type { ClinicalRecord } from '../../core/clinical/model.js';
import { REVIEWED_LISTS } from '../../core/clinical/reconcile.js';
import type { AgendaItem } from '../../core/clinical/review/agenda.js';
import type { Decision, ReviewedList } from '../../core/clinical/review/model.js';
import type { TextOnly } from '../../core/clinical/review/text-only.js';
import { comparisonText } from '../../core/display/combined/patient.js';
import type { Sources } from '../../core/display/combined/sources.js';
import type { Formatter } from '../../core/display/format/formatter.js';
import { statementText } from '../../core/display/rows/absence.js';
import { patientsOf, type PatientRecords } from '../../core/visit/people.js';
import type { reconcileWords } from '../../locales/en/reconcile.js';
import { flagList } from '../../views/parts.js';
import { button, form, submitButton } from './controls.js';
import { itemView } from './item-view.js';

export interface ReviewContext {
  t: Translate<KeyOf<typeof reconcileWords>>;
  format: Formatter;
  person: ClinicalRecord;
  own: PatientRecords;
  sources: Sources;
  agenda: AgendaItem[];
  /** The lines of senders' texts on which nobody has decided. */
  textOnly: TextOnly[];
  /** Records that may be somebody else's. */
  doubtful: PatientRecords[];
  asksName: boolean;
  notice: unknown;
  removing?: string;
  askReason: (item: string | undefined) => void;
  /** Gives whether the decisions were taken. `focus` selects what has the focus afterwards. */
  decide: (decisions: Decision[], focus?: string) => boolean;
  undo?: () => void;
}

export function reviewView(context: ReviewContext): TemplateResult {
  const { t, format, person, agenda, textOnly, doubtful, undo, decide } = context;
  const stages = groupBy(agenda, ({ stage }) => stage);
  const at = (stage: AgendaItem['stage']): AgendaItem[] => stages.get(stage) ?? [];
  const waiting = [...at('agreed'), ...at('past').filter(({ review }) => review !== 'confirmed')];
  const openCount = textOnly.length + at('open').length;
  const count = doubtful.length + openCount + waiting.length;
  const confirm = (): boolean => decide(waiting.map(({ id }) => ({ action: 'keep', item: id })));
  const isConfirmNext = !doubtful.length && !openCount;
  const { name, birthDate } = person.patient ?? {};
  const folded = (stage: 'past' | 'dropped'): unknown =>
    at(stage).length
      ? html`<details class="group">
          <summary>${t(stage, { count: at(stage).length })}</summary>
          ${listsView(at(stage), context)}
        </details>`
      : nothing;
  return html`<div class="stack">
    <header class="cluster">
      <h2 part="heading">
        ${t('title')} <bdi class="muted">${format.join([name, format.date(birthDate)], ' · ')}</bdi>
      </h2>
      ${undo ? button(t('undo'), undo, { kind: 'undo' }) : nothing}
    </header>
    <p class="progress notice ${count || person.incomplete ? '' : 'good'}" role="status" tabindex="-1">
      ${count ? t('left', { count }) : t(!agenda.length ? 'nothing' : person.incomplete ? 'doneSoFar' : 'done')}
    </p>
    ${context.notice}
    ${person.incomplete ? html`<p class="notice caution" part="notice">${t('incomplete')}</p>` : nothing}
    ${context.asksName ? html`<label class="field">${t('reviewer')}<input name="reviewer" autocomplete="off" /></label>` : nothing}
    ${doubtful.map((other, place) => personView(other, context, !place))}
    ${
      openCount
        ? html`<section>
            <h3 part="heading">${t('open')}</h3>
            <ul>
              ${repeat(
                textOnly,
                ({ list, quote }) => `${list} ${quote}`,
                (line, place) => textOnlyView(line, context, !place && !doubtful.length),
              )}
              ${repeat(at('open'), keyOf, (item, place) => itemView(item, context, !place && !doubtful.length && !textOnly.length))}
            </ul>
          </section>`
        : nothing
    }
    ${
      waiting.length
        ? html`<section>
            <header class="cluster">
              <h3 part="heading">${t('agreed')}</h3>
              ${button(t('confirm', { count: waiting.length }), confirm, { kind: `primary ${isConfirmNext ? 'next' : ''}` })}
            </header>
            ${listsView(at('agreed'), context)}
          </section>`
        : nothing
    }
    ${
      at('confirmed').length
        ? html`<section>
            <h3 part="heading">${t('confirmed')}</h3>
            ${listsView(at('confirmed'), context)}
          </section>`
        : nothing
    }
    ${REVIEWED_LISTS.map((list) => absenceView(list, context))} ${folded('past')} ${folded('dropped')}
    ${addView(context)}
  </div>`;
}

/** An item whose lines have changed is drawn afresh, so that no tick is left on another line. */
function keyOf({ id, entries, review }: AgendaItem): string {
  return `${id} ${entries.join()} ${review === 'confirmed'}`;
}

function listsView(items: AgendaItem[], context: ReviewContext): TemplateResult[] {
  return [...groupBy(items, ({ list }) => list)].map(
    ([list, own]) =>
      html`<h4>${context.t(list)}</h4>
        <ul>
          ${repeat(own, keyOf, (item) => itemView(item, context))}
        </ul>`,
  );
}

/** The first cell of a row is usually the name, and the reviewer can put that right. */
function textOnlyView(
  { list, text, quote, record }: TextOnly,
  { t, format, sources, decide }: ReviewContext,
  isNext: boolean,
): TemplateResult {
  const [name = '', ...rest] = text?.split(' · ') ?? [];
  const title = text ?? format.t('seeText');
  const fields = html`<div class="cluster">
    <label class="field">${t('name')}<input name="name" required pattern=".*\\S.*" value=${name} /></label>
    <label class="field"
      >${t('note')}<input name="note" value=${rest.filter((cell) => !/^active$/i.test(cell)).join(', ')}
    /></label>
    ${submitButton(t('add'), isNext ? 'next' : '')}
    ${button(t('leaveOff'), () => decide([{ action: 'leave', list, quote }]), { about: title })}
  </div>`;
  const add = (valuesOf: (name: string) => string[]): boolean =>
    decide([{ action: 'add', list, name: valuesOf('name')[0] ?? '', note: valuesOf('note')[0], quote }]);
  return html`<li class="item open" part="item">
    <p class="title">
      <b><bdi>${title}</bdi></b> <span class="muted">${t(list)}</span>
      ${flagList([{ code: 'only-text', text: t('textOnly'), tone: 'caution' }])}
    </p>
    <p class="muted made"><bdi>${sources.summaryOf([record])}</bdi></p>
    ${form(fields, add)}
  </li>`;
}

/** A list with nothing on it says why, so that "not shared" is never taken for "none". */
function absenceView(list: ReviewedList, { t, format, person }: ReviewContext): unknown {
  const { absence, statements } = person[list];
  const said = statements
    .filter(({ cautions }) => !cautions.includes('removed-from-list'))
    .map((statement) => statementText(statement, list, format));
  const texts = said.length || !absence ? [...new Set(said)] : [format.t('not-shared')];
  return texts.length ? html`<p><b>${t(list)}:</b> ${format.join(texts, '; ')}</p>` : nothing;
}

function personView(
  other: PatientRecords,
  { t, format, own, sources, decide }: ReviewContext,
  isNext: boolean,
): TemplateResult {
  const rest = own.filter((reading) => !other.includes(reading));
  const { comparisons } = contrastOf(patientsOf(rest), patientsOf(other));
  const [ours = [], theirs = []] = [rest, other].map((readings) => readings.map(({ position }) => position));
  const decideOn = (action: 'same-person' | 'other-person') => (): boolean =>
    decide([{ action, records: [...theirs, ...ours] }]);
  return html`<section class="item open" part="person">
    <h3 part="heading">${t('samePersonQuestion')}</h3>
    <table>
      <thead>
        <tr>
          <td></td>
          ${[ours, theirs].map((positions) => html`<th scope="col"><bdi>${sources.summaryOf(positions)}</bdi></th>`)}
        </tr>
      </thead>
      <tbody>
        ${comparisons.map((comparison) => {
          const { label, values } = comparisonText(comparison, format);
          const differs = comparison.agreement !== 'same';
          return html`<tr class=${differs ? 'caution' : ''}>
            <th scope="row">${label}${differs ? html`<span class="unseen">: ${t('differs')}</span>` : nothing}</th>
            ${values.map((value) => html`<td><bdi>${value}</bdi></td>`)}
          </tr>`;
        })}
      </tbody>
    </table>
    <div class="cluster">
      ${button(t('notSamePerson'), decideOn('other-person'), { kind: isNext ? 'next' : '' })}
      ${button(t('samePerson'), decideOn('same-person'))}
    </div>
  </section>`;
}

function addView({ t, decide }: ReviewContext): TemplateResult {
  const fields = html`<div class="cluster">
    <label class="field"
      >${t('list')}<select name="list">
        ${REVIEWED_LISTS.map((list) => html`<option value=${list}>${t(list)}</option>`)}
      </select></label
    >
    <label class="field">${t('name')}<input name="name" required pattern=".*\\S.*" /></label>
    <label class="field">${t('note')}<input name="note" /></label>
    ${submitButton(t('add'))}
  </div>`;
  const add = (valuesOf: (name: string) => string[]): boolean => {
    const [list, name = '', note] = ['list', 'name', 'note'].flatMap(valuesOf);
    return decide([{ action: 'add', list: list as ReviewedList, name, note }], 'select[name=list]');
  };
  return html`<details class="group">
    <summary>${t('addTitle')}</summary>
    ${form(fields, add)}
  </details>`;
}
