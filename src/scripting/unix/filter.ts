import type { Text } from '../../buffer/text.ts';
import type { View } from '../../editor/view.ts';
import { Spool } from '../../io/spool.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { documentVariables } from './environment.ts';
import { ErrorOutput } from './error-output.ts';
import { bytesWithLineEnding, soleLineEnding } from './line-feeds.ts';
import {
  type CommandLine,
  type Ending,
  type Launch,
  describeEnding,
  runProcess,
} from './process.ts';
import { withTemporaryFile } from './temporary-file.ts';

export interface Filter extends Omit<Launch, 'variables'> {
  /** What messages call it. */
  readonly name: string;
}

export interface Filtered {
  readonly output: Text;
  /** What it wrote to standard error, although it succeeded. */
  readonly errorOutput: string;
}

/** The message ends with the last line of standard error, which is usually the cause. */
export class FilterFailure extends UserError {
  constructor(
    name: string,
    ending: Ending,
    readonly errorOutput: string,
  ) {
    const cause = errorOutput.slice(errorOutput.lastIndexOf('\n') + 1).trim();
    super(`${name} ${describeEnding(ending)}${cause && `: ${cause}`}`);
  }
}

/** A command line that the user typed, for the user's shell. A filter's file is its `$1`. */
export function shellCommand(typed: string): CommandLine {
  return { program: process.env.SHELL || '/bin/sh', args: ['-c', typed, 'tw'] };
}

/**
 * Passes `text` through a program, as UTF-8 with line feeds: on standard input, and as a file whose
 * path follows `filter.args`. The output gets the line ends that the text had. `view` is what the
 * `BB_DOC_*` variables describe. Throws a `FilterFailure` unless the status is 0.
 */
export async function runFilter(
  filter: Filter,
  text: Text,
  view: View,
  job: Job,
): Promise<Filtered> {
  const { document } = view;
  const variables = documentVariables(view);
  const own = soleLineEnding(text, document.lineEnding);
  const foreign = own === 'lf' ? undefined : own;
  // Formatters go by the suffix. The rest of the name might trip a script that does not quote it.
  const name = `text${/\.\w{1,20}$/.exec(document.name)?.[0] ?? ''}`;
  const output = new Spool();
  const errors = new ErrorOutput();
  const input = bytesWithLineEnding(text, foreign && 'lf', job);
  const ending = await withTemporaryFile(name, input, (inputPath) => {
    const keep = (bytes: Buffer): void => {
      output.append(bytes);
      job.progress(output.length);
    };
    const launch = { ...filter, args: [...filter.args, inputPath], variables };
    return runProcess(launch, { inputPath, output: keep, errorOutput: errors.append }, job);
  });
  if (ending !== 0) throw new FilterFailure(filter.name, ending, errors.text);
  if (!foreign) return { output: output.text, errorOutput: errors.text };
  const restored = new Spool();
  await restored.fill(bytesWithLineEnding(output.text, foreign, job));
  return { output: restored.text, errorOutput: errors.text };
}
