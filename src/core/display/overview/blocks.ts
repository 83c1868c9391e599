// What a clinician reads first. Every item is worded from its own row, so it is never more certain than that row.
import { distinct } from '../../base/collections.js';
import type { Translate } from '../../base/words.js';
import { someCaution } from '../../clinical/cautions.js';
import { isDoubted } from '../../clinical/clinical-list.js';
import { isDangerous } from '../../clinical/entries/allergy.js';
import type { AbsenceStatement, Alert, ClinicalEntry, EntryList } from '../../clinical/model.js';
import { isProhibition, mayHold } from '../../clinical/standing.js';
import { newestFirst, type ClinicalViewEntry } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import type { Entry, Field, Flag, OverviewBlock, OverviewCount, OverviewItem, Row } from '../model.js';
import { statementText } from '../rows/absence.js';
import { clinicalRow } from '../rows/clinical-row.js';
import { statusFlags } from '../rows/flags.js';

type Absences = Omit<EntryList<unknown>, 'entries'>;

/** The patient's entries, by the block that they may belong in. */
export interface OverviewSources {
  allergies: ClinicalViewEntry[];
  medications: ClinicalViewEntry[];
  problems: ClinicalViewEntry[];
  alerts: { entry: ClinicalViewEntry; alert: Alert }[];
  results: ClinicalViewEntry[];
  /** Those that may be the patient's allergies or alerts, and may not. */
  doubtful: ClinicalViewEntry[];
  /** `hasMoreText`: the text has details that the entries lack. Where it may name more entries, a statement says so. */
  absences: Record<'allergies' | 'medications' | 'problems', Absences & { hasMoreText?: boolean }>;
  /** In a combined view, what to call the records at some positions. */
  sourceOf?: (positions: number[]) => string;
}

const MOST_PROBLEMS = 10;
export const MOST_PINNED = 200;
const MOST_OTHER_DEVICES = 2;
// A list of devices holds walking sticks too. One that sounds like an implant is never left to a count.
const IMPLANT = /implant|pace|defib|stent|valve|prosth|proth|pump|shunt|stimul|cathet|graft|schrittmacher|marcapas/i;
const ALERT_ORDER: Alert['topic'][] = ['resuscitation', 'directive', 'flag', 'pregnancy', 'implant'];
// These say where an entry was filed, which its own row tells.
const FILING = /^(active|unlisted|repeated|community|outpatient|normal|criticality-(low|unable-to-assess))$/;

/** The blocks that come first. That of the results is added to them. */
export function overviewOf(sources: OverviewSources, format: Formatter): OverviewBlock[] {
  const blocks = [
    allergiesBlock(sources, format),
    alertsBlock(sources, format),
    checkBlock(sources, format),
    medicationsBlock(sources, format),
    problemsBlock(sources, format),
  ];
  return blocks.filter((block) => !!block);
}

function allergiesBlock(sources: OverviewSources, format: Formatter): OverviewBlock {
  const { allergies } = sources;
  const isUrgent = ({ clinical }: ClinicalViewEntry): boolean => clinical.kind === 'allergy' && isDangerous(clinical);
  const listed = allergies.filter((entry) => mayHold(entry) && !needsCheck(entry.clinical));
  const items = [...listed.filter(isUrgent), ...listed.filter((entry) => !isUrgent(entry))].map((entry) => ({
    ...itemOf(entry),
    date: undefined,
    isUrgent: isUrgent(entry),
  }));
  return listBlock('allergies', items, sources, format);
}

function alertsBlock({ alerts, medications }: OverviewSources, format: Formatter): OverviewBlock | undefined {
  const standing = alerts
    .filter(({ alert }) => (mayHold(alert) || isProhibition(alert)) && !needsCheck(alert))
    .sort(
      (a, b) =>
        ALERT_ORDER.indexOf(a.alert.topic) - ALERT_ORDER.indexOf(b.alert.topic) || newestFirst(a.entry, b.entry),
    );
  // Only the latest of each pregnancy finding. Every other statement stays, so that two that conflict are seen together.
  const latest = distinct(standing, (each) => (each.alert.topic === 'pregnancy' && each.alert.codes[0]?.code) || each);
  for (const { entry } of latest.slice(0, MOST_PINNED)) entry.isPinned = true;
  const devices = latest.filter(({ alert }) => alert.topic === 'implant' && !IMPLANT.test(alert.name ?? ''));
  const hidden = new Set(devices.length > MOST_OTHER_DEVICES + 1 ? devices.slice(MOST_OTHER_DEVICES) : []);
  // Among the current medicines, a drug that must not be given could be taken for one of them.
  const forbidden = medications.filter(({ clinical }) => isProhibition(clinical) && !needsCheck(clinical));
  const stated = latest
    .filter((each) => !hidden.has(each))
    .map(({ entry, alert }) => ({
      ...itemOf(entry, alertRowOf(entry, alert, format)),
      isUrgent: alert.topic === 'resuscitation',
    }));
  const items = [...stated, ...forbidden.map((entry) => itemOf(entry))];
  return items.length
    ? block('alerts', format, {
        items,
        counts: counts(format.t, ['moreDevices', [...hidden].map(({ entry }) => entry)]),
      })
    : undefined;
}

function alertRowOf(entry: ClinicalViewEntry, alert: Alert, format: Formatter): Row {
  const row = clinicalRow(alert, format);
  return { ...row, name: alert.name ? row.name : entry.row.name, sources: entry.row.sources };
}

function checkBlock(sources: OverviewSources, format: Formatter): OverviewBlock | undefined {
  const { allergies, alerts, medications, problems, doubtful } = sources;
  const entries = [...allergies, ...alerts.map(({ entry }) => entry), ...medications, ...problems];
  const unsure = entries.filter((entry) => mayHold(entry) && needsCheck(entry.clinical));
  const asAlerts = new Map(alerts.map(({ entry, alert }) => [entry, alert]));
  const items = [...new Set([...unsure, ...doubtful])].map((entry) => {
    const alert = asAlerts.get(entry);
    return itemOf(entry, alert && { ...alertRowOf(entry, alert, format), flags: entry.row.flags });
  });
  return items.length ? block('check', format, { items }) : undefined;
}

function medicationsBlock(sources: OverviewSources, format: Formatter): OverviewBlock {
  const courses = sources.medications.filter(({ clinical }) => !needsCheck(clinical));
  const hasEnded = ({ clinical }: ClinicalViewEntry): boolean => someCaution(clinical.cautions, 'isOverdue');
  const isListed = (entry: ClinicalViewEntry): boolean =>
    entry.standing === 'current' || (mayHold(entry) && entry.clinical.cautions.includes('on-hold') && !hasEnded(entry));
  const unclear = courses.filter((entry) => entry.standing === 'unclear' && !isListed(entry));
  const byName = (items: OverviewItem[]): OverviewItem[] =>
    items.sort((a, b) => a.name.localeCompare(b.name, format.language.tag));
  const current = courses.filter(isListed).map((entry) => ({ ...itemOf(entry), date: undefined }));
  const uncertain = unclear.filter((entry) => !hasEnded(entry)).map((entry) => doubtedItem(entry, format));
  // Directions would make a course whose time is up look like one to give. Of many such courses, the newest speaks.
  const overdue = distinct(unclear.filter(hasEnded).sort(newestFirst), ({ row }) => row.name).map((entry) => ({
    ...doubtedItem(entry, format),
    detail: undefined,
    dosage: undefined,
  }));
  return listBlock('medications', [current, uncertain, overdue].flatMap(byName), sources, format);
}

/** An entry whose status is unclear never stands among the current ones without a word of why. */
function doubtedItem(entry: ClinicalViewEntry, format: Formatter): OverviewItem {
  const item = { ...itemOf(entry), date: undefined };
  const isSaid = item.flags.some(({ tone }) => tone !== 'quiet');
  return isSaid ? item : { ...item, flags: [...item.flags, ...statusFlags([{ code: 'unknown' }], format)] };
}

function problemsBlock(sources: OverviewSources, format: Formatter): OverviewBlock {
  const open = sources.problems.filter((entry) => mayHold(entry) && !needsCheck(entry.clinical));
  const isOnList = ({ clinical }: ClinicalViewEntry): boolean =>
    clinical.kind === 'problem' && clinical.category === 'problem-list';
  const active = open.filter(({ standing }) => standing === 'current');
  const unclear = open.filter(({ standing }) => standing !== 'current');
  // Senders repeat a problem as a health concern, and as the diagnosis of each visit.
  const different = distinct(
    [...active.filter(isOnList), ...active.filter((entry) => !isOnList(entry)), ...unclear],
    ({ row, clinical }) => JSON.stringify([row.name, row.detail, clinical.cautions]),
  );
  const items = different
    .slice(0, MOST_PROBLEMS)
    .map((entry) =>
      entry.standing === 'current' ? { ...itemOf(entry), date: undefined } : doubtedItem(entry, format),
    );
  return listBlock('problems', items, sources, format, counts(format.t, ['more', different.slice(MOST_PROBLEMS)]));
}

function needsCheck({ cautions }: ClinicalEntry): boolean {
  return someCaution(cautions, 'needsCheck');
}

export function itemOf(entry: ClinicalViewEntry, row = entry.row): OverviewItem {
  const { name, flags, detail, dosage, date, notes } = row;
  // What a name may lack: what else it is coded or listed as, a strength, and the values of its components.
  const isEssential = ({ key }: Field): boolean =>
    key === 'ingredients' ? !/\d/.test(name) : /^(side|codedAs|otherNames|component|adherence)$/.test(key);
  return {
    name,
    flags: flags.filter(({ code }) => !FILING.test(code)),
    detail,
    dosage,
    notes: notes.filter(isEssential),
    date,
    hasNote: notes.some(({ key }) => key === 'note') || !!row.narrative,
    entry,
  };
}

export function block(
  key: OverviewBlock['key'],
  format: Formatter,
  parts: Partial<Omit<OverviewBlock, 'footnotes'>>,
): OverviewBlock {
  // An entry that two sections list, or that was recorded twice, is read once.
  const items = distinct(parts.items ?? [], (item) => JSON.stringify({ ...item, entry: undefined }));
  const { statements = [], counts = [], title = format.t(`overview.${key}`) } = parts;
  return { key, title, items, statements, counts, footnotes: counts.map(({ text }) => text) };
}

/** A block that is never left blank: where nothing is listed, it says why. */
function listBlock(
  key: 'allergies' | 'medications' | 'problems',
  items: OverviewItem[],
  sources: OverviewSources,
  format: Formatter,
  ownCounts: OverviewCount[] = [],
): OverviewBlock {
  const entries = sources[key];
  const said = sources.absences[key].statements.map((statement) => statementFlag(statement, key, sources, format));
  const over = entries.filter((entry) => /^(past|negated)$/.test(entry.standing));
  const toCheck = entries.filter((entry) => mayHold(entry) && needsCheck(entry.clinical));
  const statements = distinct(said, ({ text }) => text);
  if (!statements.length && entries.every(({ standing }) => standing === 'error'))
    statements.push({ code: 'not-shared', text: format.t('not-shared'), tone: 'caution' });
  if (sources.absences[key].hasMoreText && entries.length && !statements.some(({ code }) => code === 'only-text'))
    statements.push({ code: 'only-text', text: format.t('seeText'), tone: 'caution' });
  return block(key, format, {
    items,
    statements,
    counts: [...ownCounts, ...counts(format.t, ['toCheck', toCheck], ['notCurrentCount', over])],
  });
}

export function counts<Word>(t: Translate<Word>, ...all: [NoInfer<Word>, Entry[]][]): OverviewCount[] {
  return all.flatMap(([word, entries]) => {
    const count = { text: t(word, { count: entries.length }), entries };
    // They are in their sections already, and JSON must not hold them twice.
    return entries.length ? Object.defineProperty(count, 'entries', { enumerable: false }) : [];
  });
}

/** What is said of a list in place of entries, or beneath them. */
function statementFlag(
  statement: AbsenceStatement,
  about: keyof OverviewSources['absences'],
  { sourceOf }: OverviewSources,
  format: Formatter,
): Flag {
  const { absence, cautions, reason, sources } = statement;
  const isNone = absence === 'none';
  // A lack of information, or one side of a dispute, has to say whose it is.
  const source = (!isNone || cautions.includes('sources-disagree')) && sourceOf?.(sources.map(({ record }) => record));
  return {
    code: isDoubted(statement) ? 'doubted' : (reason ?? absence),
    text: format.join([statementText(statement, about, format), source], ' · '),
    tone: isNone && !isDoubted(statement) ? 'quiet' : 'caution',
  };
}
