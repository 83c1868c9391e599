import { joined } from '../base/text.js';
import { entriesIn } from './groups.js';
import type { Entry, Field, Flag, Narrative, RecordView, Row, Section } from './model.js';
import { narrativeLines } from './narrative-layout.js';

/** The whole view as plain text. It still holds whatever characters the sender wrote. */
export function recordText({ title, patient, facts, notices, departures, sections }: RecordView): string {
  const head = [
    title,
    ...(patient
      ? [
          joined([patient.name, flagsText(patient.flags)], ' '),
          ...[...patient.facts, ...patient.identifiers].map(fieldText),
        ]
      : []),
    ...facts.map(fieldText),
    ...[...notices.map(({ text }) => text), ...departures].map((text) => `! ${text}`),
  ];
  return [head.map(indented('')).join('\n'), ...sections.map(sectionText)].join('\n\n');
}

export function sectionText({ title, about, count, empty, groups, narrative }: Section): string {
  const lines = groups.flatMap((group) => [
    ...(group.title ? [`  ${group.title}:`] : []),
    ...entriesIn([group]).flatMap(entryLines),
  ]);
  const heading = indented('')(joined([joined([title, about], ' – '), count > 0 && `(${count})`], ' '));
  return joined(
    [heading, empty && `  ${empty.text}`, lines.join('\n'), quoted(narrative).map(indented('  ')).join('\n')],
    '\n',
  );
}

function entryLines({ row, depth }: Entry): string[] {
  const margin = '  '.repeat(Math.min(depth, 4) + 1);

  const below = [
    ...fieldsOf(row).map(fieldText),
    ...(row.tables ?? []).flatMap(({ title, headings, rows }) => [
      `${title}:`,
      ...[headings, ...rows].map((cells) => `  ${cells.join(' | ')}`),
    ]),
    ...(row.attachments ?? []).map(({ title, contentType, problem }) => joined([title, contentType, problem], ' · ')),
    ...quoted(row.narrative),
  ];
  const head = joined([joined([row.name, flagsText(row.flags)], ' '), row.detail, row.extra, row.date], ' · ');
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

export function fieldText({ label, text }: Field): string {
  return `${label}: ${text}`;
}
