// Every question that a form can ask by name, and one person's answers. The form and the Questionnaire both ask here.
import { lookUp } from '../base/json.js';
import type { ClinicalRecord } from '../clinical/model.js';
import type { Formatter } from '../display/format/formatter.js';
import { noAnswer, type Answer } from './answer.js';
import { conditionAnswer, conditionAsked, conditionTest, type ConditionTest } from './condition-answer.js';
import { CONDITIONS } from './conditions.js';
import { COVERAGE_PARTS, coverageAnswer, policiesOf, type Policies } from './coverage-answer.js';
import { BODY_MEASURES, lastDose, latestResult, smokingAnswer, VACCINES } from './history-answers.js';
import { FORM_LISTS, formList, listAnswer, noneAnswer, type FormList } from './list-answer.js';
import { PATIENT_FIELDS, patientAnswer } from './patient-answer.js';
import { COLUMNS, rowsOf, type FormRow } from './rows.js';
import { editDistance } from './spellings.js';

type Question = [name: string, answer: (answers: Answers) => Answer];

const QUESTIONS = new Map<string, Question[1]>([
  ...PATIENT_FIELDS.map((field): Question => [
    `patient.${field}`,
    ({ person, asked, format }) => patientAnswer(field, person.patient, asked, format),
  ]),
  ...COVERAGE_PARTS.flatMap((part): Question[] => [
    [`coverage.${part}`, ({ policies, person, format }) => coverageAnswer(part, policies.primary, person, format)],
    [
      `coverage.secondary.${part}`,
      ({ policies, person, format }) => coverageAnswer(part, policies.secondary, person, format),
    ],
  ]),
  ...FORM_LISTS.map((list): Question => [list, ({ person, format }) => listAnswer(list, person, format)]),
  ...FORM_LISTS.map((list): Question => [`${list}.none`, ({ person, format }) => noneAnswer(list, person, format)]),
  ['allergies.none:drug', ({ person, format }) => noneAnswer('allergies', person, format, 'drug')],
  ...Object.keys(CONDITIONS).flatMap((key) =>
    (['has', 'active'] as const).map((tense): Question => [
      `problems.${tense}:${key}`,
      ({ person, format }) => conditionAnswer(person, conditionTest(key) as ConditionTest, tense, format),
    ]),
  ),
  ...Object.keys(VACCINES).map((key): Question => [`immunizations.last:${key}`, ({ person }) => lastDose(person, key)]),
  ...Object.entries(BODY_MEASURES).flatMap(([name, codes]): Question[] => [
    [`patient.${name}`, ({ person, format }) => latestResult(person, codes, format).value],
    [`patient.${name}Date`, ({ person, format }) => latestResult(person, codes, format).date],
  ]),
  ['patient.smoking', ({ person, format }) => smokingAnswer(person, format)],
]);

/** One column of one row, as in `medications.0.name`. */
export interface Cell {
  list: FormList;
  index: number;
  column: string;
}

export const listNamed = (name: string | undefined): FormList | undefined => FORM_LISTS.find((list) => list === name);

export function cellNamed(name: string): Cell | undefined {
  const [, start, index, column = ''] = /^(\w+)\.(\d{1,4})\.(\w+)$/.exec(name) ?? [];
  const list = listNamed(start);
  return list && [...COLUMNS[list], 'text'].includes(column) ? { list, index: Number(index), column } : undefined;
}

/** A box that is labelled with the name of its condition, as in `problems.named:Gallstones`. */
const NAMED_CONDITION = 'problems.named:';
export const conditionKey = (label: string): string => NAMED_CONDITION + label;

export function isKnownName(name: string): boolean {
  return QUESTIONS.has(name) || !!cellNamed(name) || name.startsWith(NAMED_CONDITION);
}

/** The known name that takes the fewest edits to reach. One that only lacks its start is nearer still. */
export function nearestName(name: string, more: string[] = []): string {
  const index = /\.(\d+)\./.exec(name)?.[1] ?? 0;
  const cells = FORM_LISTS.flatMap((list) => COLUMNS[list].map((column) => `${list}.${index}.${column}`));
  const wanted = name.toLowerCase().slice(0, 80);
  const costOf = (known: string): number =>
    Math.min(
      editDistance(wanted, known.toLowerCase()),
      0.5 + editDistance(wanted, known.toLowerCase().replace(/^[^.]*\./, '')),
    );
  const costs = [...QUESTIONS.keys(), ...cells, ...more].map((known) => ({ known, cost: costOf(known) }));
  return costs.reduce((best, each) => (each.cost < best.cost ? each : best)).known;
}

/** Each answer is worked out once, however many fields ask for it. */
export class Answers {
  readonly policies: Policies;
  readonly #answers = new Map<string, Answer>();
  readonly #rows = new Map<FormList, FormRow[]>();

  /**
   * @param asked Every name that the form asks for. Some answers depend on what else it has room for.
   * @param primaryPolicy The one that a person has chosen, where the records do not say.
   */
  constructor(
    readonly person: ClinicalRecord,
    readonly asked: ReadonlySet<string>,
    readonly format: Formatter,
    primaryPolicy?: string,
  ) {
    this.policies = policiesOf(person, primaryPolicy);
  }

  to(name: string): Answer {
    const answer = this.#answers.get(name) ?? this.#find(name);
    this.#answers.set(name, answer);
    return answer;
  }

  rows(list: FormList): FormRow[] {
    let rows = this.#rows.get(list);
    if (!rows) {
      const cells = [...this.asked].flatMap((name) => cellNamed(name) ?? []).filter((cell) => cell.list === list);
      rows = rowsOf(list, this.person, new Set(cells.map(({ column }) => column)), this.format);
      this.#rows.set(list, rows);
    }
    return rows;
  }

  /** Such as "No known medications", where a sender said so. */
  nonesOf(list: FormList): string[] {
    return this.rows(list).length ? [] : formList(list, this.person, this.format).nones;
  }

  /** What the rows of a list leave unsaid. */
  gapsOf(list: FormList): Pick<Answer, 'omissions' | 'isIncomplete'> {
    const { omissions, isIncomplete } = formList(list, this.person, this.format);
    return { omissions, isIncomplete };
  }

  #find(name: string): Answer {
    const cell = cellNamed(name);
    if (cell) return cellOf(this.rows(cell.list)[cell.index], cell.column);
    if (name.startsWith(NAMED_CONDITION)) {
      const test = conditionAsked({ name: name.slice(NAMED_CONDITION.length), codes: [] });
      return conditionAnswer(this.person, test, 'has', this.format);
    }
    return QUESTIONS.get(name)?.(this) ?? noAnswer('unknown-field');
  }
}

export function cellOf(row: FormRow | undefined, column: string): Answer {
  return lookUp(row?.cells ?? {}, column) ?? noAnswer('not-shared');
}
