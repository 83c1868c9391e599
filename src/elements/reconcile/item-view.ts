// One item, with what can be decided about it.
import { html, nothing, type TemplateResult } from 'lit';
import { isLive } from '../../core/clinical/items/items.js';
import { linesOfToday, raisesDoubt } from '../../core/clinical/items/today.js';
import type { ListEntry } from '../../core/clinical/model.js';
import type { AgendaItem } from '../../core/clinical/review/agenda.js';
import { decisionField, itemFlags } from '../../core/display/combined/item-entry.js';
import { lineText, sidesOf, type Side } from '../../core/display/combined/sides.js';
import { recordsOf } from '../../core/display/combined/sources.js';
import { combinedWords } from '../../core/display/combined/words.js';
import { nameText } from '../../core/display/rows/clinical-row.js';
import { keyed } from '../../views/keyed.js';
import { flagList } from '../../views/parts.js';
import { button, form, submitButton } from './controls.js';
import type { ReviewContext } from './review-view.js';

/** `isNext` is for the item that the focus goes to. */
export function itemView(item: AgendaItem, context: ReviewContext, isNext = false): TemplateResult {
  const { t, format, sources, decide } = context;
  const { id, lines, stage, reason, decision } = item;
  const today = linesOfToday(lines);
  const { title, sides } = sidesOf(item, today, format);
  // These are no choice, and are still nothing to confirm unseen.
  const doubts = lines
    .filter((line) => raisesDoubt(line) && !today.includes(line))
    .map((line): Side => ({ lines: [line], text: lineText(line, format, { title }), isOver: false }));
  const isOpen = stage === 'open';
  const choices = sides.flatMap(({ lines: [line], isOver }) => (isOpen && !isOver && isLive(line) ? line : []));
  const hasChoice = choices.length > 1;
  const placeOf = (line: ListEntry): number => item.entries[lines.indexOf(line)] ?? 0;
  const lineView = ({ lines: own, text }: Side): TemplateResult => {
    const [line] = own;
    const source = sources.summaryOf(recordsOf(own)) || (isOpen ? combinedWords.in(format.language)('lastReview') : '');
    const said = html`<span class="said"
      >${text === title ? nothing : html`<bdi>${text}</bdi>`} <bdi class="muted">${source}</bdi></span
    >`;
    if (!hasChoice || !choices.includes(line)) return html`<li>${said}</li>`;
    const keep = (): boolean => decide([{ action: 'keep', item: id, entry: placeOf(line) }]);
    return html`<li>
      ${choices.length > 2 ? html`<label><input type="checkbox" name="entry" value=${placeOf(line)} />${said}</label>` : said}
      ${button(t('keepThis'), keep, { kind: isNext && line === choices[0] ? 'next' : '', about: text })}
    </li>`;
  };
  const keepSeveral = (valuesOf: (name: string) => string[]): boolean => {
    const entry = choices.length > 2 ? valuesOf('entry').map(Number) : choices.map(placeOf);
    return entry.length > 0 && decide([{ action: 'keep', item: id, entry }]);
  };
  const keepAll = (): boolean => decide([{ action: 'keep', item: id, entry: choices[0] && placeOf(choices[0]) }]);
  const isKept = stage === 'confirmed' || (stage === 'past' && item.review === 'confirmed');
  const keep = hasChoice
    ? submitButton(t(choices.length > 2 ? 'keepTicked' : 'keepBoth'))
    : isKept
      ? nothing
      : button(t(stage === 'dropped' ? 'restore' : 'keep'), keepAll, { kind: isNext ? 'next' : '', about: title });
  const actions = html`<div class="cluster">${keep} ${endButtons(item, title, context)}</div>`;
  const made = decision && decisionField(decision, format);
  const flags = itemFlags(item, format).filter(({ code }) => code !== 'review-new');
  if (reason) flags.push({ code: reason, text: t(reason), tone: 'caution' });
  return html`<li class="item ${stage}" part="item">
    <p class="title">
      <b><bdi>${title}</bdi></b> <span class="muted">${isOpen ? t(item.list) : nothing}</span> ${flagList(flags)}
    </p>
    ${form(
      html`<ul class="lines">
          ${[...sides, ...doubts].map(lineView)}
        </ul>
        ${isOpen ? actions : nothing}`,
      keepSeveral,
    )}
    ${made ? html`<p class="muted made">${made.label} <bdi>${made.text}</bdi></p>` : nothing}
    <details>
      <summary>${t(isOpen ? 'more' : 'change')}<span class="unseen">: ${title}</span></summary>
      ${isOpen ? nothing : [passedOverView(item, title, context), actions]} ${regroupView(item, title, context)}
    </details>
    ${context.removing === id ? reasonView(item, context) : nothing}
  </li>`;
}

/** The doses that were not chosen stay one step away. */
function passedOverView(
  { id, stage, lines, entries }: AgendaItem,
  title: string,
  { t, format, decide }: ReviewContext,
): unknown {
  const passedOver =
    stage === 'confirmed' ? lines.filter(({ cautions }) => cautions.includes('removed-from-list')) : [];
  return passedOver.map((line) => {
    const text = lineText(line, format, { title });
    const keep = (): boolean => decide([{ action: 'keep', item: id, entry: entries[lines.indexOf(line)] }]);
    return html`<p class="cluster">
      <bdi class="said muted">${text}</bdi>${button(t('keepThis'), keep, { about: text })}
    </p>`;
  });
}

/** An allergy leaves the list only with a reason. */
function endButtons({ id, list, stage }: AgendaItem, about: string, { t, decide, askReason }: ReviewContext): unknown {
  if (stage === 'dropped') return nothing;
  if (list === 'allergies') return button(t('remove'), () => askReason(id), { about });
  const stop = button(t(list === 'problems' ? 'resolved' : 'stop'), () => decide([{ action: 'stop', item: id }]), {
    about,
  });
  return [
    stage === 'past' ? nothing : stop,
    button(t('remove'), () => decide([{ action: 'remove', item: id }]), { about }),
  ];
}

function reasonView({ id }: AgendaItem, { t, decide, askReason }: ReviewContext): TemplateResult {
  return form(
    html`<div class="cluster">
      <label class="field">${t('reason')}<input name="reason" required pattern=".*\\S.*" /></label>
      ${submitButton(t('removeAllergy'))} ${button(t('cancel'), () => askReason(undefined))}
    </div>`,
    (valuesOf) => decide([{ action: 'remove', item: id, note: valuesOf('reason')[0] }]),
  );
}

function regroupView(item: AgendaItem, about: string, context: ReviewContext): TemplateResult {
  const { t, agenda, decide } = context;
  const others = agenda.filter((other) => other.list === item.list && other !== item);
  const holdsSeveral = item.lines.length > 1 || !!item.lines[0]?.otherNames;
  // A long list would otherwise hold every item's name once for each item.
  const fill = ({ currentTarget }: Event): void => {
    const select = currentTarget as HTMLSelectElement;
    if (!select.length)
      select.append(
        new Option(),
        ...others.map(
          (other, at) =>
            new Option(nameText({ name: other.name, codes: other.lines[0]?.codes ?? [] }, context.format), String(at)),
        ),
      );
  };
  const join = html`<div class="cluster">
    <label class="field"
      >${t('sameAs')}<select name="other" required @focus=${fill} @pointerdown=${fill}></select
    ></label>
    ${submitButton(t('join'))}
  </div>`;
  const joinWith = (valuesOf: (name: string) => string[]): boolean =>
    decide([{ action: 'join', items: [item.id, others[Number(valuesOf('other')[0])]?.id ?? ''] }]);
  return html`${others.length ? keyed(others.map(({ id }) => id).join(), form(join, joinWith)) : nothing}
  ${holdsSeveral ? html`<div class="cluster">${button(t('separate'), () => decide([{ action: 'separate', items: [item.id] }]), { about })}</div>` : nothing}`;
}
