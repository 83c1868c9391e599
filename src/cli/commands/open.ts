import { readFile } from 'node:fs/promises';
import { isLooseFile } from '../../core/base/media-type.js';
import type { HealthRecord, OpenedFile, OpenResult } from '../../core/base/types.js';
import { describeSignature, verdictsOf, verdictText } from '../../core/card/verdict.js';
import { reconcileRecords } from '../../core/clinical/reconcile.js';
import { namesFor } from '../../core/codes/names-for.js';
import { Terminology } from '../../core/codes/terminology.js';
import { combinedViews } from '../../core/display/combined/combined-view.js';
import { describeRecord } from '../../core/display/describe.js';
import type { RecordView } from '../../core/display/model.js';
import { recordText } from '../../core/display/text.js';
import { attachedNotes } from '../attached-notes.js';
import { parse, type Status } from '../command.js';
import { openInputs } from '../open-inputs.js';
import { terminologyServer, trustOption } from '../options.js';
import { checkWritable, writePrivate } from '../output-file.js';
import { oneLine, print, printJson, tell } from '../terminal.js';

export const usage = `shl open INPUT... [options]

Opens links, health cards and files, and prints their records. Several records of one person are
printed as one combined list first, and then each on its own.

An INPUT is the text of a link or card, the name of a file, or - for standard input. A file may be
FHIR, CDA, a card or a zip of them. A picture or PDF is searched for a QR code, which is then opened.

  --passcode TEXT     a link's passcode; repeat it for several links that need one, in their order
  --recipient NAME    your name, for the sender's log of who opened the link (default: shl)
  --trust URL|FILE    a directory of card issuers to trust; may be repeated
  --app URL           an app whose attestations are checked; may be repeated
  --terminology URL   a FHIR terminology server to ask for the names of codes
  --allow-local       permit http: URLs, and addresses on this machine or a private network
  --narrative         print the sender's own text for every section, even where it adds nothing
  --pdf FILE          write every record to a PDF instead of printing it
  --font FILE         a TrueType or OpenType font for characters that the PDF's lacks; may be repeated
  --extract           print each person's allergies, medicines and other facts as JSON
  --json              print the whole result as JSON, with each file's bytes as base64

Exit status:
  0  everything opened, even if a card is expired or could not be verified
  1  an input or one of its files did not open, or a card is invalid or revoked
  2  the command was called wrongly`;

export async function run(args: string[]): Promise<Status> {
  const { values, positionals } = parse(args, {
    passcode: { type: 'string', multiple: true },
    recipient: { type: 'string' },
    trust: { type: 'string', multiple: true },
    app: { type: 'string', multiple: true },
    terminology: { type: 'string' },
    'allow-local': { type: 'boolean' },
    narrative: { type: 'boolean' },
    pdf: { type: 'string' },
    font: { type: 'string', multiple: true },
    extract: { type: 'boolean' },
    json: { type: 'boolean' },
  });
  const { passcode, recipient, app: apps, 'allow-local': allowLocal } = values;
  const terminology = values.terminology ? new Terminology([terminologyServer(values.terminology)]) : undefined;
  // Before the link is opened, which may use it up.
  const savePdf = values.pdf === undefined ? undefined : await pdfSaver(values.pdf, values.font);
  const trust = await trustOption(values.trust);
  const result = await openInputs(positionals, { recipient, apps, allowLocal, trust }, passcode);
  await savePdf?.(result, terminology);
  if (values.extract) printJson(reconcileRecords(result.records));
  else if (values.json) printJson(asJson(result));
  else if (!savePdf) print(await asText(result, !!values.narrative, terminology));
  for (const { message } of result.warnings) tell(`Warning: ${message}`);
  for (const { message, code } of result.problems) tell(`Part of this could not be opened: ${message} (${code})`);
  const rejections = result.records.map((record) => describeSignature(record)).filter((verdict) => verdict?.isRejected);
  for (const verdict of rejections) tell(`${verdict?.headline}.`);
  return result.problems.length || rejections.length ? 1 : 0;
}

function asJson(result: OpenResult): object {
  const encoded = ({ contentType, bytes }: OpenedFile): object => ({
    contentType,
    bytes: Buffer.from(bytes).toString('base64'),
  });
  const records = result.records.map((record) => ({ ...record, source: record.source && encoded(record.source) }));
  return { ...result, records, files: result.files.map(encoded) };
}

async function asText(result: OpenResult, showsNarrative: boolean, terminology?: Terminology): Promise<string> {
  const { link, records, files, access = [] } = result;
  const texts = records.length > 1 ? await combinedTexts(records, terminology) : [];
  for (const record of records) {
    const view = describeRecord(record, { nameOf: await namesFor(record, { terminology }) });
    offerNarrative(view, showsNarrative);
    texts.push(withVerdicts(recordText(view), record, records));
  }
  const documents = files.filter(isLooseFile);
  return [
    ...(link?.label ? [oneLine(`Link: ${link.label}`)] : []),
    ...texts,
    ...documents.map(({ contentType, bytes }) => oneLine(`File: ${contentType}, ${bytes.length} bytes`)),
    ...(await attachedNotes(result)),
    ...access.map(({ server, scope = 'no scope given' }) => oneLine(`Access to ${server}: ${scope}`)),
  ].join('\n\n');
}

/** One combined view for each person who has several records, under a warning where there is more than one person. */
async function combinedTexts(records: HealthRecord[], terminology?: Terminology): Promise<string[]> {
  const labels = records.map((record) => verdictsOf(record, { among: records })[0]?.label);
  const people = combinedViews(records, { labels, nameOf: await namesFor(records, { terminology }) });
  const groups = people.map((person) => person.records.map((at) => at + 1).join(' + ')).join(', ');
  return [
    ...(people.length > 1
      ? [`! These records are not known to be about one person, and are kept apart: ${groups}.`]
      : []),
    ...people.flatMap(({ view }) => (view ? recordText(view) : [])),
  ];
}

/** Shows the text that the sender wrote for sections that do not need it, or else says that there is some. */
function offerNarrative({ sections, notices }: RecordView, isWanted: boolean): void {
  const unshown = sections.flatMap(({ narrative }) => (narrative && !narrative.needed ? narrative : []));
  if (isWanted) {
    for (const narrative of unshown) narrative.needed = true;
  } else if (unshown.length) {
    notices.push({ text: 'The sender also wrote text for some sections. Add --narrative to read it.', tone: 'quiet' });
  }
}

/** A rejected card is marked on every line, so that no excerpt of it passes for a record. */
function withVerdicts(text: string, record: HealthRecord, among: HealthRecord[]): string {
  const verdicts = verdictsOf(record, { among });
  const mark = verdicts[0]?.isRejected ? `[${verdicts[0].label}] ` : '';
  return [...verdicts.map((verdict) => `== ${verdictText(verdict)}`), text.replace(/^(?=.)/gm, mark)].join('\n\n');
}

/** Checks `--pdf` and `--font`, and gives what writes the file. */
async function pdfSaver(
  path: string,
  fontPaths: string[] = [],
): Promise<(result: OpenResult, terminology?: Terminology) => Promise<void>> {
  await checkWritable(path);
  const [{ renderPdf }, fonts] = await Promise.all([
    import('../../export/pdf.js'),
    Promise.all(fontPaths.map((font) => readFile(font))),
  ]);
  return async (result, terminology) => {
    const namers = await Promise.all(result.records.map((record) => namesFor(record, { terminology })));
    const nameOf = (system: string, code: string): string | undefined =>
      namers.map((namer) => namer(system, code)).find(Boolean);
    const { bytes, warnings } = await renderPdf(result.records, { result, fonts, nameOf });
    await writePrivate(path, bytes);
    for (const { message } of warnings) tell(`Warning: ${message}`);
    tell(`Wrote ${path}.`);
  };
}
