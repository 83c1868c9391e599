import type { DoseLine, Field, Flag } from '../../core/display/model.js';
import type { Paragraph, Style } from '../page/typesetter.js';
import { STYLES } from './styles.js';

/** Text that may be the sender's, and so runs in the direction of its own first letter. */
export function said(text: string | false | undefined, style: Style): Paragraph {
  return text ? [{ text, style }] : [];
}

/** Our own sentence or punctuation, which runs in the language's direction. */
export function ours(text: string, style: Style): Paragraph {
  return [{ text, style, followsLanguage: true }];
}

/** The parts that are present, one after another in the language's direction. */
export function phrase(parts: Paragraph[], separator = ' · ', style = STYLES.small): Paragraph {
  return parts.filter(({ length }) => length).flatMap((part, at) => (at ? [...ours(separator, style), ...part] : part));
}

export function fieldPhrase({ label, text }: Pick<Field, 'label' | 'text'>, style: Style): Paragraph {
  return phrase([said(label, style), said(text, style)], ': ', style);
}

export function fieldsPhrase(fields: Pick<Field, 'label' | 'text'>[], style: Style): Paragraph {
  return phrase(fields.map((field) => fieldPhrase(field, style)));
}

/** Brackets part flags from a name on the same line, where the page is printed in black. */
export function bracketed(flags: Flag[]): Paragraph {
  const each = flags.map(({ text, tone }) => [
    ...ours('[', STYLES[tone]),
    ...said(text, STYLES[tone]),
    ...ours(']', STYLES[tone]),
  ]);
  return phrase(each, ' ');
}

/** Each step's coded line, with the sender's words beneath it, or above it where the codes are in doubt. */
export function dosageParagraphs(lines: DoseLine[], amount: Style): Paragraph[] {
  return lines.flatMap((line) => {
    const { step, instructions, textLeads, doubts } = line;
    const coded = codedPhrase(line, amount);
    const written = instructions.map((text) => said(text, STYLES.body));
    const doubted = doubts.map((text) => ours(text, STYLES.caution));
    const inOrder = textLeads ? [...written, ...doubted, coded] : [coded, ...doubted, ...written];
    const [first = [], ...rest] = inOrder.filter(({ length }) => length);
    return [phrase([said(step, STYLES.name), first], ') ', STYLES.name), ...rest];
  });
}

function codedPhrase({ parts, textLeads, codedLabel }: DoseLine, amount: Style): Paragraph {
  const style = textLeads ? STYLES.small : STYLES.body;
  const each = parts.map(({ key, label, text }) =>
    key === 'dose' && !codedLabel ? phrase([said(label, STYLES.small), said(text, amount)], ' ') : said(text, style),
  );
  return each.length ? phrase([said(codedLabel, style), phrase(each, ' — ', style)], ': ', style) : [];
}
