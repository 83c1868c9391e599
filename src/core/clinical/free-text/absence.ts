// Reads "No known allergies" and its like. Only a whole text counts: one word that is not listed here, and it may name
// something.
import { lookUp } from '../../base/json.js';
import { folded } from '../../base/text.js';
import { withoutSemanticTag } from '../../fhir/datatypes.js';
import type { AbsenceScope, AbsenceStatement } from '../model.js';
import { isBookkeeping, withoutBookkeeping } from './bookkeeping.js';
import { isFiller, isPlaceholder, withoutDates } from './labels.js';

/** What is absent. `about` is missing where a statement would fit any list. */
export interface Absent extends Pick<AbsenceStatement, 'absence' | 'scope' | 'reason'> {
  about?: 'allergies' | 'medications' | 'problems' | 'immunizations' | 'procedures' | 'devices';
}

export const none = (about: Absent['about'], scope?: AbsenceScope): Absent => ({ absence: 'none', about, scope });
export const UNKNOWN: Absent = { absence: 'unknown' };
export const NOT_ASKED: Absent = { absence: 'unknown', reason: 'not-asked' };

const whole = (words: string): RegExp => new RegExp(`^(?:${words.trim().split(/\s+/).join('|')})$`);

// The patterns are without case or accents. "Not" is no word for none, since "allergies not known" means unknown.
const NO = whole(`no none nil denies keine?n? geen aucune? pas sin sem nao ninguna? nenhuma? nessuna? ingen inga ei brak
  nincs zadne δεν`);
const BETWEEN = whole(`known current currently active any the this patient pt client has there is are takes taking on
  reported indicated identified noted for at time or and bekannte?n?r? aktuellen? oder bekende? of connue?s? ou de d' conocid[ao]s? conhecid[ao]s? o se conocen
  not[aeio] kanda kendte kjente tunnettuja tiedossa znanych ismert zname υπαρχουν γνωστες`);
/** "No allergies recorded" may only mean that nobody has asked, so these need a "known" beside them. */
const ON_FILE = whole('recorded documented listed file');
const PREPOSITION = whole('to a au aux gegen voor');
const TOPICS: [NonNullable<Absent['about']>, RegExp][] = [
  ['allergies', whole('allerg(y|ies|ie|ien|ieen|ia|ier|ioita) alergi(as?|i|e) αλλεργιες')],
  [
    'medications',
    whole('medications? medicines? meds drugs? medikamente medikation medicatie medicament(s|os?)? farmaci'),
  ],
  ['problems', whole('problem(s|e|en|es?|as?|i)? conditions? diagnoses erkrankungen')],
  ['immunizations', whole('immuni[sz]ations? vaccin(es|ations?) impfungen')],
  ['procedures', whole('procedures? eingriffe')],
  ['devices', whole('devices? implantate medizinprodukte')],
];
/** Words that go with one topic, and leave it as wide as it was. */
const COMPANIONS: Record<string, RegExp> = {
  allergies: whole(`intoleran(ces?|cias?|zen|ties) sensitivities adverse reactions? alerts? problems
    unvertraglichkeiten`),
  medications: whole('home therapy prescribed'),
  problems: whole('medical health disability'),
  devices: whole('medical in use'),
};
const SCOPES: [AbsenceScope, RegExp][] = [
  ['drug', whole('drugs? medications? medicines? medicament(s|os|euses?|osas?) medikamente farmaci')],
  ['food', whole('foods? aliment(aires?|arias?|ares|os)')],
  ['environment', whole('environmental')],
  ['latex', whole('latex')],
  ['insect', whole('insects?')],
  ['animal', whole('animals?')],
];
/** The scopes that follow their noun with no preposition. */
const ADJECTIVE = /(euses?|osas?|aires?|arias?|ares)$/;
const PHRASES: Record<string, Absent> = {
  nka: none('allergies'),
  nkda: none('allergies', 'drug'),
  nkma: none('allergies', 'drug'),
  nkfa: none('allergies', 'food'),
  'not asked': NOT_ASKED,
  'patient not asked': NOT_ASKED,
  'keine bekannten arzneimittelallergien': none('allergies', 'drug'),
  'keine bekannten medikamentenallergien': none('allergies', 'drug'),
  'absence of drug allergies': none('allergies', 'drug'),
  无已知过敏: none('allergies'),
  無已知過敏: none('allergies'),
  アレルギーなし: none('allergies'),
};
const BY_PHRASE = Object.fromEntries(Object.entries(PHRASES).map(([phrase, absent]) => [folded(phrase), absent]));
/** What leads to a date, and the codes that ICD-9 and ICD-10 file "no known problems" under. */
const ADDS_NOTHING = /\bas of(?= \S*\d)|\((v49\.89|z78\.9)\)/g;
/** A template's own words, which it puts before whatever the list holds. */
const LEAD_IN = /^(the )?patient is allergic to:? ?(?=\W?(no known|nk[dmf]?a\b))/;
/** The sort of allergy that a "none" was filed under. */
const FILED_UNDER = /[([](drug|medication|food|environmental)s?[)\]]\W*$/;
/** That nobody could find out. Unlike an "unknown" in a spare cell, it puts a "none" beside it in doubt. */
const UNABLE =
  /^(allergies:? )?((patient|pt) (is |was )?)?((unable to|cannot|could not)( be)? (assess|obtain|determine|verify|answer|respond|provide)(e?d)?|unobtainable|not obtain(ed|able))( (allergies|medications|problems|history|information|at this time))*\W*$/;
const LONGEST_PHRASE = 200;

/** What a text says is absent, where that is all that it says. */
export function absencesIn(text: string): Absent[] | undefined {
  if (text.length > LONGEST_PHRASE) return undefined;
  const plain = folded(withoutBookkeeping(withoutSemanticTag(text))).trim();
  const sort = FILED_UNDER.exec(plain);
  if (sort) {
    const scope = scopeOfLabel(`${sort[1]} allergies`);
    const said = absencesIn(plain.slice(0, sort.index))?.map((each) => narrowed(each, scope));
    // "No known drug allergies (food)" may tell of one to a food.
    return said?.every((each) => each.scope === scope) ? said : undefined;
  }
  const sentences = withoutDates(plain.replace(LEAD_IN, '').replace(ADDS_NOTHING, ''))
    .replace(/, (adverse reactions|intolerances|alerts),? (?=or )/, ' $1 ')
    .replace(/\b(\w)\.(?=\w\b)/g, '$1')
    .split(/[.,;!()[\]。\n]| [-–] /)
    .map((sentence) => sentence.replace(/\s+/g, ' ').trim())
    .filter(Boolean);
  const said = sentences.map(absencesInSentence);
  if (said.length && said.every((each) => !!each)) return said.flat();
  // "No, allergic" has the words of a placeholder, and a comma that turns them round.
  return sentences.length && sentences.every(isPlaceholder) ? [UNKNOWN] : undefined;
}

/** The same for a table's row, whose other cells may hold a date or a status. */
export function absencesInRow(cells: string[]): Absent[] | undefined {
  let first: Absent[] | undefined;
  for (const cell of cells.filter(Boolean)) {
    const said = absencesIn(cell);
    if ((first || !said) && !addsNothingToNone(cell)) return undefined;
    // Only the first counts: "None" under "Reaction" is not about the list.
    first ??= said;
  }
  // "Food allergies | None" and "No known allergies | Drug" are both narrow.
  const scope = first && cells.map((cell) => !absencesIn(cell) && scopeOfLabel(`${cell} allergies`)).find(Boolean);
  return scope ? first?.map((each) => narrowed(each, scope)) : first;
}

/** Whether a cell or a remark beside a "none" leaves it as it is. */
export function addsNothingToNone(text: string): boolean {
  if (text.length > LONGEST_PHRASE || UNABLE.test(folded(text))) return false;
  return isFiller(text.replace(/unable to assess criticality/i, '')) || isBookkeeping(text) || !!absencesIn(text);
}

/** The sort of allergy that a heading or a title is limited to, as "Drug allergies" is. */
export function scopeOfLabel(label: string): AbsenceScope | undefined {
  const words = folded(label).match(/\p{L}+(?= allerg)/gu) ?? [];
  return words.map((word) => SCOPES.find(([, pattern]) => pattern.test(word))?.[0]).find(Boolean);
}

/** A bare "None" means no more than the label that it stands under. */
export function narrowed(absent: Absent, scope: AbsenceScope | undefined): Absent {
  const isOpen = absent.absence === 'none' && !absent.scope && (absent.about ?? 'allergies') === 'allergies';
  return scope && isOpen ? none('allergies', scope) : absent;
}

function absencesInSentence(sentence: string): Absent[] | undefined {
  const phrase = lookUp(BY_PHRASE, sentence.replace(/^allerg(y|ies): /, ''));
  if (phrase) return [phrase];
  if (UNABLE.test(sentence)) return [UNKNOWN];
  const words = sentence.replace(/['’]/g, "' ").split(/[ /:]+/);
  return nonesIn(words.filter(Boolean)) ?? (isPlaceholder(sentence) ? [UNKNOWN] : undefined);
}

function nonesIn(words: string[]): Absent[] | undefined {
  const [no, another] = words.filter((word) => NO.test(word));
  if (!no || another) return undefined;
  const [about, noun] = TOPICS.find(([, pattern]) => words.some((word) => pattern.test(word))) ?? [];
  const nouns = words.filter((word) => noun?.test(word));
  const addsNothing = (word: string): boolean =>
    BETWEEN.test(word) || !!lookUp(COMPANIONS, about)?.test(word) || (ON_FILE.test(word) && words.includes('known'));
  const rest = words.filter((word) => word !== no && !nouns.includes(word) && !addsNothing(word));
  if (about !== 'allergies') return rest.length ? undefined : [none(about)];
  // In "no drug allergy and latex allergy", the "no" may not reach the second.
  if (nouns.length > 1) return undefined;
  const [start, end] = [words.indexOf(no), words.indexOf(nouns[0] ?? '')];
  const scopes = rest
    .filter((word) => !PREPOSITION.test(word))
    .map((word) => {
      const at = words.lastIndexOf(word);
      const isAttached = at < end || ADJECTIVE.test(word) || PREPOSITION.test(words[at - 1] ?? '');
      return at > start && isAttached ? SCOPES.find(([, pattern]) => pattern.test(word))?.[0] : undefined;
    });
  if (scopes.includes(undefined) || (rest.length && !scopes.length)) return undefined;
  return scopes.length ? scopes.map((scope) => none(about, scope)) : [none(about)];
}

const NEGATION =
  /^(no|not|none|unknown|patient|pt|there|absence|kein\w*|nicht|geen|niet|aucun\w*|pas|sin|sem|nao|non(?!-)|ningun\w*|nenhum\w*|nessun\w*|ingen|inga|ei|brak)\b|[无無没沒]|なし|없|δεν/;
const SECOND_CLAUSE =
  /[.,;:(] ?\S|\b(but|except|other than|apart from|besides|however|ausser|sauf|salvo|excepto|behalve)\b/;

/** Whether a text may be any language's "no information". It is too loose to bear out a "none". */
export function mayDeny(text: string): boolean {
  const plain = folded(withoutSemanticTag(text));
  return NEGATION.test(plain) && !SECOND_CLAUSE.test(plain);
}
