// Finds an entry's lines in the text, and the name that its sender shows for it.
import type { CodeableConcept } from 'fhir/r4.js';
import { folded } from '../../../base/text.js';
import { absencesIn, absencesInRow, narrowed, scopeOfLabel, type Absent } from '../../../clinical/free-text/absence.js';
import { isOnlyDirections } from '../../../clinical/free-text/directions.js';
import { isFiller, tellingWords } from '../../../clinical/free-text/labels.js';
import type { XmlElement } from '../../xml/element.js';
import { nameOf } from '../datatypes/concepts.js';
import { endOf, startOf } from '../datatypes/times.js';
import type { Scope } from '../scope.js';
import { clinicalCells, hasDay, MOST_MATCHES, wordsUnder, type Line } from '../section-text.js';
import { first } from '../tree.js';

const LONGEST_NAME = 120;

export interface Naming {
  /** Missing where neither the entry nor its row names anything. */
  concept?: CodeableConcept;
  name: string;
  lines: Line[];
}

/** `others` are names from elsewhere in the statement, for a concept that has none. */
export function namingOf(
  statement: XmlElement,
  coded: CodeableConcept | undefined,
  scope: Scope,
  ...others: (string | undefined)[]
): Naming {
  const coding = coded?.coding ?? [];
  const codes = coding.flatMap(({ code }) => code ?? []);
  const isName = (text?: string): text is string =>
    !!text && !codes.includes(text) && !/^#/.test(text) && !isFiller(text) && !isOnlyDirections(text);
  const displays = coding.map(({ display }) => display).filter(isName);
  const own = [withoutCodes(coded?.text, codes)].filter(isName);
  const names = [...displays, ...own, ...others.filter(isName)];
  const lines = nearest(scope.text.linesAbout(statement, { names, codes }), statement);
  const [display] = displays;
  const text = own.find((each) => !isMisplaced(each, display, lines));
  const shown = [wordsUnder('name', lines), ...others, untitledName(lines, isName)];
  const name = text ?? display ?? shown.find((each) => isName(each) && !isMisplaced(each, '', lines));
  // "Drug allergy" names nothing, and is still all that the sender has to say.
  const fallback =
    coding.length && !nameOf({ coding }) && !/^(#|\d+$)/.test(coded?.text ?? '#') ? coded?.text : undefined;
  const concept = { coding, text: name === display && !text && name === nameOf({ coding }) ? fallback : name };
  return { concept: name || coding.length ? concept : undefined, name: nameOf(concept) ?? '', lines };
}

/** Some senders show a code beside its name, as in "Ampicillin [733]". */
function withoutCodes(text: string | undefined, codes: string[]): string | undefined {
  return text?.replace(/ ?[([]([\w.]+)[)\]]/g, (whole, code: string) => (codes.includes(code) ? '' : whole)).trim();
}

/** Where no column is titled as the name, the first cell of an entry's one row or item that could be one. */
function untitledName([line, another]: Line[], isName: (text: string) => boolean): string | undefined {
  if (!line || another || line.isProse || line.columns.some(({ holds }) => holds === 'name')) return undefined;
  return line.written.find(
    (cell, at) => (line.columns[at]?.holds ?? 'other') === 'other' && cell.length <= LONGEST_NAME && isName(cell),
  );
}

/** Of several rows with one name, those that have the most of the statement's dates. */
function nearest(lines: Line[], statement: XmlElement): Line[] {
  if (lines.length < 2) return lines;
  const time = first(statement, 'effectiveTime');
  const scores = lines.map((line) => [startOf(time), endOf(time)].filter((day) => hasDay(line, day)).length);
  return lines.filter((_, at) => scores[at] === Math.max(...scores));
}

/** Whether words that should be the name come from another cell or row than the one that names the entry. */
function isMisplaced(text: string, display: string | undefined, lines: Line[]): boolean {
  const words = folded(text);
  if (display === undefined || tellingWords(display).some((word) => words.includes(word))) return false;
  return lines.some(({ cells, columns }) => {
    const holds = columns[cells.indexOf(words)]?.holds;
    if (holds) return holds !== 'name' && (!!display || holds !== 'other');
    return cells.some((cell) => !cell.includes(words) && tellingWords(display).some((word) => cell.includes(word)));
  });
}

/**
 * What an entry of "none known" amounts to, with the lines that bear it out. Where its words or the text say anything
 * else, there is no such entry, and the text is left to speak.
 */
export function absenceBorneOut(
  about: Absent['about'],
  statement: XmlElement,
  words: string | undefined,
  { text }: Scope,
): { said: Absent[]; lines: Line[] } | undefined {
  const pointedAt = text.linesAbout(statement);
  const lines = pointedAt.length ? pointedAt : text.lines;
  if (lines.length > MOST_MATCHES) return undefined;
  const readings = lines.map((line) => {
    const { heading, columns } = line;
    const limit = about === 'allergies' ? scopeOfLabel(`${heading} ${columns[0]?.title ?? ''}`) : undefined;
    return absencesInRow(clinicalCells(line))?.map((absent) => (absent.about ? absent : narrowed(absent, limit)));
  });
  const own = words === undefined || isFiller(words) ? [] : absencesIn(words);
  const said = [own, ...readings].flatMap((each) => each ?? []);
  const isNone = (each: Absent): boolean => each.absence === 'none' && (each.about ?? about) === about;
  return own && !readings.includes(undefined) && said.every(isNone) ? { said, lines } : undefined;
}
