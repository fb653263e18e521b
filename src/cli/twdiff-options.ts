import { InvalidArgumentError, Command as Parser } from 'commander';
import { FOLDER_PARAMETERS, IGNORE_PARAMETERS } from '../editor/compare/parameters.ts';
import { standardised } from './program.ts';

type Flag = keyof typeof IGNORE_PARAMETERS | keyof typeof FOLDER_PARAMETERS;

export interface TwdiffOptions extends Partial<Record<Flag, boolean>> {
  readonly unified?: boolean;
  readonly context?: number;
  readonly brief?: boolean;
  readonly reverse?: boolean;
  readonly filter?: string;
}

function lineCount(written: string): number {
  if (!/^\d+$/.test(written)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(written);
}

export function twdiffParser(): Parser {
  const parser = standardised(new Parser('twdiff'))
    .description(
      'Compare two files, folders or URLs side by side, or without a terminal print a patch.\n' +
        'The status is 0 if they are the same, 1 if they differ, and 2 after an error.',
    )
    .usage('[options] OLD NEW')
    .argument('[names...]')
    .option('-u, --unified', 'print a patch, even on a terminal')
    .option('-U, --context <lines>', 'print a patch with this many lines of context', lineCount)
    .option('-q, --brief', 'print only which files differ')
    .option('--reverse', 'swap OLD and NEW')
    .option('--case-sensitive', 'let case count, as it does by default')
    .option('--ignore-spaces', 'ignore leading, trailing and extra spaces');
  for (const [name, { label }] of Object.entries({ ...IGNORE_PARAMETERS, ...FOLDER_PARAMETERS })) {
    const flag = `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    parser.option(
      name === 'ignoreCase' ? `-i, ${flag}` : flag,
      label[0]!.toLowerCase() + label.slice(1),
    );
  }
  parser
    .option('--filter <name>', 'folders: compare only files that pass a saved file filter')
    .option('-w, --wait', 'accepted: twdiff always runs until you quit')
    .option('--resume', 'accepted: quitting always returns to the caller')
    .on('option:case-sensitive', () => parser.setOptionValue('ignoreCase', false))
    .on('option:ignore-spaces', () => {
      for (const where of ['Leading', 'Trailing', 'Extra'])
        parser.setOptionValue(`ignore${where}Spaces`, true);
    });
  return parser;
}

export function parseTwdiff(words: string[]): { options: TwdiffOptions; names: string[] } {
  const parser = twdiffParser().parse(words, { from: 'user' });
  return { options: parser.opts(), names: parser.args };
}
