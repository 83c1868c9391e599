// What a patient has told: family history, and answers to a questionnaire.
import type * as fhir from 'fhir/r4.js';
import { plain } from '../../base/json.js';
import type { FamilyHistory, RelativeCondition } from '../../clinical/model.js';
import type { Item } from '../../fhir/bundle-index.js';
import { readChoice } from '../../fhir/choices.js';
import { readConcept } from '../../fhir/datatypes.js';
import { many, written } from '../../fhir/elements.js';
import { asR4 } from '../../fhir/versions.js';
import type { Formatter } from '../format/formatter.js';
import type { Field } from '../model.js';
import type { RowContext, RowParts } from './row-context.js';

export function familyHistoryRow({ item, entry, format }: RowContext): RowParts {
  const relative = asR4<fhir.FamilyMemberHistory>(item.resource);
  const conditions = (entry as Partial<FamilyHistory>).conditions ?? [];
  const deceased = readChoice(relative, 'deceased', item);
  const isAlive = !deceased || (deceased.type === 'boolean' && !deceased.value);
  const absence = readConcept(relative.dataAbsentReason);
  return {
    name: format.concept(readConcept(relative.relationship)) || written(relative.name),
    detail:
      conditions.map((condition) => conditionText(condition, format)).join('\n') ||
      format.value(absence && { type: 'absent', reason: absence }),
    date: relative.date ? format.t('recorded', { date: format.date(plain(relative.date)) }) : '',
    notes: [
      ...format.field('name', relative.relationship && written(relative.name)),
      ...format.field('born', format.value(readChoice(relative, 'born', item))),
      ...format.field('age', format.value(readChoice(relative, 'age', item))),
      ...format.field('deceased', isAlive ? '' : format.value(deceased)),
    ],
  };
}

export function conditionText(
  { name, remarks, onset, contributedToDeath }: RelativeCondition,
  format: Formatter,
): string {
  const facts = format.join([
    format.concepts(remarks),
    format.value(onset) && format.t('onset', { date: format.value(onset) }),
    contributedToDeath && format.t('contributedToDeath'),
  ]);
  return format.join([format.concept(name) || format.t('unnamed'), facts], ': ');
}

export function questionnaireRow({ item, format }: RowContext): RowParts {
  const response = item.resource as Partial<fhir.QuestionnaireResponse>;
  return {
    name: format.t('questionnaire'),
    date: format.date(written(response.authored)),
    notes: answersIn(response, item, format),
  };
}

/** Every answer, under its question or else that question's id. Before STU3, items were groups and questions. */
function answersIn(parent: { item?: fhir.QuestionnaireResponseItem[] }, from: Item, format: Formatter): Field[] {
  const { item, group, question } = parent as Record<string, fhir.QuestionnaireResponseItem[] | undefined>;
  return [item, group, question].flatMap(many).flatMap((each) => {
    const answers = many(each.answer);
    const text = format.join(
      answers.map((answer) => format.value(readChoice(answer, 'value', from))),
      '; ',
    );
    const label = written(each.text) ?? written(each.linkId) ?? format.t('unnamed');
    return [
      ...(text ? [{ key: written(each.linkId) ?? 'answer', label, text }] : []),
      ...[...answers, each].flatMap((inner) => answersIn(inner, from, format)),
    ];
  });
}
