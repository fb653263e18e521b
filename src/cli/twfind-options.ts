import { Command as Parser, Option } from 'commander';
import { standardised } from './program.ts';

export interface TwfindOptions {
  readonly grep?: boolean;
  readonly caseSensitive?: boolean;
  readonly matchWords?: boolean;
  readonly excludeMatches?: boolean;
  readonly nestedFolders: boolean;
  readonly searchInvisibleFolders?: boolean;
  readonly skipShieldedFolders?: boolean;
  readonly allFileTypes?: boolean;
  readonly compressedFiles: boolean;
  readonly gitignore: boolean;
  readonly namePattern?: string[];
  readonly filter?: string;
  readonly encoding?: string;
  readonly nullInput?: boolean;
  readonly extract?: boolean;
  readonly rewrite?: string;
  readonly count?: boolean;
  readonly filesWithMatches?: boolean;
  readonly null?: boolean;
  readonly suppressContext?: boolean;
  readonly editorCommands?: boolean;
  readonly gui?: boolean;
  readonly replaceWith?: string;
  readonly write?: boolean;
  readonly undo?: boolean;
}

const LISTING = ['extract', 'rewrite', 'count', 'filesWithMatches', 'excludeMatches'];

const EPILOGUE = `
With no PATH, twfind searches the paths listed on standard input, or else the
working folder. It ends with status 0 if it found something, 1 if not, and 2
after an error.

Examples:
  twfind --grep 'colou?r' src docs
  twfind colour --replace-with color src           show what would change
  twfind colour --replace-with color --write src   change it
  twfind --undo                                    take that back`;

export function twfindParser(): Parser {
  const exclusive = (flags: string, help: string, others: string[]): Option =>
    new Option(flags, help).conflicts(others);
  return standardised(new Parser('twfind'))
    .description('Search, or replace in, many files. Prints PATH:LINE: TEXT.')
    .usage('PATTERN [options] [PATH | URL]...')
    .argument('[words...]')
    .optionsGroup('What to find:')
    .option('-g, --grep', 'PATTERN is a regular expression')
    .option('-n, --case-sensitive', 'tell capitals from small letters')
    .option('-w, --match-words', 'match whole words only')
    .option('-L, --exclude-matches', 'list the files that have no match')
    .optionsGroup('Where:')
    .option('-R, --no-nested-folders', 'stay out of folders within folders')
    .option('-I, --search-invisible-folders', 'enter folders whose names start with a dot')
    .option('--skip-shielded-folders', 'stay out of folders named like (this)')
    .option('--all-file-types', 'search files that are not text too')
    .option('-C, --no-compressed-files', 'skip compressed files and zip archives')
    .option('--no-gitignore', 'search what .gitignore files leave out')
    .option('--name-pattern <glob>', 'only files with such a name; repeat it for more', collect)
    .addOption(exclusive('--filter <name>', 'only files that pass a saved filter', ['namePattern']))
    .option('-e, --encoding <name>', 'read every file in this encoding')
    .option('-0, --null-input', 'paths on standard input end with NUL')
    .optionsGroup('Output:')
    .option('-x, --extract', 'print only the matches')
    .option('-r, --rewrite <replacement>', 'print each match through a replacement pattern')
    .option('-c, --count', 'print only the number of matches')
    .option('-l, --files-with-matches', 'print only the paths of files with a match')
    .option('-S, --suppress-context', 'leave out the text of the line')
    .option('-E, --editor-commands', 'print a tw command that opens each match')
    .option('-Z, --null', 'end each result with NUL')
    .addOption(
      exclusive('--gui', 'open the results, or the changes, in the editor', [
        ...LISTING.slice(0, -1),
        'encoding',
        'write',
        'undo',
      ]),
    )
    .option('-b, --background', 'accepted, and has no effect in a terminal')
    .optionsGroup('Replacing:')
    .addOption(exclusive('--replace-with <replacement>', 'print a diff of the changes', LISTING))
    .option('--write', 'make those changes')
    .addOption(exclusive('--undo', 'take back the last multi-file change', ['replaceWith']))
    .addHelpText('after', EPILOGUE);
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
