import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describeRecord, extractRecord, open, ShlError } from 'shl-elements/core';
// These have no public name, since only the views and the scanner call them.
import { rtfToHtml } from '../../../dist/lib/core/formats/rtf/convert.js';
import { tiffPages } from '../../../dist/lib/core/formats/tiff.js';
import { allergy, cda, concern, section, SMALL_CDA, table } from '../../support/cda.js';
import { check } from '../../support/property.js';
import { tiff } from '../../support/tiff.js';

const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const words = fc.stringMatching(/^[A-Zéß薬][a-z<>&"'{}\\0-9é]{3,12}$/);

/** A file with a few of its bytes changed. */
const damaged = (file) =>
  fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 }).map((changes) => {
    const copy = Buffer.from(file);
    for (const [at, byte] of changes) copy[at] = byte;
    return copy;
  });

/** An error with a `cause` is one that nobody foresaw. */
const foreseen = (error) => assert.ok(error instanceof ShlError && !error.cause, error.cause ?? error);

test('CDA with any elements in any place opens, and can be shown', () => {
  const names =
    `entry act observation organizer component substanceAdministration supply procedure encounter entryRelationship code
    value text statusCode effectiveTime low high period doseQuantity participant participantRole playingEntity name reference
    consumable manufacturedProduct manufacturedMaterial precondition criterion table tr td list item section performer`.split(
      /\s+/,
    );
  const attributes = [
    '',
    'negationInd="true"',
    'nullFlavor="NI"',
    'moodCode="INT"',
    'value="0"',
    'value="#a"',
    'ID="a"',
    'code="constructor"',
    'typeCode="MFST"',
    'xsi:type="IVL_PQ"',
    'displayName="A"',
  ];
  const { element } = fc.letrec((tie) => ({
    element: fc
      .tuple(
        fc.constantFrom(...names),
        fc.constantFrom(...attributes),
        fc.oneof({ maxDepth: 5 }, fc.constant(['text']), fc.array(tie('element'), { maxLength: 4 })),
      )
      .map(([name, attribute, inside]) => `<${name} ${attribute}>${inside.join('')}</${name}>`),
  }));
  const codes =
    '48765-2 10160-0 11450-4 11369-6 30954-2 8716-3 47519-4 46240-8 48768-6 42348-3 10157-6 18776-5 46264-8'.split(' ');
  const places = [...SMALL_CDA.matchAll(/<\//g)].map(({ index }) => index);
  return check(
    fc.asyncProperty(element, fc.constantFrom(...places), fc.constantFrom(...codes), async (markup, at, code) => {
      const document = (SMALL_CDA.slice(0, at) + markup + SMALL_CDA.slice(at))
        .replace('8648-8', code)
        .replace('</paragraph></text>', `$&<entry>${markup}</entry>`);
      const [record] = (await open(document)).records;
      assert.match(JSON.stringify(describeRecord(record)), /Recovered without/);
    }),
    150,
  );
});

test('an allergy that the text lists is never ruled out or lost, whatever its flags', () =>
  check(
    fc.asyncProperty(
      words,
      fc.boolean(),
      fc.constantFrom('active', 'completed', 'suspended', 'aborted', ''),
      async (name, negated, status) => {
        const text = table(['Substance', 'Status'], [escaped(name), 'Active']);
        const [record] = (
          await open(cda(section('48765-2', text, concern(status, allergy(escaped(name), { negated })))))
        ).records;
        const [entry] = extractRecord(record).allergies.entries;
        assert.equal(entry.name, name);
        assert.match(entry.standing, /^(current|unclear)$/);
      },
    ),
    60,
  ));

test('damaged XML opens or names its fault', () =>
  check(
    fc.asyncProperty(damaged(Buffer.from(SMALL_CDA)), (file) => open(file).then(() => true, foreseen)),
    150,
  ));

test('FHIR XML gives the values that were written', () =>
  check(
    fc.asyncProperty(fc.array(words, { minLength: 1 }), fc.boolean(), fc.integer(), async (given, active, order) => {
      const names = given.map((name) => `<given value="${escaped(name)}"/>`).join('');
      const xml = `<Patient xmlns="http://hl7.org/fhir"><active value="${active}"/><name>${names}</name><multipleBirthInteger value="${order}"/></Patient>`;
      assert.deepEqual((await open(xml)).records[0].fhir, {
        resourceType: 'Patient',
        active,
        name: [{ given }],
        multipleBirthInteger: order,
      });
    }),
    50,
  ));

test('a damaged zip gives the original document or a fault, and never another document', () =>
  check(
    fc.asyncProperty(damaged(zipSync({ a: Buffer.from(SMALL_CDA) }, { mtime: '2024-01-01' })), (file) =>
      open(file).then(
        ({ records }) => assert.equal(Buffer.from(records[0].source.bytes).toString(), SMALL_CDA),
        foreseen,
      ),
    ),
    150,
  ));

test('any RTF gives only our own tags, each closed', () => {
  const pieces =
    String.raw`{ } \par \cell \row \intbl \pard \b \strike \v \super \* \pict \bin9 \u-1 \uc9 \' \'e9 \fonttbl \f1 \fldinst \ <i & text`.split(
      ' ',
    );
  return check(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 60 }), (parts) => {
      const opened = [];
      for (const [, slash, name] of rtfToHtml(Buffer.from(`{\\rtf1 ${parts.join(' ')}`)).matchAll(
        /<(?!br\/>)(\/?)([^>]*)/g,
      )) {
        assert.match(name, /^(p|table|tr|td|b|del|sup)$/);
        if (slash) assert.equal(opened.pop(), name);
        else opened.push(name);
      }
      assert.deepEqual(opened, []);
    }),
    300,
  );
});

test('a damaged TIFF gives pages of the size that they claim, or a coded error', () => {
  const page = { width: 8, height: 4, gray: Buffer.alloc(32, 200) };
  return check(
    fc.property(damaged(tiff([page, page])), (file) => {
      try {
        for (const { width, height, pixels } of tiffPages(file))
          if (width * height < 1e6) assert.equal(pixels().length, width * height * 4);
      } catch (error) {
        assert.equal(error.code, 'unreadable-file', error);
      }
    }),
    200,
  );
});
