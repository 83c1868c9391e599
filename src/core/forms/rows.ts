// A list as the rows of a table: one for each item, with each fact in a column of its own.
import { distinct } from '../base/collections.js';
import { folded, says } from '../base/text.js';
import { someCaution } from '../clinical/cautions.js';
import { NUMBER } from '../clinical/drugs/amounts.js';
import { writtenStrengths } from '../clinical/drugs/strengths.js';
import { readDirections } from '../clinical/free-text/directions.js';
import { isEvent } from '../clinical/items/comparing.js';
import { addsInstruction } from '../clinical/items/merging.js';
import type { Allergy, ClinicalRecord, Medication } from '../clinical/model.js';
import type { Formatter } from '../display/format/formatter.js';
import type { Row } from '../display/model.js';
import { nameText } from '../display/rows/clinical-row.js';
import { conditionText } from '../display/rows/history.js';
import { startOf } from '../fhir/choices.js';
import { answerWith, dateAnswer, noAnswer, yesOrNo, type Answer } from './answer.js';
import {
  dosageText,
  flaggedName,
  formList,
  isDoubtful,
  lineOf,
  oneLine,
  rowOf,
  type FormEntry,
  type FormList,
} from './list-answer.js';

export const COLUMNS: Record<FormList, string[]> = {
  medications: ['name', 'strength', 'dose', 'frequency', 'route', 'directions', 'reason', 'taking', 'date'],
  allergies: ['name', 'reaction', 'severity', 'date'],
  problems: ['name', 'severity', 'date'],
  surgeries: ['name', 'date'],
  procedures: ['name', 'date'],
  immunizations: ['name', 'date'],
  familyHistory: ['name', 'relationship', 'date'],
};

export interface FormRow {
  /** Tells it from the list's other rows, also after a record has been added. */
  id: string;
  /** Without any doubt about it. */
  name: string;
  /** By column. `text` is the whole row on one line. */
  cells: Record<string, Answer | undefined>;
}

const SEVERITIES = ['mild', 'moderate', 'severe'];
/** Only where the directions begin with it. An amount further on may be a limit, or water to mix it with. */
const WRITTEN_DOSE = new RegExp(
  String.raw`^(?:(?:take|give|inject|inhale|use) )?((?:${NUMBER}|one|two|three) ?(?:tab(?:let)?s?|cap(?:sule)?s?|puffs?|drops?|sprays?|units?|grams?|m[gl]|mcg))\b(?! ?/)`,
  'i',
);
/** How a list of choices may spell a plain schedule, by its doses a day. */
const SCHEDULES: Record<number, string[] | undefined> = {
  1: ['Once daily', 'Once a day', 'Daily', 'QD'],
  2: ['Twice daily', 'Twice a day', 'BID'],
  3: ['Three times daily', 'Three times a day', '3 times a day', 'TID'],
  4: ['Four times daily', 'Four times a day', '4 times a day', 'QID'],
};

/** `asked` holds the columns that the form has. "No known medications" gets no row, where it would pass for a drug. */
export function rowsOf(
  list: FormList,
  person: ClinicalRecord,
  asked: ReadonlySet<string>,
  format: Formatter,
): FormRow[] {
  const { entries, items, listed, quotes } = formList(list, person, format);
  const isListed = new Set(listed);
  const rows = items.flatMap(({ id, entries: places }) => {
    const own = places.flatMap((at) => entries[at] ?? []).filter((entry) => isListed.has(entry));
    // A dose that was handed over, is only planned or is over adds nothing to the course that the patient is on.
    const isTaken = own.some((entry) => !isDoubtful(entry));
    const courses = own.filter(
      (entry) =>
        !isEvent(entry) &&
        !entry.cautions.includes('planned') &&
        !(isTaken && someCaution(entry.cautions, 'isOverdue')),
    );
    return own.length ? rowsOfItem(id, courses.length ? courses : own, asked, format) : [];
  });
  const plain = (name: string): FormRow => ({
    id: name,
    name,
    cells: { name: answerWith(name), text: answerWith(name) },
  });
  return [...rows, ...quotes.map(plain)];
}

function rowsOfItem(id: string, entries: FormEntry[], asked: ReadonlySet<string>, format: Formatter): FormRow[] {
  const [first] = entries;
  if (first?.kind === 'family-history') {
    return first.conditions.map((condition, at) => {
      const text = flaggedName({ ...rowOf(first, format), name: conditionText(condition, format) }, format);
      const relative = format.knownName({ text: first.name, codes: first.codes });
      const whole = format.join([relative, text], ': ');
      const cells = {
        name: answerWith(asked.has('relationship') ? text : whole),
        relationship: answerWith(relative),
        date: dateAnswer(startOf(condition.onset)),
        text: answerWith(whole),
      };
      return { id: `${id}/${at}`, name: whole, cells };
    });
  }
  const names = [...new Set(entries.map((entry) => nameText(entry, format)))];
  let cells: FormRow['cells'] | undefined;
  const row = {
    id,
    name: format.join(names, '; '),
    // Only for the rows that a form has.
    get cells(): FormRow['cells'] {
      return (cells ??= cellsOfItem(entries, names, asked, format));
    },
  };
  return [row];
}

function cellsOfItem(
  entries: FormEntry[],
  names: string[],
  asked: ReadonlySet<string>,
  format: Formatter,
): FormRow['cells'] {
  const lines = entries.map((entry) => ({ cells: cellsOf(entry, rowOf(entry, format), asked, format) }));
  const cell = (column: string): Answer => {
    const given = lines.flatMap(({ cells }) => (cells[column]?.spellings.length ? cells[column] : []));
    const answers = distinct(given, ({ spellings: [text = ''] }) => folded(text));
    const texts = answers.map(({ spellings: [text] }) => text);
    if (answers.length < 2) return answers[0] ?? lines[0]?.cells[column] ?? noAnswer('not-shared');
    if (/^(name|text|reaction|reason|directions)$/.test(column)) return answerWith(format.join(texts, '; '));
    if (column === 'date') return dateAnswer(texts.sort()[0]);
    // No record wins, and two doses in one cell would not say which goes with which frequency.
    return noAnswer(
      entries.some(({ cautions }) => cautions.includes('sources-disagree')) ? 'sources-disagree' : 'unclear',
    );
  };
  const cells = Object.fromEntries(Object.keys(lines[0]?.cells ?? {}).map((column) => [column, cell(column)]));
  const name = { ...cell('name'), names, doubtful: entries.some(isDoubtful) ? names : [] };
  return { ...cells, name };
}

function cellsOf(entry: FormEntry, row: Row, asked: ReadonlySet<string>, format: Formatter): FormRow['cells'] {
  const common = {
    name: { ...answerWith(flaggedName(row, format)), codes: entry.codes },
    date: dateAnswer(startOf(entry.when)),
    text: answerWith(lineOf(entry, format)),
  };
  if (entry.kind === 'medication') return { ...common, ...medicationCells(entry, row, asked, format) };
  if (entry.kind === 'allergy') return { ...common, ...allergyCells(entry, format) };
  return { ...common, severity: answerWith(entry.kind === 'problem' ? format.knownName(entry.severity) : undefined) };
}

function allergyCells({ reactions }: Allergy, format: Formatter): FormRow['cells'] {
  const signs = reactions.flatMap(({ manifestations, description }) => [
    ...manifestations.map((sign) => (description ? format.knownName(sign) : format.concept(sign))),
    description && oneLine(format.note(description)),
  ]);
  const worst = SEVERITIES.findLast((severity) => reactions.some((reaction) => reaction.severity === severity));
  return {
    reaction: answerWith(format.join(distinct(signs, (sign = '') => folded(sign)))),
    severity: answerWith(format.status(worst), worst),
  };
}

function medicationCells(entry: Medication, row: Row, asked: ReadonlySet<string>, format: Formatter): FormRow['cells'] {
  const { dosage = [], notes, name, extra } = row;
  const directions = oneLine(dosageText(dosage, format));
  const { dose, frequency } = splitDosage(entry, row, asked, format) ?? { frequency: answerWith(directions) };
  const isPaused = entry.cautions.includes('on-hold') || entry.cautions.includes('not-being-taken');
  const taking = isDoubtful(entry) ? undefined : yesOrNo(true, format);
  return {
    strength: answerWith(writtenStrengths(name).join(' / ') || notes.find(({ key }) => key === 'ingredients')?.text),
    // With no column for the schedule, a bare amount could pass for the day's.
    dose: asked.has('frequency') || asked.has('directions') ? (dose ?? noAnswer('not-shared')) : answerWith(directions),
    frequency,
    route: answerWith(format.concepts(distinct(entry.dosages.map(({ route }) => route)))),
    directions: answerWith(directions),
    reason: answerWith(extra),
    taking: taking ?? noAnswer(isPaused ? 'not-current' : 'unknown'),
  };
}

/** Gives nothing for a taper or for directions in doubt, which stay in one piece. */
function splitDosage(
  { dosages }: Medication,
  { dosage: [line, next] = [] }: Row,
  asked: ReadonlySet<string>,
  format: Formatter,
): { dose?: Answer; frequency: Answer } | undefined {
  if (!line || next || line.doubts.length || line.codedLabel) return undefined;
  const { parts, instructions, textLeads } = line;
  const text = oneLine(instructions.join('\n'));
  const coded = parts.find(({ key }) => key === 'dose')?.text;
  const written = textLeads && readDirections(text) ? WRITTEN_DOSE.exec(text)?.[1] : undefined;
  const bounds = dosages[0]?.timing?.bounds;
  const isOpenEnded = bounds?.type === 'period' && !bounds.end && !dosages[0]?.timing?.count;
  const when = parts
    .filter(({ key }) => !/^(dose|no-dose|route)$/.test(key) && !(key === 'duration' && isOpenEnded))
    .map((part) => part.text);
  const amount = coded ?? written;
  const [plain, said] = [readDirections(format.join([amount, ...when], ' ')), readDirections(text)];
  const isCoded = (fact: 'dosesPerDay' | 'days' | 'asNeeded' | 'times'): boolean =>
    !String(said?.[fact] || '') || String(said?.[fact]) === String(plain?.[fact]);
  // The prescriber's words stay wherever they say more than the codes, as "if the pain does not subside" does.
  const isTold =
    !text ||
    (!!said &&
      (!!amount || !said.amounts.size) &&
      (['dosesPerDay', 'days', 'asNeeded', 'times'] as const).every(isCoded) &&
      !addsInstruction(
        parts.map((part) => part.text),
        text,
      ));
  const unsaid = isTold ? when : when.filter((part) => !says(text, part));
  const frequency = format.join([!asked.has('dose') && amount, format.join(unsaid), !isTold && text], ' · ');
  const [least = 0, most] = plain?.dosesPerDay ?? [];
  const isPlain = least === most && frequency === when[0] && !plain?.times.length && !/hour/.test(frequency);
  return { dose: answerWith(amount), frequency: answerWith(frequency, ...((isPlain && SCHEDULES[least]) || [])) };
}
