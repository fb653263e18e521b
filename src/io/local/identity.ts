import { execFile } from 'node:child_process';
import { promises as fs, type Stats } from 'node:fs';
import { promisify } from 'node:util';

/**
 * Gives `staged` the mode, owner, extended attributes and ACL of `target`, and says whether renaming
 * it over `target` would then lose nothing. Node has no call for the last two, so GNU cp carries
 * them; any other cp refuses the options, and the file is written in place.
 */
export async function carryIdentity(target: string, staged: string): Promise<boolean> {
  try {
    const old = await fs.stat(target);
    // Renaming would leave the file's other names pointing at the old contents.
    if (old.nlink > 1 || process.platform !== 'linux') return false;
    const options = ['--attributes-only', '--preserve=mode,ownership,xattr'];
    await promisify(execFile)('cp', [...options, '--', target, staged]);
    // cp keeps quiet when it may not give a file away.
    return isAlike(old, await fs.stat(staged));
  } catch {
    return false;
  }
}

function isAlike(one: Stats, other: Stats): boolean {
  return (['dev', 'mode', 'uid', 'gid'] as const).every((key) => one[key] === other[key]);
}
