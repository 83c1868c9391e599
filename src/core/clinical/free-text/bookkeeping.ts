// What a list says about itself: who reviewed it and when, where it comes from, and what it covers.
// Every word of such a sentence must be known here, but for who signed it. Any other may name something.
import { folded } from '../../base/text.js';
import { GENERIC_STEM } from '../drugs/drug-words.js';
import { withoutDates } from './labels.js';

const oneOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

const DONE = oneOf(
  'reviewed reconciled verified updated modified edited signed printed generated imported obtained queried',
);
/** One of these makes a sentence one about the list. */
const ABOUT_THE_LIST = new RegExp(
  String.raw`\b(?:${DONE}|review|reconciliation|as of|sources?|comes from|(?:combined|this) (?:list|section)|^includes|(?:documented|recorded) (?:in|at|during) this)\b`,
);
/** No word for "not", none for having or taking, and none for one allergy or one sort of them. */
const KNOWN = new RegExp(
  `^(?:${DONE}|${oneOf(`a all an and are as at been by during for from in is of on or per s the this to was were with
  last most recent recently today date time status statuses current currently active known
  review reconciliation completed complete done performed documented recorded reported entered electronically marked
  includes? contains lists? shows comes combined section note information data records? history entries chart document
  sources? outside external patient pt family caregiver parent guardian staff nurse provider physician clinician pharmacist
  encounter visit admission discharge practice clinic office facility facilities organization pharmacy treatment
  allergies intolerances alerts medications? medicines meds prescriptions home outpatient problems? conditions diagnoses
  md rn lpn ma cma np pa`)})$`,
);
/** Words that are harmless together, and not apart. */
const HARMLESS =
  /\ballergy (?=list|information|history|status|review|reconciliation)|\b(?<=and |, )adverse (drug )?reactions\b|\bha(s|ve) been\b|\b(no|without) changes?( made)?\b|\bup to date\b/g;
/** Harmless in what a list covers. Elsewhere they may end an entry. */
const ENDED = /\b(inactive|resolved|past|historical|discontinued)\b/g;
const SORT_OF_ALLERGY = /\bmedications? (allergies|intolerances)|\ballergies to\b/;
const DISCLAIMERS = [
  /^formatting of this note (might|may) be different from the original$/,
  /^(it|this (list|section)) does not (include|list) (entries|allergies|medications|problems) that were (removed or )?entered in error$/,
  /^(always |please )?verify (current )?(medications|allergies) with the patient$/,
];

const WORD = String.raw`\p{Lu}[\p{L}'’-]{1,30}`;
const INITIAL = String.raw`(?:\p{Lu}\.? )`;
const DEGREE = String.raw`(?:,? ${oneOf('M\\.?D D\\.?O R\\.?N LPN LVN C?MA RMA CNA F?NP APRN ARNP PA-C PA PharmD RPh DDS DPM')}\b)`;
const NAME = `(?!${DEGREE.replace(',? ', '')})${WORD}`;
/** Two names at most, so that a third word is not passed over. A comma between them takes a degree to vouch for it. */
const PERSON = [
  `${NAME}${DEGREE}, ${NAME}(?= on )`,
  `${NAME}, ${NAME}(?: \\p{Lu}\\.?)?${DEGREE}+`,
  `(?:Dr\\.? )?${INITIAL}{0,2}${NAME}(?: ${INITIAL}?${NAME})?${DEGREE}*`,
].join('|');
const SIGNER = new RegExp(`(?<=\\b[Bb]y:? )(?:${PERSON})`, 'gu');
const PLACE = new RegExp(
  `(?<=(?:\\b(?:at|from|by)|[Ss]ource:) )(?:${WORD} ){1,4}(?:Hospital|Clinic|Center|Health|Healthcare|Practice|Group|Pharmacy)\\b`,
  'gu',
);
const SENTENCE = /[^.;!()[\]\n]+/g;
const LONGEST = 600;

function isAboutTheList(sentence: string): boolean {
  const plain = withoutDates(folded(sentence)).replace(/^[\s*]+|\s+$/g, '');
  if (DISCLAIMERS.some((each) => each.test(plain))) return true;
  const covered = /\b(includes|contains|shows)\b/.test(plain) ? plain.replace(ENDED, ' ') : plain;
  const words = covered.replace(HARMLESS, ' ').match(/[\p{L}\d]+|[?+]/gu) ?? [];
  return ABOUT_THE_LIST.test(plain) && !SORT_OF_ALLERGY.test(plain) && words.every((word) => KNOWN.test(word));
}

/** A text without its sentences of bookkeeping. It must be as written, since a name is told by its capitals. */
export function withoutBookkeeping(text: string): string {
  if (text.length > LONGEST || !/[a-z]{4}/i.test(text)) return text;
  const unnamed = (name: string): string => (folded(name).split(/\W+/).some(isSubstance) ? name : 'staff');
  const unsigned = text.replace(PLACE, unnamed).replace(SIGNER, unnamed);
  const rest = unsigned.replace(SENTENCE, (sentence) => (isAboutTheList(sentence) ? '' : sentence));
  return rest === unsigned ? text : rest;
}

function isSubstance(word: string): boolean {
  return GENERIC_STEM.test(word) || /^(latex|sulfa|iodine|codeine|aspirin|peanuts?|shellfish|allerg\w+)$/.test(word);
}

export function isBookkeeping(text: string): boolean {
  const rest = withoutBookkeeping(text);
  return rest !== text && !/[\p{L}\d]/u.test(rest);
}
