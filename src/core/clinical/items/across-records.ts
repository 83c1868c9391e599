// What one record's list means for another's: a "none known" beside an entry, and an entry that newer lists leave out.
import { groupBy } from '../../base/collections.js';
import { folded } from '../../base/text.js';
import { fallsUnder } from '../absence.js';
import type { AbsenceStatement, Difference, ListEntry } from '../model.js';
import { refutes } from '../refutations.js';
import { mayHold } from '../standing.js';
import { DIFFERENCES } from './conflicts.js';
import { isLive, isMuchOlder, lastListed, withCaution, type Line, type RecordDates, type Thing } from './items.js';
import { namingOf } from './naming.js';
import { valueKey } from './values.js';

/** "None known" in one source, beside an entry within its scope in another. */
export function contradicts(entry: ListEntry, { scope, sources }: AbsenceStatement): boolean {
  return (
    fallsUnder(entry, scope) &&
    (!entry.sources.length || entry.sources.some(({ record }) => record !== sources[0]?.record))
  );
}

/** Not the reason for one visit, nor a blank such as "Unlisted problem", with which some senders fill an empty list. */
function belongsOnList(entry: ListEntry): boolean {
  if (entry.kind === 'problem' && entry.category !== 'problem-list') return false;
  const { words, codes, hints } = namingOf(entry);
  return entry.kind === 'allergy' || words.length + codes.length + hints.length > 0;
}

function dispute(thing: Thing, line: Line, difference: Difference): void {
  line.entry = withCaution(line.entry, 'sources-disagree');
  thing.differs = DIFFERENCES.filter((each) => each === difference || thing.differs.includes(each));
}

/** Marks the things that a "none known" denies, and gives the statements with their own marks. */
export function disputeNones(things: Thing[], statements: AbsenceStatement[], dates: RecordDates): AbsenceStatement[] {
  const refutations = statements.filter(({ reason }) => reason === 'none-refuted');
  const marked = new Map<AbsenceStatement, AbsenceStatement>();
  const nones = statements.filter(({ absence }) => absence === 'none');
  // A record may say the same thing many times over, which is checked once.
  for (const alike of groupBy(nones, ({ scope, sources }) => `${scope} ${sources[0]?.record}`).values()) {
    const none = alike[0] as AbsenceStatement;
    const said = lastListed([none], dates);
    // That there was none years ago says nothing against what has come since.
    const isDenied = ({ entry, members }: Line): boolean =>
      contradicts(entry, none) &&
      belongsOnList(entry) &&
      members.some((member) => !isMuchOlder(said, lastListed([member], dates)));
    let isDisputed = false;
    for (const thing of things.filter(({ review }) => review !== 'confirmed')) {
      for (const line of thing.lines.filter(isDenied)) {
        dispute(thing, line, 'standing');
        isDisputed = true;
      }
    }
    const contrary = refutations.filter((refutation) => refutes(refutation, none));
    const isOverruled = things.some(
      ({ review, lines }) => review === 'confirmed' && lines.some(({ entry }) => contradicts(entry, none)),
    );
    if (isDisputed || contrary.length)
      for (const each of [...alike, ...contrary]) marked.set(each, withCaution(each, 'sources-disagree'));
    else if (isOverruled) for (const each of alike) marked.set(each, withCaution(each, 'removed-from-list'));
  }
  return statements.map((statement) => marked.get(statement) ?? statement);
}

/** "Full code" and "do not resuscitate" share no code, yet answer one question. */
export function disputeResuscitation(things: Thing[]): void {
  const answers = things.flatMap((thing) =>
    thing.lines.flatMap((line) =>
      line.entry.kind === 'alert' && line.entry.topic === 'resuscitation' && mayHold(line.entry) ? { thing, line } : [],
    ),
  );
  const recordsOf = ({ line }: { line: Line }): string =>
    [...new Set(line.entry.sources.map(({ record }) => record))].join();
  const [answer, another] = new Set(answers.map(({ line }) => answerOf(line.entry)));
  if (answer && another === undefined) return;
  if (new Set(answers.map(recordsOf)).size > 1) for (const { thing, line } of answers) dispute(thing, line, 'value');
}

/** Empty unless all of its words are one of the usual phrases. */
function answerOf(entry: ListEntry): string {
  if (entry.kind !== 'alert' || entry.decision) return '';
  const text = folded([entry.name, ...entry.values.map(valueKey)].join(' '))
    .replace(/(code|resuscitation) status|\(finding\)|[^a-z ]/g, '')
    .trim();
  return /^(full code|for (attempted )?(cpr|resuscitation))$/.test(text)
    ? 'yes'
    : /^(dna?r|do not (attempt )?resuscitat\w+|not for resuscitation)$/.test(text)
      ? 'no'
      : '';
}

/**
 * Says when a medicine or a problem was last listed, where that was long before the newest list. A medicine is then no
 * longer known to be taken. A specialist's list leaves out other problems, so those stand, and an allergy never ages.
 */
export function markOlder(things: Thing[], statements: AbsenceStatement[], dates: RecordDates): void {
  const entries = things.flatMap(({ lines }) => lines.map(({ entry }) => entry));
  const newest = lastListed(
    [...entries.filter(isLive), ...statements.filter(({ absence }) => absence === 'none')],
    dates,
  );
  for (const { lines, differs, review } of things) {
    for (const line of (differs.length && lines.length > 1) || review === 'confirmed' ? [] : lines) {
      const { entry } = line;
      const date = lastListed([entry], dates);
      const isOlder = isMuchOlder(date, newest) && entry.sources.every(({ record }) => dates.get(record));
      if (!isOlder || !isLive(entry)) continue;
      const standing = entry.kind === 'medication' ? 'unclear' : entry.standing;
      line.read ??= entry;
      line.entry = { ...withCaution(entry, 'only-in-older-records'), standing, lastListed: date };
    }
  }
}
