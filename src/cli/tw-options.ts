import { Command as Parser, Option } from 'commander';
import type { KeymapName } from '../editor/keys/keymap.ts';
import { standardised } from './program.ts';

export interface TwOptions {
  readonly keymap?: KeymapName;
  readonly readOnly?: boolean;
  readonly safe?: boolean;
  readonly create?: boolean;
  readonly createUnix?: boolean;
  readonly encoding?: string;
  readonly launch?: boolean;
  readonly language?: string;
  readonly print?: boolean;
  readonly pipeTitle?: string;
  readonly clean?: boolean;
  readonly separateWindows?: boolean;
}

export function twParser(): Parser {
  return standardised(new Parser('tw'))
    .description('Edit text in the terminal. F10 opens the menus.')
    .usage('[options] [+LINE[:COLUMN]] [FILE[:LINE[:COLUMN]] | FOLDER | URL | -]...')
    .argument('[files...]')
    .addOption(new Option('--keymap <name>', 'which keys to use').choices(['mac', 'emacs']))
    .option('--read-only', 'lock the documents against edits')
    .option('--safe', 'run no plug-ins, startup items or menu scripts')
    .option('-c, --create', 'make missing files at once, empty')
    .option('-u, --create-unix', 'the same, and give them LF line ends')
    .option('-e, --encoding <name>', 'read the files in this encoding')
    .option('-l, --launch', 'start with nothing open, and leave standard input alone')
    .option('-m, --language <name>', 'treat the documents as this language')
    .option('-p, --print', 'print the files as the preferences say, and open nothing')
    .option('-t, --pipe-title <title>', 'name the document that piped text goes to')
    .option('--clean', 'let piped text be closed without a question')
    .option('--separate-windows', 'show each file in a pane of its own')
    .option('-w, --wait', 'accepted: tw always runs until you quit')
    .option('-b, --background', 'accepted: a terminal has no front to come to')
    .option('--resume', 'accepted: quitting always returns to the caller')
    .option('--view-top', 'accepted: piped text is always shown from its start')
    .addOption(new Option('--front-window').hideHelp())
    .addOption(new Option('--new-window').hideHelp());
}
