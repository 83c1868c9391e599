// What is known of some products, beyond their ingredients.

/**
 * What a product's name leaves unsaid, and the names of which that is true. A name fits where all of its words are
 * there, and the first that fits counts. Brands are marked `ir` where the slow form always has letters after the name.
 */
export const IMPLIED = `
800-160 mg: trimethoprim ds, trimethoprim double
400-80 mg: trimethoprim ss, bactrim, septra
300-15 mg: codeine no2
300-30 mg: codeine no3
300-60 mg: codeine no4
500 mg: acetaminophen extra, acetaminophen es
650 mg er: acetaminophen arthritis
325 mg: acetaminophen regular
81 mg: aspirin baby, aspirin low
300 unit/ml: toujeo
100 unit/ml: lantus, basaglar, semglee
er: metoprolol succinate, potassium chloride, amrix, carbatrol, cartia, concerta, contin, envarsus, fortamet, glumetza
er: imdur, intuniv, kadian, lithobid, mydayis, oxycontin, rytary, tiazac, verelan
ir: adderall, ambien, cardizem, coreg, depakote, detrol, effexor, focalin, glucophage, glucotrol, inderal, janumet, keppra
ir: lamictal, procardia, ritalin, roxicodone, seroquel, sinemet, tegretol, tenex, wellbutrin, xanax, xeljanz
nasal: astepro, flonase, nasacort, nasonex, rhinocort
inhaled: arnuity, asmanex, flovent, pulmicort, qvar
ophthalmic: acular, ciloxan, pred forte, restasis, timoptic, vigamox
topical: elocon, lidoderm, pennsaid, protopic
injection: depo, ofirmev, otrexup, rasuvo, solu, vivitrol
oral: entocort
`;

/** Brands that are dosed otherwise than another brand of the same drug, so that the generic name does not say which. */
export const DISTINCT_BRANDS = new Set(
  `afinitor bydureon byetta mounjaro ozempic prolia propecia proscar reclast revatio rybelsus saxenda toujeo viagra victoza
  wegovy xgeva zepbound zometa zortress`.split(/\s+/),
);
