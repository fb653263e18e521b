import { isatty } from 'node:tty';
import { type Pair, SIDES, awaitPair, pairOf } from '../diff/pair.ts';
import {
  type Contents,
  READ_OPTIONS,
  areSame,
  contentsOf,
  readContents,
} from '../editor/compare/contents.ts';
import { type Operand, findOperand, matchOperands } from '../editor/compare/operands.ts';
import { IGNORE_PARAMETERS, flagsIn } from '../editor/compare/parameters.ts';
import { Tasks } from '../editor/tasks.ts';
import { installRemoteQuestions } from '../io/remote/questions.ts';
import { TTY_QUESTIONS } from '../io/remote/tty-questions.ts';
import { UserError } from '../runtime/errors.ts';
import { type Job, UNWATCHED } from '../runtime/job.ts';
import { complain, runProgram } from './program.ts';
import { showProgress } from './progress.ts';
import type { TwdiffOptions } from './twdiff-options.ts';
import { printDifferences, printFolderDifferences } from './twdiff-patch.ts';

const STANDARD_INPUT = '-';

async function parse(words: string[]): Promise<{ options: TwdiffOptions; names: Pair<string> }> {
  // Most runs have no other switch, and need not load the parser.
  const plain = words.filter((word) => word !== '--unified' && word !== '-u');
  const { options, names }: { options: TwdiffOptions; names: string[] } = plain.some((word) =>
    /^-./.test(word),
  )
    ? (await import('./twdiff-options.ts')).parseTwdiff(words)
    : { options: { unified: plain.length < words.length }, names: plain };
  if (names.length !== 2) {
    throw new UserError(`expected two things to compare, OLD and NEW, but got ${names.length}`);
  }
  if (names.every((name) => name === STANDARD_INPUT)) {
    throw new UserError('standard input can be only one of the two');
  }
  const [old, fresh] = (options.reverse ? names.toReversed() : names) as [string, string];
  return { options, names: { old, new: fresh } };
}

async function find(name: string, job: Job): Promise<Operand> {
  if (name !== STANDARD_INPUT) return findOperand(name, job);
  const { location, entry } = await findOperand('/dev/stdin', job);
  return { name, location, entry: { ...entry, kind: 'other' } };
}

async function read({ name, location, entry }: Operand, job: Job): Promise<Contents> {
  if (name !== STANDARD_INPUT) return readContents(location, entry, job);
  const { readStream } = await import('../io/read-stream.ts');
  return contentsOf(await readStream(process.stdin, READ_OPTIONS, job), 'standard input');
}

async function withProgress<Result>(
  title: string,
  work: (job: Job) => Promise<Result>,
): Promise<Result> {
  const tasks = new Tasks();
  const erase = showProgress(tasks);
  return tasks.run(title, work).finally(erase);
}

/** Returns the exit status, unless the editor has taken over. */
async function compare(
  names: Pair<string>,
  options: TwdiffOptions,
  job: Job,
): Promise<number | undefined> {
  const operands = await matchOperands(await awaitPair((side) => find(names[side], job)), job);
  const prints = options.unified || options.brief || options.context !== undefined || !isatty(1);
  if (operands.old.entry.kind === 'folder') {
    const print = (watcher: Job): Promise<number> =>
      printFolderDifferences(operands, options, watcher);
    // On a terminal the patch itself shows how far the work has come.
    if (prints) return isatty(1) ? print(job) : withProgress('Comparing', print);
    return void (await import('./twdiff-screen.ts')).showFolderPair(operands, options);
  }
  const contents = await awaitPair((side) =>
    withProgress(`Reading ${operands[side].name}`, (watcher) => read(operands[side], watcher)),
  );
  const shown = pairOf((side) => operands[side].name);
  if (prints || SIDES.some((side) => contents[side].isBinary)) {
    return Number(await printDifferences(contents, shown, options, job));
  }
  if (await areSame(contents, flagsIn(IGNORE_PARAMETERS, options), job)) {
    complain('twdiff', `${shown.old} and ${shown.new} have no differences`);
    return 0;
  }
  return void (await import('./twdiff-screen.ts')).showFiles(operands, contents, options);
}

runProgram('twdiff', async (words) => {
  const { options, names } = await parse(words);
  installRemoteQuestions(TTY_QUESTIONS);
  const status = await compare(names, options, UNWATCHED);
  // A connection to a server would keep the program running.
  if (status !== undefined) process.exit(status);
});
