// What the sender's own text may still say. It often holds what no entry does, so as little as possible is taken out.
import type { JsonObject } from '../../core/base/json.js';
import { namesOfEntry } from './elements.js';
import { plainText, rowsOf, sentenceAround, withheldFrom } from './markup.js';
import { Phrases, wordsOf, type Span } from './phrases.js';
import { phrasesOf, type LeftOutTraces, type Trace } from './traces.js';

const TELLS_OF_ALLERGY = /all?erg|ana(ph|f)[yi]la|intol[eéo]r|حساسي/i;

export interface NarrativeSubject {
  isAllergies: boolean;
  /** The shared resources that the text is about. Their own names are sent anyway. */
  kept: JsonObject[];
  /** The left-out entries that it lists, each with its parts, such as its drug. */
  lost: JsonObject[][];
}

export interface ShortenedText {
  xhtml: string;
  /** The lost entries that the text does not name. It may describe them in other words. */
  unfound: JsonObject[][];
}

/** Takes out the row or sentence of each lost entry, and elsewhere only the words that name something left out. */
export function shortenText(xhtml: string, subject: NarrativeSubject, traces: LeftOutTraces): ShortenedText {
  const { isAllergies, kept, lost } = subject;
  const text = plainText(xhtml);
  const words = wordsOf(text);

  const entries = new Phrases<JsonObject[]>();
  for (const entry of lost) for (const phrase of entry.flatMap(phrasesOf)) entries.add(phrase, entry);
  const listed = entries.find(words);
  const rows = listed.length ? rowsOf(xhtml) : [];
  const passages = listed.map((name) => {
    const row = rows.find(({ start, end }) => start <= name.start && name.end <= end);
    // A row about one allergy may name another, and a sentence may name several.
    if (isAllergies) return row && isFirstCell(xhtml, text, row, name) ? row : name;
    return row ?? sentenceAround(text, name);
  });

  const named = traces.phrases.find(words);
  const ownNames = new Phrases<true>();
  for (const name of new Set(named.length ? kept.flatMap(namesOfEntry) : [])) ownNames.add(name, true);
  const isOwn = new Uint8Array(text.length);
  for (const { start, end } of ownNames.find(words)) isOwn.fill(1, start, end);
  const names = named.filter(({ meanings, ...name }) => {
    if (!isOwn.subarray(name.start, name.end).includes(0)) return false;
    if (isAllergy(meanings)) return true;
    // An allergy to a left-out drug must still reach the clinic. The patient is shown the mention instead.
    const { start, end } = sentenceAround(text, name);
    return !isAllergies && !(isDrug(meanings) && TELLS_OF_ALLERGY.test(text.slice(start, end)));
  });

  const found = new Set([...new Set(listed.map(({ meanings }) => meanings))].flatMap((meanings) => [...meanings]));
  const isTelling = (markup: string): boolean => !markup.includes('data:') && traces.inText(markup).length > 0;
  return {
    xhtml: withheldFrom(xhtml, [...passages, ...names], isTelling),
    unfound: lost.filter((entry) => !found.has(entry)),
  };
}

const isAllergy = (traces: ReadonlySet<Trace>): boolean =>
  [...traces].some(({ type }) => type === 'AllergyIntolerance');
const isDrug = (traces: ReadonlySet<Trace>): boolean => [...traces].some(({ type }) => type.startsWith('Medication'));

/** Whether a name is all that a table row's first cell says. */
function isFirstCell(xhtml: string, text: string, row: Span, name: Span): boolean {
  const cellEnd = xhtml.indexOf('</t', name.end);
  const others = text.slice(row.start, name.start) + text.slice(name.end, cellEnd);
  return xhtml.startsWith('<tr', row.start) && !/\p{L}/u.test(others);
}
