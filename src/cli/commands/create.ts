import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Shareable } from '../../share/content.js';
import { createLink, createStaticLink } from '../../share/create-link.js';
import type { LinkOptions, WrittenLink } from '../../share/prepare-link.js';
import { parse, UsageError, wholeNumber, type Status } from '../command.js';
import { serverFrom } from '../hosting.js';
import { checkWritable, imageTypeOf, writePrivate } from '../output-file.js';
import { shareableInput } from '../shareable-input.js';
import { print, printJson, tell } from '../terminal.js';

export const usage = `shl create FILE... --server URL [options]
       shl create FILE --direct --out DIR --base-url URL [options]

Encrypts files on this machine, uploads them to a host, and prints the link. The link holds the only
copy of the key. Put the host's management token in the environment variable SHL_TOKEN.

A FILE may be FHIR, CDA, a health card, a SMART token response, a PDF, an image, a zip of these,
or - for standard input.

  --server URL       the address of the host, such as one that "shl serve" runs
  --passcode TEXT    a passcode that recipients must give
  --label TEXT       a description of up to 80 characters, which anyone who sees the link can read
  --expires WHEN     a date, a duration (15m, 24h, 90d, 2w), or one of point-of-care (15 minutes),
                     appointment (24 hours), travel (90 days) and permanent (the default)
  --max-accesses N   how many times the link may be opened
  --direct           make the link point straight at one file; it cannot have a passcode
  --long-term        allow the link's files to be changed later
  --patient-shared   use the patient-shared format: one bundle, in a direct link that must expire
  --viewer URL       a viewer page to put in front of the link, so that a phone's camera opens it
  --compress         compress the files, which some viewers cannot undo
  --qr FILE          write the link's QR code, as .png or .svg
  --out DIR          write the encrypted file to this folder, for a static server, and upload nothing
  --base-url URL     the address at which that folder is served
  --json             print { "id", "link", ... }

Exit status: 0 if the link was made, 1 if something failed, 2 for a wrong call.`;

export async function run(args: string[]): Promise<Status> {
  const { values, positionals } = parse(args, {
    server: { type: 'string' },
    passcode: { type: 'string' },
    label: { type: 'string' },
    expires: { type: 'string' },
    'max-accesses': { type: 'string' },
    direct: { type: 'boolean' },
    'long-term': { type: 'boolean' },
    'patient-shared': { type: 'boolean' },
    viewer: { type: 'string' },
    compress: { type: 'boolean' },
    qr: { type: 'string' },
    out: { type: 'string' },
    'base-url': { type: 'string' },
    json: { type: 'boolean' },
  });
  const { server, out, qr, 'base-url': baseUrl, passcode, label, expires, viewer, direct, compress } = values;
  const { 'long-term': longTerm, 'patient-shared': patientShared } = values;
  const maxAccesses = wholeNumber('max-accesses', values['max-accesses']);
  const options = { passcode, label, expires, viewer, direct, compress, longTerm, patientShared, maxAccesses };
  if (!positionals.length) throw new UsageError('Give at least one FILE.');
  if ((out ?? baseUrl) !== undefined && !(out && baseUrl && (direct || patientShared) && !server)) {
    throw new UsageError('--out and --base-url go together, with --direct and without --server.');
  }
  const target = out && baseUrl ? { out, baseUrl } : serverFrom(server);
  const image = qr === undefined ? undefined : { path: qr, type: imageTypeOf(qr) };
  if (image) await checkWritable(image.path);

  const content: Shareable[] = [];
  for (const path of positionals) content.push(...(await shareableInput(path)));
  const creation =
    'out' in target ? writeStatic(content, options, target) : createLink(content, { ...options, ...target });
  const { qr: images, ...created }: WrittenLink & { id?: string } = await creation;

  // The link comes first: it is the only copy of the key.
  if (values.json) printJson(created);
  else print(created.link);
  if (created.id && !values.json) tell(`ID: ${created.id}`);
  tell(created.expiresAt ? `Expires: ${created.expiresAt.toISOString()}` : 'Expires: never');
  if (label && label !== created.label) tell('The label was cut to 80 characters.');
  if (image) await writePrivate(image.path, images[image.type]);
  return 0;
}

async function writeStatic(
  content: Shareable[],
  options: LinkOptions,
  { out, baseUrl }: { out: string; baseUrl: string },
): Promise<WrittenLink & { file: string }> {
  const { jwe, fileName, ...link } = await createStaticLink(content, { ...options, baseUrl });
  const file = join(out, fileName);
  await mkdir(out, { recursive: true });
  await writeFile(file, jwe, { flag: 'wx' });
  tell(`Wrote ${file}. Serve it as application/jose, with Access-Control-Allow-Origin: * and no folder listing.`);
  tell('Nothing enforces the expiry on a static server, or logs who opens the link. Delete the file to end it.');
  return { ...link, file };
}
