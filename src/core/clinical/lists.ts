// Which of a record's entries belong to each list, and what its sender says of a list that is empty.
import { distinct } from '../base/collections.js';
import { isObject, plain } from '../base/json.js';
import { joined, shortened } from '../base/text.js';
import type { Item } from '../fhir/bundle-index.js';
import { hasCode, typeOf } from '../fhir/concepts.js';
import { memberReferences } from '../fhir/links.js';
import { ESSENTIAL_TOPICS, topicOf, type Topic } from '../fhir/topics.js';
import { isAtOdds, readEmptyReason, type StatedAbsence } from './absence.js';
import { effectsOf } from './cautions.js';
import {
  absencesIn,
  absencesInRow,
  addsNothingToNone,
  mayDeny,
  narrowed,
  scopeOfLabel,
  type Absent,
} from './free-text/absence.js';
import { areAccountedFor, type Account } from './free-text/named-things.js';
import { linesOf, unbroken, type Line } from './free-text/narrative-lines.js';
import type { RecordReading } from './reading.js';
import type { AbsenceStatement, Allergy, ClinicalEntry, ListName, Medication } from './model.js';
import type { OutlineSection } from './outline.js';
import { mayHold } from './standing.js';

const LIST_OF_TOPIC: Partial<Record<Topic, ListName>> = {
  allergies: 'allergies',
  alerts: 'alerts',
  medications: 'medications',
  problems: 'problems',
  immunizations: 'immunizations',
  results: 'results',
  vitals: 'results',
  procedures: 'procedures',
  family: 'familyHistory',
  social: 'social',
  insurance: 'coverages',
};

/** Lists whose section is often only a line such as "No information". */
const HISTORIES: Topic[] = ['procedures', 'immunizations', 'family'];
const DISCHARGE_MEDICATIONS = ['10183-2', '75311-1'];
/** That there were none of these says nothing of what the patient takes at home. */
const VISIT_MEDICATIONS = ['42346-7', '29549-3'];

/** The list that an item of the patient's is an entry of, by its own type. `topic` is that of its section. */
export function listOfItem({ resource }: Item, topic: Topic): ListName | undefined {
  const type = typeOf(resource);
  if (type === 'Observation') {
    const isPanel = memberReferences(resource).length > 0 && !resource.component && !resource.valueQuantity;
    const own = topic === 'results' || topic === 'vitals' || topic === 'social' ? topic : topicOf(resource, false);
    const isMeasured = topic === own || topic === 'other';
    // One with a `focus` is about something else of the patient's, such as a fetus or a donor.
    return isMeasured && !isPanel && !resource.focus ? LIST_OF_TOPIC[own] : undefined;
  }
  if (type === 'DiagnosticReport') return resource.conclusion ? 'results' : undefined;
  // A medicine that the plan only proposes is not one that the patient takes, nor is it once the proposal is put off.
  const isPutOff = resource.intent === 'plan' && resource.status === 'on-hold' && !resource.doNotPerform;
  if (topic === 'plan' && type === 'MedicationRequest' && (resource.status === 'draft' || isPutOff)) return undefined;
  // A condition under family history is a relative's.
  if (topic === 'family') return /^(Condition|FamilyMemberHistory)$/.test(type) ? 'familyHistory' : undefined;
  if (/^(Flag|DetectedIssue|ImagingStudy)$/.test(type)) return undefined;
  const list = LIST_OF_TOPIC[topicOf(resource, false)];
  return list === 'procedures' && type !== 'Procedure' ? undefined : list;
}

/** What the sender says of a list in place of entries, or beside them. */
export function statementsAbout(list: ListName, reading: RecordReading): AbsenceStatement[] {
  const statements: AbsenceStatement[] = [];
  const seen = new Set<Item>();
  const sections = reading.outline.sections.filter(({ person, topic }) => !person && LIST_OF_TOPIC[topic] === list);
  const areNamed = (places: string[], topic: Topic): boolean[] => {
    const items = sections.flatMap(({ slots }) => slots.flatMap(({ item }) => item ?? []));
    const accounts = items.map((item) => accountOf(reading.entryOf(item)));
    // An entry that has a row as its narrative is that row's, by whatever name.
    const carried = new Set(
      items.flatMap(({ resource }) =>
        linesOf(resource.text).flatMap(({ cells }) => cells.flatMap((cell) => cell.split(' · '))),
      ),
    );
    return areAccountedFor(places, accounts, topic).map(
      (isNamed, at) => isNamed || (!!places[at] && carried.has(unbroken(places[at]))),
    );
  };
  for (const section of reading.outline.sections) {
    if (section.person) continue;
    if (LIST_OF_TOPIC[section.topic] === list) statements.push(...statementsOfSection(section, areNamed, reading));
    if (section.topic === 'results' || section.topic === 'vitals') continue;
    for (const { item } of section.slots) {
      if (!item || seen.has(item)) continue;
      seen.add(item);
      const stated = listOfItem(item, section.topic) && reading.absenceOf(item);
      if (stated && listOfStatement(stated, item, section.topic) === list) {
        statements.push(...statementsOfEntry(stated, reading.entryOf(item)));
      }
    }
  }
  // That one section has nothing to tell is no news beside another that has.
  const isTold = sections.length > 1 && (sections.some(({ slots }) => slots.length) || statements.some(isNone));
  const secondary = new Set(sections.filter(isSecondary).map(({ path }) => path));
  const isEmptySection = ({ absence, reason, sources }: AbsenceStatement): boolean =>
    absence === 'unknown' && !reason && secondary.has(sources[0]?.path);
  return isTold ? statements.filter((statement) => !isEmptySection(statement)) : statements;
}

const isNone = ({ absence }: Absent): boolean => absence === 'none';

/** The medicines of a discharge, of an admission or of one visit. */
function isSecondary({ source }: OutlineSection): boolean {
  return hasCode(source?.code, ...DISCHARGE_MEDICATIONS, ...VISIT_MEDICATIONS);
}

/** "No known allergies" is about allergies, even where it comes as a condition. */
function listOfStatement({ coded, written }: StatedAbsence, item: Item, topic: Topic): string | undefined {
  return (coded ?? written)?.about ?? listOfItem(item, topic);
}

function statementsOfEntry(stated: StatedAbsence, entry: ClinicalEntry): AbsenceStatement[] {
  const said = stated.written ?? stated.coded;
  // One that was refuted or has ended says nothing of today.
  if (!said || !mayHold(entry)) return [];
  const { absence, scope, reason } = said;
  // Such entries carry any status that their sender had to fill in.
  const cautions = entry.cautions.filter((caution) => !effectsOf(caution).isSilence);
  if (isAtOdds(stated)) cautions.push('text-contradicts-code');
  const { name: text, notes, sources } = entry;
  const signs =
    'reactions' in entry ? (entry as Allergy).reactions.flatMap(({ manifestations = [] }) => manifestations) : [];
  // A remark on a "none" may be its exception.
  const remarks = [...notes, ...signs].flatMap(({ text = '' }) => (addsNothingToNone(text) ? [] : text));
  const statement = { absence, scope, reason, text, cautions, sources };
  if (absence !== 'none' || !remarks.length) return [statement];
  return [statement, { absence: 'unknown', reason: 'only-text', text: quoted(remarks), cautions, sources }];
}

function quoted(lines: string[]): string {
  return shortened(joined(lines, '; '));
}

/** `areNamed` tells which lines are about the list's entries, in whichever section. */
function statementsOfSection(
  section: OutlineSection,
  areNamed: (places: string[], topic: Topic) => boolean[],
  reading: RecordReading,
): AbsenceStatement[] {
  const { source, path = '', slots, misfiled, topic } = section;
  const empty = readEmptyReason(source?.emptyReason);
  const isOnlyText = !slots.length && !empty && !source?.section && hasText(source?.text);
  // A text that was generated from entries is trusted.
  const mayAdd = isOnlyText || source?.text?.status === 'additional' || empty?.absence === 'none';
  const isAsked = ESSENTIAL_TOPICS.includes(topic) || (isOnlyText && HISTORIES.includes(topic));
  const isRead = mayAdd && isAsked && !/<img/.test(source?.text?.div ?? '');
  const lines = isRead ? linesOf(source?.text) : [];
  const isUnknown = !!empty && !isNone(empty);
  const naming = lines.filter(({ cells }) => !absencesInRow(cells) && !(isUnknown && mayDeny(joined(cells, ' · '))));
  const named = naming.length
    ? areNamed(
        naming.map(({ place }) => place),
        topic,
      )
    : [];
  const untold = naming.filter((_, at) => !named[at]).map(({ cells }) => joined(cells, ' · '));
  const written = untold.length ? [] : writtenAbsences(lines, section);
  // Words may narrow a coded "none", and never widen it.
  const isNarrowed = empty?.absence === 'none' && written.length > 0 && written.every(({ scope }) => scope);

  const said: Said[] = isOnlyText || isNarrowed ? [...written] : [];
  if (empty && !isNarrowed) said.push({ absence: empty.absence, reason: empty.reason, text: empty.text });
  if (slots.some(({ fault }) => fault === 'missing')) said.push({ absence: 'unknown', reason: 'not-included' });
  if (misfiled) said.push({ absence: 'unknown', reason: 'listed-elsewhere' });
  if (untold.length) said.push({ absence: 'unknown', reason: 'only-text', text: quoted(untold) });
  else if (isOnlyText && !written.length)
    said.push({ absence: 'unknown', reason: isRead && !lines.length ? undefined : 'only-text' });
  return said.map((each) => ({ ...each, cautions: reading.cautions, sources: [{ record: reading.position, path }] }));
}

type Said = Omit<AbsenceStatement, 'cautions' | 'sources'>;

function accountOf(entry: ClinicalEntry): Account {
  const {
    name,
    codes,
    reactions = [],
    reasons = [],
    dosages = [],
  } = entry as ClinicalEntry & Partial<Pick<Allergy, 'reactions'> & Pick<Medication, 'reasons' | 'dosages'>>;
  const details = [...reactions.flatMap(({ manifestations = [] }) => manifestations), ...reasons, ...dosages];
  return {
    name: joined([name, ...codes.map(({ display }) => display)], ' '),
    details: joined(details.map(({ text }) => text)),
  };
}

/** What lines that name nothing amount to. It is "none" only where each of them says that of this list. */
function writtenAbsences(lines: Line[], { source, topic }: OutlineSection): Said[] {
  const labels = topic === 'allergies' && lines.length ? `${plain(source?.title)} ${source?.text?.div}` : '';
  const limit = scopeOfLabel(labels);
  const written = lines.flatMap(({ cells }) =>
    (absencesInRow(cells) ?? []).map((absent) => ({
      ...(absent.about ? absent : narrowed(absent, limit)),
      text: cells.find(absencesIn) ?? '',
    })),
  );
  if (!written.length) return [];
  const isOwnNone = (each: Absent): boolean => isNone(each) && (each.about ?? topic) === topic;
  if (written.every(isOwnNone) && !hasCode(source?.code, ...VISIT_MEDICATIONS)) {
    const nones = written.map(({ absence, scope, text }) => ({ absence, scope, text }));
    return distinct(nones, ({ scope, text }) => `${scope} ${text}`);
  }
  const telling = written.map(({ text }) => text).filter((text) => !/information|\bdata\b/i.test(text));
  return [{ absence: 'unknown', reason: written[0]?.reason, text: quoted([...new Set(telling)]) || undefined }];
}

/** Whether a FHIR `text` element shows anything. */
export function hasText(text: unknown): boolean {
  const xhtml = isObject(text) ? text.div : text;
  return typeof xhtml === 'string' && /(^|>)\s*[^\s<]|<img/.test(xhtml);
}

/** Whether a section's text is more than headings and such lines as "No information". */
export function namesAnything(section: OutlineSection): boolean {
  return linesOf(section.source?.text).some(({ cells }) => !absencesInRow(cells));
}

/** Whether the sender's text for a list has details that its entries lack. */
export function hasMoreText(list: ListName, { outline }: RecordReading): boolean {
  const saysMore = (section: OutlineSection): boolean =>
    section.source?.text?.status === 'additional' && namesAnything(section);
  return outline.sections.some((section) => section.topic === list && !section.person && saysMore(section));
}
