import { rmSync } from 'node:fs';
import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Bytes } from '../../io/location.ts';
import { UserError, causeOf, errorCode, isCancellation } from '../../runtime/errors.ts';
import { ifProgramEnds } from './clean-up.ts';

/** Gives `work` the path of a file with these contents, alone in a private folder. */
export async function withTemporaryFile<Result>(
  name: string,
  contents: Bytes,
  work: (path: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'tw-')).catch(explain);
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const forget = ifProgramEnds(remove);
  try {
    const path = join(folder, name);
    await writeFile(path, contents).catch(explain);
    return await work(path);
  } finally {
    forget();
    remove();
  }
}

function explain(error: unknown): never {
  if (isCancellation(error) || !errorCode(error)) throw error;
  throw new UserError(`Cannot write a temporary file in ${tmpdir()}: ${causeOf(error)}`);
}
