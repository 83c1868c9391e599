import { joined } from '../core/base/text.js';
import type { Verdict } from '../core/card/verdict.js';
import type { Field, Notice, RecordView } from '../core/display/model.js';
import { fieldText } from '../core/display/text.js';
import { PAGE, TEXT_WIDTH, type Flow, type Sheet } from './flow.js';
import { layOutSection, type ExportText } from './section-layout.js';
import { RED, RULE, STYLES } from './styles.js';
import type { Style, Typesetter } from './typesetter.js';

/** One record, with what each of its pages must say. */
export interface Chapter {
  view: RecordView;
  verdicts: Verdict[];
  source: string;
  /** The verdict on its signature, or that it has none. */
  standing: string;
  notices: Notice[];
}

const inline = (fields: Pick<Field, 'label' | 'text'>[]): string => fields.map(fieldText).join(' · ');

export async function layOutRecord(flow: Flow, { view, verdicts, notices }: Chapter, t: ExportText): Promise<void> {
  const { patient, title, facts, departures, sections } = view;
  if (patient) {
    flow.paragraph(patient.name, STYLES.title);
    for (const { text, tone } of patient.flags) flow.paragraph(text, STYLES[tone]);
    flow.paragraph(inline(patient.facts), STYLES.body);
    flow.paragraph(inline(patient.identifiers), STYLES.small);
    flow.space(8);
  }
  flow.paragraph(title, patient ? STYLES.heading : STYLES.title);
  flow.paragraph(inline(facts), STYLES.small);
  for (const { headline, explanation, tone, facts } of verdicts) {
    flow.space(5);
    flow.paragraph(headline, STYLES[tone]);
    flow.paragraph(joined([explanation, inline(facts)], '\n'), STYLES.small);
  }
  for (const { text, tone } of [...notices, ...view.notices]) {
    flow.space(5);
    flow.paragraph(text, STYLES[tone]);
  }
  for (const departure of departures) flow.paragraph(departure, STYLES.small);
  for (const section of sections) await layOutSection(flow, section, t);
  // Paper has no toggle, and the sender's text may say what the entries do not.
  for (const { narrative, title, ...section } of sections) {
    if (!narrative || narrative.needed) continue;
    await layOutSection(
      flow,
      {
        ...section,
        title: t('narrative', { title }),
        groups: [],
        count: 0,
        empty: undefined,
        narrative: { ...narrative, needed: true },
      },
      t,
    );
  }
}

/** The head and foot, so that a page that is found alone still says whose it is and how far to trust it. */
export function layOutMargins(
  sheet: Sheet,
  type: Typesetter,
  { view, verdicts, source, standing }: Chapter,
  pageText: string,
  t: ExportText,
): void {
  function line(text: string, style: Style, top: number, width = TEXT_WIDTH): void {
    const [first = '', more] = type.wrap(text.replaceAll('\n', ' ').slice(0, 500), style, width - style.size);
    sheet.write({ text: more ? `${first}…` : first, style }, 0, top);
  }
  const { patient } = view;
  const foot = PAGE.height - PAGE.bottom;
  if (verdicts[0]?.isRejected) {
    sheet.band(16, 18, RED);
    line(verdicts[0].headline, STYLES.stamp, 19);
  }
  line(patient?.name ?? t('noPatient'), STYLES.name, 38);
  line(joined([patient && inline(patient.facts.slice(0, 1)), view.title], ' · '), STYLES.small, 50);
  sheet.band(65, 0.5, RULE);
  sheet.band(foot + 6, 0.5, RULE);
  const pageWidth = type.width(pageText, STYLES.small);
  line(t('source', { source }), STYLES.small, foot + 10, TEXT_WIDTH - pageWidth - 20);
  line(standing, STYLES.label, foot + 21);
  sheet.write({ text: pageText, style: STYLES.small }, TEXT_WIDTH - pageWidth, foot + 10);
}
