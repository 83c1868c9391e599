// What a clinician reads first. Every item is worded from its own row, so it is never more certain than that row.
import { distinct } from '../../base/collections.js';
import type { Translate } from '../../base/words.js';
import { someCaution } from '../../clinical/cautions.js';
import { isDangerous } from '../../clinical/entries/allergy.js';
import type { Alert, ClinicalEntry, EntryList } from '../../clinical/model.js';
import { isProhibition, mayHold } from '../../clinical/standing.js';
import { newestFirst, type ClinicalViewEntry } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import type { Field, OverviewBlock, OverviewItem, Row } from '../model.js';
import { clinicalRow } from '../rows/clinical-row.js';
import { statementFlag } from './statements.js';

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
  /** In a combined view, what to call the record at a position. */
  sourceOf?: (position: number) => string;
}

const MOST_PROBLEMS = 10;
export const MOST_PINNED = 200;
const MOST_OTHER_DEVICES = 2;
// A list of devices holds walking sticks too. One that sounds like an implant is never left to a count.
const IMPLANT = /implant|pace|defib|stent|valve|prosth|proth|pump|shunt|stimul|cathet|graft|schrittmacher|marcapas/i;
const ALERT_ORDER: Alert['topic'][] = ['resuscitation', 'directive', 'flag', 'pregnancy', 'implant'];
// These say where an entry was filed, which its own row tells.
const FILING = /^(active|unlisted|repeated|community|outpatient|normal|criticality-(low|unable-to-assess))$/;

/** The blocks that come first. That of the results is added to them, and in a combined view that of the disagreements. */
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
    ? block('alerts', format, { items, footnotes: counts(format.t, ['moreDevices', hidden.size]) })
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
  const items = courses.filter(isListed).map((entry) => ({ ...itemOf(entry), date: undefined }));
  items.sort((a, b) => a.name.localeCompare(b.name, format.language.tag));
  const ended = unclear.filter(hasEnded).length;
  const footnotes = counts(format.t, ['statusUnclear', unclear.length - ended], ['endsPassed', ended]);
  return listBlock('medications', items, sources, format, footnotes);
}

function problemsBlock(sources: OverviewSources, format: Formatter): OverviewBlock {
  const open = sources.problems.filter((entry) => mayHold(entry) && !needsCheck(entry.clinical));
  const isOnList = ({ clinical }: ClinicalViewEntry): boolean =>
    clinical.kind === 'problem' && clinical.category === 'problem-list';
  const active = open.filter(({ standing }) => standing === 'current');
  // Senders repeat a problem as a health concern, and as the diagnosis of each visit.
  const different = distinct(
    [...active.filter(isOnList), ...active.filter((entry) => !isOnList(entry))],
    ({ row, clinical }) => JSON.stringify([row.name, row.detail, clinical.cautions]),
  );
  const listed = different.slice(0, MOST_PROBLEMS);
  const items = listed.map((entry) => ({ ...itemOf(entry), date: undefined }));
  const footnotes = counts(
    format.t,
    ['more', different.length - listed.length],
    ['statusUnclear', open.length - active.length],
  );
  return listBlock('problems', items, sources, format, footnotes);
}

function needsCheck({ cautions }: ClinicalEntry): boolean {
  return someCaution(cautions, 'needsCheck');
}

export function itemOf(entry: ClinicalViewEntry, row = entry.row): OverviewItem {
  const { name, flags, detail, dosage, date, notes } = row;
  // What a name may lack: what else it is coded or listed as, a strength, and the values of its components.
  const isEssential = ({ key }: Field): boolean =>
    key === 'ingredients' ? !/\d/.test(name) : /^(codedAs|otherNames|component|adherence)$/.test(key);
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

export function block(key: OverviewBlock['key'], format: Formatter, parts: Partial<OverviewBlock>): OverviewBlock {
  // An entry that two sections list, or that was recorded twice, is read once.
  const items = distinct(parts.items ?? [], (item) => JSON.stringify({ ...item, entry: undefined }));
  return { key, title: format.t(`overview.${key}`), statements: [], footnotes: [], ...parts, items };
}

/** A block that is never left blank: where nothing is listed, it says why. */
function listBlock(
  key: 'allergies' | 'medications' | 'problems',
  items: OverviewItem[],
  sources: OverviewSources,
  format: Formatter,
  footnotes: string[] = [],
): OverviewBlock {
  const entries = sources[key];
  const said = sources.absences[key].statements.map((statement) => statementFlag(statement, key, sources, format));
  const over = entries.filter((entry) => /^(past|negated)$/.test(entry.standing)).length;
  const toCheck = entries.filter((entry) => mayHold(entry) && needsCheck(entry.clinical)).length;
  const statements = distinct(said, ({ text }) => text);
  if (!statements.length && entries.every(({ standing }) => standing === 'error'))
    statements.push({ code: 'not-shared', text: format.t('not-shared'), tone: 'caution' });
  if (sources.absences[key].hasMoreText && entries.length && !statements.some(({ code }) => code === 'only-text'))
    statements.push({ code: 'only-text', text: format.t('seeText'), tone: 'caution' });
  return block(key, format, {
    items,
    statements,
    footnotes: [...footnotes, ...counts(format.t, ['toCheck', toCheck], ['notCurrentCount', over])],
  });
}

export function counts<Word>(t: Translate<Word>, ...all: [NoInfer<Word>, number][]): string[] {
  return all.filter(([, count]) => count > 0).map(([word, count]) => t(word, { count }));
}
