import { html, type TemplateResult } from 'lit';
import { explain } from '../core/base/error.js';
import { defineWords } from '../core/base/words.js';
import type { Issue } from '../core/codes/validate/issue.js';
import type { Counts } from '../core/codes/validate/tally.js';
import type { ViewContext } from './context.js';

export const findingViewWords = defineWords('finding-views', {
  summary: { one: 'Code check: {count} finding', other: 'Code check: {count} findings' },
  counts: 'Codes checked with a terminology source: {bySource}. By format only: {byFormat}. Not checked: {notChecked}.',
  error: 'Error',
  warning: 'Warning',
  information: 'Note',
});

export interface RecordFindings {
  issues: Issue[];
  counts: Counts;
}

const TONES = { error: 'alert', warning: 'caution', information: 'quiet' };

/** A code that is used many times is reported once. */
function distinct(issues: Issue[]): Issue[] {
  return [...new Map(issues.map((issue) => [issue.severity + issue.message, issue])).values()];
}

export function findingList(issues: Issue[], { language }: ViewContext): TemplateResult[] {
  const t = findingViewWords.in(language);
  return distinct(issues).map(
    (issue) =>
      html`<p part="finding">
        <span class="flag ${TONES[issue.severity]}">${t(issue.severity)}</span> <bdi>${explain(issue, language)}</bdi>
      </p>`,
  );
}

export function findingSummary({ issues, counts }: RecordFindings, context: ViewContext): TemplateResult {
  const t = findingViewWords.in(context.language);
  const { bySource, byFormat, notChecked } = counts;
  return html`<details ?open=${context.expanded}>
    <summary>${t('summary', { count: distinct(issues).length })}</summary>
    <p class="muted">${t('counts', { bySource, byFormat, notChecked })}</p>
    ${findingList(issues, context)}
  </details>`;
}
