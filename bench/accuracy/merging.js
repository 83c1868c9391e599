// Whether two products' exports of one patient become one list. Every pair of a patient's exports is reconciled.
import { extractRecord, reconcileRecords } from 'shl-elements/core';

const LISTS = { medications: 'A drug', allergies: 'An allergy', problems: 'A problem' };

export function* pairsOf(documents) {
  for (const [at, one] of documents.entries()) {
    for (const other of documents.slice(at + 1)) if (one.patient === other.patient) yield [one, other];
  }
}

/** By the first name, the family name, the birth date and the sex, as each export wrote them. */
const identityOf = ({ clinical: { patient } }) =>
  [patient?.given[0], patient?.family, patient?.birthDate, patient?.gender].join().toLowerCase();

/** For each source of a list, the keywords that its own record names it by. */
function keywordsBySource(pair, list, keywords) {
  const patterns = Object.entries(keywords[list]).map(([keyword, pattern]) => [keyword, new RegExp(pattern)]);
  return new Map(
    pair.flatMap(({ clinical }, record) =>
      clinical[list].entries.flatMap(({ name = '', sources }) => {
        const found = patterns.filter(([, pattern]) => pattern.test(name.toLowerCase())).map(([keyword]) => keyword);
        return sources.map(({ path }) => [`${record} ${path}`, found]);
      }),
    ),
  );
}

export function merging({ documents: opened, keywords, now }) {
  const documents = opened.map((document) => ({ ...document, clinical: extractRecord(document.record, { now }) }));
  const rows = [];
  const row = (measure, isFault) => {
    const tally = { measure, count: 0, of: 0, misses: [] };
    rows.push(tally);
    return (holds, label) => {
      tally.of++;
      if (holds) tally.count++;
      if (holds === !!isFault) tally.misses.push(label);
    };
  };
  const onePerson = row('Pairs taken for one person, where name, birth date and sex agree');
  const oneItem = Object.fromEntries(
    Object.entries(LISTS).map(([list, what]) => [list, row(`${what} that both list is one item`)]),
  );
  const mixed = row('Items that hold different things', true);
  const lost = row('Entries that are not in exactly one item', true);
  const disputed = row('Items on which the two are said to disagree', true);

  for (const pair of pairsOf(documents)) {
    const label = pair.map(({ file }) => file).join(' + ');
    const [person, another] = reconcileRecords(
      pair.map(({ record }) => record),
      { now },
    );
    if (identityOf(pair[0]) === identityOf(pair[1])) onePerson(!another, label);
    for (const list of another ? [] : Object.keys(LISTS)) {
      const named = keywordsBySource(pair, list, keywords);
      const items = person[list].items.map((item) => {
        const sources = item.entries
          .flatMap((at) => person[list].entries[at].sources)
          .map(({ record, path }) => `${record} ${path}`);
        return {
          ...item,
          sources,
          keywords: sources.map((source) => named.get(source)).filter(({ length }) => length),
        };
      });
      const [ours, theirs] = pair.map(({ truth }) => truth[list].map(({ keyword }) => keyword));
      for (const keyword of ours.filter((each) => theirs.includes(each))) {
        const holders = items.filter((item) => item.keywords.flat().includes(keyword));
        const records = new Set(holders.flatMap(({ sources }) => sources.map((source) => source[0])));
        oneItem[list](holders.length === 1 && records.size === 2, `${label}: ${keyword}`);
      }
      for (const { name, keywords: all, differs } of items) {
        mixed(
          all.some((one) => all.some((other) => !one.some((keyword) => other.includes(keyword)))),
          `${label}: ${name}`,
        );
        disputed(differs.length > 0, `${label}: ${name} (${differs})`);
      }
      const placed = items.flatMap(({ sources }) => sources);
      for (const source of named.keys())
        lost(placed.filter((each) => each === source).length !== 1, `${label}: ${source}`);
    }
  }
  return rows;
}
