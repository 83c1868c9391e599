import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { SYSTEMS } from 'shl-elements/codes';
import { claimOf, concept, gist } from '../support/claims.js';
import { scratchFile, shl } from '../support/cli.js';
import { fakeIssuer } from '../support/fake-issuer.js';
import { fakeFhirServer } from '../support/fake-terminology.js';
import { serve } from '../support/server.js';

const good = JSON.stringify(claimOf([concept(['loinc', '2339-0', 'Glucosé'])]));
const bad = claimOf([concept(['loinc', '2339-1'])], { id: 'c2' });
const ndjson = `${good}\n\n${JSON.stringify(bad)}\n`;

describe('shl validate', { concurrency: 2 }, () => {
  test('reads files as people save them', async () => {
    const pretty = JSON.stringify(bad, undefined, 2).replaceAll('\n', '\r\n');
    const card = await (await fakeIssuer()).card({ content: bad });
    const files = Object.entries({
      'bom.json': `\ufeff${pretty}`,
      'utf16.json': Buffer.from(`\ufeff${pretty}`, 'utf16le'),
      'array.json': `[\n${good},\n${JSON.stringify(bad)}\n]`,
      'windows.ndjson': Buffer.from(ndjson.replaceAll('\n', '\r\n'), 'utf16le').swap16(),
      'export.ndjson.gz': gzipSync(ndjson),
      'a.smart-health-card': JSON.stringify({ verifiableCredential: [card] }),
    }).map(([name, content]) => scratchFile(name, content));
    const { status, stdout } = await shl(['validate', ...files, '-', '--json'], { input: ndjson });
    const report = JSON.parse(stdout);
    assert.deepEqual([status, gist(report)], [1, Array(7).fill('error malformed-code 2339-1')]);
    assert.deepEqual(
      report.issues.map(({ file }) => file),
      [...files, '-'],
    );
    assert.deepEqual(
      [report.issues[3].line, report.issues[3].path],
      [3, 'Claim.item[0].productOrService.coding[0].code'],
    );
  });

  test('names each file and line that it cannot read, and checks the rest', async () => {
    const files = [
      scratchFile('cut.ndjson', `${good.slice(0, 30)}x\n${ndjson}{"a":1}\n`),
      scratchFile('latin.json', Buffer.from(good, 'latin1')),
      scratchFile('cut.gz', gzipSync(ndjson).subarray(0, 40)),
      scratchFile('claim.xml', '<Claim xmlns="http://hl7.org/fhir">'),
      scratchFile('empty.json', ''),
      'missing.json',
    ];
    const { issues } = JSON.parse((await shl(['validate', ...files, '--json'])).stdout);
    const expected = [
      /^1 .*valid JSON/,
      /^4 .*check digit/,
      /^5 .*resourceType/,
      /UTF-8/,
      /compressed/,
      /XML file is cut off/,
      /nothing/,
      /no such file/,
    ];
    assert.equal(issues.length, expected.length);
    issues.forEach(({ line, message }, at) => assert.match(`${line} ${message}`, expected[at]));
  });

  test('groups its text by claim, says how codes were checked, and prints no control character', async () => {
    const { stdout } = await shl(['validate', '-'], {
      input: ndjson + JSON.stringify(claimOf([concept(['cvx', '\x1b[2J\n0 errors'])])),
    });
    assert.match(stdout, /^standard input:3: Claim\/c2\n {2}error: LOINC 2339-1 fails its check digit/);
    assert.match(stdout, /\n2 errors, 0 warnings and 0 notes in 3 records\.\n3 codes: 3 by format only/);
    assert.ok(!stdout.includes('\x1b') && !stdout.includes('\n0 errors'));
  });

  test('asks a server once about a code that a thousand claims share', async () => {
    const terminology = fakeFhirServer({ [SYSTEMS.loinc]: { '2339-0': { display: 'Glucosé' } } });
    const server = await serve(terminology.handle);
    after(server.close);
    const { status, stdout } = await shl(['validate', '-', '--outcome', '--terminology', server.origin], {
      input: `${good}\n`.repeat(1000),
    });
    assert.deepEqual([status, terminology.asked], [0, ['2339-0']]);
    assert.deepEqual(
      JSON.parse(stdout).issue.map(({ code }) => code),
      ['informational'],
    );
  });

  test('exits with 1 for a wrong structure, and with 2 for a wrong call', async () => {
    assert.equal((await shl(['validate', '-', '--profile', 'ips'], { input: good })).status, 1);
    assert.equal((await shl(['validate', '-', '--profile', 'other'])).status, 2);
    assert.equal((await shl(['validate', '-', '--terminology', 'tx.example.org'])).status, 2);
  });

  test('shl open names codes from the offline tables', async () => {
    const input = JSON.stringify({
      resourceType: 'Immunization',
      status: 'completed',
      vaccineCode: concept(['cvx', '21']),
    });
    assert.match((await shl(['open', '-'], { input })).stdout, /Varicella \(chickenpox\)/);
  });
});
