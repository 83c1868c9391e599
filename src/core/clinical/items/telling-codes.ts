// Which codes tell one thing from another. Many entries have only a code that any other might have too.
import { isNullCode } from '../../fhir/datatypes.js';
import { productCodes } from '../entries/immunization.js';
import type { Alert, AnyEntry, Code } from '../model.js';

// "Drug allergy", "substance", "disease", "other", "unknown", "vital signs" and the like.
const CATCH_ALLS = new Set(
  `416098002 419511003 419199007 418038007 414285001 420134006 609328004 105590001 410942007 373873005 763158003
  64572001 404684003 55607006 787859002 74964007 261665006 196461000000101 196411000000103 196421000000109 8716-3`.split(
    /\s+/,
  ),
);
// What senders write where they have no code. "NA" is missing, since it is also sodium.
const PLACEHOLDER =
  /^([\p{P}\p{S}\s]*|0+|9{3,}|oth(er)?|misc|unk(nown)?|un(coded|mapped|specified)|n\/a|none|null|(free.?)?text)$/iu;
// SNOMED CT's allergies to tree nuts, nuts, shellfish, seafood, fish, fruit and the environment, and its "foods".
const ALLERGEN_GROUPS = new Set(
  '48821000119104 91934008 300913006 91937001 417532002 91932007 426232007 255620007'.split(' '),
);
const ATC = /\/atc$|\.6\.73$/;
const ICD = /\bicd|\.6\.(3|42|90|103)$/i;

function isCatchAll(code: Code): boolean {
  return isNullCode(code) || CATCH_ALLS.has(code.code) || PLACEHOLDER.test(code.code);
}

export function isIcd({ system = '' }: Code): boolean {
  return ICD.test(system);
}

/** The codes that only put an allergy in a class. ICD has one for "allergy to other foods", and none for kiwi. */
function classCodes({ kind, codes }: AnyEntry | Alert): Code[] {
  return kind === 'allergy' ? codes.filter((code) => isIcd(code) || ALLERGEN_GROUPS.has(code.code)) : [];
}

export function tellingCodes(entry: AnyEntry | Alert): Code[] {
  const { kind, codes } = entry;
  const own = kind === 'immunization' ? productCodes(codes).filter(({ code }) => code !== '998') : codes;
  const classes = classCodes(entry);
  const telling = own.filter((code) => code.system && !isCatchAll(code) && !classes.includes(code));
  // An ATC code names a substance, or a whole class. Any other code says more.
  const specific = telling.filter(({ system = '' }) => !ATC.test(system));
  return specific.length ? specific : telling.filter(({ code }) => code.length === 7);
}
