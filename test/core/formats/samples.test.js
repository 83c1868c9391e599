import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { DomUtils, parseDocument } from 'htmlparser2';
import { extractRecord, open } from 'shl-elements/core';
import { needsSamples, sampleBytes, sampleFiles, sampleJson } from '../../support/samples.js';

const recordOf = async (file) => (await open(sampleBytes(file))).records[0];
const named = (node, name) =>
  (node.children ?? []).flatMap((child) => [...(child.name === name ? [child] : []), ...named(child, name)]);
const parseXml = (text) => parseDocument(text, { xmlMode: true });
const treeOf = ({ name, attribs = {}, data, children = [] }) =>
  data ?? [name, Object.entries(attribs).sort(), children.filter(({ type }) => type !== 'comment').map(treeOf)];
const letters = (text = '') => text.replace(/[^\p{L}\d]/gu, '');

describe('the public samples', needsSamples, () => {
  for (const file of sampleFiles('cda', /^cda\/[^/]+\.xml$/)) {
    test(`${file} keeps every section and all of its text`, async () => {
      const written = named(parseXml(sampleBytes(file).toString()), 'section').map(({ children }) =>
        DomUtils.textContent(children.filter(({ name }) => name === 'text')),
      );
      const flatten = ({ section = [] }) =>
        section.flatMap((each) => [each.text && DomUtils.textContent(parseXml(each.text.div)), ...flatten(each)]);
      const converted = flatten((await recordOf(file)).fhir.entry[0].resource);
      if (written.length) assert.deepEqual(converted.map(letters), written.map(letters));
      else assert.equal(converted.length, 1);
    });
  }

  // Read by hand from each document's own text.
  for (const [file, expected] of Object.entries({
    'cerner-referral.xml': 'codeine, penicillin G benzathine',
    'ehdsi-patient-summary.xml': 'Kiwi fruit, Lactose, Latex, acetylsalicylic acid',
    'followmyhealth-portal.xml': 'Ampicillin, Penicillin G',
    'greenway-export.xml': 'aspirin, codeine sulfate, penicillin G benzathine',
    'hl7-ccd.xml': 'Penicillin, codeine',
    'mckesson-discharge.xml': 'Ampicillin, Penicillin G',
    'medical-office-negated-allergies.xml': 'AMPICILLIN (unclear), PENICILLIN G SODIUM (unclear)',
    'meditech-discharge.xml': 'ampicillin, penicillin G',
    'nextgen-referral.xml': 'ampicillin, penicillin G',
    'onc-xdm.zip': 'Ampicillin, Penicillin G',
    'practice-fusion-summary.xml': 'Aspirin, Bicillin L-A',
  })) {
    test(`${file} has the allergies of its text`, async () => {
      const { entries } = extractRecord(await recordOf(`cda/${file}`)).allergies;
      const names = entries.map(({ name, standing }) => (standing === 'current' ? name : `${name} (${standing})`));
      assert.equal(names.sort().join(', '), expected);
    });
  }

  /** Narrative may be spelt in several ways, so it is compared as a tree. */
  const comparable = (resource) =>
    JSON.parse(
      JSON.stringify(resource, (key, value) =>
        key === 'div' ? JSON.stringify(treeOf(parseXml(value))).replace(/(\s|\\[nrt])+/g, '') : value,
      ),
    );
  for (const file of sampleFiles('xml')) {
    test(`${file} equals its XML twin`, async () => {
      assert.deepEqual(comparable((await recordOf(file.replace(/json$/, 'xml'))).fhir), comparable(sampleJson(file)));
    });
  }
});
