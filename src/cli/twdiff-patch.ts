/** What twdiff prints. Nothing here may load the editor, or plain files would wait for it. */
import { isatty } from 'node:tty';
import { dominantLineEnding, withLineEnding } from '../buffer/lines.ts';
import { Text } from '../buffer/text.ts';
import { decode } from '../buffer/utf8.ts';
import { type Pair, SIDES, pairOf } from '../diff/pair.ts';
import { unifiedDiff } from '../diff/unified.ts';
import { type Contents, areSame } from '../editor/compare/contents.ts';
import { type Operand, nameWithin } from '../editor/compare/operands.ts';
import { IGNORE_PARAMETERS, flagsIn } from '../editor/compare/parameters.ts';
import { asStored } from '../io/patchable.ts';
import { writeFully } from '../io/standard-output.ts';
import type { Job } from '../runtime/job.ts';
import type { FileTest } from '../search/filters/compile.ts';
import { printable } from '../text/width.ts';
import { FAILURE, complain } from './program.ts';
import type { TwdiffOptions } from './twdiff-options.ts';

export const NO_FILE = '/dev/null';
const COLOURS: Readonly<Record<string, number>> = { '-': 31, '+': 32, '@': 36 };

function say(line: string): void {
  writeFully(1, Buffer.from(`${printable(line)}\n`));
}

/** A patch for eyes: in colour, and with the files' control characters spelt out. */
function forTerminal(patch: Buffer): Buffer {
  const lines = decode(patch)
    .split('\n')
    .map((line, index) => {
      const shown = line.split('\t').map(printable).join('\t');
      const colour = index < 2 ? 1 : COLOURS[line[0] ?? ''];
      return colour && !process.env.NO_COLOR ? `\x1b[${colour}m${shown}\x1b[m` : shown;
    });
  return Buffer.from(lines.join('\n'));
}

/** Prints how two files differ, and returns whether they do. */
export async function printDifferences(
  sides: Pair<Contents>,
  names: Pair<string>,
  options: TwdiffOptions,
  job: Job,
): Promise<boolean> {
  const ignoring = flagsIn(IGNORE_PARAMETERS, options);
  const isBinary = sides.old.isBinary || sides.new.isBinary;
  if (isBinary || options.brief) {
    if (await areSame(sides, ignoring, job)) return false;
    say(`${isBinary ? 'Binary files' : 'Files'} ${names.old} and ${names.new} differ`);
    return true;
  }
  const isForEyes = isatty(1);
  const endings = pairOf((side) => dominantLineEnding(sides[side].text));
  // To patch, a file with CR line ends is one line. That is of no use to anyone else.
  const splitsAtCr = ignoring.ignoreLineEndings || (isForEyes && endings.old === endings.new);
  const readable = pairOf((side) => {
    const { text } = sides[side];
    const isSplit = splitsAtCr && endings[side] === 'cr';
    return isSplit
      ? { ...sides[side], text: Text.of(withLineEnding(text.string(), 'lf')) }
      : sides[side];
  });
  const diff = (texts: Pair<Text>): Promise<Buffer> =>
    unifiedDiff(texts, names, { ...ignoring, context: options.context ?? 3 }, job);
  const texts = pairOf((side) => readable[side].text);
  const patch = await diff(texts);
  if (patch.length === 0) return false;
  const stored = !isForEyes && (await asStored(texts, sides.old.form, job));
  writeFully(1, isForEyes ? forTerminal(patch) : stored ? await diff(stored) : patch);
  if (
    !splitsAtCr &&
    endings.old &&
    endings.new &&
    (endings.old !== endings.new || endings.old === 'cr')
  ) {
    const [old, fresh] = SIDES.map((side) => `${endings[side]!.toUpperCase()} in ${names[side]}`);
    complain('twdiff', `lines end in ${old} and ${fresh}; --ignore-line-endings overlooks that`);
  }
  return true;
}

async function savedTest(name: string): Promise<FileTest | undefined> {
  const settings = new (await import('../editor/settings/settings.ts')).Settings();
  settings.load();
  return (await import('../commands/search/file-set.ts')).fileTest({ settings }, name);
}

/** Prints one patch for all the files of two folders, and returns the exit status. */
export async function printFolderDifferences(
  folders: Pair<Operand>,
  options: TwdiffOptions,
  job: Job,
): Promise<number> {
  const { compareFolders, pathOf } = await import('../editor/compare/folders.ts');
  const roots = pairOf((side) => folders[side].location);
  const accepts = options.filter ? await savedTest(options.filter) : undefined;
  const ignoring = flagsIn(IGNORE_PARAMETERS, options);
  let status = 0;
  for await (const found of compareFolders(roots, ignoring, { ...options, accepts }, job)) {
    if (found.verdict === 'unreadable') {
      complain('twdiff', found.problem);
      status = FAILURE;
      continue;
    }
    const { verdict, files, contents } = found;
    const names = pairOf((side) =>
      files[side] ? nameWithin(folders[side], files[side].path) : NO_FILE,
    );
    if (verdict === 'identical') {
      if (options.showIdenticalFiles) say(`Files ${names.old} and ${names.new} are identical`);
      continue;
    }
    status ||= 1;
    const side = files.old ? 'old' : 'new';
    // The unified format has no way to add or remove an empty file.
    const isUntold = options.brief || contents[side].isBinary || contents[side].text.length === 0;
    if (verdict !== 'different' && isUntold) say(`Only in ${folders[side].name}: ${pathOf(files)}`);
    else await printDifferences(contents, names, options, job);
  }
  return status;
}
