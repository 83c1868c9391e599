import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseLink } from 'shl-elements/core';
import { linkText } from '../../support/fake-link.js';

const key = 'ab-_'.repeat(10) + 'abA';
const fields = { url: 'https://links.example.org/m/1', key, flag: 'PL', label: 'Zoë’s résumé ???>>>' };
const link = linkText(fields);
const payload = link.slice('shlink:/'.length);
const swapCase = (text) =>
  text.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
const wrapped = (separator) => link.match(/.{1,40}/g).join(separator);
const padded = { ...fields, key: Buffer.from(key, 'base64url').toString('base64') };

const SPELLINGS = {
  bare: link,
  'behind a viewer': `https://viewer.example.org/viewer#${link}`,
  'with two slashes and padded base64': `shlink://${Buffer.from(JSON.stringify(padded)).toString('base64')}`,
  'percent-encoded': `https://mail.example.org/?u=${encodeURIComponent(`https://v.example.org/#${link}`)}&id=7`,
  'percent-encoded twice': encodeURIComponent(encodeURIComponent(`#${link}`)),
  'wrapped, with words after it': `Here is my record:\r\n${wrapped('\r\n')}\r\nThanks and regards`,
  'in a quoted reply': `> ${wrapped('\n> ')}\n> Thanks`,
  'as quoted-printable': wrapped('=\r\n'),
  'with invisible characters': wrapped('\u200b\u00ad'),
  'in brackets, before a full stop': `(<${link}>).`,
  'after a scanner’s prefix': `\x02]Q1${link}\r`,
  'with Caps Lock on': swapCase(link),
};

for (const [name, text] of Object.entries(SPELLINGS)) {
  test(`reads a link that is ${name}`, () => {
    assert.deepEqual(parseLink(text), {
      url: fields.url,
      key,
      flags: 'LP',
      label: fields.label,
      expiresAt: undefined,
      version: 1,
      warnings: [],
    });
  });
}

test('reads exp as seconds, milliseconds or a numeric string, and warns of anything else', () => {
  for (const exp of [4102444800, 4102444800000, '4102444800']) {
    assert.equal(parseLink(linkText({ ...fields, exp })).expiresAt.toISOString(), '2100-01-01T00:00:00.000Z');
  }
  for (const exp of ['2100-01-01', null, {}]) {
    const { expiresAt, warnings } = parseLink(linkText({ ...fields, exp }));
    assert.deepEqual([expiresAt, warnings[0].code], [undefined, 'unreadable-expiry']);
  }
});

test('names what is wrong with a link', () => {
  assert.throws(() => parseLink(`shlink:/${payload.slice(0, -9)}`), { code: 'invalid-link', message: /incomplete/ });
  assert.throws(() => parseLink(linkText({ ...fields, key: 'short' })), { code: 'invalid-link', message: /key/ });
  assert.throws(() => parseLink(linkText({ key })), { code: 'invalid-link', message: /url/ });
  assert.throws(() => parseLink(linkText({ v: 2 })), { code: 'unsupported-version' });
  assert.throws(() => parseLink('https://example.org'), { code: 'unrecognized-input' });
});

test('warns where a text holds two different links', () => {
  assert.equal(
    parseLink(`${link} and ${linkText({ ...fields, url: 'https://example.org/2' })}`).warnings[0].code,
    'several-links',
  );
  assert.deepEqual(parseLink(`${link} <${link}>`).warnings, []);
});
