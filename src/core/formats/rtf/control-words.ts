import type { Looks } from './writer.js';

/** Where a group's text goes. Only the body's is shown. */
export type Destination = 'body' | 'fonts' | 'field' | 'form-field' | 'ignored';

const IGNORED = `colortbl stylesheet info listtable listoverridetable revtbl rsidtbl pict objdata nonshppict shprslt sp
  pn xe tc nonesttables`;
/** Text that must not be lost, though its group may be marked as one that a reader can pass over. */
const SHOWN = 'shppict shpinst shptxt do dptxbxtext annotation footnote nesttableprops';

export const DESTINATIONS = new Map<string, Destination>([
  ['fonttbl', 'fonts'],
  ['fldinst', 'field'],
  ['formfield', 'form-field'],
  ...IGNORED.split(/\s+/).map((word): [string, Destination] => [word, 'ignored']),
  ...SHOWN.split(' ').map((word): [string, Destination] => [word, 'body']),
]);

/** Groups whose text stands apart from the sentence around them. */
export const ASIDE = /^(footnote|annotation|shptxt|dptxbxtext|(head|foot)er[lrf]?)$/;

export const CHARACTERS = new Map(
  Object.entries({
    tab: '\u2003',
    emspace: '\u2003',
    enspace: '\u2002',
    qmspace: ' ',
    '~': '\u00a0',
    _: '-',
    emdash: '—',
    endash: '–',
    bullet: '•',
    lquote: '‘',
    rquote: '’',
    ldblquote: '“',
    rdblquote: '”',
    // A table inside a cell is shown as lines of that cell.
    nestcell: ' | ',
  }),
);

/** The looks after a control word, or `undefined` where it is not about them. */
export function looksAfter(word: string, value: number | undefined, looks: Looks): Looks | undefined {
  const isOn = value !== 0;
  switch (word) {
    case 'plain':
      return {};
    case 'b':
      return { ...looks, isBold: isOn };
    case 'i':
      return { ...looks, isItalic: isOn };
    case 'ul':
    case 'ulnone':
      return { ...looks, isUnderlined: isOn && word === 'ul' };
    case 'strike':
    case 'striked':
      return { ...looks, isStruck: isOn };
    case 'deleted':
      return { ...looks, isDeleted: isOn };
    case 'v':
      return { ...looks, isHidden: isOn };
    case 'super':
    case 'up':
      return { ...looks, script: isOn ? 'sup' : undefined };
    case 'sub':
    case 'dn':
      return { ...looks, script: isOn ? 'sub' : undefined };
    case 'nosupersub':
      return { ...looks, script: undefined };
    default:
      return undefined;
  }
}
