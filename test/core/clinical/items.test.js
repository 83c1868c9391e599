import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { drugNamesFile } from 'shl-elements/codes';
import { extractRecord, open, reconcileRecords } from 'shl-elements/core';
import { hl7, quantity, rxnorm, snomed } from '../../../demo/records/fhir.js';
import {
  allergy,
  chart,
  dated,
  extracted,
  medicine,
  now,
  problem,
  reconciled,
  result,
  taking,
  vaccine,
} from '../../support/clinical.js';
import { check } from '../../support/property.js';
import { needsSamples, sampleBytes } from '../../support/samples.js';

const LISTS = ['allergies', 'medications', 'problems', 'immunizations', 'results', 'procedures'];
const itemsOf = (person) => LISTS.flatMap((list) => person[list].items);
const icd = (code) => ({ system: 'http://hl7.org/fhir/sid/icd-10-cm', code });
const diagnosis = (text, ...coding) => problem({ text, coding });
const sct = (code) => snomed(code).coding[0];
const cvx = (code) => ({ coding: [{ system: 'http://hl7.org/fhir/sid/cvx', code }] });
const status = (code) => ({ clinicalStatus: hl7('c', code) });
const inCodes = (name, dose, repeat) =>
  medicine(name, { dosage: [{ doseAndRate: [{ doseQuantity: dose }], timing: { repeat } }] });
const course = (start, end, more) => medicine('Amoxicillin', { effectivePeriod: { start, end }, ...more });
const operation = (text, performedDateTime) => ({
  ...problem(text),
  resourceType: 'Procedure',
  status: 'completed',
  performedDateTime,
});

/** Each item as its number of entries, with what differs. Each of `records` is one resource, or a list of them. */
async function outline(...records) {
  const [person] = await reconciled(
    ...records.map((each) =>
      chart(...[each].flat().map((resource) => (typeof resource === 'string' ? medicine(resource) : resource))),
    ),
  );
  return itemsOf(person)
    .map(({ entries, differs }) => [entries.length, ...differs].join(' '))
    .sort()
    .join(', ');
}

const directed = (...texts) => texts.map((text) => taking('X 5 mg', text));
const pairs = (resourceOf, lines) =>
  Object.fromEntries(lines.map((line) => [line, line.split(' | ').map((text) => resourceOf(text))]));
const sig = (text) => taking('X 5 mg', text);
const METFORMIN = 'Metformin 500 MG Oral Tablet';
const CASES = {
  // One item with one entry.
  1: {
    'a dose with an extra, and the dose alone': directed('1 daily. May take an extra tablet as needed.', '1 daily'),
    'a dose with a hold parameter, and the dose alone': directed('1 bid. Hold for SBP < 100.', '1 bid for pressure'),
    'as needed, with a repeat and without': directed('1 q6h prn. May repeat once if needed', '1 q6h prn'),
    'as needed in a sentence of its own': directed('Every 6 hours; take 1 tablet as needed', '1 q6h prn'),
    'additional relief, which is no dose': directed('1 q6h for additional relief as needed', '1 q6h prn'),
    'a length after some advice': directed('1 bid do not crush for 10 days', '1 bid x 10 days'),
    'two reasons that are both as needed': directed('1 q6h for pain and fever as needed', '1 q6h prn'),
    'a side in short and in full': [problem('Pain, Lt knee'), problem('Left knee pain')],
    ...Object.fromEntries(
      ['L5 radiculopathy', 'L 5 radiculopathy', 'L-spine pain', 'Os trigonum'].map((name) => [
        `"${name}", which has no side`,
        [diagnosis(name, sct('1')), diagnosis(`${name}, right`, sct('1'))],
      ]),
    ),
    '"R/O", which is no side': [diagnosis('Leg pain, R/O DVT', sct('1')), diagnosis('Left leg pain', sct('1'))],
    ...Object.fromEntries(
      [
        ['I10', 'Essential hypertension', 'Hypertensive disorder'],
        ['E11.9', 'Type 2 diabetes mellitus', 'Type 2 diabetes mellitus without complications'],
        ['K21.9', 'GERD', 'Gastro-esophageal reflux disease without esophagitis'],
      ].map(([code, ...names]) => [
        `${code} under two SNOMED codes`,
        names.map((name, at) => diagnosis(name, sct(`${at + 1}`), icd(code))),
      ]),
    ),
    ...pairs(allergy, [
      'Sulfa (Sulfonamide Antibiotics) | Substance with sulfonamide structure and antibacterial mechanism of action (substance)',
      'Statins-Hmg-Coa Reductase Inhibitors | statins',
      'ACE Inhibitors | Substance with angiotensin-converting enzyme inhibitor mechanism of action',
      'NSAIDs | Non-steroidal anti-inflammatory agent',
      'FD&C Red No. 40 | Red dye #40',
      'Amoxicillin 500 | Amoxicillin 875',
    ]),
    ...pairs(medicine, [
      'Ozempic 0.25 mg or 0.5 mg (2 mg/3 mL) subcutaneous pen injector | Ozempic (0.25 or 0.5 MG/DOSE) 2 MG/3ML',
      'Ozempic 0.25 mg or 0.5 mg (2 mg/3 mL) subcutaneous pen injector | 3 ML semaglutide 0.68 MG/ML Pen Injector',
      'Potassium Chloride Crys ER 20 MEQ | potassium chloride (KLOR-CON M20) 20 MEQ CR tablet',
      'potassium chloride ER 20 mEq tablet,extended release(part/cryst) | Microencapsulated potassium chloride 20 MEQ Extended Release Oral Tablet',
      'POTASSIUM CL ER 10 MEQ TABLET | potassium chloride 10 MEQ Extended Release Oral Tablet',
      'Tylenol Arthritis Pain 650 mg tablet,extended release | 8 HR acetaminophen 650 MG Extended Release Oral Tablet',
      'Tylenol Arthritis | acetaminophen',
      'dilTIAZem HCl ER Coated Beads 180 MG CP24 | 24 HR diltiazem hydrochloride 180 MG Extended Release Oral Capsule',
      'DILTIAZEM 24H ER(CD) 180 MG CP | 24 HR diltiazem hydrochloride 180 MG Extended Release Oral Capsule',
      'DULoxetine HCl 60 MG CPEP | duloxetine 60 MG Delayed Release Oral Capsule',
      'Nitrofurantoin Monohyd Macro 100 MG | nitrofurantoin, macrocrystals 25 MG / nitrofurantoin, monohydrate 75 MG Oral Capsule',
      'NITROFURANTOIN MONO-MCR 100 MG | Macrobid 100 mg',
      'DEXTROAMP-AMPHETAMIN 10 MG TAB | Adderall 10 mg',
      'HYDROCODONE-ACETAMIN 5-325 MG | acetaminophen 325 MG / hydrocodone bitartrate 5 MG Oral Tablet',
      'AMOX-CLAV 875-125 MG TABLET | amoxicillin 875 MG / clavulanate 125 MG Oral Tablet',
      'amLODIPine Besy-Benazepril HCl 5-10 MG | amlodipine 5 MG / benazepril hydrochloride 10 MG Oral Capsule',
      'ISOSORBIDE MONONIT ER 30 MG TB | 24 HR isosorbide mononitrate 30 MG Extended Release Oral Tablet',
      'fluticasone 250 mcg-salmeterol 50 mcg/dose blistr powdr for inhalation | fluticasone propionate 0.25 MG/ACTUAT / salmeterol 0.05 MG/ACTUAT Dry Powder Inhaler',
      'Wixela Inhub 250-50 MCG/ACT AEPB | fluticasone propionate 0.25 MG/ACTUAT / salmeterol 0.05 MG/ACTUAT Dry Powder Inhaler',
      'Fluticasone-Umeclidin-Vilant 100-62.5-25 MCG/ACT | Trelegy Ellipta 100 mcg-62.5 mcg-25 mcg powder for inhalation',
      'Qvar RediHaler 80 MCG/ACT AERB | Breath-Actuated 120 ACTUAT beclomethasone dipropionate 0.08 MG/ACTUAT Metered Dose Inhaler',
      'Insulin Lispro (1 Unit Dial) 100 UNIT/ML SOPN | 3 ML insulin lispro 100 UNT/ML Pen Injector',
      'NovoLOG PenFill 100 UNIT/ML SOCT | 3 ML insulin aspart, human 100 UNT/ML Cartridge',
      'Repatha SureClick 140 mg/mL subcutaneous pen injector | 1 ML evolocumab 140 MG/ML Auto-Injector',
      'Humira(CF) Pen 40 mg/0.4 mL subcutaneous kit | 0.4 ML adalimumab 100 MG/ML Auto-Injector',
      'Medrol Dosepak 4 mg | methylprednisolone 4 MG Oral Tablet',
      'Eliquis DVT-PE Treatment 30-Day Starter 5 mg (74 tablets) in dose pack | apixaban 5 MG Oral Tablet',
      'Nitroglycerin 0.4 MG SUBL | nitroglycerin 0.4 MG Sublingual Tablet',
      'Estradiol 0.05 MG/24HR PTTW | 84 HR estradiol 0.00208 MG/HR Transdermal System',
      'fentaNYL 25 MCG/HR PT72 | 72 HR fentanyl 0.025 MG/HR Transdermal System',
      'prednisoLONE AC 1% EYE DROP | prednisolone acetate 10 MG/ML Ophthalmic Suspension',
      'Polyethylene Glycol 3350 17 GM/SCOOP POWD | polyethylene glycol 3350 17000 MG Powder for Oral Solution',
      'Vitamin D3 50 MCG (2000 UT) | cholecalciferol 0.05 MG Oral Capsule',
      'DOXYCYCLINE HYC 100 MG CAP | doxycycline hyclate 100 MG Oral Capsule',
      'hydrOXYzine PAM 25 MG CAP | hydroxyzine pamoate 25 MG Oral Capsule',
    ]),
    'a strength word and its strength': ['Bactrim DS', 'sulfamethoxazole-trimethoprim 800-160 mg'],
    'a numbered variant and its strength': ['Tylenol with Codeine #3', 'acetaminophen-codeine 300-30 mg'],
    'a strength inside a brand': ['Klor-Con M20', 'potassium chloride ER 20 mEq tablet'],
    'a strength that is said twice': ['Lantus U-100 Insulin 100 unit/mL', 'insulin glargine 100 UNT/ML'],
    'a brand of one strength and its generic': [taking('insulin glargine', '20 units qhs'), 'Lantus'],
    'strengths that follow their ingredients': ['amlodipine-benazepril 5-10 mg', 'benazepril 10 mg / amlodipine 5 mg'],
    'strengths that nobody could mix up': ['Norco 325 mg-5 mg', 'Norco 5-325'],
    'a brand that is always slow': ['Glumetza 500 mg tablet', 'metformin ER 500 mg'],
    'a syringe as RxNorm has it': ['Lovenox 40 mg/0.4 mL', '0.4 ML enoxaparin sodium 100 MG/ML Prefilled Syringe'],
    'both eyes in Latin and English': directed('1 gtt OU qhs', '1 drop in each eye at bedtime'),
    'one maximum in two units': directed('1 q4h prn. Max 6 tablets per day', '1 q4h prn. Max Daily Amount: 30 mg'),
    'a free choice about food': directed('1 daily with food', '1 daily with or without food'),
    'two supplies and their refills': directed('1 daily. Qty 30. No refills', '1 daily. Qty 90. 3 refills'),
    'a brand and its generic': ['Eliquis 5 mg tablet', 'APIXABAN 5MG TABS'],
    'a brand that RxNorm’s naming teaches': ['brivaracetam 50 MG Oral Tablet [Briviact]', 'Briviact 50 mg'],
    'a salt that one leaves out': ['Atorvastatin calcium 40 mg', 'atorvastatin 40 MG Oral Tablet'],
    'a combination in either order': [
      'Lisinopril-HCTZ 20-12.5 mg',
      'hydrochlorothiazide 12.5 MG / lisinopril 20 MG Oral Tablet',
    ],
    'milligrams and micrograms': ['Levothyroxine 0.05 mg', 'Synthroid 50 mcg'],
    'two ways to write a concentration': ['Amoxicillin 250 mg/5 mL', 'amoxicillin 50 MG/ML Oral Suspension'],
    'a concentration that RxNorm rounds': ['Ozempic 4 mg/3 mL', '3 ML semaglutide 1.34 MG/ML Pen Injector'],
    'a dose from a rounded concentration': [
      taking('Albuterol 0.083%', '3 mL q6h'),
      taking('Albuterol 2.5 mg/3 mL', '2.5 mg q6h'),
    ],
    'RxNorm’s approval number': ['NDA012345 0.3 ML epinephrine 1 MG/ML Auto-Injector', 'EpiPen 2-Pak 0.3 mg/0.3 mL'],
    'U-100': ['Lantus U-100 Insulin', 'insulin glargine 100 UNT/ML'],
    'a mineral’s own weight': ['Ferrous sulfate 325 mg (65 mg iron)', 'ferrous sulfate 325 MG'],
    'directions with their supply': [
      taking(METFORMIN, '500 mg = 1 tab(s), Oral, twice-daily, # 60 tab(s), 0 Refill(s), Pharmacy: Corner 12'),
      taking(METFORMIN, '1 BID for type 2 diabetes'),
    ],
    'an allergen and its products': [allergy('Shellfish derived'), allergy('Shellfish containing products')],
    'a diagnosis as it is billed': [problem('Type 2 diabetes mellitus (CMS/HCC)'), problem('T2DM')],
    'British spelling': [
      problem('Gastro-oesophageal reflux with anaemia'),
      problem('Gastroesophageal reflux with anemia'),
    ],
    'a time with its zone and without': [
      result('1-1', 5, '2020-01-02T10:00:00-05:00'),
      result('1-1', 5, '2020-01-02T10:00:00'),
    ],
    'a procedure with its date and without': [operation('Appendectomy', '2001-02-03'), operation('Appendectomy')],
    'the salts of one drug, weighed apart and together': [
      'nitrofurantoin, macrocrystals 25 MG / nitrofurantoin, monohydrate 75 MG',
      'Macrobid 100 mg',
    ],
    'a salt’s weight and its base': ['Albuterol Sulfate HFA 108 (90 Base) MCG/ACT', 'albuterol 90 mcg/inh inhaler'],
    'a nasal spray that is dosed by the puff': ['fluticasone 50 mcg/inh nasal spray', 'Flonase nasal spray'],
    'three meals': [taking('X', '1 with breakfast, lunch and dinner'), taking('X', 'i po tid')],
    'one time of day in two words': [taking('X', '1 every evening at bedtime'), taking('X', '1 daily')],
    'a choice of times': [taking('X', '1 daily, morning or evening'), taking('X', '1 daily')],
    '"up to" and as needed': [taking('X', '1 up to 3 times a day'), taking('X', '1 tid prn')],
    'a junk name under a good code': [
      medicine({ ...rxnorm('861007', METFORMIN), text: 'as needed' }),
      'Glucophage 500 mg',
    ],
    'Latin and English': [taking(METFORMIN, '1 tab PO BID'), taking(METFORMIN, 'Take one tablet by mouth twice a day')],
    'words and codes': [
      taking(METFORMIN, '1 tab q12h'),
      inCodes(METFORMIN, quantity(500, 'mg'), { frequency: 2, period: 1, periodUnit: 'd' }),
    ],
    'seven days and a week': [
      taking('Methotrexate', '15 mg weekly'),
      inCodes('Methotrexate', quantity(15, 'mg'), { period: 7, periodUnit: 'd' }),
    ],
    'a weekday and weekly': [taking('X', '500 mcg on Fridays'), taking('X', '0.5 mg weekly')],
    'weekdays in words and in codes': [
      taking('X', '5 mg every Mon, Wed and Fri'),
      inCodes('X', quantity(5, 'mg'), { dayOfWeek: ['mon', 'wed', 'fri'] }),
    ],
    'bedtime in words and in codes': [taking('X', '5 mg qhs'), inCodes('X', quantity(5, 'mg'), { when: ['HS'] })],
    'two times of every day': [taking('X', '1 every day, morning and evening'), taking('X', '1 b.i.d')],
    'directions that repeat the name': [taking('X 5 mg', '2 daily [X 5 mg]'), taking('X 5 mg', '10 mg daily')],
    'a course of seven days and of a week': [taking('X', '1 daily x 7 days'), taking('X', 'One a day for one week')],
    'half a tablet': [taking(METFORMIN, '1/2 tab daily'), taking(METFORMIN, 'Take 250 mg every day')],
    'a schedule that one leaves out': [taking(METFORMIN, '1 tablet'), taking(METFORMIN, '1 tablet b.i.d. with food')],
    'an allergy by brand and generic': [allergy('Allergy to Bactrim'), allergy('sulfamethoxazole / trimethoprim')],
    'one SNOMED code with two ICD translations': [
      diagnosis('A', sct('1'), icd('E03.8')),
      diagnosis('B', sct('1'), icd('E03.9')),
    ],
    'an ICD code and its SNOMED twin': [
      diagnosis('High blood pressure', icd('I10')),
      diagnosis('Hypertension', sct('1'), icd('I10')),
    ],
    'resolved and inactive': [problem('Gout', status('resolved')), problem('Gout', status('inactive'))],
    'a result with a time and without': [result('1-1', 5, '2020-01-02T10:00:00Z'), result('1-1', 5, '2020-01-02')],
    'a vaccine by product and by group': [vaccine(cvx('150'), '2020-10-02'), vaccine(cvx('88'), '2020-10-02')],
    'a procedure': [operation('Appendectomy', '2001-02-03'), operation('APPENDECTOMY', '2001-02-03T09:00:00Z')],
  },
  // One item, whose lines neither agree nor conflict.
  2: {
    'two hold parameters': directed('1 bid. Hold for SBP < 100', '1 bid. Hold for SBP < 90'),
    'two extra doses': directed('1 daily. May take 1 extra prn', '1 daily. May take 2 extra prn'),
    ...pairs(sig, [
      '1 daily. Skip Sundays | 2 daily',
      '1 daily. If no relief, 2 daily | 2 daily',
      '1 daily. Do not take on dialysis days | 1 daily',
      '1 daily. If INR is under 2, take 2 tablets | 2 daily',
      '1 daily. Check in 2 weeks and increase to 2 | 2 daily',
    ]),
    'two brands': ['Ozempic', 'Wegovy'],
    'two brands of one strength': ['Macrobid 100 mg', 'Macrodantin 100 mg'],
    'two words in brackets that we do not know': ['Heparin (flush)', 'Heparin (porcine)'],
    'a brand and its junior': ['EpiPen', 'EpiPen Jr'],
    'a strength word of no known strength': ['Children’s Tylenol', 'acetaminophen 500 mg'],
    'two syringes of one concentration': ['Lovenox 40 mg/0.4 mL', 'enoxaparin 60 mg/0.6 mL'],
    'a cream and an ointment': ['Triamcinolone 0.1% cream', 'Triamcinolone 0.1% ointment'],
    'a vein and a muscle': directed('1 g IV daily', '1 g IM daily'),
    'two parts of the body': directed('Apply to face bid', 'Apply to hands bid'),
    'maxima for two periods': directed('1 prn, max 2 per day', '1 prn, max 2 per week'),
    'a word and its negation': directed('1 daily, crush', '1 daily, do not crush'),
    'strengths that one record lists together': [['Warfarin 5 mg', 'Warfarin 1 mg'], 'Coumadin 5 mg'],
    'a taper beside a plain dose': [
      taking('Prednisone', '4 tablets daily for 3 days, then 2 daily'),
      taking('Prednisone', '1 tablet daily'),
    ],
    'two supplies': [taking('X', '1 daily for 30 days'), taking('X', '1 daily; Duration: 90 days')],
    'an hour that is no dose': [taking('X', 'Take at 8 am daily'), taking('X', '1 daily')],
    'two weekdays': [taking('X', '1 on Fridays'), taking('X', '1 on Mondays')],
    ...Object.fromEntries(
      [
        'Monday to Friday',
        'every other Friday',
        'starting Monday',
        'daily except Sunday',
        'before meals and at bedtime',
        'twice a day on dialysis days',
      ].map((days) => [
        `"${days}" beside a plain schedule`,
        [taking('X', `1 tablet ${days}`), taking('X', '1 tablet twice a day')],
      ]),
    ),
    'directions in another language': [taking('X', '1 comprimé le matin'), taking('X', '1 tablet twice a day')],
    'a range around a number': [taking('X', '1-2 tablets every 4-6 hours'), taking('X', '1 tablet every 6 hours')],
    'one dose from two strengths': [
      taking('Sertraline 50 mg', '2 tablets daily'),
      taking('Sertraline 100 mg', '1 tablet daily'),
    ],
    'a course that ended before the next began': [
      course('2020-01-01', '2020-01-10', { status: 'completed' }),
      course('2026-05-28'),
    ],
    'a concern that outlives its resolved problem': [
      [problem('Gout', status('resolved')), problem('Gout', { category: [hl7('c', 'health-concern')] })],
      problem('Gout', status('resolved')),
    ],
    'a course that one has ended when the other’s directions do': [
      course('2026-01-01', '2026-01-07', { status: 'completed' }),
      course('2026-01-01', undefined, { dosage: [{ text: '1 BID for 7 days' }] }),
    ],
    'an end that only repeats the start': [course('2026-01-01', '2026-01-01'), course('2026-01-01')],
    'a dispense beside its course': ['X', medicine('X', { resourceType: 'MedicationDispense', status: 'completed' })],
  },
  '2 strength': {
    'a combination with one strength twice': ['ezetimibe 10 mg / simvastatin 10 mg', 'Vytorin 10-40 mg'],
    'the same with no unit': ['Caduet 10-10', 'Caduet 10-80'],
    'a combination with its unit and without': ['Norco 10-325', 'hydrocodone-acetaminophen 5-325 mg'],
    'two strengths the other way round': ['amlodipine-ramipril 5-10 mg', 'amlodipine-ramipril 10-5 mg'],
    'a brand and its double strength': ['Bactrim', 'Bactrim DS'],
    'a strength word and another strength': ['Tylenol Extra Strength', 'acetaminophen 325 mg'],
    'two numbered variants': ['Tylenol #3 tablet', 'Tylenol #4 tablet'],
    'two brands of known strengths': ['Lantus', 'Toujeo'],
    'two mixtures': ['Humalog Mix 75/25 U-100', 'Humalog Mix 50/50 U-100'],
    'strengths that only the codes give': [10, 20].map((mg) =>
      medicine({ ...rxnorm(String(mg), `lisinopril ${mg} MG Oral Tablet`), text: 'Lisinopril' }),
    ),
    'two strengths': [taking('Lisinopril 10 mg', '1 daily'), taking('Zestril 20 mg', '1 daily')],
    'two strengths with no unit': ['Lisinopril-HCTZ 20/12.5', 'Zestoretic 20/25'],
    'two concentrations': ['Lantus 100 units/mL', 'insulin glargine 300 UNT/ML Pen Injector'],
  },
  '2 form': {
    'a brand and its slow form, under their drug’s code': ['Depakote 500 mg', 'Depakote ER 500 mg'].map((text) =>
      medicine({ ...rxnorm('1', 'divalproex'), text }),
    ),
    'two salts': ['Metoprolol tartrate 50 mg', 'Metoprolol succinate 50 mg'],
    'two salts by their brands': ['Lopressor 50 mg', 'Toprol XL 50 mg'],
    'two slow releases': ['Wellbutrin SR 150 mg', '24 HR bupropion 150 MG Extended Release Oral Tablet'],
    'two releases': [METFORMIN, 'Metformin ER 500 mg'],
  },
  '2 dose': {
    'near doses': [taking('X', '100 mcg daily'), taking('X', '0.105 mg daily')],
    ...pairs(sig, [
      'Take 1 tablet twice daily. Hold for SBP < 100. | Take 2 tablets twice daily.',
      'TAKE 1 TABLET TWICE DAILY HOLD IF HR <55 OR SBP <100 | 2 bid',
      '1 tab b.i.d. (hold if glucose below 70 mg/dL) | 2 bid',
      '1 daily. Check INR weekly. Goal 2-3. | 2 daily',
      '1 weekly. Do not lie down for 30 minutes. | 2 weekly',
      '1 daily. Stop if a rash appears. Do not take with other NSAIDs. | 2 daily',
      '1 daily. If weight is up 3 lbs, call the office. | 2 daily',
      '1 daily. Dose increased | 2 daily',
      '1 daily 30 minutes before breakfast | 2 daily',
      '1 daily. May take an extra tablet as needed. | 2 daily',
    ]),
  },
  '2 frequency': {
    ...pairs(
      sig,
      [
        'Take 1 tablet by mouth daily. May take an extra tablet as needed for swelling.',
        '1 tab daily, may repeat once if needed',
        '1 tab daily and as needed',
        '1 tab daily, may double if needed',
        '1 tab daily. If needed, take another at noon',
        '1 tab daily plus 1 tab prn swelling',
        '1 tab daily with an additional 20 mg p.r.n. for a gain of 3 lbs',
        '1 tab daily. If swollen, take another tablet.',
        '1 tab daily. Take 1 tab as needed for swelling.',
      ].map((text) => `${text} | Take 1 tablet by mouth daily as needed for swelling.`),
    ),
    'an extra dose that is flagged as needed': ['1 daily. May take an extra tablet prn', '1 daily prn'].map((text) =>
      medicine('X', { dosage: [{ text, asNeededBoolean: true }] }),
    ),
    'weekly and daily': [taking('Methotrexate', '15 mg once a week'), taking('Methotrexate', '15 mg daily')],
    'two lengths of a course': [taking('X', '1 daily for 5 days'), taking('X', '1 daily for 30 days')],
    'a weekday and daily': [taking('Methotrexate', '15 mg on Mondays'), taking('Methotrexate', '15 mg daily')],
    'regular and as needed': [taking('X', '1 tablet at bedtime'), taking('X', '1 tablet at bedtime as needed')],
  },
  '2 directions': {
    'two eyes': directed('1 drop in the left eye at bedtime', '1 drop in the right eye at bedtime'),
    'two eyes in Latin': directed('1 gtt OS qhs', '1 gtt qhs OD'),
    'one eye and both': directed('1 gtt OU qhs', '1 drop left eye qhs'),
    'two ears as sites': ['Left ear', 'Right ear'].map((text) => medicine('X', { dosage: [{ site: { text } }] })),
    'two maxima': directed('1 q4h prn. Max 6 tablets per day', '1 q4h prn. Max 3 tablets per day'),
    'two maxima in two units': directed('2 q6h prn, not to exceed 3 g/day', '2 q6h prn, max 4,000 mg in 24 hours'),
    'a maximum in words and in codes': [
      taking('X', 'Max 40 mg daily'),
      medicine('X', {
        dosage: [{ maxDosePerPeriod: { numerator: quantity(20, 'mg'), denominator: quantity(24, 'h') } }],
      }),
    ],
    'with food and without': directed('1 tid with food', '1 tid on an empty stomach'),
    'before meals and after': directed('1 bid before meals', '1 bid after meals'),
  },
  '3 frequency': {
    'a line that says less, and so would fit anything': [[taking('X', '1 daily'), 'X'], taking('X', '1 BID')],
  },
  '2 standing': { 'a course that one has ended': [course('2026-01-01', '2026-02-01'), course('2026-01-01')] },
  '2 value': {
    'two values of one moment': [result('1-1', 5, '2020-01-02T10:00:00Z'), result('1-1', 6, '2020-01-02T10:00:00Z')],
  },
  // Two items.
  '1, 1': {
    'a brand for the nose and one for the lungs': ['Flonase 50 mcg', 'Flovent HFA 110 mcg'],
    'a spray and an inhaler': [taking('Fluticasone 50 mcg', '2 sprays daily'), 'Flovent HFA 110 mcg'],
    'a combination and its ingredient': ['Lisinopril 20 mg', 'Lisinopril / hydrochlorothiazide 20-25 mg'],
    'a brand and its numbered variant': ['Tylenol', 'Tylenol #3'],
    'one remark on a drug and on its combination': ['Benzocaine (paste)', 'Benzocaine / menthol (paste)'],
    'a brand and its variant': ['Claritin', 'Claritin-D'],
    'a name that looks alike, under one code': [
      medicine(rxnorm('1', 'Prednisone')),
      medicine(rxnorm('1', 'Prednisolone')),
    ],
    'two routes': ['Timolol 10 mg tablet', 'Timolol 0.5% ophthalmic solution'],
    'a cream that gives no route': ['Hydrocortisone 10 mg tablet', 'Hydrocortisone 1%'],
    'two types under one code': ['T1DM', 'Diabetes type II'].map((name) => diagnosis(name, sct('1'))),
    'two insulins': ['Insulin (Lantus)', 'Insulin (Humalog)'],
    'two vitamins': ['Vitamin B-12', 'Vitamin B6'],
    'two salts of a mineral': ['Magnesium sulfate', 'Magnesium oxide'],
    'one remark on two drugs': ['Metformin (with food)', 'Naproxen (with food)'],
    'left and right': [diagnosis('Left knee pain', sct('1')), diagnosis('Pain in right knee', sct('1'))],
    ...pairs(
      (name) => diagnosis(name, sct('1')),
      [
        'Osteoarthritis, L knee | Osteoarthritis, R knee',
        'Lt. hip pain | Hip pain (Rt)',
        'B/L knee pain | Left knee pain',
        'Cataract OS | Cataract, O.D.',
        'Glaucoma OU | Glaucoma OD',
        'Systolic heart failure | Diastolic heart failure',
        'R L5 radiculopathy | L L5 radiculopathy',
        'Fracture of L 5th toe | Fracture of R 5th toe',
        'DVT of LLE | DVT of RLE',
        'L-sided weakness | R-sided weakness',
      ],
    ),
    ...pairs(allergy, ['Red dye 3 | Red dye 40', 'Yellow #5 | Yellow #6', 'Omega 3 | Omega 6']),
    'two things under an unspecified ICD code': ['Macrocytic anemia', 'Normocytic anemia'].map((name, at) =>
      diagnosis(name, sct(`${at + 1}`), icd('D64.9')),
    ),
    ...pairs(medicine, [
      'Aleve Arthritis Pain | naproxen',
      'Tylenol PM Pain Reliever | Tylenol Arthritis Pain',
      'Guaifenesin AC | guaifenesin',
      'Guaifenesin CF | guaifenesin',
      'Dulcolax Stool Softener | bisacodyl',
      'HYDROCODONE-ACETAMIN 5-325 | OXYCODONE-ACETAMIN 5-325',
      'Insulin Lispro-Prot 100 UNIT/ML | Insulin Lispro 100 UNIT/ML',
      'Medrox | medroxyprogesterone',
      'PREDNISOL 5 MG | prednisone 5 mg',
      'ISOSORBIDE MONONIT 30 MG | isosorbide dinitrate 30 mg',
      'Arthritis Pain Relief | Heartburn Relief',
    ]),
    'left and right as sites': ['left', 'right'].map((text) => problem('Cataract', { bodySite: [{ text }] })),
    'two SNOMED codes with one ICD translation': [
      diagnosis('A', sct('1'), icd('T86.11')),
      diagnosis('B', sct('2'), icd('T86.11')),
    ],
    'two values on one day': [result('1-1', 5, '2020-01-02T10:00:00Z'), result('1-1', 6, '2020-01-02')],
    'unknown vaccines of two lots': ['A1', 'B2'].map((lotNumber) =>
      vaccine('Unknown vaccine', '2020-01-02', { lotNumber }),
    ),
    'a combined vaccine and one of its parts': [vaccine(cvx('94'), '2020-10-02'), vaccine(cvx('21'), '2020-10-02')],
  },
};

for (const [expected, cases] of Object.entries(CASES)) {
  describe(`two records give "${expected}" for`, () => {
    for (const [title, records] of Object.entries(cases)) {
      test(title, async () => assert.equal(await outline(...records), expected));
    }
  });
}

test('one record has items too, and its entries stay as they are', async () => {
  const { medications } = await extracted(
    chart(medicine('Warfarin 5 mg'), medicine('Digoxin'), medicine('Coumadin 1 mg', { status: 'stopped' })),
  );
  assert.deepEqual(
    medications.items.map(({ name, entries, standing }) => [name, entries, standing]),
    [
      ['Warfarin 5 mg', [0, 2], 'current'],
      ['Digoxin', [1], 'current'],
    ],
  );
});

test('a starter pack keeps its name beside the plain tablet', async () => {
  const names = ['Eliquis 5 mg', 'Eliquis DVT-PE Starter Pack 5 mg'];
  const [{ medications }] = await reconciled(...names.map((name) => chart(medicine(name))));
  assert.equal(medications.items[0].name, names[1]);
});

test('a junk name neither leads an item nor hides a real one', async () => {
  const [{ allergies }] = await reconciled(
    ...['733', 'Ampicillin'].map((text) => chart(allergy({ ...rxnorm('733'), text }))),
  );
  assert.deepEqual([allergies.items[0].name, allergies.entries[0].otherNames], ['Ampicillin', undefined]);
});

test('what a program prints in place of a name is none', async () => {
  for (const display of ['Example.Records.Model.Text', 'System.Object[]', '[object Object]', 'null']) {
    const manifestation = [{ ...snomed('247472004', display), text: 'Hives' }];
    const { allergies } = await extracted(chart(allergy('Latex', { reaction: [{ manifestation }] })));
    assert.deepEqual(allergies.entries[0].reactions[0].manifestations, [
      { text: 'Hives', codes: [{ system: 'http://snomed.info/sct', code: '247472004' }] },
    ]);
  }
});

test('a medicine of two records has the dates of one, and keeps an end', async () => {
  const ordered = inCodes('X', quantity(5, 'mg'), {
    period: 1,
    periodUnit: 'd',
    boundsPeriod: { start: '2026-01-01' },
  });
  const datesWith = async (effectivePeriod) => {
    const [{ medications }] = await reconciled(chart(ordered), chart(medicine('X', { effectivePeriod })));
    return JSON.stringify(medications.entries).match(/2026-\d\d/g);
  };
  assert.deepEqual(await datesWith({ start: '2026-02-01' }), ['2026-01']);
  assert.deepEqual(await datesWith({ start: '2026-02-01', end: '2026-12-01' }), ['2026-02', '2026-12']);
});

describe('a third record that leaves an entry a choice of items erases no conflict', () => {
  const cataract = (text, code) => problem('Cataract', { bodySite: text && [{ text }], ...status(code) });
  const cases = {
    'no side': [
      [cataract(undefined, 'resolved'), cataract('left', 'active'), cataract('right', 'resolved')],
      '1, 1 standing, 1 standing',
    ],
    'no route': [
      [taking('Timolol', '1 daily'), taking('Timolol eye drops', '1 BID'), taking('Timolol tablet', '1 daily')],
      '1 frequency, 1 frequency',
    ],
  };
  for (const [name, [records, expected]] of Object.entries(cases)) {
    test(name, async () => assert.equal(await outline(...records), expected));
  }
});

test('a reaction takes in one that says less, and two reactions both stay', async () => {
  const reacting = (text, severity) => chart(allergy('Latex', { reaction: [{ manifestation: [{ text }], severity }] }));
  const [{ allergies }] = await reconciled(reacting('Hives'), reacting('hives', 'moderate'), reacting('Wheezing'));
  const said = allergies.entries[0].reactions.map(({ manifestations, severity }) => [manifestations[0].text, severity]);
  assert.deepEqual(said.sort(), [
    ['Wheezing', undefined],
    ['hives', 'moderate'],
  ]);
});

test('says when a medicine or a problem was last listed, and never ages an allergy', async () => {
  const [person] = await reconciled(
    dated('2025-05-01', medicine('Warfarin'), problem('Gout'), allergy('Latex')),
    dated('2026-05-01', medicine('Apixaban'), problem('Asthma'), allergy('Nuts')),
  );
  assert.deepEqual(
    LISTS.flatMap((list) =>
      person[list].items.map(({ name, standing, lastListed, entries }) =>
        [name, standing, lastListed, ...person[list].entries[entries[0]].cautions].join(' '),
      ),
    ),
    [
      'Latex current 2025-05-01',
      'Nuts current 2026-05-01',
      'Apixaban current 2026-05-01',
      'Warfarin unclear 2025-05-01 only-in-older-records',
      'Asthma current 2026-05-01',
      'Gout current 2025-05-01 only-in-older-records',
    ],
  );
});

test('a newer record with no list of medicines ages none, and an old "none known" disputes nothing new', async () => {
  const [{ medications, allergies }] = await reconciled(
    dated('2019-05-01', medicine('Warfarin'), allergy(snomed('716186003'))),
    dated('2026-05-01', allergy('Nuts')),
  );
  assert.deepEqual(
    [medications.items[0].standing, allergies.items[0].differs, allergies.absence],
    ['current', [], undefined],
  );
});

describe('an integrator’s table of brands', () => {
  const itemsWith = async (table) => {
    const { records } = await open([chart(medicine('Briviact 50 mg')), chart(medicine('Brivaracetam'))]);
    return reconcileRecords(records, { now, drugNames: await drugNamesFile(table) })[0].medications.items.length;
  };

  test('joins a brand that is not built in', async () => {
    assert.equal(await itemsWith('name\tingredients\nBRIVIACT (Oral Pill)\tbrivaracetam'), 1);
    assert.equal(
      await itemsWith(
        new Blob(['\uFEFFRXCUI|BRAND_NAME|FULL_GENERIC_NAME\r\n1|BRIVIACT|brivaracetam 50 MG Oral Tablet\r\n']),
      ),
      1,
    );
  });

  test('may be a spreadsheet’s CSV, with a title', async () =>
    assert.equal(await itemsWith('Our drugs\n,"Name","Ingredients"\n,"Briviact, oral","brivaracetam"'), 1));

  test('joins none whose products have different ingredients', async () => {
    assert.equal(await itemsWith('name|ingredients\nBriviact|brivaracetam\nBriviact|lacosamide'), 2);
  });

  test('is refused where it lacks its columns', () =>
    assert.rejects(drugNamesFile('a,b\n1,2'), { code: 'invalid-content' }));
});

describe('for any records of one person', () => {
  const drug = fc.tuple(
    fc.constantFrom(
      'Warfarin',
      'Coumadin 5 mg',
      'Warfarin 1 mg tablet',
      'Metoprolol tartrate',
      'Toprol XL 50 mg',
      rxnorm('1', 'Jantoven'),
    ),
    fc.constantFrom(undefined, '1 daily', '2 tabs BID', '5 mg daily as needed', 'As directed', '2 daily, then 1 daily'),
    fc.constantFrom('active', 'active', 'stopped', 'unknown', 'on-hold'),
  );
  const resource = fc.oneof(
    drug.map(([name, text, code]) => ({ ...taking(name, text), status: code })),
    fc
      .tuple(fc.constantFrom('Latex', 'Nuts', snomed('716186003')), fc.constantFrom('high', 'low', undefined))
      .map(([name, criticality]) => allergy(name, { criticality })),
    fc
      .tuple(fc.constantFrom('Gout', 'GOUT', 'Asthma'), fc.constantFrom('active', 'resolved'))
      .map(([name, code]) => problem(name, status(code))),
    fc
      .tuple(fc.nat(2), fc.constantFrom('2020-01-02', '2020-01-02T10:00:00Z'))
      .map(([value, when]) => result('1-1', value, when)),
  );
  // In each of these, which entries are one thing depends on what else is there.
  const medicinesNamed = (...names) =>
    fc
      .tuple(
        fc.constantFrom(...names),
        fc.constantFrom('1 daily', '1 BID', '1 drop in the eye daily'),
        fc.constantFrom('active', 'active', 'stopped'),
      )
      .map(([name, text, code]) => taking(name, text, { status: code }));
  const problemsNamed = (names, sites) =>
    fc
      .tuple(fc.constantFrom(...names), fc.constantFrom(undefined, ...sites), fc.constantFrom('active', 'resolved'))
      .map(([code, text, state]) => problem(code, { bodySite: text && [{ text }], ...status(state) }));
  const ambiguous = [
    medicinesNamed('Timolol', 'Timolol tablet', 'Timolol eye drops', 'Timolol 0.5%', 'Timolol cream'),
    medicinesNamed('Examplin', 'Otherol', rxnorm('1', 'Examplin'), rxnorm('1', 'Otherol')),
    medicinesNamed(...['Unknown', 'Prednisone', 'Prednisolone'].map((name) => rxnorm('1', name))),
    problemsNamed(['Arthritis'], ['left', 'right', 'knee', 'left knee', 'hip']),
    problemsNamed(
      ['Diabetes', 'Diabetes type 1', 'Diabetes type 2'].map((name) => snomed('1', name)),
      [],
    ),
    problemsNamed(
      [[], [sct('1')], [sct('2')]].map((own, at) => ({ text: 'ABC'[at], coding: [...own, icd('I10')] })),
      [],
    ),
  ];
  const chartsOf = (each, maxLength) =>
    fc.array(
      fc
        .tuple(fc.constantFrom('2019-01-01', '2026-01-01'), fc.array(each, { maxLength }))
        .map(([date, resources]) => dated(date, ...resources)),
      { minLength: 3, maxLength: 4 },
    );
  const charts = fc.oneof(
    { arbitrary: chartsOf(resource, 6), weight: 2 },
    ...ambiguous.map((each) => chartsOf(each, 2)),
  );
  const forAll = (holds) => () =>
    check(
      fc.asyncProperty(charts, async (inputs) => holds((await open(inputs)).records)),
      600,
    );
  const personOf = (records) => reconcileRecords(records, { now })[0];
  const sourcesOf = (list, { entries }) =>
    entries.flatMap((at) => list.entries[at].sources.map(({ record, path }) => `${record} ${path}`));

  test(
    'each entry is in exactly one item, and each item has an id of its own',
    forAll((records) => {
      for (const person of [personOf(records), extractRecord(records[0], { now })]) {
        for (const { entries, items } of LISTS.map((list) => person[list])) {
          assert.deepEqual(
            items.flatMap((item) => item.entries).sort((a, b) => a - b),
            [...entries.keys()],
          );
        }
        assert.equal(new Set(itemsOf(person).map(({ id }) => id)).size, itemsOf(person).length);
      }
    }),
  );

  test(
    'the items are the same in any order',
    forAll((records) => assert.deepEqual(itemsOf(personOf(records.toReversed())), itemsOf(personOf(records)))),
  );

  test(
    'a further record erases no conflict',
    forAll((records) => {
      const [before, after] = [records.slice(0, -1), records].map(personOf);
      for (const list of LISTS) {
        for (const item of before[list].items) {
          const sources = sourcesOf(before[list], item);
          const differs = after[list].items
            .filter((each) => sourcesOf(after[list], each).some((source) => sources.includes(source)))
            .flatMap((each) => each.differs);
          assert.deepEqual(
            item.differs.filter((each) => !differs.includes(each)),
            [],
          );
        }
      }
    }),
  );
});

describe('real exports', needsSamples, () => {
  const personOf = async (...files) => (await reconciled(...files.map(sampleBytes)))[0];
  const countsOf = (person) => ['allergies', 'medications', 'problems'].map((list) => person[list].items.length);

  for (const [name, counts] of Object.entries({ r11: [2, 2, 2], 'r21-ccd': [2, 3, 5], 'r21-rn': [2, 3, 5] })) {
    test(`ONC’s pair ${name} gives each thing once`, async () => {
      assert.deepEqual(
        countsOf(await personOf(...[name, `${name}-recon`].map((each) => `exports/onc-reconciliation/${each}.xml`))),
        counts,
      );
    });
  }

  test('the same facts in other words are no disagreement', async () => {
    const person = await personOf('misread/same-facts-a.xml', 'misread/same-facts-b.xml');
    assert.deepEqual(
      [itemsOf(person).map(({ entries, differs }) => entries.length + differs.length), person.patient.disagreements],
      [[1, 1, 1, 1, 1], []],
    );
  });

  test('a drug from one old visit in a portal’s zip is not today’s', async () => {
    const { medications } = await personOf('misread/portal-old-visit.zip');
    assert.deepEqual(
      medications.items.map(({ standing, lastListed }) => `${standing} ${lastListed}`),
      ['current 2026-05-04', 'unclear 2019-03-02'],
    );
  });
});
