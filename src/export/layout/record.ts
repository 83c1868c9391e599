import { joined } from '../../core/base/text.js';
import type { Chapter } from '../chapters.js';
import type { Role, Tag } from '../page/structure.js';
import type { Paragraph } from '../page/typesetter.js';
import type { LayoutContext } from './context.js';
import { layOutOverview } from './overview.js';
import { bracketed, fieldsPhrase, ours, said } from './phrases.js';
import { layOutSection, layOutSendersText } from './section.js';
import { STYLES } from './styles.js';

export async function layOutRecord(chapter: Chapter, tag: Tag, context: LayoutContext): Promise<void> {
  const { overview, sections, sources } = chapter.view;
  layOutHead(chapter, tag, context);
  await layOutOverview(overview, tag, context);
  for (const section of sections) await layOutSection(section, tag, context);
  if (sources) {
    const lines = [
      said(sources.summary, STYLES.subheading),
      ...sources.facts.map((fact) => fieldsPhrase([fact], STYLES.small)),
    ];
    for (const [at, line] of lines.entries()) {
      context.flow.place([{ ...context.flow.text(line, tag.add(at ? 'P' : 'H2')), spaceAbove: at ? 2 : 12 }]);
    }
  }
  for (const { title, narrative } of sections) {
    if (narrative && !narrative.needed) await layOutSendersText(title, narrative, tag, context);
  }
}

/** Whose record it is, and what to know before relying on it. */
function layOutHead({ view, verdicts, notices }: Chapter, tag: Tag, { flow }: LayoutContext): void {
  const { patient, title, facts, sources, departures } = view;
  function write(paragraph: Paragraph, spaceAbove = 0, role: Role = 'P'): void {
    if (paragraph.length) flow.place([{ ...flow.text(paragraph, tag.add(role)), spaceAbove }]);
  }
  write(said(patient?.name ?? title, STYLES.title), 0, 'H1');
  if (patient) {
    write(bracketed(patient.flags));
    write(fieldsPhrase(patient.facts, STYLES.body));
    write(fieldsPhrase(patient.identifiers, STYLES.body));
    write(said(joined([title, sources?.summary], ' · '), STYLES.subheading), 6);
  }
  write(fieldsPhrase(facts, STYLES.small));
  for (const verdict of verdicts) {
    write(ours(verdict.headline, STYLES[verdict.tone]), 5);
    if (verdict.explanation) write(ours(verdict.explanation, STYLES.small));
    write(fieldsPhrase(verdict.facts, STYLES.small));
  }
  for (const { text, tone } of [...notices, ...view.notices]) write(ours(text, STYLES[tone]), 5);
  for (const departure of departures) write(ours(departure, STYLES.small));
}
