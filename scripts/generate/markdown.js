export const code = (text) => (text ? `\`${text}\`` : '');

const line = (cells) =>
  `| ${cells.map((cell = '') => cell.replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`;

/** As a list of blocks, which is empty where there are no rows. */
export function table(headings, rows) {
  return rows.length ? [[headings, headings.map(() => '---'), ...rows].map(line).join('\n')] : [];
}
