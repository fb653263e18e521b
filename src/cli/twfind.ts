import { fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { ownEncodings } from '../commands/search/own-encodings.ts';
import { withSettings } from '../editor/files/reading.ts';
import { Settings } from '../editor/settings/settings.ts';
import type { Query } from '../grep/pattern.ts';
import { gather } from '../io/chunks.ts';
import { parseEncoding } from '../io/encodings/names.ts';
import { interpretAtOnce } from '../io/interpret.ts';
import { locate } from '../io/locate.ts';
import { installRemoteQuestions } from '../io/remote/questions.ts';
import { TTY_QUESTIONS } from '../io/remote/tty-questions.ts';
import { UserError } from '../runtime/errors.ts';
import { quietJob } from '../runtime/job.ts';
import type { FileFilter } from '../search/filters/filter.ts';
import { searchFiles } from '../search/search-files.ts';
import { type Finding, type SearchRequest, Searcher } from '../search/searcher.ts';
import { type FoundFile, rootAt, walk } from '../search/walk.ts';
import { FAILURE, runProgram } from './program.ts';
import { type TwfindOptions, twfindParser } from './twfind-options.ts';
import { Output } from './twfind-output.ts';

const job = quietJob(new AbortController());

/** The empty path is the working folder, whose files are then named without `./`. */
async function pathsToSearch(named: string[], { nullInput }: TwfindOptions): Promise<string[]> {
  if (named.length > 0) return named;
  if (isatty(0) || fstatSync(0).isCharacterDevice()) return [''];
  const bytes = await gather(process.stdin);
  const list = nullInput ? bytes.toString() : interpretAtOnce(bytes, {}).text.string();
  if (!nullInput && list.includes('\0')) {
    throw new UserError('The paths on standard input end with NUL, which needs -0');
  }
  return list.split(nullInput ? '\0' : /\r\n?|\n/).filter(Boolean);
}

async function filterOf({ filter, namePattern }: TwfindOptions): Promise<FileFilter | undefined> {
  if (filter !== undefined) return (await import('../search/filters/store.ts')).filterNamed(filter);
  const criteria = namePattern?.map(
    (value) => ({ attribute: 'name', relation: 'matches-wildcard', value }) as const,
  );
  return criteria && { name: '', match: 'any', criteria };
}

function reportFor(options: TwfindOptions): SearchRequest['report'] {
  if (options.excludeMatches) return 'without';
  if (options.filesWithMatches || options.replaceWith !== undefined) return 'file';
  if (options.count) return 'place';
  return options.extract || options.rewrite !== undefined ? 'match' : 'line';
}

function scopeOf(options: TwfindOptions) {
  return {
    nestedFolders: options.nestedFolders,
    invisibleFolders: Boolean(options.searchInvisibleFolders),
    skipShieldedFolders: Boolean(options.skipShieldedFolders),
    gitignore: options.gitignore,
    textFilesOnly: !options.allFileTypes,
    skipCompressed: !options.compressedFiles,
  };
}

async function openEditor(query: Query, paths: string[], options: TwfindOptions): Promise<void> {
  const { launch } = await import('./launch.ts');
  const { findState } = await import('../editor/find/state.ts');
  const { replaceWith: replace, excludeMatches } = options;
  for (const location of paths.map((path) => locate(path))) {
    const isMissing = location.localPath && !(await location.stat(job));
    if (isMissing) throw new UserError(`${location.id}: no such file or folder`);
  }
  const values = { ...query, ...scopeOf(options), paths, filter: await filterOf(options) };
  launch('twfind', ({ commands, editor }) => {
    findState(editor).use({ ...query, replace: replace ?? '' });
    const running =
      replace === undefined
        ? commands.run('multi-file-search', { ...values, excludeMatches })
        : commands.run('multi-file-replace', { ...values, replace });
    return running.catch((error) => editor.report(error));
  });
}

/** A path that was named and cannot be searched is an error. One that was met is a warning. */
async function* search(
  searcher: Searcher,
  paths: string[],
  settings: Settings,
  options: TwfindOptions,
  output: Output,
): AsyncGenerator<Finding> {
  const roots = paths.map(rootAt);
  const filter = await filterOf(options);
  const { reading } = searcher.request;
  const ownEncoding = ownEncodings(settings);
  const accepts =
    filter &&
    (await import('../commands/search/file-set.ts')).fileTest({ settings }, filter, {
      reading,
      ownEncoding,
    });
  async function* batches(): AsyncGenerator<FoundFile[]> {
    let seen = 0;
    for await (const batch of walk(roots, { ...scopeOf(options), accepts, ownEncoding }, job)) {
      output.progress('Searching', (seen += batch.length));
      yield batch;
    }
  }
  for await (const finding of searchFiles(batches(), searcher, job, { isThreadFree: true })) {
    const { id, problem } = finding;
    if (!problem) yield finding;
    else if (roots.some((root) => root.id === id)) output.fail({ ...finding, problem });
    else output.warn({ ...finding, problem });
  }
}

/** Returns whether there were any. */
async function print(
  findings: AsyncIterable<Finding>,
  { count }: TwfindOptions,
  output: Output,
): Promise<boolean> {
  let total = 0;
  for await (const finding of findings) {
    total += finding.hits.length || 1;
    if (!count) output.finding(finding);
  }
  if (count) output.say(String(total));
  return total > 0;
}

function finish(output: Output, hasFound: boolean): never {
  output.clearProgress();
  // Connections to servers, and workers that are still starting, are not waited for.
  process.exit(output.hasFailed ? FAILURE : hasFound ? 0 : 1);
}

runProgram('twfind', async (words) => {
  const parser = twfindParser().parse(words, { from: 'user' });
  const options = parser.opts<TwfindOptions>();
  const [find, ...named] = parser.args;
  const { replaceWith: template, write: writes = false, encoding, rewrite } = options;
  const output = new Output(options);
  installRemoteQuestions(TTY_QUESTIONS);
  if (writes && template === undefined) throw new UserError('--write needs --replace-with');
  if (options.undo) {
    if (find !== undefined) throw new UserError('--undo takes no pattern or path');
    await (await import('./twfind-replace.ts')).undoLast(output);
    finish(output, true);
  }
  if (!find) throw new UserError('There is nothing to search for (twfind --help shows how)');
  if (encoding !== undefined) parseEncoding(encoding);
  const query = {
    find,
    grep: Boolean(options.grep),
    caseSensitive: Boolean(options.caseSensitive),
    entireWord: Boolean(options.matchWords),
  };
  const settings = new Settings();
  settings.load();
  const reading = { ...scopeOf(options), ...withSettings(settings, { encoding }) };
  const entersZips = options.compressedFiles && template === undefined;
  const report = reportFor(options);
  const searcher = new Searcher({ query, reading, report, rewrite, entersZips });
  const paths = await pathsToSearch(named, options);
  if (options.gui) return openEditor(query, paths, options);
  const findings = search(searcher, paths, settings, options, output);
  if (template === undefined) finish(output, await print(findings, options, output));
  const { replaceIn } = await import('./twfind-replace.ts');
  finish(output, await replaceIn(findings, searcher.request, { template, writes }, output));
});
