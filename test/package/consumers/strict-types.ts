// Compiled under `strict` against the installed package, with its declarations checked too. It is never run.
import 'shl-elements';
import { icd10OrderFile } from 'shl-elements/codes';
import { describeRecord, open, type Attachment, type IssuerDirectory } from 'shl-elements/core';
import { fhirBytes, renderPdf } from 'shl-elements/export';
import { createLink, createStaticLink, SummaryBuilder } from 'shl-elements/share';
import { fakeCard, fakeLink } from 'shl-elements/testing';

declare const anyBytes: Uint8Array<ArrayBufferLike>;
declare const attachment: Attachment;
const bundle = { resourceType: 'Bundle', type: 'collection', entry: [{ resource: { resourceType: 'Patient' } }] };

// Bytes that we give go into a Blob, a Response or WebCrypto.
const { files, records } = await open(anyBytes);
const { qr } = await createLink(anyBytes, { server: 'https://links.example.org' });
const written = await createStaticLink({ data: anyBytes }, { baseUrl: 'https://files.example.org' });
const pdf = await renderPdf(records, { fonts: [anyBytes] });
new Blob([qr.png, written.qr.png, pdf.bytes, attachment.bytes?.() ?? '', ...files.map(({ bytes }) => bytes)]);
for (const record of records) {
  describeRecord(record);
  new Response(fhirBytes(record));
  if (record.source) await crypto.subtle.digest('SHA-256', record.source.bytes);
}

// Bytes that we take may be any.
await icd10OrderFile(anyBytes);
new SummaryBuilder({ name: 'Ada Example' }).addDocument({ data: anyBytes }).addStory(anyBytes);

// What works as a property compiles.
const directory: IssuerDirectory = { participating_issuers: [{ iss: 'https://example.org', name: 'Example' }] };
const card = await fakeCard(bundle);
const { link, fetch } = await fakeLink([card, bundle, anyBytes], { passcode: '1234' });
for (const tag of ['shl-viewer', 'shl-kiosk', 'shl-provider', 'shl-ehr'] as const) {
  const element = document.createElement(tag);
  element.trust = [directory, 'https://example.org/issuers.json'];
  element.trust = ['https://example.org/issuers.json'] as const;
  element.trust = card.trust;
  element.apps = [{ iss: 'https://app.example.org', name: 'An app' }] as const;
  element.fetch = fetch;
  // @ts-expect-error -- A number is no directory.
  element.trust = [1];
}
const viewer = document.createElement('shl-viewer');
viewer.sections = ['allergies', 'medications'] as const;
await viewer.open([link, card.card, anyBytes]);
await open(link, { fetch, trust: [directory] as const });
