// Whether one document's lists say what its sender did. The patterns here are the measure's own, and not the reader's.
import { DomUtils, parseDocument } from 'htmlparser2';
import { describeRecord, extractRecord } from 'shl-elements/core';

const SECTION_CODES = { allergies: /^48765-2$/, medications: /^(10160-0|10183-2|75311-1)$/ };
const STATES_NO_ALLERGIES = /no known (drug |medication )?allergies|\bnkd?a\b|^none$/;
const AS_NEEDED = /as needed|\bprn\b/;
/** Each way in which a row may say how often, with the wordings that keep it. */
const FREQUENCIES = [
  [/weekly|(once a|every|per) week/, /week|every 7 days/],
  [/\bbid\b|twice|(two|2) times|every (12|twelve) hours/, /\bbid\b|twice|(two|2) times|(12|twelve) hours/],
  [/\btid\b|(three|3) times/, /\btid\b|(three|3) times|8 hours/],
  [/\bqid\b|(four|4) times/, /\bqid\b|(four|4) times|6 hours/],
  [/every \w+( to \w+)? hours/, /hours|times|twice|day|daily/],
  [/daily|(a|per|every) day|bedtime/, /daily|day|hours|bedtime|\b[btq]id\b/],
];

const childrenOf = (element, name) => element.children.filter((child) => child.name === name);
const wordsOf = (node) => (node.children ? node.children.map(wordsOf).join(' ') : (node.data ?? ''));
const lineOf = (node) => wordsOf(node).replace(/\s+/g, ' ').trim().toLowerCase();

function textsOf(xml, list) {
  return DomUtils.getElementsByTagName('section', xml)
    .filter((section) => SECTION_CODES[list].test(childrenOf(section, 'code')[0]?.attribs.code ?? ''))
    .flatMap((section) => childrenOf(section, 'text'));
}

const namedBy = ({ entries }, { pattern }) => entries.filter(({ name = '' }) => pattern.test(name.toLowerCase()));

/** The keywords of a list that no fitting entry is named by. */
function lacking({ clinical, truth }, list) {
  const fits = ({ standing }) => list === 'medications' || standing === 'current';
  return truth[list].filter((each) => !namedBy(clinical[list], each).some(fits)).map(({ keyword }) => keyword);
}

function wholeLists(documents, list, measure) {
  const listing = documents.filter(({ truth }) => truth[list].length);
  const misses = listing.flatMap((each) => (lacking(each, list).length ? `${each.file}: ${lacking(each, list)}` : []));
  return { measure, count: listing.length - misses.length, of: listing.length, misses };
}

/** Each medicine that the text has a row for, with what the viewer says of its dose. */
function medicinesOf({ file, xml, truth, view }) {
  const rows = textsOf(xml, 'medications')
    .flatMap((text) => DomUtils.getElementsByTagName((name) => name === 'tr' || name === 'item', text))
    .map(lineOf);
  const shown = view.sections
    .filter(({ topic }) => topic === 'medications')
    .flatMap(({ groups }) => groups.flatMap(({ entries }) => entries.map(({ row }) => row)));
  return truth.medications.flatMap(({ keyword, pattern }) => {
    const said = shown.filter(({ name }) => pattern.test(name.toLowerCase())).map(({ detail }) => detail);
    const written = rows.filter((row) => pattern.test(row)).join('\n');
    return said.length && written ? { label: `${file}: ${keyword}`, written, said: said.join('\n').toLowerCase() } : [];
  });
}

function lostDirections(medicines, wordings, measure) {
  const keptBy = ({ written }) => wordings.find(([wording]) => wording.test(written))?.[1];
  const directed = medicines.filter(keptBy);
  const misses = directed.filter((each) => !keptBy(each).test(each.said)).map(({ label }) => label);
  return { measure, count: misses.length, of: directed.length, misses };
}

function noneKnown(documents) {
  const statesNone = ({ xml, truth }) =>
    !truth.allergies.length && textsOf(xml, 'allergies').some((text) => STATES_NO_ALLERGIES.test(lineOf(text)));
  const isReadAsNone = ({ clinical }) => clinical.allergies.absence === 'none';
  const [stating, others] = [documents.filter(statesNone), documents.filter((each) => !statesNone(each))];
  const [unread, untrue] = [stating.filter((each) => !isReadAsNone(each)), others.filter(isReadAsNone)];
  const filesOf = (some) => some.map(({ file }) => file);
  return [
    {
      measure: 'A stated "no known allergies" that is read as such',
      count: stating.length - unread.length,
      of: stating.length,
      misses: filesOf(unread),
    },
    { measure: 'A false "no known allergies"', count: untrue.length, of: others.length, misses: filesOf(untrue) },
  ];
}

function pointersToText(documents) {
  const pointsToText = ({ statements }) => statements.some(({ code }) => code === 'only-text');
  const matching = documents.flatMap((document) =>
    document.view.overview
      .filter(({ key }) => document.truth[key]?.length && !lacking(document, key).length)
      .map((block) => ({ block, label: `${document.file}: ${block.key}` })),
  );
  const misses = matching.filter(({ block }) => pointsToText(block)).map(({ label }) => label);
  const pointing = documents.filter(({ view }) => view.overview.some(pointsToText));
  return [
    {
      measure: '"See sender’s text" beside a list that matches the text',
      count: misses.length,
      of: matching.length,
      misses,
    },
    {
      measure: 'Overviews that say "See sender’s text" anywhere',
      count: pointing.length,
      of: documents.length,
      misses: pointing.map(({ file }) => file),
    },
  ];
}

export function reading({ documents: opened, now }) {
  const documents = opened.map((document) => ({
    ...document,
    xml: parseDocument(document.bytes.toString(), { xmlMode: true }),
    clinical: extractRecord(document.record, { now }),
    view: describeRecord(document.record, { now }),
  }));
  const medicines = documents.flatMap(medicinesOf);
  return [
    wholeLists(documents, 'allergies', 'Documents whose active allergies are all named and current'),
    wholeLists(documents, 'medications', 'Documents whose medicines are all named'),
    wholeLists(documents, 'problems', 'Documents whose active problems are all named and current'),
    lostDirections(medicines, FREQUENCIES, 'Medicines that lose their written frequency'),
    lostDirections(medicines, [[AS_NEEDED, AS_NEEDED]], 'Medicines that lose their written "as needed"'),
    ...noneKnown(documents),
    ...pointersToText(documents),
  ];
}
