/** A command on a folder's text files: a patch of what would change, or an undoable change. */
import { Text } from '../buffer/text.ts';
import type { Registry } from '../commands/registry.ts';
import { FileSet } from '../commands/search/file-set.ts';
import { writeFully } from '../io/standard-output.ts';
import { rewriterFor } from '../scripting/factories/many-files.ts';
import { ChangeWriter } from '../search/change-writer.ts';
import { planChanges } from '../search/file-change.ts';
import { diffOf } from '../search/replacing.ts';
import { oneByOne, withProblem } from '../search/walk.ts';
import type { Request } from './twtext-options.ts';

/** Goes on past files that fail, and returns what went wrong with each. */
export async function runOnFolders(
  commands: Registry,
  { command, values, inPlace, encoding }: Request,
  paths: readonly string[],
): Promise<string[]> {
  const { editor } = commands;
  const sources = await command.batch?.sources?.(commands.context(), values);
  const files = new FileSet(editor, { ...sources, paths });
  const rewrite = rewriterFor([{ command, values, blame: (error) => error }], commands);
  const reading = { ...files.reading, encoding };
  return editor.tasks.run(command.title, async (job) => {
    const found = oneByOne(files.batches(job));
    const { changes, skipped } = await planChanges(found, { rewrite, reading }, job);
    const writer = inPlace && new ChangeWriter(command.title);
    for (const [index, change] of changes.entries()) {
      if (!writer) writeFully(1, Text.of(await diffOf(change, 'patch', job)).bytes());
      else {
        job.progress(index, changes.length);
        await writer
          .write(change, change.edit().after, job)
          .catch((error) => skipped.push(withProblem(change.file, error)));
      }
    }
    return skipped.map(({ path, problem }) => `${path}: ${problem}`);
  });
}
