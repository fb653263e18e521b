/** Each open file has an empty marker in the state folder, named `KEY-INODE-PROCESS`. */
import { mkdirSync, readdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from './attempt.ts';
import { statePath } from '../runtime/folders.ts';
import { fileKey, inodeOf } from './file-key.ts';
import type { Location } from './location.ts';
import { livenessOf, ownTag, pidOf } from './process-tag.ts';

export interface Presence {
  /** The ids of the other tw processes on this machine that have the file open. */
  readonly others: number[];
  withdraw(): void;
}

/** Marks a file as open in this process, if the state folder allows. */
export function announce(location: Location): Presence {
  const folder = statePath('open');
  const key = fileKey(location);
  const inode = inodeOf(location);
  const marker = join(folder, `${key}-${inode?.key ?? 0}-${ownTag()}`);
  // Marking before looking, so that of two that start together at least one sees the other.
  const names = attempt(() => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFileSync(marker, '', { mode: 0o600 });
    return readdirSync(folder);
  });
  const others: number[] = [];
  for (const name of names ?? []) {
    const [otherKey, otherInode, tag] = name.split('-');
    if (!tag || tag === ownTag()) continue;
    const liveness = livenessOf(tag);
    const isSame = otherKey === key || (inode?.isShared && otherInode === inode.key);
    if (liveness === 'ended') attempt(() => unlinkSync(join(folder, name)));
    else if (liveness === 'running' && isSame) others.push(pidOf(tag));
  }
  return { others, withdraw: () => void attempt(() => unlinkSync(marker)) };
}
