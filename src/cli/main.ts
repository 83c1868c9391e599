#!/usr/bin/env node
import { createRequire } from 'node:module';
import { ShlError } from '../core/base/error.js';
import { lookUp } from '../core/base/json.js';
import { UsageError, type Command } from './command.js';
import { print, tell } from './terminal.js';

const COMMANDS: Record<string, [summary: string, load: () => Promise<Command>]> = {
  open: ['Open a link, a card or a file, and print the record', () => import('./commands/open.js')],
  decode: ['Print what a link or card holds, without fetching anything', () => import('./commands/decode.js')],
  serve: ['Host links, with a viewer page', () => import('./commands/serve.js')],
  create: ['Encrypt files, upload them, and print the link', () => import('./commands/create.js')],
  revoke: ['End a link', () => import('./commands/revoke.js')],
  audit: ['List who has asked for a link', () => import('./commands/audit.js')],
  check: ['Find and mend damage in a host’s folder', () => import('./commands/check.js')],
  validate: ['Check the codes and structure of records and claims', () => import('./commands/validate.js')],
  demo: ['Host a sample link, and print its QR code', () => import('./commands/demo.js')],
  card: ['Make keys, and sign or revoke health cards', () => import('./commands/card.js')],
};

const OVERVIEW = [
  'Usage: shl COMMAND [options]\n',
  ...Object.entries(COMMANDS).map(([name, [summary]]) => `  ${name.padEnd(10)}${summary}`),
  '\n"shl COMMAND --help" explains a command, and "shl --version" prints the version.',
  'Every command exits with 0 for success, 1 for a failure, and 2 for a wrong call.',
].join('\n');

const LOCAL_ADVICE = 'For a host of your own on this machine or network, add --allow-local.';

async function main([name, ...args]: string[]): Promise<number> {
  if (name === '--version') return answer(version());
  if (name === '--help' || name === '-h' || name === 'help') return answer(OVERVIEW);
  const command = await lookUp(COMMANDS, name)?.[1]();
  const usage = command ? `Usage: ${command.usage}` : OVERVIEW;
  try {
    if (!command) throw new UsageError(name ? 'There is no such command.' : 'Give a command.');
    return args.includes('--help') || args.includes('-h') ? answer(usage) : await command.run(args);
  } catch (error) {
    return complain(error as Error, usage);
  }
}

function version(): string {
  return (createRequire(import.meta.url)('shl-elements/package.json') as { version: string }).version;
}

function complain(error: Error, usage: string): number {
  const code = error instanceof ShlError ? error.code : undefined;
  const message = `shl: ${error.message}${code ? ` (${code})` : ''}`;
  // An option that the library turns down is, on a command line, a wrong call.
  if (error instanceof UsageError || code === 'invalid-option' || code === 'invalid-expiry') {
    tell(message, `\n${usage}`);
    return 2;
  }
  tell(message, code === 'blocked-url' ? LOCAL_ADVICE : undefined);
  return 1;
}

function answer(text: string): number {
  print(text);
  return 0;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));
process.exitCode = await main(process.argv.slice(2));
