import assert from 'node:assert/strict';
import axe from 'axe-core';
import { shown } from './acting.js';
import { crampedText, faintParts, shownOnHover } from './beyond-axe.js';
import { deepAll } from './deep-dom.js';

const RULES = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];

/** The outline that an element cannot give itself, and that axe asks of a whole page. */
export const inPage = (body) => `<main><h1>Clinic</h1>${body}</main>`;

const BOTH_SCHEMES = [
  ['light', 1000],
  ['dark', 320],
];
/** `axe` is for a browser that lacks what our own checks use. */
const LOOKS = { quick: [['light', 320]], axe: BOTH_SCHEMES, all: BOTH_SCHEMES };

/** What axe finds, any sideways scrolling and, with `all`, what axe does not check, in the page as it stands. */
export async function faultsOf(page, looks = 'all') {
  if (!(await page.evaluate('!!window.axe'))) await page.evaluate(axe.source);
  // A section off the screen has only a guessed height, so axe would find its rows lying over the next one.
  await page.evaluate(
    `(${deepAll})(document.body, 'section, .history').forEach(({ style }) => style.setProperty('content-visibility', 'visible'))`,
  );
  const faults = [];
  for (const [scheme, width] of LOOKS[looks]) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
    await page.setViewport({ width, height: 800 });
    const found = await page.evaluate(async (runOnly) => {
      const { violations } = await window.axe.run({ runOnly, resultTypes: ['violations'], preload: false });
      const { scrollWidth, clientWidth } = document.documentElement;
      return [
        ...violations.map(({ id, nodes }) => `${id} (${nodes.length}): ${nodes[0].target} ${nodes[0].failureSummary}`),
        ...(scrollWidth > clientWidth ? [`scrolls sideways to ${scrollWidth} px`] : []),
      ];
    }, RULES);
    for (const check of looks === 'all' ? [faintParts, crampedText, shownOnHover] : [])
      found.push(...(await page.evaluate(`(${check})((${deepAll})(document.body, '*'))`)));
    faults.push(...found.map((fault) => `${scheme}, ${width} px: ${fault}`));
  }
  return faults;
}

export const audit = async (page, looks) => assert.deepEqual(await faultsOf(page, looks), []);

/** Opens the first details of each section, the sender's text, attachments and the further ways to save. */
export async function unfold(page) {
  const closed = `:is(tbody > :nth-child(-n + 2), [part~=banner], header, [part~=toolbar], [part~=attachment], [part~=signature]) [aria-expanded=false]`;
  await page.evaluate(
    `(${deepAll})(document.body, '${closed}, details:not([open]) > summary').forEach((each) => each.click())`,
  );
  await shown(page, '[part~=details]');
}
