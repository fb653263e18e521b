import { constants } from 'node:fs';
import { access, readFile, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { withLineEnding } from '../../buffer/lines.ts';
import type { Text } from '../../buffer/text.ts';
import { encode } from '../../buffer/utf8.ts';
import type { View } from '../../editor/view.ts';
import { isText } from '../../io/decode-bytes.ts';
import { markedEncodings } from '../../io/encodings/names.ts';
import { interpretAtOnce } from '../../io/interpret.ts';
import { UserError, causeOf } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { type Filtered, runFilter } from './filter.ts';
import { interpreterFor, shebangOf } from './interpreters.ts';
import type { CommandLine } from './process.ts';
import { withTemporaryFile } from './temporary-file.ts';

/** A script that is ready to run. */
export interface Runnable extends CommandLine {
  /** The file that the program's messages will name. */
  readonly path: string;
}

async function readScript(path: string): Promise<Buffer> {
  try {
    if (!(await stat(path)).isFile()) throw new UserError('it is not a file');
    return await readFile(path);
  } catch (error) {
    throw new UserError(`Cannot run ${path}: ${causeOf(error)}`);
  }
}

/** The source as interpreters want it, if the file has a byte order mark or other line ends. */
function cleaned(bytes: Buffer): Buffer | undefined {
  if (markedEncodings(bytes).length > 0) {
    return encode(withLineEnding(interpretAtOnce(bytes, {}).text.string(), 'lf'));
  }
  const source = bytes.toString('latin1');
  return /^.*\r/.test(source) ? Buffer.from(withLineEnding(source, 'lf'), 'latin1') : undefined;
}

/** Works out how to run a file: by its `#!` line, its suffix or `sh`. It needs no execute bit. */
export async function withScriptFile<Result>(
  path: string,
  work: (runnable: Runnable) => Promise<Result>,
): Promise<Result> {
  const bytes = await readScript(path);
  const itself = { program: path, args: [], path };
  if (!isText(bytes.subarray(0, 8192))) return work(itself);
  const clean = cleaned(bytes);
  const shebang = shebangOf((clean ?? bytes).toString('utf8', 0, 1024));
  const isExecutable = await access(path, constants.X_OK).then(
    () => true,
    () => false,
  );
  // Only the system reads a line with quotation marks in it as its author meant.
  if (shebang && isExecutable && !clean && /["']/.test(shebang.args.join())) return work(itself);
  const { program, args } = shebang ?? {
    program: interpreterFor(undefined, path)?.program ?? 'sh',
    args: [],
  };
  const run = (file: string): Promise<Result> =>
    work({ program, args: [...args, file], path: file });
  return clean ? withTemporaryFile(basename(path), [clean], run) : run(path);
}

/** `runFilter` for a script, which runs in its own folder. `path` must be absolute. */
export function runFilterScript(path: string, text: Text, view: View, job: Job): Promise<Filtered> {
  return withScriptFile(path, (runnable) =>
    runFilter({ ...runnable, name: basename(path), folder: dirname(path) }, text, view, job),
  );
}
