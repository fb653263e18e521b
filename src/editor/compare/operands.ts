import { type Pair, SIDES, awaitPair, opposite } from '../../diff/pair.ts';
import { locate } from '../../io/locate.ts';
import type { Entry, Location } from '../../io/location.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';

/** Something that the user has named for comparing, and that exists. */
export interface Operand {
  /** As it was written, but for a URL's password. */
  readonly name: string;
  readonly location: Location;
  readonly entry: Entry;
}

export function nameWithin(folder: Operand, path: string): string {
  return folder.name.replace(/\/?$/, '/') + path;
}

async function existing(location: Location, name: string, job: Job): Promise<Operand> {
  const entry = await location.stat(job);
  if (!entry) throw new UserError(`${name}: no such file or folder`);
  return { name, location, entry };
}

export async function findOperand(written: string, job: Job): Promise<Operand> {
  const location = locate(written);
  return existing(location, location.localPath ? written : location.id, job);
}

/** The file in a folder that a file called `name` is compared with. */
export async function namesakeIn(folder: Operand, name: string, job: Job): Promise<Operand> {
  const found = await existing(folder.location.child(name), nameWithin(folder, name), job);
  if (found.entry.kind === 'folder') throw new UserError(`${found.name} is a folder`);
  return found;
}

/** Two folders or two files: beside a file, a folder stands for its file of the same name. */
export function matchOperands(operands: Pair<Operand>, job: Job): Promise<Pair<Operand>> {
  const isFolder = SIDES.map((side) => operands[side].entry.kind === 'folder');
  return awaitPair(async (side) => {
    const operand = operands[side];
    if (isFolder[0] === isFolder[1] || operand.entry.kind !== 'folder') return operand;
    return namesakeIn(operand, operands[opposite(side)].location.name, job);
  });
}
