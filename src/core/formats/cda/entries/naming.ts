// Finds an entry's lines in the text, and the name that its sender shows for it.
import type { CodeableConcept } from 'fhir/r4.js';
import { folded } from '../../../base/text.js';
import { absencesIn, absencesInRow, type Absent } from '../../../clinical/free-text/absence.js';
import { isOnlyDirections } from '../../../clinical/free-text/frequency.js';
import { isFiller, tellingWords } from '../../../clinical/free-text/labels.js';
import type { XmlElement } from '../../xml/element.js';
import { nameOf } from '../datatypes/concepts.js';
import { endOf, startOf } from '../datatypes/times.js';
import type { Scope } from '../scope.js';
import { hasDay, wordsUnder, type Line } from '../section-text.js';
import { first } from '../tree.js';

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
  const own = [coded?.text].filter(isName);
  const names = [...displays, ...own, ...others.filter(isName)];
  const lines = nearest(scope.text.linesAbout(statement, { names, codes }), statement);
  const [display] = displays;
  const text = own.find((each) => !isMisplaced(each, display, lines));
  const cell = wordsUnder('name', lines);
  const name = text ?? display ?? [cell, ...others].find((each) => isName(each) && !isMisplaced(each, '', lines));
  // "Drug allergy" names nothing, and is still all that the sender has to say.
  const fallback =
    coding.length && !nameOf({ coding }) && !/^(#|\d+$)/.test(coded?.text ?? '#') ? coded?.text : undefined;
  const concept = { coding, text: name === display && !text && name === nameOf({ coding }) ? fallback : name };
  return { concept: name || coding.length ? concept : undefined, name: nameOf(concept) ?? '', lines };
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
    return !!display && cells.some((cell) => cell.includes(folded(display)) && !cell.includes(words));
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
  const readings = lines.map(({ written }) => absencesInRow(written));
  const own = words === undefined || isFiller(words) ? [] : absencesIn(words);
  const said = [own, ...readings].flatMap((each) => each ?? []);
  const isNone = (each: Absent): boolean => each.absence === 'none' && (each.about ?? about) === about;
  return own && !readings.includes(undefined) && said.every(isNone) ? { said, lines } : undefined;
}
