import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { stringifyMarked } from '../../core/base/decimals.js';
import { ShlError } from '../../core/base/error.js';
import { lookUp } from '../../core/base/json.js';
import { limitsFrom } from '../../core/base/limits.js';
import { formatName } from '../../core/base/media-type.js';
import { decodeCard } from '../../core/card/decode.js';
import {
  attestBundle,
  cardFile,
  cardQrTexts,
  generateIssuerKey,
  revokeCards,
  signCard,
} from '../../core/card/issue/index.js';
import { ridOf } from '../../core/card/revocation.js';
import { startOf } from '../../core/formats/xml/root.js';
import { readInput } from '../../core/input/read-input.js';
import { encodeCard, sheetOf } from '../../qr/card-codes.js';
import { qrSvg } from '../../qr/encode.js';
import { qrPng } from '../../qr/png.js';
import { partsOf } from '../../share/content.js';
import { expiryTime } from '../../share/expiry.js';
import { argumentInput, blame, fileInput, readJsonFile } from '../argument-input.js';
import { parse, single, UsageError, type Status } from '../command.js';
import { IssuerSite } from '../issuer-site.js';
import { imageTypeOf, writePrivate } from '../output-file.js';
import { cardsOf } from '../scanned-input.js';
import { print, tell } from '../terminal.js';

export const usage = `shl card ACTION [options]

Issues SMART Health Cards. DIR is the folder of public keys and revocation lists, which you publish
at the issuer's URL with CORS headers. BUNDLE is a file of FHIR JSON.

  keygen --key FILE --site DIR
      Writes a new private key that only you can read, and adds its public key to DIR.
  sign BUNDLE --key FILE --issuer URL [--rid ID] [--expires WHEN] [--type T]... [--no-minify]
              [--out FILE] [--qr FILE]
      Signs the bundle, and prints or saves the card's file. ID is the id to revoke the card by
      (default: a random one). WHEN is a date, or a time from now such as 90d. T is a further type
      for the card to declare. --no-minify keeps the names of codes, and the bundle's other text.
  revoke CARD... --site DIR [--before WHEN]
  revoke --rid ID... --site DIR [--kid KID] [--before WHEN]
      Adds cards to the revocation list of their key, or of the key KID. With --before, only those
      issued before that date, or before "now", are revoked.
  qr CARD [--out FILE]
      Prints the text of each of the card's QR codes, or saves them as one .svg or .png image.
  file CARD... [--out FILE]
      Gathers cards of any form into one .smart-health-card file.
  attest BUNDLE --key FILE --issuer URL [--out FILE]
      Marks a patient-shared bundle as made with the app at URL.

Exit status: 0 if it was done, 1 if it failed, 2 for a wrong call.`;

const text = { type: 'string' } as const;
const texts = { type: 'string', multiple: true } as const;
const ACTIONS: Record<string, (args: string[]) => Promise<void>> = { keygen, sign, revoke, qr, file, attest };

export async function run([name, ...args]: string[]): Promise<Status> {
  const action = lookUp(ACTIONS, name);
  if (!action) throw new UsageError(name ? 'There is no such action.' : 'Give an action.');
  await action(args);
  return 0;
}

async function keygen(args: string[]): Promise<void> {
  const { values } = parse(args, { key: text, site: text });
  const [path, site] = [required(values, 'key'), new IssuerSite(required(values, 'site'))];
  if (site.holds(path)) throw new UsageError('The private key must be kept outside the folder that you publish.');
  const published = await site.keys();
  const { privateKey, jwks } = await generateIssuerKey();
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  await writeFile(path, `${JSON.stringify(privateKey)}\n`, { mode: 0o600, flag: 'wx' }).catch(refuseToReplace(path));
  await site.publish({ jwks: { ...published, keys: [...published.keys, ...jwks.keys] } });
  print(privateKey.kid);
  tell(`Keep ${path} secret. Publish ${site.keysPath}.`);
}

async function sign(args: string[]): Promise<void> {
  const { values, positionals } = parse(args, {
    key: text,
    issuer: text,
    rid: text,
    expires: text,
    type: texts,
    'no-minify': { type: 'boolean' },
    out: text,
    qr: text,
  });
  const [path, issuer, keyPath] = [single(positionals, 'BUNDLE'), required(values, 'issuer'), required(values, 'key')];
  const card = await signCard(await readBundle(path), {
    issuer,
    privateKey: await readJsonFile(keyPath),
    rid: values.rid,
    expiresAt: expiryTime(values.expires, Date.now()),
    types: values.type,
    minify: !values['no-minify'],
  });
  if (values.qr) await saveQr([card], values.qr);
  await output(cardFile(card), values.out);
  tell(`Revocation id: ${ridOf(await decodeCard(card))}`);
}

async function revoke(args: string[]): Promise<void> {
  const { values, positionals } = parse(args, { site: text, rid: texts, kid: text, before: text });
  const site = new IssuerSite(required(values, 'site'));
  const before =
    values.before === undefined ? undefined : new Date(values.before === 'now' ? Date.now() : values.before);
  if (!values.rid && !positionals.length) throw new UsageError('Give a CARD or --rid.');
  const { keys } = await site.keys();
  if (!keys.length) throw new ShlError('invalid-key', `There are no keys in ${site.keysPath}.`);
  // An id without a key may have been signed with any of them.
  const ridsByKey = new Map(
    (values.kid ? [values.kid] : keys.map(({ kid }) => kid)).map((kid) => [kid, values.rid ?? []]),
  );
  for (const jws of positionals.length ? await readCards(positionals) : []) {
    const card = await decodeCard(jws);
    const [kid, rid] = [String(card.header.kid), ridOf(card)];
    if (!rid) throw new ShlError('invalid-content', 'This card has no revocation id. Only removing its key ends it.');
    ridsByKey.set(kid, [...(ridsByKey.get(kid) ?? []), rid]);
  }
  for (const [kid, rids] of ridsByKey) {
    if (!rids.length) continue;
    await site.publish(revokeCards(rids, { kid, jwks: await site.keys(), list: await site.list(kid), before }));
    tell(`Publish ${site.listPath(kid)} and ${site.keysPath}.`);
  }
}

async function qr(args: string[]): Promise<void> {
  const { values, positionals } = parse(args, { out: text });
  const cards = await readCards([single(positionals, 'CARD')]);
  if (values.out) await saveQr(cards, values.out);
  else print(cards.flatMap(cardQrTexts).join('\n'));
}

async function file(args: string[]): Promise<void> {
  const { values, positionals } = parse(args, { out: text });
  if (!positionals.length) throw new UsageError('Give at least one CARD.');
  await output(cardFile(await readCards(positionals)), values.out);
}

async function attest(args: string[]): Promise<void> {
  const { values, positionals } = parse(args, { key: text, issuer: text, out: text });
  const [path, issuer, keyPath] = [single(positionals, 'BUNDLE'), required(values, 'issuer'), required(values, 'key')];
  const bundle = await attestBundle(await readBundle(path), { issuer, privateKey: await readJsonFile(keyPath) });
  await output(stringifyMarked(bundle), values.out);
}

function required<Name extends string>(values: Partial<Record<Name, unknown>>, name: Name): string {
  const value = values[name];
  if (typeof value !== 'string' || !value) throw new UsageError(`Give --${name}.`);
  return value;
}

/** As a sender's content is read, which keeps the written precision of decimals. */
async function readBundle(path: string): Promise<{ resourceType: string }> {
  const bytes = await fileInput(path);
  // An issuer signs what they wrote, and never our conversion of it.
  const format = formatName(bytes) ?? (/^\s*</.test(startOf(bytes)) && 'XML');
  if (format) throw new ShlError('invalid-content', `${path} is ${format}. Give a FHIR bundle as JSON.`);
  const [part, another] = await partsOf(bytes).catch(blame(path));
  if (part?.type !== 'fhir' || another) throw new ShlError('invalid-content', `${path} must hold one FHIR bundle.`);
  return part.resource as { resourceType: string };
}

async function readCards(inputs: string[]): Promise<string[]> {
  const cards: string[] = [];
  for (const input of inputs) {
    const own = cardsOf(await readInput(await argumentInput(input), limitsFrom({})));
    if (!own.length) throw new ShlError('unrecognized-input', 'This is not a health card.');
    for (const jws of own) cards.push((await decodeCard(jws)).jws);
  }
  return cards;
}

async function saveQr(cards: string[], path: string): Promise<void> {
  const draw = imageTypeOf(path) === 'png' ? qrPng : qrSvg;
  await writePrivate(path, draw(sheetOf(cards.flatMap(encodeCard))));
}

/** A file is never replaced, since a slip could cost the private key or the bundle. */
async function output(content: string, path: string | undefined): Promise<void> {
  if (path === undefined) return print(content);
  await writeFile(path, `${content}\n`, { mode: 0o600, flag: 'wx' }).catch(refuseToReplace(path));
}

function refuseToReplace(path: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    throw error.code === 'EEXIST' ? new ShlError('file-exists', `${path} exists, and was left as it is.`) : error;
  };
}
