import { lstatSync, promises as fs } from 'node:fs';
import { basename, dirname } from 'node:path';
import { UserError } from '../../runtime/errors.ts';

export async function renameWithoutReplacing(from: string, to: string): Promise<void> {
  if (lstatSync(to, { throwIfNoEntry: false }) && !(await isRespelling(from, to))) {
    throw new UserError(`${to} already exists`);
  }
  await fs.rename(from, to);
}

/** Whether `to` only seems to exist, because the volume takes it for `from` in another case. */
async function isRespelling(from: string, to: string): Promise<boolean> {
  return (
    dirname(from) === dirname(to) &&
    lstatSync(from).ino === lstatSync(to).ino &&
    !(await fs.readdir(dirname(to))).includes(basename(to))
  );
}
