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
  mouth: 'oral orally mouth po sublingual sublingually sl subl buccal swallow',
  injection: `injection injectable inj inject intravenous intravenously iv intramuscular intramuscularly im subcutaneous
    subcutaneously subcut subq sq sc parenteral infusion intradermal`,
  inhaled:
    'inhalation inhalant inhaled inhale inhaler inh nebulizer nebuliser nebulization neb nebu inhal inhl respiratory',
  nose: 'nasal nasally intranasal nostril nostrils',
  eye: 'ophthalmic ophth opth oph eye eyes ocular',
  ear: 'otic ear ears',
  skin: 'topical topically cutaneous transdermal transderm external skin',
  rectal: 'rectal rectally rectum',
  vaginal: 'vaginal vaginally vag',
});

/** Forms that tell the route, where no word names it. A capsule may be inhaled, and an ointment be for the eye. */
export const FORMS = tableOf<Route>({
  mouth: `tablet tablets tab tabs tabl tbl capsule capsules cap caps caplet caplets softgel pill chewable chew syrup
    elixir lozenge odt tbec cpdr tbdp tbcr cpcr cpep cpsp csdr tb12 cp12 tb24 cp24 tbpk tbef tbso susr syrp elix lozg
    softgels sftgl gelcap gelcaps liquigel liquigels perle perles dosepak dosepk dspk chw`,
  injection: `syringe syringes syrin syrg injector autoinjector autoinject pen pens vial vials ampule sosy sopn soaj soct supn pnkt
    pskt ajkt solostar flexpen flextouch kwikpen penfill singleject sureclick sensoready actpen pushtronex`,
  inhaled: `hfa mdi diskus ellipta respimat respiclick handihaler redihaler flexhaler twisthaler digihaler inhub aerosphere
    respules aepb aerb`,
  nose: '',
  eye: '',
  ear: '',
  skin: 'cream ointment oint lotion patch patches shampoo crea crm lotn ptch pt24 pt72 pttw ptwk',
  rectal: 'enema',
  vaginal: '',
});

export const SLOW_RELEASE = setOf(
  'er xr xl sr cr la cd xt extended sustained controlled modified prolonged tbcr cpcr tb12 cp12 tb24 cp24',
);
export const PLAIN_RELEASE = setOf('ir immediate dr delayed cpep cpdr');

/** Forms that are not used in place of each other, though they take one route. */
export const DOSE_FORMS = tableOf({
  solid: 'tablet tablets tab tabs capsule capsules cap caps caplet caplets softgel odt',
  liquid: 'solution soln suspension susp liquid syrup elixir drops spray',
  inhaler: 'inhaler hfa mdi',
  nebulizer: 'nebulizer nebuliser nebulization neb nebu',
  ointment: 'ointment oint',
  cream: 'cream crea crm',
  lotion: 'lotion lotn',
  ...Object.fromEntries([...setOf('film foam gel patch shampoo')].map((form) => [form, form])),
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
  succinate: 'succinate succ suc',
  tartrate: 'tartrate tart bitartrate',
  sulfate: 'sulfate sulphate bisulfate sulf sul',
  phosphate: 'phosphate phos',
  besylate: 'besylate besilate besy bes',
  mesylate: 'mesylate mesilate dimesylate mes',
  carbonate: 'carbonate carb',
  chloride: 'chloride cl',
  cypionate: 'cypionate cyp',
  dipropionate: 'dipropionate diprop',
  fumarate: 'fumarate fum',
  hyclate: 'hyclate hyc',
  maleate: 'maleate mal',
  pamoate: 'pamoate pam',
  propionate: 'propionate prop',
  ...Object.fromEntries(
    [
      ...setOf(`acetate acetonide alafenamide aspartate axetil benzathine bromide cilexetil citrate decanoate
        disoproxil enanthate etexilate furoate gluconate medoxomil mofetil oxalate palmitate procaine proxetil
        saccharate tromethamine valerate`),
    ].map((salt) => [salt, salt]),
  ),
});

/** A salt after a drug, as in "atorvastatin calcium", and otherwise an ingredient. */
export const METALS = tableOf({
  sodium: 'sodium sod disodium',
  potassium: 'potassium pot',
  calcium: 'calcium',
  magnesium: 'magnesium mag',
});

/** Other forms, units, packaging and sales talk, and the directions that some senders put where the name belongs. */
export const NOISE = setOf(`
  solution soln sol solr suspension susp liquid powder pwd granules drops drop spray gel foam film coated aerosol aero
  suppository supp concentrate emulsion reconstituted recon prefilled pre filled disp auto cartridge kit pack packet system
  aers aerp powdr powd pwdr liqd conc supr blistr blister mist dosing doses or ut rel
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

/** What a product is sold for, or how it is made. With no drug beside them, they are all that a name has to go by. */
export const DESCRIPTIONS = setOf(`
  arthritis pain reliever fever reducer heartburn reflux regimen original treatment starter
  maintenance titration continuing month crys cryst crystals part particles beads pellets sprinkles ext multiphase biphasic
  monohyd mono macro mcr micro tb cp therapy starting box ethyl
  adhesive medicated applicator dropperette device dial scoop top td`);

/** The endings and beginnings that the WHO keeps for generic names, so that no brand has them. */
export const GENERIC_STEM =
  /^(cef|sulfa).{4}|...(cillin|mycin|micin|cycline|floxacin|azole|vir|pril|sartan|olol|dipine|statin|parin|xaban|gliptin|gliflozin|glutide|azepam|zolam|oxetine|triptan|triptyline|apine|caine|profen|coxib|fenac|asone|olone|terol|thiazide|semide|tidine|setron|dronate|racil|platin|rubicin|tinib|mab|limus|poetin)$/;

/** Whether a word says how a product comes or is taken, and not which drug it is. */
export function describesProduct(word: string): boolean {
  return [NOISE, GRADES, ROUTES, FORMS, SLOW_RELEASE, PLAIN_RELEASE].some((words) => words.has(word));
}
