import { readdir } from 'node:fs/promises';
import { ShlError } from '../../core/base/error.js';
import { checkStore, type StoreFinding } from '../../host/check.js';
import { directoryStore } from '../../host/stores/directory.js';
import { parse, UsageError, type Status } from '../command.js';
import { print, printJson, tell } from '../terminal.js';

export const usage = `shl check --data DIR [--repair] [--json]

Lists what is damaged or left over in the data folder of "shl serve". The host may keep running.

  --data DIR   the folder to check
  --repair     mend what can be mended; this revokes a link whose record is damaged, so try a backup first
  --json       print [{ "key", "problem", "remedy", "repaired" }]

Exit status: 0 if nothing is wrong at the end, 1 if something is or the folder cannot be read,
2 for a wrong call.`;

const STORE_FOLDERS = /^(links|files|audit|due|owners|usage|_drafts|_batons)$/;

export async function run(args: string[]): Promise<Status> {
  const { values, positionals } = parse(args, {
    data: { type: 'string' },
    repair: { type: 'boolean' },
    json: { type: 'boolean' },
  });
  if (!values.data || positionals.length) throw new UsageError('Give a folder with --data, and no other argument.');
  await checkIsStore(values.data);
  const findings = await checkStore(directoryStore(values.data), { repair: values.repair });
  if (values.json) printJson(findings);
  else for (const finding of findings) print(findingText(finding));
  const left = findings.filter(({ repaired }) => !repaired);
  if (!findings.length) tell('Nothing is wrong.');
  else if (values.repair) tell(`Found: ${findings.length}. Repaired: ${findings.length - left.length}.`);
  else tell(`Found: ${findings.length}. --repair would mend: ${left.filter(({ remedy }) => remedy).length}.`);
  return left.length ? 1 : 0;
}

/** A mistyped path must not be called healthy. */
async function checkIsStore(folder: string): Promise<void> {
  const names = await readdir(folder).catch((cause: NodeJS.ErrnoException) => {
    throw new ShlError('not-found', `${folder} is not a folder that can be read (${cause.code}).`, { cause });
  });
  if (names.length && !names.some((name) => STORE_FOLDERS.test(name))) {
    throw new ShlError('not-found', `${folder} holds no store of links.`);
  }
}

function findingText({ key, problem, remedy, repaired }: StoreFinding): string {
  return `${key} ${problem}.${remedy ? ` ${repaired ? 'Done' : 'To repair'}: ${remedy}.` : ''}`;
}
