// The conditions that intake forms ask about. The lists are model-labelled, and no clinician has reviewed them.

export interface Condition {
  /** Whole names, without regard to case. The first is the condition itself, and most others are kinds of it. */
  names: string;
  /** What clinicians write for short, where that means nothing else. */
  short?: string;
  /** ICD-10 categories, ranges of them, and the starts of codes. */
  icd10: string;
  /** The first is the condition itself. */
  snomed: string;
  /** Other conditions that are kinds of this one. */
  includes?: string[];
  /** Words of another condition, which some senders give one of these codes. */
  unless?: RegExp;
}

export const CONDITIONS: Record<string, Condition> = {
  anemia: {
    names: 'Anemia|Anaemia|Iron deficiency anemia|Iron deficiency anaemia',
    icd10: 'D50-D53 D55-D56 D58-D64',
    snomed: '271737000 87522002 234347009 234348004 707323002 84027009 49472006 191268006 61261009',
  },
  anxiety: {
    names: 'Anxiety|Anxiety disorder|Generalized anxiety disorder|Panic disorder',
    icd10: 'F40-F41',
    snomed: '197480006 48694002 21897009 371631005 231504006 25501002 80583007',
  },
  arrhythmia: {
    names: 'Arrhythmia|Irregular heartbeat|Irregular heart beat|Cardiac arrhythmia|Atrial fibrillation|Atrial flutter',
    short: 'AFib',
    icd10: 'I47-I49',
    snomed: '698247007 361137007 49436004 282825002 440059007 440028005 426749004 5370000 6456007 25569003 36083008',
  },
  arthritis: {
    names: 'Arthritis|Osteoarthritis|Rheumatoid arthritis|Psoriatic arthritis',
    icd10: 'M05-M08 M13 M15-M19 L40.5',
    snomed: '3723001 396275006 239873007 239872002 201834006 69896004 156370009 201819000',
  },
  asthma: {
    names: 'Asthma|Allergic asthma|Childhood asthma',
    icd10: 'J45-J46',
    snomed:
      '195967001 233678006 389145006 427679007 426979002 427295004 426656000 370218001 370219009 370221004 31387002 233679003',
  },
  bipolar: {
    names: 'Bipolar disorder|Bipolar',
    icd10: 'F31',
    snomed: '13746004 371596008 83225003',
  },
  bleeding: {
    names: 'Bleeding disorder|Hemophilia|Haemophilia|Von Willebrand disease',
    icd10: 'D66-D67 D68.0 D68.1 D68.2',
    snomed: '64779008 90935002 28293008 41788008 128105004',
  },
  'blood-clots': {
    names: 'Blood clots|Blood clot|Deep vein thrombosis|Deep venous thrombosis|Pulmonary embolism',
    short: 'DVT',
    icd10: 'I26 I80.1 I80.2 I82 Z86.71',
    snomed: '111293003 128053003 132281000119108 59282003 706870000 161508001 161512007',
  },
  cancer: {
    names:
      'Cancer|Breast cancer|Prostate cancer|Lung cancer|Colon cancer|Colorectal cancer|Skin cancer|Melanoma|Leukemia|Leukaemia|Lymphoma',
    icd10: 'C00-C97 C4A C7A C7B Z85',
    snomed:
      '363346000 254837009 399068003 363358000 93880001 254637007 254632001 424132000 363406005 93761005 109838007 363351006 372244006 93655004 372130007 254701007 93143009 91861009 92814006 118600007 118601006 109989006 363418001 363443007 399326009 363518003 363478007 363354003 266987004 429087003',
  },
  copd: {
    names: 'COPD|Chronic obstructive pulmonary disease|Chronic obstructive lung disease|Emphysema|Chronic bronchitis',
    icd10: 'J41-J44',
    snomed: '13645005 185086009 87433001 63480004 195951007 313296004 313297008 313299006',
  },
  dementia: {
    names: "Dementia|Alzheimer's disease|Vascular dementia",
    icd10: 'F00-F03 G30',
    snomed: '52448006 26929004 429998004 230265002',
  },
  depression: {
    names: 'Depression|Depressive disorder|Major depression|Major depressive disorder',
    short: 'MDD',
    icd10: 'F32-F33 F34.1',
    snomed: '35489007 370143000 36923009 66344007 231504006 78667006 310495003 310496002 310497006 191616006',
  },
  diabetes: {
    names:
      'Diabetes|Diabetes mellitus|Type 1 diabetes|Type 2 diabetes|Type 1 diabetes mellitus|Type 2 diabetes mellitus|Diabetes mellitus type 1|Diabetes mellitus type 2|Diabetes type 1|Diabetes type 2',
    short: 'T1DM|T2DM|NIDDM|IDDM',
    icd10: 'E08-E14',
    snomed:
      '73211009 44054006 46635009 313436004 313435000 237599002 127013003 368581000119106 422034002 90781000119102 4855003 230572002',
    unless: /insipidus|gestational|pregnancy|pre-?diab/i,
  },
  glaucoma: {
    names: 'Glaucoma',
    icd10: 'H40.1 H40.2 H40.3 H40.4 H40.5 H40.6 H40.8 H40.9 H42',
    snomed: '23986001 77075001 84494001 392291006',
  },
  gout: {
    names: 'Gout',
    icd10: 'M10 M1A',
    snomed: '90560007 190828008',
  },
  'heart-attack': {
    names: 'Heart attack|Myocardial infarction',
    icd10: 'I21-I22 I25.2',
    snomed: '22298006 57054005 401303003 401314000 399211009 1755008',
  },
  'heart-disease': {
    names: 'Heart disease|Coronary artery disease|Coronary heart disease|Ischemic heart disease|Angina|Cardiomyopathy',
    icd10: 'I05-I09 I11 I13 I20-I25 I34-I37 I42 Q20-Q24',
    snomed:
      '56265001 53741008 414545008 413838009 194828000 85898001 368009 60573004 48724000 13213009 62067003 64715009',
    includes: ['heart-attack', 'heart-failure'],
  },
  'heart-failure': {
    names: 'Heart failure|Congestive heart failure',
    short: 'CHF',
    icd10: 'I50 I11.0 I13.0 I13.2',
    snomed: '84114007 42343007 88805009 48447003 417996009 418304008 446221000 703272007 85232009',
  },
  hepatitis: {
    names: 'Hepatitis|Hepatitis A|Hepatitis B|Hepatitis C|Viral hepatitis',
    icd10: 'B15-B19 K73 K75.4',
    snomed: '128241005 3738000 40468003 66071002 61977001 50711007 128302006',
  },
  'high-cholesterol': {
    names:
      'High cholesterol|Hypercholesterolemia|Hypercholesterolaemia|Hyperlipidemia|Hyperlipidaemia|Mixed hyperlipidemia',
    short: 'HLD',
    icd10: 'E78.0 E78.2 E78.4 E78.5',
    snomed: '13644009 55822004 267434003 267432004 398036000',
  },
  hiv: {
    names: 'HIV|HIV infection|AIDS|HIV/AIDS',
    icd10: 'B20-B24 Z21',
    snomed: '86406008 62479008 165816005',
  },
  hypertension: {
    names:
      'High blood pressure|Hypertension|Essential hypertension|Primary hypertension|Benign essential hypertension|Hypertensive disorder',
    short: 'HTN',
    icd10: 'I10-I13 I15 I1A',
    snomed: '38341003 59621000 1201005 10725009 31992008 56218007 78975002 70272006 64715009 38481006',
    unless: /pulmonary|portal|intracranial|ocular|gestational|pregnancy|pre-?hyper/i,
  },
  'kidney-disease': {
    names: 'Kidney disease|Renal disease|Chronic kidney disease|End-stage renal disease|Kidney failure|Renal failure',
    short: 'CKD|ESRD',
    icd10: 'N03-N05 N07 N18-N19 I12-I13 Q61.1 Q61.2 Q61.3 T86.1 Z94.0 D63.1 E10.22 E11.22',
    snomed:
      '90708001 709044004 431855005 431856006 433144002 431857002 433146000 46177005 42399005 90688005 127013003 38481006 236578006 161665007 707323002 234348004 399340005',
  },
  'liver-disease': {
    names: 'Liver disease|Cirrhosis|Cirrhosis of liver|Fatty liver',
    icd10: 'K70-K74 K75.4 K75.8 K76.0 K76.9 B18',
    snomed: '235856003 328383001 19943007 197321007 197315008 442685003 41309000 61977001 128302006',
  },
  migraine: {
    names: 'Migraine|Migraines',
    icd10: 'G43',
    snomed: '37796009 4473006 56097005 124171000119105',
  },
  osteoporosis: {
    names: 'Osteoporosis',
    icd10: 'M80-M81',
    snomed: '64859006 102447009 443165006',
  },
  reflux: {
    names: 'Acid reflux|Gastroesophageal reflux disease',
    short: 'GERD',
    icd10: 'K21',
    snomed: '235595009 266435005 266433003',
  },
  seizures: {
    names: 'Seizures|Seizure|Seizure disorder|Epilepsy',
    icd10: 'G40-G41 R56.9',
    snomed: '128613002 84757009 91175000 703151001',
  },
  'sleep-apnea': {
    names: 'Sleep apnea|Sleep apnoea|Obstructive sleep apnea',
    short: 'OSA',
    icd10: 'G47.3',
    snomed: '73430006 78275009 27405005',
  },
  stroke: {
    names: 'Stroke|Cerebrovascular accident|CVA|Cerebral infarction',
    icd10: 'I60-I61 I63-I64 I69.0 I69.1 I69.3',
    snomed: '230690007 422504002 432504007 230706003 275526006 274100004',
  },
  'thyroid-disease': {
    names:
      'Thyroid disease|Thyroid disorder|Hypothyroidism|Hyperthyroidism|Severe hypothyroidism|Postprocedural hypothyroidism',
    icd10: 'E00-E07 E89.0',
    snomed: '14304000 40930008 83986005 34486009 54823002 111566002 21983002 353295004 3716002 27059002',
  },
  tuberculosis: {
    names: 'Tuberculosis|TB',
    icd10: 'A15-A19 Z86.11',
    snomed: '56717001 154283005 161414005',
  },
};
