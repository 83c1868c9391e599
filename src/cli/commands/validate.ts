import type { ShlError } from '../../core/base/error.js';
import type { TerminologySource } from '../../core/codes/source.js';
import { fhirfly } from '../../core/codes/sources/fhirfly.js';
import { icd10OrderFile } from '../../core/codes/sources/icd10-order-file.js';
import { isProfile } from '../../core/codes/validate/profiles.js';
import { byResource, Validator, type ResourceIssues } from '../../core/codes/validate/validator.js';
import { blame, fileInput } from '../argument-input.js';
import { parse, UsageError, type Status } from '../command.js';
import { terminologyServer } from '../options.js';
import { resourcesIn, type Read } from '../resource-stream.js';
import { tell } from '../terminal.js';
import { jsonFormat, outcomeFormat, textFormat, write } from '../validation-report.js';

export const usage = `shl validate FILE... [options]

Checks every medical code and US provider number (NPI) in FHIR, CDA, health cards or a zip of them.
A FILE may be gzipped, or - for standard input.

By itself it checks only formats and check digits, and nothing leaves this machine. To learn whether
a code exists, give one or more sources. They are asked in this order:

  --icd10 FILE        an ICD-10-CM or ICD-10-PCS order file from CMS; may be repeated
  --fhirfly           the FHIRfly service, with its key in the environment variable FHIRFLY_API_KEY
  --terminology URL   a FHIR terminology server, which gets the environment variable
                      SHL_TERMINOLOGY_AUTH as its Authorization header; may be repeated

Other options:

  --profile NAME      also check the structure of a bundle, as ips or patient-shared
  --json              print the issues and counts as JSON
  --outcome           print the issues as a FHIR OperationOutcome

Exit status:
  0  there are no errors, though there may be warnings, or codes that a source could not check
  1  there is an issue of severity "error", or a file cannot be read
  2  the command was called wrongly`;

/** Resources are checked this many at a time: enough to fill a source's batches, and few enough to keep memory flat. */
const [WINDOW_RESOURCES, WINDOW_SIZE] = [200, 2 ** 21];
const PROGRESS_MS = 2000;

export async function run(args: string[]): Promise<Status> {
  const { values, positionals: files } = parse(args, {
    profile: { type: 'string' },
    icd10: { type: 'string', multiple: true, default: [] },
    fhirfly: { type: 'boolean' },
    terminology: { type: 'string', multiple: true, default: [] },
    json: { type: 'boolean' },
    outcome: { type: 'boolean' },
  });
  const { profile } = values;
  if (!files.length) throw new UsageError('Give at least one FILE.');
  if (profile !== undefined && !isProfile(profile)) throw new UsageError('--profile is ips or patient-shared.');
  if (values.json && values.outcome) throw new UsageError('Give either --json or --outcome.');
  const remote = [...(values.fhirfly ? [fhirflySource()] : []), ...values.terminology.map(terminologyServer)];
  const validator = new Validator({
    profile,
    terminology: [...(await Promise.all(values.icd10.map(orderFile))), ...remote],
  });
  const format = values.json ? jsonFormat() : values.outcome ? outcomeFormat() : textFormat();
  const { severities } = validator.tally;

  let records = 0;
  const progress = setInterval(
    () => tell(`Checked ${records} records, with ${severities.error} errors so far…`),
    PROGRESS_MS,
  ).unref();
  await write(format.start);
  for await (const reads of inWindows(files)) {
    const resources = reads.flatMap((read) => ('resource' in read ? [read.resource] : []));
    const findings = await validator.checkAll(resources);
    records += resources.length;
    severities.error += reads.length - resources.length;
    for (const read of reads) {
      const groups = 'problem' in read ? [unreadable(read.problem)] : byResource(findings.shift() ?? []);
      await write(groups.map((group) => format.group(group, read.place)).join(''));
    }
  }
  clearInterval(progress);
  await write(format.end(validator.tally.counts, records));
  return severities.error ? 1 : 0;
}

async function* inWindows(files: string[]): AsyncGenerator<Read[]> {
  let [reads, size]: [Read[], number] = [[], 0];
  for (const file of files) {
    for await (const read of resourcesIn(file)) {
      size += 'size' in read ? read.size : 0;
      reads.push(read);
      if (reads.length < WINDOW_RESOURCES && size < WINDOW_SIZE) continue;
      yield reads;
      [reads, size] = [[], 0];
    }
  }
  yield reads;
}

function unreadable({ code, message }: ShlError): ResourceIssues {
  return { resource: '', path: '', issues: [{ severity: 'error', code, path: '', value: '', message, resource: '' }] };
}

async function orderFile(path: string): Promise<TerminologySource> {
  return icd10OrderFile(await fileInput(path)).catch(blame(path));
}

function fhirflySource(): TerminologySource {
  const { FHIRFLY_API_KEY: apiKey, FHIRFLY_URL: baseUrl } = process.env;
  if (!apiKey) throw new UsageError('--fhirfly needs the key in FHIRFLY_API_KEY.');
  return fhirfly({ apiKey, baseUrl });
}
