import { access, constants, open, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { UsageError } from './command.js';

/** For a file that is written last, when a link has been made or used up already. */
export async function checkWritable(path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (found?.isDirectory()) throw new UsageError(`${path} is a folder. Give the name of a file.`);
  await access(found ? path : dirname(path), constants.W_OK).catch(() => {
    throw new UsageError(
      found ? `${path} cannot be replaced.` : `${dirname(path)} is not a folder that can be written to.`,
    );
  });
}

/** Writes a file that only its owner may read, also where it replaces one that anyone could. */
export async function writePrivate(path: string, content: string | Uint8Array): Promise<void> {
  const file = await open(path, 'w', 0o600);
  try {
    if ((await file.stat()).isFile()) await file.chmod(0o600).catch(() => undefined); // Some file systems have no modes.
    await file.writeFile(content);
  } finally {
    await file.close();
  }
}

export function imageTypeOf(path: string): 'png' | 'svg' {
  if (/\.png$/i.test(path)) return 'png';
  if (/\.svg$/i.test(path)) return 'svg';
  throw new UsageError('The name of a QR image must end in .png or .svg.');
}
