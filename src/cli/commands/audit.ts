import { wholeAudit, type AuditEntry } from '../../core/link/hosting.js';
import { parse, type Status } from '../command.js';
import { linkFrom } from '../hosting.js';
import { oneLine, print, printJson, tell } from '../terminal.js';

export const usage = `shl audit ID --server URL [--json]

Lists the requests for a link, oldest first, each with its time, its outcome and the name that the
recipient gave. ID is what "shl create" printed, or the link itself. Put the host's management token
in the environment variable SHL_TOKEN.

  --server URL   the address of the host
  --json         print [{ "time", "recipient", "outcome" }]

Exit status: 0 if the log was listed, even with damaged parts, 1 if it was not, 2 for a wrong call.`;

export async function run(args: string[]): Promise<Status> {
  const { values, positionals } = parse(args, { server: { type: 'string' }, json: { type: 'boolean' } });
  const { id, links } = await linkFrom(positionals, values.server);
  const { entries, unreadable } = await wholeAudit(links, id);
  if (values.json) printJson(entries);
  else if (!entries.length && !unreadable) tell('Nobody has asked for this link.');
  else for (const entry of entries) print(entryText(entry));
  if (unreadable) tell(`This log is not whole. Parts of it that cannot be read: ${unreadable}.`);
  return 0;
}

/** The name is quoted, so that one with a line break cannot pass for another entry. */
function entryText({ time, outcome, recipient }: AuditEntry): string {
  return `${oneLine(time)}  ${oneLine(outcome).padEnd(17)}  ${JSON.stringify(recipient)}`;
}
