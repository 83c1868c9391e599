import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { open } from 'shl-elements/core';
// It has no public name. Search, the PDF and the terminal all read notes through it.
import { attachmentText } from '../../../dist/lib/core/formats/attachment-text.js';
import { SMALL_CDA } from '../../support/cda.js';
import { chart, medicine } from '../../support/charts.js';
import { linesOf } from '../../support/view.js';

const { raw } = String;
const FONTS = raw`{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset2{\*\panose 05}Symbol;}{\f2\fcharset204 Arial;}{\f3\fcharset128 Mincho;}{\f4\fcharset2 Wingdings;}{\f5\fcharset2 Signs;}}`;
const textOf = async (content, type, charset) =>
  (await attachmentText(Buffer.from(content, 'latin1'), type, charset))?.replace(/ +/g, ' ');

describe('RTF', () => {
  for (const [what, body, expected] of [
    ['paragraphs', raw`One\par Two\line Three`, 'One\nTwo\nThree'],
    ['a table', raw`\trowd\intbl A\cell B\cell\row\intbl C\cell D\cell\row\pard After`, 'A | B\nC | D\nAfter'],
    ['its code page', raw`M\'e9ni\'e8re\'92s`, 'Ménière’s'],
    ['a font’s character set', raw`{\f2\'c4\'e0} {\f3\'96\'f2}`, 'Да 薬'],
    ['Unicode without its fallback', raw`\u8804?5 {\uc2\u8805\'3f\'3f}6 \u-10179?\u-8704?`, '≤5 ≥6 😀'],
    ['micrograms in the font Symbol', raw`50 {\f1 m}g, 5 {\f1\u-3987\'6d}g`, '50 μg, 5 μg'],
    ['micrograms in any font of symbols', raw`50 {\f5 m}g`, '50 μg'],
    [
      'the choice of a drop-down',
      raw`{\field{\*\fldinst FORMDROPDOWN{\*\formfield{\fftype2\ffres1\ffdefres0{\*\ffname A}{\*\ffl Full code}{\*\ffl No CPR}}}}{\fldrslt}}`,
      'No CPR',
    ],
    ['a symbol field', raw`5 {\field{\*\fldinst SYMBOL 109 \\f "Symbol"}{\fldrslt}}g`, '5 μg'],
    [
      'checkboxes',
      raw`{\field{\*\fldinst FORMCHECKBOX{\*\formfield{\fftype1\ffres1}}}{\fldrslt}} Latex {\f4\'a8} Egg`,
      '☒ Latex ☐ Egg',
    ],
    ['an exponent', raw`10{\super 9}/L`, '10^9/L'],
    ['struck-out text', raw`{\strike 5 mg} 10 mg`, '~~5 mg~~ 10 mg'],
    ['deleted and hidden text', raw`{\deleted old} {\v secret}`, '[Deleted: ~~old~~] [Hidden text: secret]'],
    ['no picture data', raw`{\*\shppict{\pict\pngblip 89504e}}{\nonshppict{\pict\bin3 }{}}} End`, '[Picture] End'],
    ['a text box', raw`{\shp{\*\shpinst{\sp{\sn a}{\sv 1}}{\shptxt Allergic}}{\shprslt Allergic}}`, 'Allergic'],
    ['markup as text', raw`<b>\{1\}</b> \\`, '<b>{1}</b> \\'],
  ]) {
    test(`shows ${what}`, async () =>
      assert.equal(await textOf(raw`{\rtf1\ansi\ansicpg1252${FONTS}${body}}`, 'text/plain'), expected));
  }
});

for (const [what, content, type, expected, charset] of [
  ['text with any label', 'Stop the ramipril.', 'application/ascii text', 'Stop the ramipril.'],
  ['text that Windows saved with no charset', '50 \xb5g', 'text/plain', '50 µg'],
  ['text in its charset', '\xc4\xe0', 'text/plain', 'Да', 'windows-1251'],
  ['HTML', '<html><style>p{}</style><p>One</p><p>Two</p>', 'application/octet-stream', 'One\nTwo'],
  ['nothing for a PDF', '%PDF-1.4', 'text/plain', undefined],
  ['nothing for other bytes', '\x01\x02\0\0\x03', 'application/dicom', undefined],
  ['nothing for a damaged CDA', SMALL_CDA.slice(0, 200), 'text/xml', undefined],
]) {
  test(`gives ${what}`, async () => assert.equal(await textOf(content, type, charset), expected));
}

test('gives the patient and the sections of a CDA', async () => {
  assert.match(
    await attachmentText(Buffer.from(SMALL_CDA), 'text/xml'),
    /^Care summary\nZoë Quillfeather, 1971-03-04\n.*Penicillin.*without complications\.$/s,
  );
});

for (const [content, contentType] of [
  ['%PDF-1.4', 'application/pdf'],
  ['II*\0', 'image/tiff'],
  [raw`{\rtf1 A}`, 'application/rtf'],
]) {
  test(`opens ${contentType} as a document`, async () => {
    const { records, files } = await open(new Blob([content]));
    assert.deepEqual([records, files.map((file) => file.contentType)], [[], [contentType]]);
  });
}

for (const words of ['hold if BP <goal or HR >120', 'if <b or >c']) {
  test(`takes nothing of "${words}" for markup, even beside some`, async () => {
    for (const text of [words, `Daily<br>${words}`]) {
      const [line] = await linesOf(chart(medicine('Examplin', { dosage: [{ text }] })));
      assert.ok(line.includes(words), line);
    }
  });
}

test('calls sound JSON of another kind unknown, and not cut off', async () => {
  const inside = '{"data":{"resourceType":"Patient"}}';
  for (const text of [inside, `${inside}\n${inside}`]) await assert.rejects(open(text), { code: 'unrecognized-input' });
});
