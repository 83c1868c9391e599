import type { Appendix } from '../attachments/appendices.js';
import { heightOf, type Strip } from '../page/flow.js';
import { TEXT_HEIGHT, TEXT_WIDTH, type Drawing } from '../page/sheet.js';
import type { Tag } from '../page/structure.js';
import type { LayoutContext } from './context.js';
import { LONGEST_REPEATED_TITLE } from './headings.js';
import { layOutLines } from './narrative.js';
import { bracketed, ours, phrase, said } from './phrases.js';
import { RULE, STYLES } from './styles.js';

const GAP = 6;

/** An attached file. Each of its pages repeats its title and its entry's flags, such as "Entered in error". */
export async function layOutAppendix(appendix: Appendix, tag: Tag, context: LayoutContext): Promise<void> {
  const { flow, t } = context;
  const { number, file, flags, date, content } = appendix;
  const title = file.title.slice(0, LONGEST_REPEATED_TITLE);
  const named = phrase(
    [ours(t('appendix', { number }), STYLES.heading), said(title, STYLES.heading)],
    ': ',
    STYLES.heading,
  );
  const heading = [flow.text(phrase([named, bracketed(flags), said(date, STYLES.small)], ' '), tag.add('H1'))];
  if (content.isPartial) heading.push(flow.text(ours(t('partial'), STYLES.caution), tag.add('P')));
  flow.openHeading(heading, heading);
  await layOutLines(content.text?.split(/\r\n?|\n/) ?? [], tag, context);

  const pages = content.pages ?? [];
  const room = Math.max(TEXT_HEIGHT - heightOf(heading) - 2 * GAP, TEXT_HEIGHT / 2);
  for (const [at, page] of pages.entries()) {
    const alt = `${title}: ${t('page', { number: at + 1, total: pages.length })}`;
    const figure: Strip['figure'] = { drawing: framed(page, room), start: 0, tag: tag.add('Figure', { alt }) };
    flow.place([{ figure, spaceAbove: GAP }]);
  }
  flow.closeHeading();
}

/** Shrunk to fit, and clipped, so that nothing of the sender's can cover the patient's name in the margin. */
function framed(page: Drawing, room: number): Drawing {
  const scale = Math.min(1, TEXT_WIDTH / page.width, room / page.height);
  const [width, height] = [page.width * scale, page.height * scale];
  const box = `0 0 ${width.toFixed(2)} ${height.toFixed(2)} re`;
  const factor = scale.toFixed(6);
  // A page expects to start in black.
  const content = `q ${box} W n 0 g 0 G ${factor} 0 0 ${factor} 0 0 cm ${page.operators} Q`;
  return { ...page, width, height, operators: `${content} ${RULE} RG 0.5 w ${box} S` };
}
