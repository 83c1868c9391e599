import { isDangerous } from '../../clinical/entries/allergy.js';
import { mayHold } from '../../clinical/standing.js';
import type { Formatter } from '../format/formatter.js';
import type { OverviewBlock } from '../model.js';
import { block, itemOf, type OverviewSources } from '../overview/blocks.js';
import { statementFlag } from '../overview/statements.js';

export function disagreementsBlock(sources: OverviewSources, format: Formatter): OverviewBlock | undefined {
  const { allergies, alerts, medications, problems, results } = sources;
  const entries = [...allergies, ...alerts.map(({ entry }) => entry), ...medications, ...problems, ...results];
  const disputed = entries.filter((entry) => entry.clinical.cautions.includes('sources-disagree'));
  const items = disputed.map((entry) => {
    const item = itemOf(entry);
    // Here each side's own status is the point, and the block's title says the rest.
    const flags = entry.row.flags.filter(({ code }) => code !== 'sources-disagree');
    const isUrgent = entry.clinical.kind === 'allergy' && mayHold(entry) && isDangerous(entry.clinical);
    return { ...item, flags, isUrgent, date: format.join(entry.row.sources ?? [], '; ') };
  });
  const statements = (['allergies', 'medications', 'problems'] as const).flatMap((list) =>
    sources.absences[list].statements
      .filter(({ cautions }) => cautions.includes('sources-disagree'))
      .map((statement) => statementFlag(statement, list, sources, format)),
  );
  return items.length || statements.length ? block('disagreements', format, { items, statements }) : undefined;
}
