// The lines of one item in words: a heading that fits them all, and each side as one run of text.
import { groupBy, isSubset } from '../../base/collections.js';
import { says } from '../../base/text.js';
import { isQualifier, readDrugName, routeIn } from '../../clinical/drugs/drug-name.js';
import { readDirections } from '../../clinical/free-text/directions.js';
import { stanceOf } from '../../clinical/items/comparing.js';
import { namingOf } from '../../clinical/items/naming.js';
import { isOneProduct, productOf } from '../../clinical/items/product.js';
import { textGivesDose } from '../../clinical/items/regimen.js';
import type { ClinicalItem, ListEntry } from '../../clinical/model.js';
import { doseText } from '../format/dosage.js';
import type { Formatter } from '../format/formatter.js';
import type { DoseLine, Flag } from '../model.js';
import { clinicalRow, nameText } from '../rows/clinical-row.js';

/** What some of an item's lines say. */
export interface Side {
  lines: [ListEntry, ...ListEntry[]];
  text: string;
  /** It says that the thing is over, which another line disputes. */
  isOver: boolean;
}

interface SidesStyle {
  /** The flags that the heading has. */
  said?: Flag[];
  /** An ending only says that it is one, and when, for a row that has the rest further down. */
  endsInBrief?: boolean;
}

export function sidesOf(
  item: ClinicalItem,
  today: ListEntry[],
  format: Formatter,
  { said = [], endsInBrief }: SidesStyle = {},
): { title: string; sides: Side[] } {
  const saysStatus = item.differs.includes('standing');
  const isOver = (line: ListEntry): boolean =>
    saysStatus && today.length > 1 && /^(ended|denied)$/.test(stanceOf(line));
  const whole = today.filter((line) => !isOver(line));
  const name = nameText({ name: item.name, codes: today[0]?.codes ?? [] }, format);
  const isOne =
    whole.every((line) => whole.every((other) => isOneName(line, other))) &&
    whole.some((line) => line.name === item.name);
  const title = isOne ? name : commonName(name, whole);
  const textOf = (line: ListEntry): string => {
    const isNamed = isOne && whole.every((other) => isOneName(line, other));
    // Beside "Toujeo", the other side says "Lantus" even under that heading.
    const hasRival = line.kind === 'medication' && !isOver(line) && whole.some(({ name }) => name !== line.name);
    return lineText(line, format, { title: isNamed ? undefined : hasRival ? '' : title, said, saysStatus });
  };
  const over = groupBy(today.filter(isOver), (line) =>
    endsInBrief ? marksOf(line, format, said).join() : textOf(line),
  );
  const sides = [
    ...whole.map((line): Side => ({
      lines: [line],
      text: textOf(line),
      isOver: false,
    })),
    ...[...over].map(([text, lines]): Side => ({
      lines: lines as Side['lines'],
      text: endsInBrief ? endText(lines[0] as ListEntry, format, said) : text,
      isOver: true,
    })),
  ];
  return { title, sides };
}

function isOneName(one: ListEntry, other: ListEntry): boolean {
  if (one.kind !== 'medication' || other.kind !== 'medication')
    return one.name?.toLowerCase() === other.name?.toLowerCase();
  return (
    String(namingOf(one).words) === String(namingOf(other).words) && isOneProduct(productOf(one), productOf(other))
  );
}

/** A heading for several strengths or salts must claim none of them. */
function commonName(name: string, lines: ListEntry[]): string {
  if (lines[0]?.kind !== 'medication') return name;
  const words = name
    .replace(/^[\d.]+ \w+ /, '')
    .replace(/[ ([]*\b\d.*/s, '')
    .split(' ');
  const isCommon = (word: string): boolean =>
    lines.every((line) => line.name?.toLowerCase().includes(word.toLowerCase()));
  return words.filter((word, at) => !at || isCommon(word) || !isQualifier(word)).join(' ') || name;
}

function marksOf(line: ListEntry, format: Formatter, said: Flag[]): string[] {
  const isTelling = ({ code, text }: Flag): boolean =>
    code !== 'sources-disagree' && code !== 'active' && !said.some((flag) => flag.text === text);
  return clinicalRow(line, format)
    .flags.filter(isTelling)
    .map(({ text }) => text);
}

function endText(line: ListEntry, format: Formatter, said: Flag[]): string {
  const period = line.kind === 'medication' && !line.when ? line.dosages[0]?.timing?.bounds : undefined;
  return format.join(
    [
      ...marksOf(line, format, said),
      period?.type === 'period' ? format.period(period) : clinicalRow(line, format).date,
    ],
    ' · ',
  );
}

interface LineStyle {
  /** The heading above it. Its own name is said where that is another, and never without a title. */
  title?: string;
  said?: Flag[];
  /** Where the status is the point, "Active" is said too. */
  saysStatus?: boolean;
}

export function lineText(line: ListEntry, format: Formatter, { title, said = [], saysStatus }: LineStyle): string {
  const { name, detail = '', dosage, date, notes } = clinicalRow(line, format);
  const parts = [
    title !== undefined && name.toLowerCase() !== title.toLowerCase() && name,
    saysStatus && line.standing === 'current' && format.status('active'),
    ...marksOf(line, format, said),
    ...(dosage?.length ? dosage.map((step) => briefDose(step, line, format)).join('\n') : detail).split('\n'),
    (saysStatus || line.standing !== 'current') && !!line.when && date,
    ...notes
      .filter(({ key }) => key !== 'quantity' && (key !== 'codedAs' || !isCodedAsNamed(line)))
      .map(({ label, text }) => `${label}: ${text}`),
  ];
  return format.join(parts, ' · ') || name;
}

/** The prescriber's words come first, and then what the codes add to them. */
function briefDose(step: DoseLine, line: ListEntry, format: Formatter): string {
  const [text = ''] = step.instructions;
  const said = readDirections(text);
  if (!said || step.doubts.length || !text) return doseText(step, format);
  const isSaid = ({ key, text: coded }: DoseLine['parts'][number]): boolean =>
    key === 'dose'
      ? line.kind === 'medication' && textGivesDose(line)
      : says(text, coded) ||
        (key === 'timing' && !!said.dosesPerDay) ||
        (key === 'route' && routeIn(coded) === 'mouth' && (routeIn(text) ?? 'mouth') === 'mouth');
  return doseText({ ...step, textLeads: true, parts: step.parts.filter((part) => !isSaid(part)) }, format);
}

function isCodedAsNamed(line: ListEntry): boolean {
  const { generics = [], strengths, isStrengthAssumed } = namingOf(line).drug ?? {};
  // The code may be all that tells two strengths apart.
  if (isStrengthAssumed && strengths?.size) return false;
  return generics.length > 0 && line.codes.every(({ display }) => isSubset(readDrugName(display).generics, generics));
}
