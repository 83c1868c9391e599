import { spawnSync } from 'node:child_process';

/** Options for a test that reads a PDF with Poppler, which is independent of the writer. */
export const needsPoppler = { skip: !!spawnSync('pdftotext', ['-v']).error && 'pdftotext is not installed' };

export const needsChineseFont = {
  skip: !spawnSync('fc-list', [':lang=zh']).stdout?.length && 'no font on this machine has Chinese',
};

/** The text of each page. */
export function pdfPages(bytes) {
  const { stdout, stderr } = spawnSync('pdftotext', ['-', '-'], { input: bytes, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (stderr) throw new Error(stderr);
  return stdout
    .split('\f')
    .slice(0, -1)
    .map((page) => page.replace(/\s+/g, ' '));
}

/** Each word of the first page, with where it is drawn. */
export function pdfWords(bytes) {
  const { stdout } = spawnSync('pdftotext', ['-bbox', '-l', '1', '-', '-'], { input: bytes, encoding: 'utf8' });
  const words = stdout.matchAll(/<word xMin="(.*?)" yMin=".*?" xMax=".*?" yMax="(.*?)">(.*?)<\/word>/g);
  return [...words].map(([, x, y, text]) => ({ text, x: Number(x), y: Number(y) }));
}

/** The structure tree of a tagged PDF, as indented lines with their text. */
export function pdfStructure(bytes) {
  const { stdout, stderr } = spawnSync('pdfinfo', ['-struct-text', '-'], { input: bytes, encoding: 'utf8' });
  if (stderr) throw new Error(stderr);
  return stdout;
}
