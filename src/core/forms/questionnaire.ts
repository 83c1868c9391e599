import type {
  Coding,
  Questionnaire,
  QuestionnaireItem,
  QuestionnaireItemEnableWhen,
  QuestionnaireResponse,
  QuestionnaireResponseItem,
  QuestionnaireResponseItemAnswer,
  ValueSet,
} from 'fhir/r4.js';
import { distinct, groupBy } from '../base/collections.js';
import { lookUp } from '../base/json.js';
import { folded } from '../base/text.js';
import type { ClinicalRecord, Code } from '../clinical/model.js';
import { canonicalSystem, HL7, SYSTEMS } from '../codes/systems.js';
import { Formatter } from '../display/format/formatter.js';
import { noteText } from '../display/format/narrative.js';
import { extensionAt, many } from '../fhir/elements.js';
import { answerWith, type Answer } from './answer.js';
import { Answers, cellNamed, cellOf, isKnownName, listNamed, nearestName } from './answers.js';
import { conditionAnswer, conditionAsked, isSameCode } from './condition-answer.js';
import { latestResult } from './history-answers.js';
import type { FormList } from './list-answer.js';
import type { FormRow } from './rows.js';
import { inUnit, ucumOf } from './units.js';
import { autofillWords } from './words.js';

type Reply = QuestionnaireResponseItemAnswer;

const NAME_OF_LOINC: Record<string, string> = {
  '54125-0': 'patient.name',
  '45392-8': 'patient.given',
  '52461-1': 'patient.middle',
  '45394-4': 'patient.family',
  '21112-8': 'patient.birthDate',
  '46098-0': 'patient.gender',
  '54131-8': 'patient.gender',
  '32624-9': 'patient.race',
  '69490-1': 'patient.ethnicity',
  '45404-1': 'patient.maritalStatus',
  '54899-0': 'patient.language',
  '42077-8': 'patient.phone',
  '76458-9': 'patient.email',
  '56799-0': 'patient.address.lines',
  '45401-7': 'patient.address.postalCode',
  '8302-2': 'patient.height',
  '29463-7': 'patient.weight',
  '3141-9': 'patient.weight',
  '72166-2': 'patient.smoking',
  '48765-2': 'allergies',
  '10160-0': 'medications',
  '11450-4': 'problems',
  '10167-5': 'surgeries',
  '47519-4': 'procedures',
  '11369-6': 'immunizations',
  '10157-6': 'familyHistory',
};
/** The value sets that need no expansion, because our answers carry their codes. */
const SYSTEM_OF_VALUE_SET: Record<string, string> = {
  'administrative-gender': 'http://hl7.org/fhir/administrative-gender',
  'marital-status': `${HL7}v3-MaritalStatus`,
  yesnodontknow: `${HL7}v2-0136`,
  'v2-0136': `${HL7}v2-0136`,
};

/**
 * Answers what a person's records can of a FHIR Questionnaire, for someone to check and finish.
 * @param fields The `data-shl` name for each `linkId`. Any other item is answered by its own code.
 * @example answerQuestionnaire(questionnaire, person, { dob: 'patient.birthDate', meds: 'medications', drug: 'name' })
 */
export function answerQuestionnaire(
  questionnaire: Questionnaire,
  person: ClinicalRecord,
  fields: Record<string, string> = {},
): QuestionnaireResponse {
  if (questionnaire?.resourceType !== 'Questionnaire' || !person?.allergies) {
    throw new TypeError('answerQuestionnaire() takes a FHIR Questionnaire, and a person from extractRecord().');
  }
  const { url, version } = questionnaire;
  const item = new Responder(questionnaire, person, fields).respond();
  const response: QuestionnaireResponse = {
    resourceType: 'QuestionnaireResponse',
    questionnaire: url && version ? `${url}|${version}` : url,
    status: 'in-progress',
    subject: person.patient?.name ? { display: person.patient.name } : undefined,
    item: item.length ? item : undefined,
  };
  return JSON.parse(JSON.stringify(response)) as QuestionnaireResponse;
}

const everyItem = <Item extends { item?: Item[] }>({ item }: { item?: Item[] }): Item[] =>
  many(item).flatMap((each) => [each, ...everyItem(each)]);

const flat = (all: QuestionnaireResponseItem[]): QuestionnaireResponseItem[] =>
  all.flatMap((each) => [each, ...flat([...many(each.item), ...many(each.answer).flatMap(({ item }) => many(item))])]);

/** Part of a list would pass for all of it, so a list is answered whole or not at all. */
class Responder {
  readonly #answers: Answers;
  /** By item. A column of a row is named as that of its list's first row. */
  readonly #names = new Map<QuestionnaireItem, string>();
  /** The groups that repeat for each row of a list. */
  readonly #lists = new Map<QuestionnaireItem, FormList>();
  /** The items that could hold only part of their list. */
  readonly #partial = new Set<QuestionnaireItem>();

  constructor(
    private readonly questionnaire: Questionnaire,
    person: ClinicalRecord,
    private readonly fields: Record<string, string>,
  ) {
    this.#name(questionnaire.item);
    this.#answers = new Answers(person, new Set(this.#names.values()), new Formatter({ noteText }));
  }

  respond(): QuestionnaireResponseItem[] {
    const response = withoutDisabled(this.#answer(this.questionnaire.item), this.questionnaire);
    const partial = this.#partialRows(response).filter((item) => !this.#partial.has(item));
    for (const item of partial) this.#partial.add(item);
    return partial.length ? this.respond() : response;
  }

  /** The groups, and the numbered cells, in which some row of their list has not come out with its name. */
  #partialRows(response: QuestionnaireResponseItem[]): QuestionnaireItem[] {
    const given = groupBy(flat(response), ({ linkId }) => linkId);
    const isName = (item: QuestionnaireItem): boolean => /^\w+\.\d+\.(name|text)$/.test(this.#names.get(item) ?? '');
    const groups = [...this.#lists].flatMap(([group, list]) => {
      const names = everyItem(group).filter(isName);
      const named = many(given.get(group.linkId)).filter(
        (row) => !names.length || flat([row]).some(({ linkId }) => names.some((name) => name.linkId === linkId)),
      );
      return named.length < this.#rows(list).length ? group : [];
    });
    const inGroups = new Set([...this.#lists.keys()].flatMap(everyItem));
    const cells = [...this.#names].flatMap(([item, name]) => {
      const cell = inGroups.has(item) ? undefined : cellNamed(name);
      return cell ? { ...cell, item } : [];
    });
    const numbered = [...groupBy(cells, ({ list }) => list)].flatMap(([list, own]) => {
      const names = own.filter(({ item }) => isName(item));
      const answered = (names.length ? names : own).filter(({ item }) => given.has(item.linkId));
      const isWhole = this.#rows(list).every((_, at) => answered.some(({ index }) => index === at));
      return isWhole ? [] : own.map(({ item }) => item);
    });
    return [...groups, ...numbered];
  }

  #answer(items: QuestionnaireItem[] | undefined, row?: FormRow): QuestionnaireResponseItem[] {
    return many(items).flatMap((item): QuestionnaireResponseItem[] => {
      const { linkId, text } = item;
      if (this.#partial.has(item)) return [];
      if (item.type !== 'group') {
        const [first, ...others] = this.#replies(item, row);
        const below = this.#answer(item.item, row);
        return first ? [{ linkId, text, answer: [below.length ? { ...first, item: below } : first, ...others] }] : [];
      }
      const list = this.#lists.get(item);
      const groups = (list ? this.#rows(list) : [row]).map((each) => this.#answer(item.item, each));
      return groups.filter(({ length }) => length).map((below) => ({ linkId, text, item: below }));
    });
  }

  /** A response has nowhere else to say that a list is not whole. */
  #rows(list: FormList): FormRow[] {
    const note = autofillWords.english.incompleteLine;
    const answer = { spellings: [note], omissions: [] };
    const last = this.#answers.gapsOf(list).isIncomplete
      ? [{ id: note, name: note, cells: { name: answer, text: answer } }]
      : [];
    return [...this.#answers.rows(list), ...last];
  }

  #name(items: QuestionnaireItem[] | undefined, within?: FormList): void {
    for (const item of many(items)) {
      const given = lookUp(this.fields, item.linkId);
      const loinc = codesOf(item).find(({ system }) => system === SYSTEMS.loinc);
      const name = given ?? lookUp(NAME_OF_LOINC, loinc?.code);
      const list = item.type === 'group' && item.repeats ? listNamed(name) : undefined;
      if (list) this.#lists.set(item, list);
      else if (name && item.type !== 'group') this.#names.set(item, checked(name, within));
      else if (given)
        throw new TypeError(`The group “${item.linkId}” must repeat, and be given a list such as “medications”.`);
      this.#name(item.item, list ?? within);
    }
  }

  #replies(item: QuestionnaireItem, row?: FormRow): Reply[] {
    const answers = this.#answers;
    const { person, format } = answers;
    const name = this.#names.get(item);
    const cell = name ? cellNamed(name) : undefined;
    const list = listNamed(name);
    const options = optionsOf(item, this.questionnaire);
    if (name === 'problems' && item.type === 'choice') {
      // A checklist of conditions asks only about its own, as a form's boxes do.
      const had = options.filter((option) => {
        const test = conditionAsked({ name: labelOf(option), codes: codesOf({ code: many(option.valueCoding) }) });
        const { datum } = conditionAnswer(person, test, 'has', format);
        return datum?.type === 'yes-no' && datum.isYes;
      });
      return item.repeats || had.length === 1 ? had : [];
    }
    if (list && item.repeats) {
      const column = item.type.endsWith('choice') ? 'name' : 'text';
      const lines = this.#rows(list).map((each) => cellOf(each, column));
      const nones = answers.nonesOf(list).map((none) => answerWith(none));
      const replies = [...lines, ...nones].map((line) => replyTo(item, line, options));
      return replies.every((reply) => !!reply) ? distinct(replies) : [];
    }
    const answer = cell
      ? cellOf(row ?? this.#rows(cell.list)[cell.index], cell.column)
      : name
        ? answers.to(name)
        : this.#byCode(item);
    if (answer && item.repeats && item.type === 'choice') {
      const coded = options.filter((option) => isCodedIn(option, answer));
      if (coded.length > 1) return coded;
    }
    return answer ? many(replyTo(item, answer, options)) : [];
  }

  /** A test by its LOINC code, or a condition by any other. */
  #byCode(item: QuestionnaireItem): Answer | undefined {
    const { person, format } = this.#answers;
    const codes = codesOf(item);
    const tests = codes.filter(({ system }) => system === SYSTEMS.loinc).map(({ code }) => code);
    // An old answer to a question such as "in the last two weeks" is not today's.
    if (tests.length)
      return /^(decimal|quantity)$/.test(item.type) && unitOf(item)
        ? latestResult(person, tests, format).value
        : undefined;
    const isYesOrNo = codes.length > 0 && /^(boolean|choice)$/.test(item.type);
    return isYesOrNo ? conditionAnswer(person, conditionAsked({ codes }), 'has', format) : undefined;
  }
}

function checked(name: string, within?: FormList): string {
  const whole = within && !name.includes('.') ? `${within}.0.${name}` : name;
  if (!isKnownName(whole)) throw new TypeError(`There is no field “${name}”. The nearest is “${nearestName(whole)}”.`);
  return whole;
}

function codesOf({ code: codings }: Pick<QuestionnaireItem, 'code'>): Code[] {
  return many(codings).flatMap(({ system = '', code }) => (code ? { system: canonicalSystem(system), code } : []));
}

const labelOf = ({ valueCoding, valueString }: Reply): string | undefined => valueCoding?.display ?? valueString;
const unitOf = (item: QuestionnaireItem): Coding | undefined =>
  extensionAt(item, /questionnaire-unit(Option)?$/).valueCoding;

function isCodedIn({ valueCoding }: Reply, { codes = [] }: Answer): boolean {
  return codesOf({ code: many(valueCoding) }).some((option) => codes.some((code) => isSameCode(code, option)));
}

/** Its own, or those of a value set inside the Questionnaire. No other is fetched. */
function optionsOf({ answerOption, answerValueSet }: QuestionnaireItem, { contained }: Questionnaire): Reply[] {
  const { expansion, compose } =
    many(contained as ValueSet[]).find(({ id, url }) => !!answerValueSet && [`#${id}`, url].includes(answerValueSet)) ??
    {};
  const composed = many(compose?.include).flatMap(({ system, concept }) =>
    many(concept).map((each) => ({ ...each, system })),
  );
  const concepts = expansion?.contains ?? composed;
  return [
    ...many(answerOption).map(({ valueCoding, valueString }) => ({ valueCoding, valueString })),
    ...concepts.map(({ system, code, display }) => ({ valueCoding: { system, code, display } })),
  ];
}

function replyTo(item: QuestionnaireItem, answer: Answer, options: Reply[]): Reply | undefined {
  const { spellings, datum, codes = [] } = answer;
  const [text] = spellings;
  if (!text) return undefined;
  const written = text.length > (item.maxLength ?? Infinity) ? undefined : { valueString: text };
  if (item.type.endsWith('choice') || options.length) {
    const named = spellings.flatMap((spelling) =>
      options.filter((each) => folded(labelOf(each) ?? '') === folded(spelling)),
    );
    const system = lookUp(SYSTEM_OF_VALUE_SET, item.answerValueSet?.replace(/\|.*|.*\//g, ''));
    const code = codes.find((each) => system && each.system === system)?.code;
    const chosen = options.find((option) => isCodedIn(option, answer)) ?? named[0];
    return chosen ?? (code ? { valueCoding: { system, code } } : item.type === 'open-choice' ? written : undefined);
  }
  if (item.type === 'string' || item.type === 'text') return written;
  if (datum?.type === 'yes-no' && item.type === 'boolean') return { valueBoolean: datum.isYes };
  if (datum?.type === 'date' && item.type === 'date') return { valueDate: datum.date };
  if (datum?.type === 'date' && item.type === 'dateTime') return { valueDateTime: datum.date };
  if (!datum && item.type === 'integer' && /^[1-9]\d{0,8}$/.test(text)) return { valueInteger: Number(text) };
  return datum?.type === 'quantity' ? quantityReply(item, datum) : undefined;
}

/** A bare number is given only where the item says its unit. */
function quantityReply(item: QuestionnaireItem, measured: { value: number; unit: string }): Reply | undefined {
  const asked = unitOf(item);
  const code = ucumOf(asked?.code ?? asked?.display ?? (item.type === 'quantity' ? measured.unit : '?'));
  const value = inUnit(measured, code);
  if (value === undefined) return undefined;
  if (item.type === 'decimal') return { valueDecimal: value };
  if (item.type === 'integer') return { valueInteger: Math.round(value) };
  const coded = code && { unit: asked?.display ?? code, system: 'http://unitsofmeasure.org', code };
  return item.type === 'quantity' ? { valueQuantity: { value, ...coded } } : undefined;
}

/** A response may hold no answer to a question that its other answers have not enabled. */
function withoutDisabled(
  items: QuestionnaireResponseItem[],
  questionnaire: Questionnaire,
): QuestionnaireResponseItem[] {
  const questions = new Map(everyItem(questionnaire).map((item) => [item.linkId, item]));
  /** `scopes` are the items around these, nearest first, so that a row's condition is about that row. */
  const enabledOf = (all: QuestionnaireResponseItem[], scopes: QuestionnaireResponseItem[][]): typeof all =>
    all.flatMap((item) => {
      const { enableWhen = [], enableBehavior, type } = questions.get(item.linkId) ?? {};
      const results = enableWhen.map((condition) => {
        const found = scopes.map((scope) => scope.filter(({ linkId }) => linkId === condition.question));
        return holds(condition, found.find(({ length }) => length)?.flatMap(({ answer }) => many(answer)) ?? []);
      });
      if (results.length && (enableBehavior === 'any' ? !results.includes(true) : results.includes(false))) return [];
      const inner = (below?: QuestionnaireResponseItem[]): typeof below => {
        const kept = enabledOf(many(below), [flat(many(below)), ...scopes]);
        return kept.length ? kept : undefined;
      };
      const answer = item.answer?.map((reply) => ({ ...reply, item: inner(reply.item) }));
      const below = inner(item.item);
      return type === 'group' && !below ? [] : { ...item, answer, item: below };
    });
  const kept = enabledOf(items, [flat(items)]);
  return flat(kept).length < flat(items).length ? withoutDisabled(kept, questionnaire) : kept;
}

function holds(condition: QuestionnaireItemEnableWhen, replies: Reply[]): boolean {
  const { operator } = condition;
  if (operator === 'exists') return replies.length > 0 === condition.answerBoolean;
  const valueIn = (holder: object, prefix: string): string | number => {
    const value: unknown = Object.entries(holder).find(
      ([key, each]) => key.startsWith(prefix) && each !== undefined,
    )?.[1];
    const { code, value: amount } = value as Coding & { value?: number };
    return amount ?? code ?? (value as string | number);
  };
  const wanted = valueIn(condition, 'answer');
  const given = replies.map((reply) => valueIn(reply, 'value'));
  if (operator === '!=') return !given.includes(wanted);
  return given.some((value) =>
    value === wanted ? operator.includes('=') : operator.startsWith(value > wanted ? '>' : '<'),
  );
}
