import { once } from 'node:events';
import { joined } from '../core/base/text.js';
import type { Issue } from '../core/codes/validate/issue.js';
import { NO_FINDINGS, outcomeIssue } from '../core/codes/validate/outcome.js';
import type { Counts } from '../core/codes/validate/tally.js';
import type { ResourceIssues } from '../core/codes/validate/validator.js';
import { systemName } from '../core/fhir/systems.js';
import type { Place } from './resource-stream.js';
import { harmless, oneLine } from './terminal.js';

/** The text of a report, piece by piece, so that no run is too long to hold. */
export interface ReportFormat {
  start: string;
  group(group: ResourceIssues, place: Place): string;
  end(counts: Counts, records: number): string;
}

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

function placeText({ file, line, item }: Place): string {
  return joined([joined([file === '-' ? 'standard input' : file, line?.toString()], ':'), !!item && `item ${item}`]);
}

export function textFormat(): ReportFormat {
  const issueText = ({ severity, message, code, path }: Issue): string =>
    `  ${severity}: ${oneLine(message)} (${code})\n${path && `    at ${oneLine(path)}\n`}`;
  return {
    start: '',
    group: ({ resource, issues }, place) =>
      `${oneLine(joined([placeText(place), resource], ': '))}\n${issues.map(issueText).join('')}\n`,
    end: countsText,
  };
}

function countsText(counts: Counts, records: number): string {
  const how = ({ bySource, byFormat, notChecked }: Counts | Counts['systems'][number], sources = 'a source'): string =>
    joined([
      bySource > 0 && `${bySource.toLocaleString('en')} checked with ${sources}`,
      byFormat > 0 && `${byFormat.toLocaleString('en')} by format only`,
      notChecked > 0 && `${notChecked.toLocaleString('en')} not checked`,
    ]);
  const checked = counts.systems.filter(({ codes, notChecked }) => notChecked < codes);
  return [
    `${counted(counts.error, 'error')}, ${counted(counts.warning, 'warning')} and ${counted(counts.information, 'note')} in ${counted(records, 'record')}.`,
    `${joined([counted(counts.codes, 'code'), how(counts)], ': ')}.`,
    ...checked.map((count) => `  ${oneLine(systemName(count.system))}: ${how(count, count.sources.join(' and '))}`),
    ...(counts.byFormat ? ['A good format does not show that a code exists.'] : []),
    '',
  ].join('\n');
}

/** Writes JSON values as the items of an array, one to a line. */
function arrayItems(): { of(values: unknown[]): string; readonly isEmpty: boolean } {
  let written = 0;
  return {
    of: (values) => values.map((value) => `${written++ ? ',' : ''}\n  ${JSON.stringify(value)}`).join(''),
    get isEmpty() {
      return !written;
    },
  };
}

export function jsonFormat(): ReportFormat {
  const items = arrayItems();
  return {
    start: '{"issues": [',
    group: ({ issues }, place) => items.of(issues.map((issue) => ({ ...issue, ...place }))),
    end: (counts, records) => `\n], "counts": ${JSON.stringify({ records, ...counts })}}\n`,
  };
}

export function outcomeFormat(): ReportFormat {
  const items = arrayItems();
  return {
    start: '{"resourceType": "OperationOutcome", "issue": [',
    group: ({ issues }, place) =>
      items.of(issues.map((issue) => ({ ...outcomeIssue(issue), diagnostics: placeText(place) }))),
    end: () => `${items.of(items.isEmpty ? [NO_FINDINGS] : [])}\n]}\n`,
  };
}

/** Waits for a slow reader, so that output does not pile up in memory. */
export async function write(text: string): Promise<void> {
  if (text && !process.stdout.write(harmless(text))) await once(process.stdout, 'drain');
}
