// Which things a line of a list names, and whether entries account for them. A mere mention names nothing.
import { groupBy } from '../../base/collections.js';
import { folded, joined } from '../../base/text.js';
import { describesProduct, GENERIC_STEM, SALTS } from '../drugs/drug-words.js';
import { isOnlyDirections } from './directions.js';
import { columnOf, isLabel, tellingWords, withoutDates, type Column } from './labels.js';

/** What an entry is called, and what else it says that may follow its name, such as a reaction. */
export interface Account {
  name: string;
  details: string;
}

interface Thing {
  /** Which of the places names it. */
  place: number;
  words: string[];
  /** What brackets call it. */
  alias: string[];
  /** It follows another name, and may only be a detail of that. */
  mayBeDetail: boolean;
}

/** After a name, these say what sort it is, or how it shows. */
const DESCRIBES: Record<string, RegExp> = {
  allergies:
    /^(hives|rash|itch\w*|urticaria|anaphyla\w+|angioedema|swelling|nausea|vomiting|diarrhea|cough|high|moderate|verified|confirmed|noted|childhood|raw|cooked|natural|rubber|iodinated|sodium|analogs?)$/,
  medications: /^(\w{4,}ed|regular|isophane|recombinant|sodium|whole|meals?|water)$/,
  problems:
    /^(\w{3,}(ed|al|ic|ive|ous|ary|ly|[^m]ent|ant|able|lar)|stable|bmi|well|moderate|benign|major|minor|simple|stage|grade|class|i+|iv|upper|lower|both|single|episode|site|organism|cause|sequela|uncertain|nec|new|old|late|early)$/,
};
/** A part that begins so goes on with the one before. */
const GOES_ON =
  /^(with|without|w\/|for|in|on|at|by|as|due|from|after|before|if|when|until|since|then|not|no|do|may|per|secondary to|(initial|subsequent) encounter|status post|s\/p|take|give|use|apply|chew|place|insert|instill|dissolve|mix|start|total|max)\b/;
/** Where a name ends: at a remark, a comparison or a strength. */
const AFTER_NAME = /:|\s[-–—]|[-–—]\s|\b(?:same|similar|like|as|instead|replac\w+|cross)\b/;
const STRENGTH = /(?<=\p{L} ?)(\d[\d.]{0,8}) ?(?:mg|mcg|g|meq|units?|iu|%)(?![a-z])/u;
const BRACKETS = /\(([^()]*)\)|\[([^[\]]*)\]/g;
const SEPARATOR = /[;&]|,(?!\d{3})|\s(?:and|or|plus|as well as)\s|(?<=\p{L}{4})\.\s/u;
/** The one mention that does name something. */
const ALSO_ALLERGIC = /\balso (?:allergic|allergy|reacts|sensitive) to ([^.;]+)/i;
const LONGEST_LISTED_NAME = 5;
const MOST_COMPARED = 50;

const isDrugWord = (word: string): boolean => describesProduct(word) || SALTS.has(word);
const isTelling = (word: string): boolean => tellingWords(word)[0] === word;

/** Letters and numbers count too, since they tell one vitamin, hepatitis or strength from another. */
function wordsIn(text: string): string[] {
  const words = (text.match(/[\p{L}\d]+(\.\d+)?/gu) ?? []).filter((word) => !isLabel(word));
  const own = words.filter((word) => !isDrugWord(word));
  return own.some(isTelling) ? own : words;
}

/** The cell that says what a row is about, whatever the others mention. */
export function namePlaceOf(cells: string[], columns: Column[]): string {
  const [first = '', ...others] = cells;
  const namesSomething = (cell = ''): boolean => wordsIn(folded(cell)).some(isTelling) && !isOnlyDirections(cell);
  // A table on its side has its titles in the first column.
  const isOnItsSide = !columns.length && /^(substance|allergen|agent)s?:?$/i.test(first.trim());
  if (isOnItsSide && others.some(namesSomething)) return others.join('; ');
  const titled = cells.find((cell, at) => columns[at] === 'name' && namesSomething(cell));
  const place = titled ?? cells.find((cell, at) => mayName(cell, columns[at]) && namesSomething(cell)) ?? '';
  return joined([place, ...cells.map((cell) => cell !== place && ALSO_ALLERGIC.exec(cell)?.[1])], '; ');
}

/** A column of codes may have the only name, as in "Asthma (195967001)". */
function mayName(cell: string, column?: Column): boolean {
  return column === 'bookkeeping'
    ? /\p{L}.* \((\d{6,}|[a-z]\d\d[\w.]*)\)$/iu.test(cell.trim().slice(-60))
    : column !== 'status';
}

export function namesOneThing(place: string, topic: string): boolean {
  return thingsIn(place, 0, topic).length === 1;
}

export function maySeparateNames(place: string): boolean {
  return SEPARATOR.test(place) || /[\n/+]/.test(place);
}

/** The name that a part begins with, after any label such as "Allergen:". */
function nameIn(part: string): string[] {
  const name = part.split(AFTER_NAME).find((each) => wordsIn(each).some(isTelling)) ?? '';
  const strength = STRENGTH.exec(name);
  return wordsIn(strength ? `${name.slice(0, strength.index)} ${strength[1]}` : name);
}

function isDrug(part: string, words: string[]): boolean {
  return STRENGTH.test(part) || words.some((word) => GENERIC_STEM.test(word));
}

/** Whether a part after the first is a further name, as "latex" is and "oral" is not. */
function isFurtherName(part: string, words: string[], topic: string, mayBeRemark: boolean): boolean {
  const describes = (word: string): boolean => !isTelling(word) || isDrugWord(word) || !!DESCRIBES[topic]?.test(word);
  if (GOES_ON.test(part) || words.every(describes) || isOnlyDirections(part)) return false;
  if (topic === 'allergies') return true;
  if (topic !== 'medications') return words.length <= LONGEST_LISTED_NAME;
  return isDrug(part, words) || (!mayBeRemark && !/\d/.test(part) && words.length <= 2);
}

function thingsIn(written: string, place: number, topic: string): Thing[] {
  const text = withoutDates(folded(written));
  const alias = wordsIn(text.match(BRACKETS)?.[0] ?? '').filter(isTelling);
  const things: Thing[] = [];
  let namesEndInColon = false;
  let hasRemarks = false;
  const lines = text.replace(BRACKETS, ' ').trim().split('\n');
  for (const line of lines) {
    // Between medicines, a slash joins the ingredients of one.
    const parts = line.split(SEPARATOR).flatMap((part) => (topic === 'allergies' ? part.split(/[/+]/) : part));
    for (const [at, part] of parts.map((each) => each.trim()).entries()) {
      const words = nameIn(part);
      const label = /^([^:\d]*):/.exec(part)?.[1];
      const isNameFirst = label !== undefined && columnOf(label) === 'other' && wordsIn(label).some(isTelling);
      if (!things.length) {
        if (words.length && !/^other$/.test(part)) things.push({ place, words, alias, mayBeDetail: false });
        namesEndInColon = isNameFirst;
      } else if (label !== undefined && !(namesEndInColon && isNameFirst)) {
        // What follows "Overview:" is a remark, however many commas it has.
        if (topic === 'problems') return things;
      } else if (isFurtherName(part, words, topic, hasRemarks || at === 0)) {
        things.push({ place, words, alias: [], mayBeDetail: !isDrug(part, words) });
      }
      // A medicine's directions and reasons follow a label or a line break.
      hasRemarks ||= part.includes(':') || line !== lines[0];
    }
  }
  return things;
}

/**
 * For each place, whether entries account for all that it names. An entry accounts for the names whose every word it has,
 * and for the one that is most like its own. `plainer` may give the generic names for a brand.
 */
export function areAccountedFor(
  places: string[],
  accounts: Account[],
  topic: string,
  plainer = (word: string): string[] => [word],
): boolean[] {
  const stems = (words: string[]): string[] =>
    words.flatMap(plainer).map((word) => word.replace(/(?<=..)s$/, '').replace(/(?<=.{6})(ion|ive)$/, ''));
  const stemsIn = (text: string): Set<string> => new Set(stems(folded(text).match(/[\p{L}\d]+(\.\d+)?/gu) ?? []));
  const things = places
    .flatMap((place, at) => thingsIn(place, at, topic))
    .map((thing) => ({ ...thing, words: stems(thing.words), alias: stems(thing.alias) }));
  const names = [...new Set(accounts.map(({ name }) => name))].map(stemsIn);
  const details = stemsIn(accounts.map((account) => account.details).join(' '));
  const keyOf = ({ words }: Thing): string => words.join(' ');
  const distinct = [...new Map(things.map((thing) => [keyOf(thing), thing])).values()];
  const thingsWith = indexOf(distinct, ({ words, alias }) => [...words, ...alias].filter(isTelling));
  const namesWith = indexOf(names, (name) => [...name]);

  const nearest = new Set(
    names.flatMap((name) => {
      const candidates = [...name].flatMap((word) => thingsWith(word).slice(0, MOST_COMPARED));
      const scores = candidates.map((thing) => likeness(thing, name));
      const best = scores.reduce((one, other) => Math.max(one, other), 0);
      return candidates.filter((_, at) => best > 0 && scores[at] === best).map(keyOf);
    }),
  );
  const isAccounted = (thing: Thing): boolean => {
    const { words, mayBeDetail } = thing;
    if (nearest.has(keyOf(thing)) || (mayBeDetail && words.every((word) => details.has(word)))) return true;
    const [rarest = []] = words.map(namesWith).sort((one, other) => one.length - other.length);
    return rarest.slice(0, MOST_COMPARED).some((name) => words.every((word) => name.has(word)));
  };
  const byPlace = groupBy(things, ({ place }) => place);
  return places.map((_, at) => !!byPlace.get(at)?.every(isAccounted));
}

function likeness({ words, alias }: Thing, name: Set<string>): number {
  const shared = words.filter((word) => name.has(word));
  if (shared.some(isTelling)) return shared.length + shared.length / words.length;
  return alias.length && alias.every((word) => name.has(word)) ? 1 : 0;
}

function indexOf<Value>(values: Value[], wordsOf: (value: Value) => string[]): (word: string) => Value[] {
  const index = new Map<string, Value[]>();
  for (const value of values) {
    for (const word of wordsOf(value)) if (!index.get(word)?.push(value)) index.set(word, [value]);
  }
  return (word) => index.get(word) ?? [];
}
