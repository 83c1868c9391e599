/**
 * The most used drugs, each with its brands. A salt is given only where a drug has several
 * that are not interchangeable. A brand is left out where its products have different ingredients.
 */
export const BRANDS = `
acetaminophen: tylenol, panadol, ofirmev, mapap
acetaminophen/hydrocodone: norco, vicodin, lortab
acetaminophen/oxycodone: percocet, endocet
acetaminophen/tramadol: ultracet
acetaminophen/diphenhydramine: tylenol pm
acetaminophen/butalbital/caffeine: fioricet
acetazolamide: diamox
acyclovir: zovirax
adalimumab: humira
albuterol: proair, ventolin, proventil
albuterol/ipratropium: combivent, duoneb
alendronate: fosamax
alfuzosin: uroxatral
alirocumab: praluent
allopurinol: zyloprim
alprazolam: xanax
amiodarone: pacerone, cordarone
amitriptyline: elavil
amlodipine: norvasc
amlodipine/atorvastatin: caduet
amlodipine/benazepril: lotrel
amlodipine/olmesartan: azor
amlodipine/valsartan: exforge
amoxicillin: amoxil
amoxicillin/clavulanate: augmentin
amphetamine/dextroamphetamine: adderall, mydayis
ampicillin/sulbactam: unasyn
anastrozole: arimidex
apixaban: eliquis
apremilast: otezla
aripiprazole: abilify
armodafinil: nuvigil
aspirin: ecotrin
aspirin/dipyridamole: aggrenox
atenolol: tenormin
atomoxetine: strattera
atorvastatin: lipitor
atropine/diphenoxylate: lomotil
azathioprine: imuran
azelastine: astepro
azithromycin: zithromax, z pak
baclofen: lioresal
beclomethasone: qvar
benazepril: lotensin
benzonatate: tessalon
benztropine: cogentin
bictegravir/emtricitabine/tenofovir: biktarvy
bimatoprost: lumigan
bisacodyl: dulcolax
bisoprolol/hydrochlorothiazide: ziac
brexpiprazole: rexulti
brimonidine: alphagan
brimonidine/timolol: combigan
budesonide: pulmicort, entocort, rhinocort
budesonide/formoterol: symbicort
bumetanide: bumex
buprenorphine: butrans, belbuca, subutex
buprenorphine/naloxone: suboxone, zubsolv
bupropion: wellbutrin, zyban
buspirone: buspar
calcitriol: rocaltrol
canagliflozin: invokana
candesartan: atacand
carbamazepine: tegretol, carbatrol
carbidopa/levodopa: sinemet, rytary
cariprazine: vraylar
carisoprodol: soma
carvedilol: coreg
cefazolin: ancef
cefdinir: omnicef
cefpodoxime: vantin
ceftriaxone: rocephin
cefuroxime: ceftin
celecoxib: celebrex
cephalexin: keflex
cetirizine: zyrtec
chlorthalidone: thalitone
cinacalcet: sensipar
ciprofloxacin: cipro, ciloxan
citalopram: celexa
clarithromycin: biaxin
clindamycin: cleocin
clobetasol: temovate, clobex
clonazepam: klonopin
clonidine: catapres
clopidogrel: plavix
clozapine: clozaril
colchicine: colcrys, mitigare
colesevelam: welchol
cyclobenzaprine: flexeril, amrix
cyclosporine: neoral, sandimmune, gengraf, restasis
dabigatran: pradaxa
dapagliflozin: farxiga, forxiga
dapagliflozin/metformin: xigduo
darbepoetin: aranesp
denosumab: prolia, xgeva
desloratadine: clarinex
desmopressin: ddavp
desvenlafaxine: pristiq
dexamethasone: decadron
dexlansoprazole: dexilant
dexmethylphenidate: focalin
diazepam: valium
diclofenac: voltaren, cataflam, pennsaid
dicyclomine: bentyl
digoxin: lanoxin
diltiazem: cardizem, cartia, tiazac
diphenhydramine: benadryl
divalproex: depakote
docusate: colace
dofetilide: tikosyn
dolutegravir: tivicay
donepezil: aricept
dorzolamide: trusopt
dorzolamide/timolol: cosopt
doxazosin: cardura
doxepin: silenor
doxycycline: vibramycin, doryx, oracea
dronedarone: multaq
dulaglutide: trulicity
duloxetine: cymbalta
dupilumab: dupixent
dutasteride: avodart
edoxaban: savaysa, lixiana
empagliflozin: jardiance
empagliflozin/metformin: synjardy
emtricitabine/tenofovir: truvada, descovy
enalapril: vasotec
enoxaparin: lovenox, clexane
epinephrine: epipen, auvi q
eplerenone: inspra
epoetin: epogen, procrit, retacrit
ergocalciferol: drisdol
erenumab: aimovig
escitalopram: lexapro
esomeprazole: nexium
estradiol: estrace, climara, vagifem
eszopiclone: lunesta
etanercept: enbrel
etonogestrel: nexplanon
everolimus: zortress, afinitor
evolocumab: repatha
exemestane: aromasin
exenatide: byetta, bydureon
ezetimibe: zetia
ezetimibe/simvastatin: vytorin
famotidine: pepcid
febuxostat: uloric
fenofibrate: tricor, lipofen
fenofibric: trilipix, fibricor
fentanyl: duragesic
fexofenadine: allegra
filgrastim: neupogen
finasteride: proscar, propecia
finerenone: kerendia
fluconazole: diflucan
fluoxetine: prozac
fluticasone: flonase, flovent, arnuity
fluticasone/salmeterol: advair, wixela, airduo, seretide
fluticasone/umeclidinium/vilanterol: trelegy
fluticasone/vilanterol: breo
fluvoxamine: luvox
fondaparinux: arixtra
formoterol/mometasone: dulera
furosemide: lasix
gabapentin: neurontin, gralise
gemfibrozil: lopid
glatiramer: copaxone
glimepiride: amaryl
glipizide: glucotrol
glyburide: glynase, diabeta
guanfacine: intuniv, tenex
haloperidol: haldol
hydrochlorothiazide: microzide
hydrochlorothiazide/irbesartan: avalide
hydrochlorothiazide/lisinopril: zestoretic
hydrochlorothiazide/losartan: hyzaar
hydrochlorothiazide/triamterene: maxzide, dyazide
hydrocortisone: cortef
hydromorphone: dilaudid
hydroxychloroquine: plaquenil
hydroxyurea: hydrea
hydroxyzine: atarax, vistaril
ibandronate: boniva
ibuprofen: advil, motrin, nurofen
icosapent: vascepa
imatinib: gleevec
indomethacin: indocin
infliximab: remicade
insulin aspart: novolog, fiasp, novorapid
insulin degludec: tresiba
insulin detemir: levemir
insulin glargine: lantus, basaglar, toujeo, semglee
insulin glulisine: apidra
insulin lispro: humalog, admelog, lyumjev
ipratropium: atrovent
irbesartan: avapro
isosorbide dinitrate: isordil
isosorbide mononitrate: imdur
isotretinoin: accutane, claravis
ivabradine: corlanor
ketoconazole: nizoral
ketorolac: toradol, acular
labetalol: trandate
lacosamide: vimpat
lamotrigine: lamictal
lansoprazole: prevacid
latanoprost: xalatan
leflunomide: arava
letrozole: femara
leuprolide: lupron
levalbuterol: xopenex
levetiracetam: keppra
levocetirizine: xyzal
levofloxacin: levaquin
levothyroxine: synthroid, levoxyl, unithroid, euthyrox, tirosint, eltroxin
lidocaine: lidoderm, xylocaine
linaclotide: linzess
linagliptin: tradjenta
linezolid: zyvox
liothyronine: cytomel
liraglutide: victoza, saxenda
lisdexamfetamine: vyvanse
lisinopril: prinivil, zestril
lithium: lithobid
loperamide: imodium
loratadine: claritin
lorazepam: ativan
losartan: cozaar
lovastatin: mevacor
lubiprostone: amitiza
lurasidone: latuda
meclizine: antivert
medroxyprogesterone: provera, depo provera
meloxicam: mobic
memantine: namenda
meperidine: demerol
mesalamine: lialda, asacol, pentasa, apriso
metaxalone: skelaxin
metformin: glucophage, glumetza, fortamet
metformin/sitagliptin: janumet
methadone: dolophine, methadose
methimazole: tapazole
methocarbamol: robaxin
methotrexate: trexall, otrexup, rasuvo
methylphenidate: ritalin, concerta
methylprednisolone: medrol, solu medrol, depo medrol
metoclopramide: reglan
metolazone: zaroxolyn
metoprolol succinate: toprol
metoprolol tartrate: lopressor
metronidazole: flagyl, metrogel
minocycline: minocin
mirabegron: myrbetriq
mirtazapine: remeron
modafinil: provigil
mometasone: nasonex, asmanex, elocon
montelukast: singulair
morphine: ms contin, kadian
moxifloxacin: avelox, vigamox
mupirocin: bactroban
mycophenolate mofetil: cellcept
mycophenolate sodium: myfortic
nadolol: corgard
naloxone: narcan
naltrexone: vivitrol
naproxen: aleve, naprosyn, anaprox
nebivolol: bystolic
nifedipine: procardia, adalat
nirmatrelvir/ritonavir: paxlovid
nitrofurantoin: macrobid, macrodantin
nitroglycerin: nitrostat
nortriptyline: pamelor
olanzapine: zyprexa
olmesartan: benicar
olopatadine: pataday, patanol
omalizumab: xolair
omeprazole: prilosec, losec
ondansetron: zofran
oseltamivir: tamiflu
oxcarbazepine: trileptal
oxybutynin: ditropan
oxycodone: oxycontin, roxicodone
paliperidone: invega
pantoprazole: protonix
paroxetine: paxil
pembrolizumab: keytruda
phenazopyridine: pyridium
phentermine: adipex
phenytoin: dilantin
pioglitazone: actos
piperacillin/tazobactam: zosyn
pitavastatin: livalo
polyethylene glycol: miralax
potassium chloride: klor con, k tab
pramipexole: mirapex
prasugrel: effient
pravastatin: pravachol
prazosin: minipress
prednisolone: orapred, pred forte
prednisone: deltasone, rayos
pregabalin: lyrica
primidone: mysoline
prochlorperazine: compazine
progesterone: prometrium
promethazine: phenergan
propafenone: rythmol
propranolol: inderal
quetiapine: seroquel
quinapril: accupril
rabeprazole: aciphex
raloxifene: evista
ramelteon: rozerem
ramipril: altace
ranolazine: ranexa
rifaximin: xifaxan
rimegepant: nurtec
risedronate: actonel
risperidone: risperdal
rituximab: rituxan
rivaroxaban: xarelto
rivastigmine: exelon
rizatriptan: maxalt
roflumilast: daliresp
ropinirole: requip
rosuvastatin: crestor
sacubitril/valsartan: entresto
salmeterol: serevent
saxagliptin: onglyza
secukinumab: cosentyx
semaglutide: ozempic, wegovy, rybelsus
sertraline: zoloft
sevelamer: renvela, renagel
sildenafil: viagra, revatio
simvastatin: zocor
sirolimus: rapamune
sitagliptin: januvia
solifenacin: vesicare
sotalol: betapace
spironolactone: aldactone
sucralfate: carafate
sulfamethoxazole/trimethoprim: bactrim, septra
sulfasalazine: azulfidine
sumatriptan: imitrex
suvorexant: belsomra
tacrolimus: prograf, envarsus, protopic
tadalafil: cialis
tamsulosin: flomax
telmisartan: micardis
temazepam: restoril
terbinafine: lamisil
teriparatide: forteo
testosterone: androgel
ticagrelor: brilinta
timolol: timoptic
tiotropium: spiriva
tirzepatide: mounjaro, zepbound
tizanidine: zanaflex
tofacitinib: xeljanz
tolterodine: detrol
topiramate: topamax
torsemide: demadex
tramadol: ultram
travoprost: travatan
trazodone: desyrel
triamcinolone: kenalog, nasacort
ubrogepant: ubrelvy
umeclidinium: incruse
umeclidinium/vilanterol: anoro
upadacitinib: rinvoq
ursodiol: actigall
ustekinumab: stelara
valacyclovir: valtrex
valganciclovir: valcyte
valsartan: diovan
vancomycin: vancocin
varenicline: chantix
venlafaxine: effexor
verapamil: calan, verelan
vilazodone: viibryd
vortioxetine: trintellix
warfarin: coumadin, jantoven
ziprasidone: geodon
zoledronic: reclast, zometa
zolpidem: ambien
zonisamide: zonegran
codeine:
dextromethorphan:
guaifenesin:
heparin:
hydralazine:
pseudoephedrine:
`;

/** Other generic names and abbreviations, which name no product. */
export const SYNONYMS = `
acetaminophen: paracetamol, apap
acyclovir: aciclovir
albuterol: salbutamol, albut
alendronate: alendronic
amoxicillin/clavulanate: co amoxiclav
amoxicillin: amoxycillin, amox
aspirin: asa, acetylsalicylic
beclomethasone: beclometasone
caffeine: caff
cephalexin: cefalexin
carbidopa/levodopa: carbidopa levo
chlorthalidone: chlortalidone
cholecalciferol: vitamin d3, vit d3, colecalciferol
clavulanate: clavulanic, clav
cyanocobalamin: vitamin b12, vit b12
cyclosporine: ciclosporin
epinephrine: adrenaline
ergocalciferol: vitamin d2, vit d2
estradiol: oestradiol
folic: folate
furosemide: frusemide
glyburide: glibenclamide
hydrochlorothiazide: hctz, hct
hydroxyurea: hydroxycarbamide
ipratropium: iprat
isosorbide mononitrate: isosorbide mn, isosorbide mono
latex: natural rubber
lidocaine: lignocaine
meperidine: pethidine
mesalamine: mesalazine
multivitamin: multi vitamin, multiple vitamin, multiple vitamins, multivitamins, mvi
mycophenolate: mycophenolic
nitroglycerin: glyceryl trinitrate
nsaid: nsaids
penicillin g: benzylpenicillin
penicillin v: penicillin vk, phenoxymethylpenicillin
penicillin: pcn
potassium chloride: kcl
prednisolone acetate: prednisolone ac
sulfamethoxazole/trimethoprim: co trimoxazole
sulfamethoxazole: smx, smz
sulfonamide: sulfa, sulpha, sulphonamide
torsemide: torasemide
trimethoprim: tmp
valacyclovir: valaciclovir
vilanterol: vilant
`;
