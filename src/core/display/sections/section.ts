import type * as fhir from 'fhir/r4.js';
import { plain } from '../../base/json.js';
import { folded, joined, says } from '../../base/text.js';
import { readEmptyReason } from '../../clinical/absence.js';
import { repeatsOf } from '../../clinical/listing.js';
import type { OutlineSection } from '../../clinical/outline.js';
import type { Slot } from '../../clinical/panels.js';
import type { RecordReading } from '../../clinical/reading.js';
import { readConcept } from '../../fhir/datatypes.js';
import { topicOfSection, type Topic } from '../../fhir/topics.js';
import { personText, ResourceEntry, type EntryContext } from '../entry.js';
import type { Formatter } from '../format/formatter.js';
import { narrativeOf } from '../format/narrative.js';
import type { Entry, Narrative, Section } from '../model.js';
import { absenceText, doubtedAt } from '../rows/absence.js';
import { groupEntries } from './groups.js';
import { HEADINGS, topicWords } from './headings.js';
import { brokenEntry, missingEntry, nameOfMissing, repeatedEntry } from './placeholders.js';
import { withPressuresPaired } from './pressures.js';

// Words that a title has only because it is one.
const TITLE_FILLER =
  /^(section|list|summary|history|hx|of|and|or|the|ips|narrative|document|patient|reported|use|medical|diagnostic|relevant|adverse|reactions?|tests?|laboratory|data|ies|s)$/;
const LONGEST_PARENT_TITLE = 200;

/** A section with our own heading and no entries yet. */
export function emptySection(topic: Topic, format: Formatter): Section {
  const { t } = format;
  const [name = 'name', detail = 'detail', extra = 'detail'] = HEADINGS[topic] ?? [];
  return {
    topic,
    title: topicWords.in(format.language)(topic),
    headings: { name: t(name), detail: t(detail), extra: t(extra), date: t('date') },
    groups: [],
    count: 0,
  };
}

/** Nothing for a section that only holds others. */
export function describeSection(outlined: OutlineSection, context: EntryContext): Section | undefined {
  const { topic, source, person } = outlined;
  const { reading, format } = context;
  const entries = entriesOfSection(outlined, context);
  const isAbsence = (entry: Entry): boolean => entry instanceof ResourceEntry && !!reading.absenceOf(entry.item);
  const narrative = narrativeOfSection(outlined, reading);
  const isEmpty = !entries.length && !narrative;
  if (isEmpty && source?.section && !source.emptyReason) return undefined;

  // "No known allergies" never stands above an allergy.
  const groups = groupEntries(
    [...entries.filter((entry) => !isAbsence(entry)), ...entries.filter(isAbsence)],
    topic,
    format,
  );
  const counted = groups.flatMap((group) => (group.key === 'errors' ? [] : group.entries));
  const absent =
    readEmptyReason(source?.emptyReason) ??
    (outlined.misfiled ? { absence: 'unknown', reason: 'listed-elsewhere' } : { absence: 'not-shared' });
  // "None known" must not stand over entries that say otherwise.
  const saysEmpty = isEmpty || (source?.emptyReason && (!entries.length || absent.absence === 'not-shared'));
  const ours = absenceText(absent, format);
  const reason = absent.absence === 'unknown' && absent.text && !says(absent.text, ours) && absent.text;
  const doubted = doubtedAt(outlined.path ?? '', absent, context);
  const empty: Section['empty'] = doubted
    ? { absence: 'unknown', text: doubted }
    : { absence: absent.absence, text: joined([ours, reason], ': ') };
  return {
    ...emptySection(topic, format),
    ...titlesOf(outlined, format),
    groups,
    count: counted.reduce((sum, entry) => sum + Number(!isAbsence(entry)) + entry.members.length, 0),
    empty: saysEmpty ? empty : undefined,
    narrative,
    about: person && personText(person, format),
  };
}

/** It is needed where entries are lacking, and where its sender says that it holds more than they do. */
export function narrativeOfSection({ source, slots }: OutlineSection, reading: RecordReading): Narrative | undefined {
  const lacksEntries = slots.every(({ item }) => item && reading.absenceOf(item)) || slots.some(({ fault }) => fault);
  return narrativeOf(source?.text, lacksEntries, true);
}

export function entriesOfSection(section: OutlineSection, context: EntryContext): Entry[] {
  const { slots, topic } = section;
  const { format } = context;
  const repeats = repeatsOf(section, context.reading);
  const nameless = slots.filter(isNameless);
  const entries = slots
    .filter((slot) => !isNameless(slot) && !(slot.item && repeats.isRepeat(slot.item)))
    .map((slot) => entryOf(slot, context));
  for (const entry of entries) if (entry instanceof ResourceEntry) entry.repeats = repeats.of(entry.item);
  if (nameless.length) {
    entries.push(
      missingEntry(
        format.t('entries', { count: nameless.length }),
        nameless.map(({ source }) => source),
        format,
      ),
    );
  }
  if (topic !== 'vitals') return entries;
  for (const entry of entries) if (entry.members.length) entry.members = withPressuresPaired(entry.members);
  return withPressuresPaired(entries);
}

function isNameless({ fault, source }: Slot): boolean {
  return fault === 'missing' && !nameOfMissing(source);
}

function entryOf({ item, source, fault, depth, members, shownElsewhere }: Slot, context: EntryContext): Entry {
  const { format } = context;
  if (!item)
    return fault === 'broken'
      ? brokenEntry(source, format)
      : missingEntry(nameOfMissing(source) ?? '', source, format, depth);
  if (fault) return repeatedEntry(item, format);
  const entry = new ResourceEntry(item, context);
  entry.depth = depth;
  entry.shownElsewhere = shownElsewhere;
  if (members.length) {
    entry.members = members.filter((member) => !isNameless(member)).map((member) => entryOf(member, context));
    for (const member of entry.members) member.time ??= entry.time;
    entry.missingMembers = members.length - entry.members.length;
  }
  return entry;
}

/** A coded heading is ours, in the reader's language. The sender's title stays beside it where it says more. */
export function titlesOf(
  { source, parent, topic }: OutlineSection,
  format: Formatter,
): Pick<Section, 'title' | 'subtitle'> {
  const ours = topicWords.in(format.language)(topic);
  const isCoded = !!topicOfSection(source?.code);
  const written = writtenTitle(source, format);
  if (isCoded && !parent) return { title: ours, subtitle: saysMore(written, topic, ours) ? written : undefined };
  const above = parent && titlesOf(parent, format).title.slice(-LONGEST_PARENT_TITLE);
  return { title: joined([above, isCoded ? plain(source?.title) || ours : written], ' › ') || ours };
}

function writtenTitle(source: fhir.CompositionSection | undefined, format: Formatter): string {
  return plain(source?.title) || format.concept(readConcept(source?.code));
}

function saysMore(title: string, topic: Topic, translated: string): boolean {
  const wordsIn = (text: string): string[] => folded(text).match(/[\p{L}\d]+/gu) ?? [];
  const stemOf = (word: string): string => word.replace(/(ies|y|s)$/, '').replace('isation', 'ization');
  const ours = new Set(wordsIn(`${topicWords.english[topic]} ${translated}`).map(stemOf));
  return wordsIn(title).some((word) => !TITLE_FILLER.test(word) && !ours.has(stemOf(word)));
}
