// The words that frame a list, and name nothing in it: headings, column titles, dates and empty cells.
import { folded } from '../../base/text.js';

const MONTH = String.raw`(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)`;
const DAY = String.raw`\d\d?(?:st|nd|rd|th)?`;
const DATE = new RegExp(
  [
    String.raw`\b\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?:t(?=\d))?`,
    String.raw`\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?(?: utc| [ecmp][sd]t)?`,
    String.raw`\b(?:19|20)\d{6,12}\b`,
    String.raw`\b(?:${DAY}[- ])?${MONTH}[-., ]+(?:${DAY}[-, ]+)?\d{4}\b`,
    String.raw`\b(?:${DAY} ${MONTH}|${MONTH} ${DAY})\b`,
  ].join('|'),
  'g',
);

const LABELS = new Set(
  `a about an and any are as at be by during for from has have in is of on or per s since the there this to was were with
  patient patients pt client member section document visit encounter time list lists history summary details
  allergy allergies allergic allergen allergens intolerance intolerances sensitivity sensitivities adverse reaction
  reactions alert alerts propensity substance substances agent drug drugs food environmental
  medication medications medicine medicines med meds prescription prescriptions prescribed therapy treatment rx
  home hospital inpatient outpatient ambulatory discharge admission administered self long term take taking taken
  problem problems concern concerns condition conditions diagnosis diagnoses illness medical health disorder finding
  vaccine vaccines vaccination vaccinations immunization immunizations procedure procedures device devices
  active inactive current currently resolved unresolved past previous prior historical discontinued completed existing ongoing known
  status date dates start started end stop onset effective severity type category name description comment comments
  note notes code codes system rxnorm snomed snomedct ct sct icd cm ndc cvx loinc
  dose dosage route frequency direction directions instruction instructions sig strength quantity refills unit material product generic location provider
  information info data record records entry entries available present provided recorded documented entered listed
  reported found specified indicated applicable file created updated last reviewed display`.split(/\s+/),
);
/** With nothing but labels around them, these say that there is nothing to tell. */
const NOTHING = new Set(
  'no not none nil nothing unknown unk unavailable excluded na ni null asked assessed'.split(' '),
);
/** These are all labels, and yet tell of something. */
const UNNAMED_THING =
  /^(?:(?:drug|food|medication|environmental) (?:allerg|intoleran)|allergic\b)|\b(?:to|takes?|taking) (?:an? )?(?:drug|food|medic|unknown)|\bunknown (?:drug|food|medication|medicine|substance|allergen|agent)\b/;

export function withoutDates(text: string): string {
  return /\d/.test(text) ? text.replace(DATE, ' ') : text;
}

function wordsIn(text: string): string[] {
  return (
    withoutDates(text)
      .replaceAll('n/a', 'na')
      .match(/\p{L}+/gu) ?? []
  );
}

/** `word` is in lower case. */
export function isLabel(word: string): boolean {
  return LABELS.has(word) || NOTHING.has(word);
}

/** What the names of different drugs and diagnoses share. */
const COMMON = new Set(
  `oral tablet tablets tab tabs capsule capsules cap caps solution suspension injection injectable mcg unt actuat sodium
  hcl hydrochloride extended release chronic acute severe mild essential disease left right unspecified`.split(/\s+/),
);

/** Numbers, and words of three letters or more. */
export function termsOf(text: string): string[] {
  return text.match(/\d+(\.\d+)?|\p{L}{3,}|\p{Script=Han}+/gu) ?? [];
}

/** The words of a name that tell it from other names. */
export function tellingWords(name: string): string[] {
  return termsOf(folded(name)).filter((term) => !/^\d/.test(term) && !isLabel(term) && !COMMON.has(term));
}

/** Whether a text only heads what follows it, as "Active concerns" and "Problem #2" do. */
export function isHeading(text: string): boolean {
  const plain = folded(text);
  return wordsIn(plain).every((word) => LABELS.has(word)) && !UNNAMED_THING.test(plain);
}

/** Whether a text stands where a name or a value is missing, as "Not available" and "No discharge medications" do. */
export function isPlaceholder(text: string): boolean {
  const plain = folded(text).trim();
  if (/^(#[\w.-]*|[^\p{L}\d]*)$/u.test(plain)) return true;
  const words = wordsIn(plain);
  return words.some((word) => NOTHING.has(word)) && words.every(isLabel) && !UNNAMED_THING.test(plain);
}

/** Whether a cell beside a name adds nothing to it: a date, a code, "Drug", "Active" or "Unknown". */
export function isFiller(cell: string): boolean {
  return wordsIn(folded(cell)).every(isLabel);
}

export type Column =
  | 'name'
  | 'status'
  | 'reaction'
  | 'directions'
  | 'dose'
  | 'dose-unit'
  | 'strength'
  | 'frequency'
  | 'as-needed'
  | 'value'
  | 'bookkeeping'
  | 'other';

/** The first that fits decides. */
const COLUMNS: [Column, RegExp][] = [
  ['as-needed', /^(is |take )?(prn|as[ -]needed)( (reasons?|for|indications?|flag))?\W*$/],
  [
    'dose',
    /^(dos(e|age)( ?(amount|quantity|qty))?|take|amount per dose)\W*$|^dos(e|age) ?(\/|,|and|&) ?(route|freq|unit)/,
  ],
  ['dose-unit', /^(dos(e|age) ?)?units?$/],
  ['strength', /^((product|drug|medication) ?)?strength( ?(\/|,|and|&) ?(form|units?))?\W*$/],
  ['frequency', /^(frequency|freq|how often|schedule|timing|when to take)\W*$/],
  ['bookkeeping', /date|\btime\b|onset|^(start|end|stop)|\b(by|on|id|source)$|provider|physician|prescriber|author/],
  ['status', /status|^state$/],
  ['reaction', /^(?!allerg\w* ?(\/|and|or|,))(?=.*(reaction|manifestation))(?!.*(type|severity$|code$))/],
  ['directions', /^(?!.*(fill|pharmac)).*(\bsig\b|direction|instruction)/],
  [
    'bookkeeping',
    /^(?!.*(name|descr|\())(.*(code|system)|(rx ?norm|snomed|icd|ndc|cvx|loinc))|refill|dispense|quantity/,
  ],
  [
    'other',
    /type|category|sever|critical|dos(e|age)|strength|route|frequen|^comment|note|reason|indication|unit|range/,
  ],
  ['value', /^(result|value|result value|observation value)s?$/],
  [
    'name',
    /medic|drug|product|material|allerg|substance|agent|problem|condition|diagnos|concern|vaccin|immuniz|name|descr/,
  ],
];

/** What a table's column holds, by its title. */
export function columnOf(title: string): Column {
  const plain = folded(title);
  return COLUMNS.find(([, pattern]) => pattern.test(plain))?.[0] ?? 'other';
}
