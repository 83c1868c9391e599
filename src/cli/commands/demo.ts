import { memoryStore } from '../../host/stores/memory.js';
import { encodeLink } from '../../qr/encode.js';
import { createLink } from '../../share/create-link.js';
import { SummaryBuilder } from '../../share/summary/builder.js';
import { parse, UsageError, wholeNumber, type Status } from '../command.js';
import { listen } from '../listen.js';
import { print, tell, printQr } from '../terminal.js';

export const usage = `shl demo [--port N] [--base-url URL]

Prints a link to an invented patient's summary, with its QR code, and hosts it until you press
Ctrl+C. The link opens a viewer page. Nothing is written to disk.

  --port N         the port to listen on, at 127.0.0.1 (default: any free one)
  --base-url URL   the address that the link begins with, if a proxy of yours forwards to that port

Exit status: 0 once stopped, 1 if it cannot start, 2 for a wrong call.`;

export async function run(args: string[]): Promise<Status> {
  const { values, positionals } = parse(args, { port: { type: 'string' }, 'base-url': { type: 'string' } });
  if (positionals.length) throw new UsageError('This command takes no file.');
  const port = wholeNumber('port', values.port, 0, 65_535) ?? 0;
  const summary = await new SummaryBuilder({
    given: 'Noor',
    family: 'Example',
    birthDate: '1979-06-02',
    gender: 'female',
  })
    .addAllergy({ name: 'Penicillin', snomed: '764146007', reaction: 'Hives', criticality: 'high' })
    .addMedication({ name: 'Metformin 500 mg oral tablet', rxnorm: '861007', dosage: '1 tablet twice a day' })
    .addCondition({ name: 'Type 2 diabetes', snomed: '44054006', onset: '2019' })
    .addImmunization({ name: 'Tdap', cvx: '115', date: '2024-10-08' })
    .addResult({ name: 'Hemoglobin A1c', loinc: '4548-4', value: 6.8, unit: '%', date: '2026-02-17' })
    .build();
  const options = { store: memoryStore(), baseUrl: values['base-url'] };
  const { host, baseUrl } = await listen(port, '127.0.0.1', options);
  const { link } = await createLink(summary, { host, label: 'Demo summary', viewer: baseUrl.replace(/\/*$/, '/') });
  printQr(encodeLink(link));
  print(link);
  tell('Open the link in a browser on this machine. It works until you press Ctrl+C.');
  return 0;
}
