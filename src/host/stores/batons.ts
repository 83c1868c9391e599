import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomId } from '../../core/link/hosting.js';
import { ABANDONED_AFTER } from '../layout.js';
import { inFolder, namesIn, remove, succeeds, unless, writeNew } from './disk.js';

/**
 * Conditional writes in a folder, without locks. Each swappable version has one baton, an empty file, and a swap is won
 * by renaming that baton to a claim: a name that points at the winner's draft. Only one process can do so. Whoever loses
 * publishes the winner's draft, so a winner that is killed holds up nobody. No name is ever used twice, so a process
 * that wakes late can do no harm.
 */
export class Batons {
  readonly drafts: string;

  constructor(private readonly root: string) {
    this.drafts = join(root, '_drafts');
  }

  issue(version: string): Promise<void> {
    return writeNew(this.#baton(version), new Uint8Array(), false);
  }

  withdraw(version: string): void {
    remove(this.#baton(version));
    remove(this.#spare(version));
  }

  /** Tries to win the right to replace `version` with the draft `next`. */
  claim(version: string, next: string): boolean {
    const claim = join(this.drafts, `${version}.${next}`);
    return [this.#baton(version), this.#spare(version)].some((baton) =>
      succeeds(['ENOENT'], () => renameSync(baton, claim)),
    );
  }

  /** The draft that has won the right to replace `version`, and may not be published yet. */
  winner(version: string): string | undefined {
    const claim = unless(['ENOENT'], () => readdirSync(this.drafts))?.find((name) => name.startsWith(`${version}.`));
    return claim?.slice(version.length + 1);
  }

  publish(version: string, winner: string, path: string): void {
    unless(['ENOENT'], () => renameSync(join(this.drafts, winner), path));
    remove(join(this.drafts, `${version}.${winner}`));
  }

  /** Whether a version has neither a baton nor a claim. That is a loss only if the version is still current afterwards. */
  isMissing(version: string): boolean {
    return !existsSync(this.#baton(version)) && !existsSync(this.#spare(version)) && !this.winner(version);
  }

  /**
   * Gives a spare baton to a version that lost its own, as in a backup that skipped empty files. The spare arrives in a
   * folder that is never empty, and a rename onto such a folder fails, so no version gets two.
   */
  restore(version: string): void {
    const draft = join(this.drafts, randomId());
    const folder = join(this.root, '_spares', version);
    try {
      mkdirSync(draft, { recursive: true, mode: 0o700 });
      for (const name of ['baton', 'issued']) writeFileSync(join(draft, name), version);
      inFolder(folder, () => unless(['ENOTEMPTY', 'EEXIST', 'EPERM'], () => renameSync(draft, folder)));
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }

  /** The drafts that killed processes left, other than a winner's, which the next swap publishes. */
  async abandonedDrafts(): Promise<string[]> {
    const names = (await namesIn(this.drafts)).map(({ name }) => name);
    const claims = names.filter((name) => name.includes('.'));
    const isOld = (name: string): boolean =>
      (statSync(join(this.drafts, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity) <
      Date.now() - ABANDONED_AFTER;
    return names.filter((name) => !claims.some((claim) => claim.endsWith(name)) && isOld(name));
  }

  discardDraft(name: string): void {
    rmSync(join(this.drafts, name), { recursive: true, force: true });
  }

  #baton(version: string): string {
    return join(this.root, '_batons', version);
  }

  #spare(version: string): string {
    return join(this.root, '_spares', version, 'baton');
  }
}
