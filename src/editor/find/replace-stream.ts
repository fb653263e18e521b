import { LINE_BREAKS, type LineEnding, breakLengthBefore } from '../../buffer/lines.ts';
import { Text } from '../../buffer/text.ts';
import { quickReplace } from '../../grep/quick-replace.ts';
import { streamReplaced } from '../../grep/search.ts';
import { type Job, quietJob } from '../../runtime/job.ts';
import { compileSearch } from './compile.ts';
import type { Search } from './query.ts';

/** Replace All for a text that comes as runs of whole lines. */
export async function* replaceInRuns(
  runs: AsyncIterable<Text>,
  search: Search,
  lineEnding: LineEnding,
  job: Job,
): AsyncGenerator<Buffer> {
  const { pattern, replacement } = compileSearch(search);
  // Whoever gives the runs knows the progress better.
  const silent = quietJob(job);
  const replaced = (text: Text, from: number, to: number, watcher = silent) =>
    streamReplaced(text, pattern, replacement, watcher, { lineEnding, within: { from, to } });

  if (pattern.crossesLines) {
    let whole = Text.empty;
    for await (const run of runs) whole = whole.concat(run);
    return yield* replaced(whole, 0, whole.length, job);
  }
  const quickly = quickReplace(pattern, search.replace, LINE_BREAKS[lineEnding]);
  // The place after a run's last line break is the next run's first, and must be tried only once.
  let lastBreak: Text | undefined = Text.empty;
  for await (const run of runs) {
    if (run.length === 0) continue;
    const end = run.length - breakLengthBefore(run, run.length);
    const bytes = quickly(run);
    yield* bytes ? [bytes] : replaced(run, 0, end);
    lastBreak = end < run.length ? run.slice(end) : undefined;
  }
  if (!lastBreak) return;
  const { length } = lastBreak;
  let tail = Text.empty;
  for await (const bytes of replaced(lastBreak, length, length)) tail = tail.concat(Text.of(bytes));
  yield tail.bytes(length);
}
