// In Node, handing a call to a thread costs several times what a cached file operation does. So small reads and writes
// are made in place, and only what is large, or waits for the disk, goes to a thread.
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';

const SMALL = 64 * 1024;
const { O_RDONLY, O_NONBLOCK = 0 } = fs.constants;
const readLarge = promisify(fs.readFile);
const writeLarge = promisify(fs.writeFile);
const fdatasync = promisify(fs.fdatasync);
const fsync = promisify(fs.fsync);
const scratch = Buffer.allocUnsafeSlow(SMALL);

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Gives `undefined` where the action fails with one of these codes. */
export function unless<Result>(codes: string[], action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (hasCode(error, ...codes)) return undefined;
    throw error;
  }
}

export function succeeds(codes: string[], action: () => void): boolean {
  return !!unless(codes, () => {
    action();
    return true;
  });
}

export function remove(path: string): void {
  unless(['ENOENT'], () => fs.unlinkSync(path));
}

export async function namesIn(folder: string): Promise<fs.Dirent[]> {
  try {
    return await fs.promises.readdir(folder, { withFileTypes: true });
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return [];
    throw error;
  }
}

/** A whole file or, with `most`, no more than its start. */
export async function read(path: string, most = Infinity): Promise<Buffer | undefined> {
  const file = unless(['ENOENT'], () => fs.openSync(path, O_RDONLY | O_NONBLOCK));
  if (file === undefined) return undefined;
  try {
    const length = fs.readSync(file, scratch, 0, Math.min(SMALL, most), 0);
    return length < SMALL ? Buffer.from(scratch.subarray(0, length)) : await readLarge(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Leaves nothing behind where it fails, so that a full disk gets its space back. */
export async function writeNew(path: string, bytes: Uint8Array, flush: boolean): Promise<void> {
  const file = inFolder(path, () => fs.openSync(path, 'wx', 0o600));
  try {
    if (bytes.length < SMALL) fs.writeFileSync(file, bytes);
    else await writeLarge(file, bytes);
    if (flush) await fdatasync(file);
  } catch (error) {
    remove(path);
    throw error;
  } finally {
    fs.closeSync(file);
  }
}

/** Makes a new name in a folder outlast a power cut. Windows cannot do this, and the folder may be gone by now. */
export async function flushFolder(path: string): Promise<void> {
  const folder = unless(['ENOENT', 'EISDIR', 'EPERM'], () => fs.openSync(path, 'r'));
  if (folder === undefined) return;
  try {
    await fsync(folder);
  } catch (error) {
    if (!hasCode(error, 'EPERM', 'EINVAL')) throw error;
  } finally {
    fs.closeSync(folder);
  }
}

/** Runs an action that makes `path`, making its folder as needed: another process may remove one that is empty. */
export function inFolder<Result>(path: string, action: () => Result): Result {
  for (let tries = 1; ; tries++) {
    try {
      return action();
    } catch (error) {
      if (!hasCode(error, 'ENOENT') || tries === 8) throw error;
      unless(['ENOENT'], () => fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 }));
    }
  }
}
