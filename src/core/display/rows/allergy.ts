import { says } from '../../base/text.js';
import type { Allergy, Reaction } from '../../clinical/model.js';
import type { Formatter } from '../format/formatter.js';
import type { Flag } from '../model.js';
import { codedAs, conceptOf, whenText, type RowParts } from './row-context.js';

export function allergyRow(allergy: Allergy, format: Formatter): RowParts {
  const { criticality, reactions, type, categories, ended, lastReaction } = allergy;
  const name = format.concept(conceptOf(allergy));
  const risk: Flag[] = criticality
    ? [
        {
          code: `criticality-${criticality}`,
          text: format.status(criticality) ?? criticality,
          tone: criticality === 'high' ? 'alert' : 'quiet',
        },
      ]
    : [];
  return {
    flags: risk,
    detail: format.join([...new Set(reactions.map((reaction) => reactionText(reaction, name, format)))], '; '),
    extra: format.join([format.concept(type), ...categories.map((code) => format.status(code) ?? code)]),
    date: format.join([
      whenText(allergy, format, { label: 'onset' }),
      ended && ended.type !== 'absent' && format.t('until', { date: format.value(ended) }),
    ]),
    notes: [...codedAs(conceptOf(allergy), format), ...format.field('lastReaction', format.date(lastReaction))],
  };
}

function reactionText(reaction: Reaction, allergen: string, format: Formatter): string {
  const description = format.note(reaction.description ?? '');
  // A description goes before a bare code.
  const signs = format.concepts(reaction.manifestations.filter((each) => !description || format.knownName(each)));
  const what = says(description, signs)
    ? description
    : format.join([signs, !says(signs, description) && description], ' – ');
  const substance = format.concept(reaction.substance);
  const how = format.join([
    format.status(reaction.severity) ?? reaction.severity,
    !says(allergen, substance) && substance,
    format.concept(reaction.route),
    format.date(reaction.onset),
  ]);
  return format.join([what, what && how ? `(${how})` : how], ' ');
}
