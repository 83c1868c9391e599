import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';

const pages = ['README.md', ...readdirSync('docs').map((file) => `docs/${file}`)].filter((file) =>
  file.endsWith('.md'),
);

const proseOf = (file) => readFileSync(file, 'utf8').replace(/^```.*?^```/gms, '');
const linksIn = (file) => [...proseOf(file).matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link);

/** As GitHub makes them from headings. */
function anchorsOf(file) {
  const headings = [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\d _-]/gu, '').replaceAll(' ', '-'));
}

function resolves(link, page) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(target)) return false;
  return !anchor || anchorsOf(target).includes(anchor);
}

for (const page of pages) {
  test(`every relative link and anchor in ${page} resolves`, () => {
    const broken = linksIn(page).filter((link) => !/^https?:/.test(link) && !resolves(link, page));
    assert.deepEqual(broken, []);
  });
}

test('the README links to every page of the manual', () => {
  const linked = ['README.md', ...linksIn('README.md').map((link) => link.split('#')[0])];
  assert.deepEqual(
    pages.filter((page) => !linked.includes(page)),
    [],
  );
});
