import { PDFDocument, PDFName, PDFString } from '@cantoo/pdf-lib';
import jpeg from 'jpeg-js';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { deflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { open } from 'shl-elements/core';
import { renderPdf } from 'shl-elements/export';
import { bundle, patient } from '../../demo/records/fhir.js';
import { needsPoppler, pdfPages } from '../support/pdf-text.js';
import { pdfOf } from './records.js';

const PDF = 'application/pdf';
const pixels = { width: 4, height: 2, data: Buffer.alloc(32, 200) };

function attached(contentType, content, status = 'current') {
  const attachment = { title: 'Letter', contentType, data: Buffer.from(content).toString('base64') };
  return { resourceType: 'DocumentReference', status, content: [{ attachment }] };
}

async function letter(change = () => undefined) {
  const pdf = await PDFDocument.create();
  for (const text of ['First sheet', 'Second sheet']) pdf.addPage().drawText(text, { x: 50, y: 700 });
  change(pdf, pdf.getPage(0));
  return pdf.save();
}

async function objectsOf(bytes) {
  const { context } = await PDFDocument.load(bytes);
  return context.enumerateIndirectObjects().map(([, object]) => String(object.getContents ? object.dict : object));
}

describe('attached files in a PDF', needsPoppler, () => {
  test('each page of a PDF follows, with its patient and its entry’s flags', async () => {
    const { bytes, warnings } = await pdfOf([attached(PDF, await letter(), 'entered-in-error')]);
    const [record, first, second] = pdfPages(bytes);
    assert.match(record, /Attachment 1, at the end of this PDF: Letter/);
    assert.match(first, /^Marisol Okonkwo-Example.*Attachment 1: Letter \[Entered in error.*First sheet.*Page 2 of 3/);
    assert.match(second, /^Marisol Okonkwo-Example.*Attachment 1: Letter \[Entered in error.*Second sheet/);
    assert.deepEqual(warnings, []);
  });

  describe('a PDF that inflates beyond reason is left out', () => {
    const spaces = (megabytes) => deflateSync(Buffer.alloc(megabytes * 2 ** 20, ' '));
    const painting = (data, Filter) => (pdf) => {
      const stream = pdf.context.register(pdf.context.stream(data, { Filter }));
      for (const page of pdf.getPages()) page.node.set(PDFName.of('Contents'), pdf.context.obj([stream, stream]));
    };
    const index = ({ context }) =>
      context.register(context.stream(spaces(70), { Filter: 'FlateDecode', Type: 'Hidden', N: 0, First: 0 }));
    for (const [where, change] of [
      ['in a stream that its pages share', painting(spaces(17), 'FlateDecode')],
      ['through two filters', painting(deflateSync(spaces(70)), ['FlateDecode', 'FlateDecode'])],
      ['through runs', painting(deflateSync(Buffer.alloc(2 ** 21, 129)), ['FlateDecode', 'RunLengthDecode'])],
      ['in its index', index],
    ]) {
      test(where, async () => {
        // pdf-lib would not write an object stream that it did not make.
        const file = Buffer.from(await letter(change))
          .toString('latin1')
          .replace('/Hidden', '/ObjStm');
        const { warnings } = await pdfOf([attached(PDF, Buffer.from(file, 'latin1'))]);
        assert.match(warnings.map(({ message }) => message).join(), /too large/);
      });
    }
  });

  test('a form keeps its answers', async () => {
    const form = await letter((pdf, page) => {
      const field = pdf.getForm().createTextField('wish');
      field.setText('No intubation');
      field.addToPage(page, { x: 50, y: 400 });
    });
    assert.match(pdfPages((await pdfOf([attached(PDF, form)])).bytes)[1], /No intubation/);
  });

  for (const [type, content] of [
    ['text/plain', 'Stop warfarin.'],
    ['text/html', '<p>Stop <b>warfarin</b>.</p>'],
    ['application/rtf', '{\\rtf1 Stop warfarin.}'],
  ]) {
    test(`the words of ${type} follow`, async () => {
      assert.match(pdfPages((await pdfOf([attached(type, content)])).bytes)[1], /Attachment 1: Letter Stop warfarin\./);
    });
  }

  test('a file beside the record names no patient', async () => {
    const result = await open(bundle([patient]));
    result.files.push({ contentType: PDF, bytes: await letter() });
    const page = pdfPages((await renderPdf(result.records, { result })).bytes).at(-1);
    assert.match(page, /^Separate file: no record says whose it is.*Second sheet/);
    assert.doesNotMatch(page, /Marisol/);
  });

  const REFUSED = {
    'it is encrypted': [PDF, () => letter((pdf) => pdf.encrypt({ userPassword: 'a', ownerPassword: 'b' }))],
    'it is damaged': [PDF, async () => (await letter()).slice(0, 300)],
    'it is an XFA form': [
      PDF,
      () => letter(({ catalog, context }) => catalog.set(PDFName.of('AcroForm'), context.obj({ XFA: [] }))),
    ],
    'this kind of file cannot be appended': ['audio/mpeg', () => new Uint8Array(40)],
  };
  for (const [reason, [type, make]] of Object.entries(REFUSED)) {
    test(`one is named and the rest follow, where ${reason}`, async () => {
      const { bytes, warnings } = await pdfOf([attached(type, await make()), attached('text/plain', 'Still here')]);
      assert.deepEqual(
        warnings.map(({ code }) => code),
        ['attachment-left-out'],
      );
      const [record, note] = pdfPages(bytes);
      assert.ok(record.includes(`“Letter” is not part of this PDF, because ${reason}.`), record);
      assert.match(note, /Still here/);
    });
  }
});

for (const [type, picture] of [
  ['image/png', PNG.sync.write(Object.assign(new PNG(pixels), pixels))],
  ['image/jpeg', jpeg.encode(pixels).data],
]) {
  test(`a picture of type ${type} is appended`, async () => {
    const { bytes, warnings } = await pdfOf([attached(type, picture)]);
    assert.deepEqual(warnings, []);
    assert.match((await objectsOf(bytes)).join(), /\/Subtype \/Image[^>]*\/Width 4/);
  });
}

test('nothing active is carried over', async () => {
  const active = await letter((pdf, { node }) => {
    const { context } = pdf;
    pdf.addJavaScript('main', 'app.alert(1)');
    node.set(PDFName.of('AA'), context.obj({ O: { S: 'JavaScript', JS: PDFString.of('app.alert(2)') } }));
    node.addAnnot(context.register(context.obj({ Subtype: 'Link', A: { S: 'Launch', F: PDFString.of('calc') } })));
  });
  assert.match((await objectsOf(active)).join(), /Launch/);
  const { bytes, warnings } = await pdfOf([attached(PDF, active)]);
  assert.deepEqual(warnings, []);
  assert.doesNotMatch((await objectsOf(bytes)).join(), /JavaScript|Launch|\/AA/);
});

test('a comment that cannot be drawn is a warning', async () => {
  const commented = await letter(({ context }, { node }) =>
    node.addAnnot(context.register(context.obj({ Subtype: 'Text', Contents: PDFString.of('Withdrawn') }))),
  );
  assert.equal((await pdfOf([attached(PDF, commented)])).warnings[0].code, 'attachment-incomplete');
});
