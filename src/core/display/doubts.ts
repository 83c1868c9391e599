// Carries a doubt about "none known" to the overview, and from there to the section that says it.
import { defineWords } from '../base/words.js';
import type { Formatter } from './format/formatter.js';
import type { OverviewBlock, Section, ViewOptions } from './model.js';
import { entriesIn } from './sections/groups.js';

export const gapWords = defineWords('gaps', {
  notAllOpened: 'not everything could be opened',
});

export function gapOf({ incomplete }: Pick<ViewOptions, 'incomplete'>, { language }: Formatter): string | undefined {
  return incomplete ? gapWords.in(language)('notAllOpened') : undefined;
}

/** A section is also read without the overview, as in a compact viewer or when it is copied. */
export function repeatDoubts(overview: OverviewBlock[], sections: Section[]): void {
  for (const { key, statements } of overview) {
    if (!statements.some(({ code }) => code === 'doubted')) continue;
    const text = statements.map((statement) => statement.text).join('; ');
    for (const section of sections) {
      if (section.topic === key && !section.about && saysNone(section)) section.empty = { absence: 'unknown', text };
    }
  }
}

function saysNone({ empty, groups }: Section): boolean {
  return empty?.absence === 'none' || entriesIn(groups).some(({ row }) => row.absence === 'none');
}
