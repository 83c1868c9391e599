import { joined } from '../base/text.js';
import { narrativeLines } from './format/narrative.js';
import type { Entry, Field, Flag, Narrative, OverviewBlock, OverviewItem, RecordView, Row, Section } from './model.js';
import { entriesIn } from './sections/groups.js';

/** The whole view as plain text. It still holds whatever characters the sender wrote. */
export function recordText({
  title,
  patient,
  facts,
  sources,
  notices,
  departures,
  overview,
  sections,
}: RecordView): string {
  const head = [
    joined([title, sources?.summary], ' · '),
    ...(patient
      ? [
          joined([patient.name, flagsText(patient.flags)], ' '),
          ...[...patient.facts, ...patient.identifiers].map(fieldText),
        ]
      : []),
    ...facts.map(fieldText),
    ...[...notices.map(({ text }) => text), ...departures].map((text) => `! ${text}`),
  ];
  const parts = [head.map(indented('')).join('\n'), overview.map(blockText).join('\n'), ...sections.map(sectionText)];
  const foot = sources && [sources.summary, ...sources.facts.map(fieldText).map(indented('  '))].join('\n');
  return joined([...parts, foot], '\n\n');
}

/** A bar in the margin sets the overview apart from the rows that it repeats. */
function blockText({ title, items, statements, footnotes }: OverviewBlock): string {
  const lines = [...items.map(itemText), ...statements.map(({ text }) => text), joined(footnotes, ' · ')];
  return [title, ...lines.filter(Boolean).map(indented('  '))].join('\n').replace(/^/gm, '| ');
}

function itemText({ name, flags, detail, notes, date }: OverviewItem): string {
  const head = joined([joined([name, flagsText(flags)], ' '), detail, date], ' · ');
  return [`- ${head}`, ...notes.map(fieldText)].join('\n');
}

export function sectionTitle({ title, subtitle, about }: Section): string {
  return joined([title, subtitle, about], ' – ');
}

export function sectionText(section: Section): string {
  const { count, empty, groups, narrative } = section;
  const lines = groups.flatMap((group) => [
    ...(group.title ? [`  ${group.title}:`] : []),
    ...entriesIn([group]).flatMap(entryLines),
  ]);
  const heading = indented('')(joined([sectionTitle(section), count > 0 && `(${count})`], ' '));
  const said = [empty && indented('  ')(empty.text), lines.join('\n')];
  return joined([heading, ...(count ? said.reverse() : said), quoted(narrative).map(indented('  ')).join('\n')], '\n');
}

function entryLines({ row, depth }: Entry): string[] {
  const margin = '  '.repeat(Math.min(depth, 4) + 1);
  // A dosage of several lines goes beneath, so that the date does not read as part of its last one.
  const isBeneath = !!row.detail?.includes('\n');
  const below = [
    ...(isBeneath ? (row.detail?.split(/\r\n?|\n/) ?? []) : []),
    ...fieldsOf(row).map(fieldText),
    ...(row.sources ?? []).map((source) => `← ${source}`),
    ...(row.tables ?? []).flatMap(({ title, headings, rows }) => [
      `${title}:`,
      ...[headings, ...rows].map((cells) => `  ${cells.join(' | ')}`),
    ]),
    ...(row.attachments ?? []).map(({ title, contentType, problem }) => joined([title, contentType, problem], ' · ')),
    ...quoted(row.narrative),
  ];
  const head = joined(
    [joined([row.name, flagsText(row.flags)], ' '), !isBeneath && row.detail, row.extra, row.date],
    ' · ',
  );
  return [indented(margin)(`- ${head}`), ...below.map(indented(`${margin}    `))];
}

/** Lines that the sender broke are indented further, so that they cannot pass for a heading or a row of ours. */
function indented(margin: string): (text: string) => string {
  return (text) => margin + text.replace(/\r\n?|\n/g, `\n${margin}      `);
}

function quoted(narrative?: Narrative): string[] {
  return narrative?.needed ? narrativeLines(narrative.xhtml).map((line) => `> ${line}`) : [];
}

function flagsText(flags: Flag[]): string {
  return flags.map(({ text }) => `[${text}]`).join(' ');
}

/** What an insurance card says, then the row's notes. */
export function fieldsOf({ card, notes }: Row): Field[] {
  return card ? [...card.people, ...card.numbers, ...card.costs, ...card.contacts, ...notes] : notes;
}

function fieldText({ label, text }: Pick<Field, 'label' | 'text'>): string {
  return `${label}: ${text}`;
}
