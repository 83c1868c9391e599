// The words in a drug's name that are not its ingredients.
const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));

/** The meaning of each word. */
function tableOf<Meaning extends string>(lines: Record<Meaning, string>): Map<string, Meaning> {
  const entries = Object.entries(lines) as [Meaning, string][];
  return new Map(entries.flatMap(([meaning, words]) => [...setOf(words)].map((word) => [word, meaning] as const)));
}

/** The broad routes. The same ingredient by another one is another drug, as with timolol tablets and eye drops. */
export type Route = 'mouth' | 'injection' | 'inhaled' | 'nose' | 'eye' | 'ear' | 'skin' | 'rectal' | 'vaginal';

export const ROUTES = tableOf<Route>({
  mouth: 'oral orally mouth po sublingual sublingually sl buccal swallow',
  injection: `injection injectable inj inject intravenous intravenously iv intramuscular intramuscularly im subcutaneous
    subcutaneously subcut subq sq sc parenteral infusion intradermal`,
  inhaled: 'inhalation inhalant inhaled inhale inhaler inh nebulizer nebuliser nebulization neb respiratory',
  nose: 'nasal nasally intranasal nostril nostrils',
  eye: 'ophthalmic ophth eye eyes ocular',
  ear: 'otic ear ears',
  skin: 'topical topically cutaneous transdermal external skin',
  rectal: 'rectal rectally rectum',
  vaginal: 'vaginal vaginally',
});

/** Forms that tell the route, where no word names it. A capsule may be inhaled, and an ointment be for the eye. */
export const FORMS = tableOf<Route>({
  mouth: `tablet tablets tab tabs tabl tbl capsule capsules cap caps caplet caplets softgel pill chewable chew syrup
    elixir lozenge odt tbec cpdr tbdp`,
  injection: 'syringe syrin injector autoinjector pen vial sosy sopn solostar flexpen flextouch kwikpen singleject',
  inhaled: 'hfa mdi diskus ellipta respimat respiclick handihaler',
  nose: '',
  eye: '',
  ear: '',
  skin: 'cream ointment oint lotion patch shampoo',
  rectal: 'enema',
  vaginal: '',
});

export const SLOW_RELEASE = setOf('er xr xl sr cr la cd xt extended sustained controlled modified prolonged tb24 cp24');
export const PLAIN_RELEASE = setOf('ir immediate dr delayed');

/** Forms that are not used in place of each other, though they take one route. */
export const DOSE_FORMS = tableOf({
  solid: 'tablet tablets tab tabs capsule capsules cap caps caplet caplets softgel odt',
  liquid: 'solution soln suspension susp liquid syrup elixir drops spray',
  inhaler: 'inhaler hfa mdi',
  nebulizer: 'nebulizer nebuliser nebulization neb',
  ointment: 'ointment oint',
  ...Object.fromEntries([...setOf('cream film foam gel lotion patch shampoo')].map((form) => [form, form])),
});

/** Words that stand for a strength. `no3` is how "#3" is read. */
export const GRADES = tableOf({
  double: 'ds double',
  extra: 'es extra',
  maximum: 'maximum max',
  regular: 'regular ss',
  low: 'low baby',
  junior: 'junior jr children childrens infant infants',
  no2: 'no2',
  no3: 'no3',
  no4: 'no4',
});

export const SALTS = tableOf({
  hydrochloride: 'hydrochloride hcl dihydrochloride',
  hydrobromide: 'hydrobromide hbr',
  succinate: 'succinate succ',
  tartrate: 'tartrate tart bitartrate',
  sulfate: 'sulfate sulphate bisulfate',
  phosphate: 'phosphate phos',
  besylate: 'besylate besilate',
  mesylate: 'mesylate mesilate dimesylate',
  ...Object.fromEntries(
    [
      ...setOf(`acetate acetonide alafenamide aspartate axetil benzathine bromide carbonate chloride cilexetil citrate cypionate
        decanoate dipropionate disoproxil enanthate etexilate fumarate furoate gluconate hyclate maleate medoxomil mofetil
        oxalate palmitate pamoate procaine propionate proxetil saccharate tromethamine valerate`),
    ].map((salt) => [salt, salt]),
  ),
});

/** A salt after a drug, as in "atorvastatin calcium", and otherwise an ingredient. */
export const METALS = tableOf({
  sodium: 'sodium sod disodium',
  potassium: 'potassium pot',
  calcium: 'calcium',
  magnesium: 'magnesium',
});

/** Other forms, units, packaging and sales talk, and the directions that some senders put where the name belongs. */
export const NOISE = setOf(`
  solution soln sol solr suspension susp liquid powder pwd granules drops drop spray gel foam film coated aerosol aero
  suppository supp concentrate emulsion reconstituted recon prefilled pre filled disp auto cartridge kit pack packet system
  metered dose dry breath activated actuated dispersible disintegrating effervescent rapdis release ec enteric
  gastro resistant hr hour hours hrs mg mcg ug g gm gram grams ml l unit units unt iu meq mmol act
  strength adult adults otc generic free preservative pf
  albumin polysorbate polysorbat acid alfa base anhydrous monohydrate dihydrate trihydrate macrocrystals micronized usp
  macrocrystal microencapsulated osmotic sprinkle abuse deterrent bx rating sugar cfc human relief pak
  products derived derivative derivatives related analogues agent agents media
  product containing only precisely form medicinal drug drugs medication medications medicine antibiotic antibiotics
  allergy allergies allergic intolerance substance class rxnorm ndc unknown other unspecified misc nos
  in as for of to per by the at use route take needed prn daily day days week weekly once twice time times every two three
  puff puffs bid tid qid qd morning evening night bedtime`);

/** The endings and beginnings that the WHO keeps for generic names, so that no brand has them. */
export const GENERIC_STEM =
  /^(cef|sulfa).{4}|...(cillin|mycin|micin|cycline|floxacin|azole|vir|pril|sartan|olol|dipine|statin|parin|xaban|gliptin|gliflozin|glutide|azepam|zolam|oxetine|triptan|triptyline|apine|caine|profen|coxib|fenac|asone|olone|terol|thiazide|semide|tidine|setron|dronate|racil|platin|rubicin|tinib|mab|limus|poetin)$/;
