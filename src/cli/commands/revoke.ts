import { parse, type Status } from '../command.js';
import { linkFrom } from '../hosting.js';
import { print, printJson } from '../terminal.js';

export const usage = `shl revoke ID --server URL [--json]

Ends a link and deletes its encrypted files. Its log of requests stays. ID is what "shl create"
printed, or the link itself. Put the host's management token in the environment variable SHL_TOKEN.

  --server URL   the address of the host
  --json         print the link's new state as JSON

Exit status: 0 if the link is revoked, 1 if that failed, 2 for a wrong call.`;

export async function run(args: string[]): Promise<Status> {
  const { values, positionals } = parse(args, { server: { type: 'string' }, json: { type: 'boolean' } });
  const { id, links } = await linkFrom(positionals, values.server);
  const revoked = await links.revoke(id);
  if (values.json) printJson(revoked);
  else print(`Revoked ${id}`);
  return 0;
}
