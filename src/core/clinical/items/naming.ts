// What an entry's name and codes say about which thing it is.
import { groupBy, isSubset, memoized } from '../../base/collections.js';
import { folded } from '../../base/text.js';
import { isKnownGeneric, readDrugName, type DrugName } from '../drugs/drug-name.js';
import { vaccineGroupOf } from '../drugs/vaccine-groups.js';
import type { Code, ListEntry } from '../model.js';
import { saysNothing, sidedWordsOf, wordsOf } from './names.js';
import { isIcd, tellingCodes } from './telling-codes.js';

export interface Naming {
  /** The entry's own name, or that of its code where its own is junk. */
  name?: string;
  /** The words that say which thing it is, sorted. */
  words: string[];
  /** For a medicine or an allergen. */
  drug?: DrugName;
  /** A shared one makes two entries one thing. */
  codes: string[];
  names: string[];
  /** A shared one does so only where no standard code tells them apart. */
  hints: string[];
  hasStandardCode: boolean;
}

const STANDARD = /snomed|\.6\.96$|loinc|\.113883\.6\.1$/;
// These name a kind of drug, and leave it to the code to say which.
const DRUG_CLASS = /^(insulin|vitamin|vaccine|supplement)$/;
// ICD's "other specified", which holds different things.
const ICD_REMAINDER = /\.\d?89?$/;
const USUAL_CASE = /^(essential|primary|benign|uncomplicated|acquired|disease|disorder)$/;

export const namingOf = memoized((entry: ListEntry): Naming => {
  const telling = tellingCodes(entry);
  const isDrug = entry.kind === 'medication' || entry.kind === 'allergy';
  const { name, drug } = isDrug ? drugOf(entry, telling) : plainNameOf(entry, telling);
  const read = entry.kind === 'problem' || entry.kind === 'procedure' ? sidedWordsOf : wordsOf;
  const written = drug || saysNothing(name) ? [] : read(name);
  const words = drug?.words ?? [...new Set(written)].sort();
  const key = words.join(' ');
  const naming: Naming = {
    name,
    words,
    drug,
    codes: codeKeys(entry, entry.kind === 'problem' ? telling.filter((code) => !isIcd(code)) : telling),
    names: key && !(telling.length && DRUG_CLASS.test(key)) ? [key] : [],
    hints: [],
    hasStandardCode: telling.some(({ system = '' }) => STANDARD.test(system)),
  };
  switch (entry.kind) {
    case 'problem': {
      const hints = codeKeys(
        entry,
        telling.filter((code) => isIcd(code) && !ICD_REMAINDER.test(code.code)),
      );
      const plain = plainDiagnosisOf(written);
      return { ...naming, hints, names: [...naming.names, ...(plain ? hints.map((hint) => `${hint} ${plain}`) : [])] };
    }
    case 'immunization':
      return { ...naming, codes: [...naming.codes, ...telling.map(vaccineGroupOf).filter(Boolean)] };
    case 'result':
      // Glucose in blood and in urine share a name.
      return { ...naming, names: [], hints: naming.names };
    default:
      return naming;
  }
});

/**
 * A diagnosis without the words for its usual case. With one ICD code, "hypertension" is "essential hypertension".
 * The code alone would not do, since an unspecified one covers many things.
 */
function plainDiagnosisOf(words: string[]): string {
  const end = words.indexOf('without');
  const telling = (end < 0 ? words : words.slice(0, end)).filter((word) => !USUAL_CASE.test(word));
  return [...new Set(telling)].sort().join(' ');
}

/** Several codes of one system together name one thing, such as a combination, which none of them names alone. */
function codeKeys({ kind }: ListEntry, codes: Code[]): string[] {
  return [...groupBy(codes, ({ system }) => system)].flatMap(([system, own]) => {
    const texts = [...new Set(own.map(({ code }) => code))].sort();
    return (kind === 'result' ? texts : [texts.join()]).map((text) => `${system}|${text}`);
  });
}

function plainNameOf({ name }: ListEntry, codes: Code[]): Pick<Naming, 'name' | 'drug'> {
  return { name: saysNothing(name) ? (codes.find(({ display }) => !saysNothing(display))?.display ?? name) : name };
}

/** The code's own name stands in for one that is junk, and says what is in a brand that we do not know. */
function drugOf(entry: ListEntry, codes: Code[]): Pick<Naming, 'name' | 'drug'> {
  const own = readDrugName(saysNothing(entry.name) ? '' : entry.name);
  const ingredients = entry.kind === 'medication' ? entry.ingredients.map(({ substance }) => substance?.text) : [];
  const others = [...codes.map(({ display }) => display), ingredients.join(' / ')]
    .filter((text) => text && folded(text) !== folded(entry.name ?? ''))
    .map((name) => ({ name, drug: readDrugName(name) }));
  const coded = others.find(({ drug }) => drug.generics.length) ?? others.find(({ drug }) => drug.words.length);
  if (!coded) return { name: entry.name, drug: own };
  if (!own.words.length) return coded;
  const isSame = coded.drug.generics.length > 0 && isSubset(own.generics, coded.drug.generics);
  if (!isSame) return { name: entry.name, drug: own };
  const { words, generics } = own.words.every(isKnownGeneric) ? own : coded.drug;
  // A name with no generic in it is a brand that we do not know.
  const brands = own.generics.length ? own.brands : [own.words.join(' ')].filter((name) => name !== words.join(' '));
  const isCodeFuller = own.isStrengthAssumed && !coded.drug.isStrengthAssumed && coded.drug.strengths.size > 0;
  return {
    name: entry.name,
    drug: {
      ...own,
      words,
      generics,
      aliases: [...own.aliases, ...coded.drug.aliases, own.words.join(' ')],
      salts: own.salts.length ? own.salts : coded.drug.salts,
      release: own.release === 'slow' ? 'slow' : (coded.drug.release ?? own.release),
      releaseHours: own.releaseHours ?? coded.drug.releaseHours,
      route: own.route ?? coded.drug.route,
      strengths: isCodeFuller ? coded.drug.strengths : own.strengths,
      brands: brands.length ? brands : coded.drug.brands,
    },
  };
}
