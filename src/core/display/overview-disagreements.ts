import type { Formatter } from './format/formatter.js';
import type { Flag, OverviewBlock } from './model.js';
import { block, itemOf, type OverviewSources } from './overview.js';
import { absenceText } from './rows/absence.js';

export function disagreementsBlock(sources: OverviewSources, format: Formatter): OverviewBlock | undefined {
  const { allergies, alerts, medications, problems, results } = sources;
  const entries = [...allergies, ...alerts.map(({ entry }) => entry), ...medications, ...problems, ...results];
  const disputed = entries.filter((entry) => entry.clinical.cautions.includes('sources-disagree'));
  const items = disputed.map((entry) => {
    const item = itemOf(entry);
    // Here each side's own status is the point, and the block's title says the rest.
    const flags = entry.row.flags.filter(({ code }) => code !== 'sources-disagree');
    return { ...item, flags, date: format.join(entry.row.sources ?? [], '; ') };
  });
  const statements = (['allergies', 'medications', 'problems'] as const).flatMap((list) =>
    sources.absences[list].statements
      .filter(({ cautions }) => cautions.includes('sources-disagree'))
      .map((statement): Flag => {
        const source = sources.sourceOf?.(statement.sources[0]?.record ?? 0);
        return {
          code: 'none',
          text: format.join([absenceText({ ...statement, about: list }, format), source], ' · '),
          tone: 'alert',
        };
      }),
  );
  return items.length || statements.length ? block('disagreements', format, { items, statements }) : undefined;
}
