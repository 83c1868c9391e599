// Which of a record's entries belong to each list, and what its sender says of a list that is empty.
import { isObject } from '../base/json.js';
import type { Item } from '../fhir/bundle-index.js';
import { typeOf } from '../fhir/concepts.js';
import { memberReferences } from '../fhir/links.js';
import { topicOf, type Topic } from '../fhir/topics.js';
import { isAtOdds, isDenial, readEmptyReason, type StatedAbsence } from './absence.js';
import { effectsOf } from './cautions.js';
import type { RecordReading } from './reading.js';
import type { AbsenceStatement, ClinicalEntry, ListName } from './model.js';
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
  insurance: 'coverages',
};

/** The list that an item of the patient's is an entry of, by its own type. `topic` is that of its section. */
export function listOfItem({ resource }: Item, topic: Topic): ListName | undefined {
  const type = typeOf(resource);
  if (type === 'Observation') {
    const isPanel = memberReferences(resource).length > 0 && !resource.component && !resource.valueQuantity;
    const own = topic === 'results' || topic === 'vitals' ? topic : topicOf(resource, false);
    const isMeasured = topic === own || topic === 'other';
    // One with a `focus` is about something else of the patient's, such as a fetus or a donor.
    return isMeasured && !isPanel && !resource.focus ? LIST_OF_TOPIC[own] : undefined;
  }
  if (type === 'DiagnosticReport') return resource.conclusion ? 'results' : undefined;
  // A condition under family history is a relative's.
  if (topic === 'family' || /^(Flag|DetectedIssue|ImagingStudy)$/.test(type)) return undefined;
  return LIST_OF_TOPIC[topicOf(resource, false)];
}

/** What the sender says of a list in place of entries, or beside them. */
export function statementsAbout(list: ListName, reading: RecordReading): AbsenceStatement[] {
  const statements: AbsenceStatement[] = [];
  const seen = new Set<Item>();
  for (const section of reading.outline.sections) {
    if (section.person) continue;
    if (LIST_OF_TOPIC[section.topic] === list) statements.push(...statementsOfSection(section, reading));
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
  return statements;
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
  return [{ absence, scope, reason, text: entry.name, cautions, sources: entry.sources }];
}

function statementsOfSection(section: OutlineSection, reading: RecordReading): AbsenceStatement[] {
  const { source, path = '', slots, misfiled } = section;
  const common = { cautions: reading.cautions, sources: [{ record: reading.position, path }] };
  const unknown = (reason: AbsenceStatement['reason']): AbsenceStatement => ({ absence: 'unknown', reason, ...common });
  const statements: AbsenceStatement[] = [];
  const empty = readEmptyReason(source?.emptyReason);
  if (empty) statements.push({ absence: empty.absence, reason: empty.reason, text: empty.text, ...common });
  if (slots.some(({ fault }) => fault === 'missing')) statements.push(unknown('not-included'));
  if (misfiled) statements.push(unknown('listed-elsewhere'));
  const isOnlyText = !slots.length && !empty && !source?.section && hasText(source?.text);
  if (isOnlyText || textNamesMore(section, reading)) statements.push(unknown('only-text'));
  return statements;
}

/** Whether the text has a line that is about none of the entries. A text that was generated from entries is trusted. */
function textNamesMore({ source, topic, slots }: OutlineSection, reading: RecordReading): boolean {
  const { status, div } = source?.text ?? {};
  const mayAdd = status === 'additional' || readEmptyReason(source?.emptyReason)?.absence === 'none';
  if (!mayAdd || typeof div !== 'string' || !/^(allergies|medications|problems)$/.test(topic)) return false;
  const wordsOf = (text = ''): string[] => text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
  const named = new Set(slots.flatMap(({ item }) => (item ? wordsOf(reading.entryOf(item).name) : [])));
  return div
    .replace(/<(th|h\d|caption)\b[^<>]*>[^<]*/g, '')
    .split(/<(?:tr|li|p)\b[^<>]*>/)
    .map((line) => line.replace(/<[^<>]*>/g, ' '))
    .some((line) => !isDenial(line) && wordsOf(line).length > 0 && !wordsOf(line).some((word) => named.has(word)));
}

/** Whether a FHIR `text` element shows anything. */
export function hasText(text: unknown): boolean {
  const xhtml = isObject(text) ? text.div : text;
  return typeof xhtml === 'string' && /(^|>)\s*[^\s<]|<img/.test(xhtml);
}

/** Whether the sender's text for a list has details that its entries lack. */
export function hasMoreText(list: ListName, { outline }: RecordReading): boolean {
  return outline.sections.some(
    ({ topic, person, source }) => topic === list && !person && source?.text?.status === 'additional',
  );
}
