import type { Command } from './command.ts';
import { EDITING_COMMANDS } from './editing/all.ts';
import { EMACS_COMMANDS } from './emacs/all.ts';
import { FILES_COMMANDS } from './files/all.ts';
import { FIND_COMMANDS } from './find/all.ts';
import { LANGUAGES_COMMANDS } from './languages/all.ts';
import { OPENING_COMMANDS } from './opening/all.ts';
import { PRINTING_COMMANDS } from './printing/all.ts';
import { SEARCH_COMMANDS } from './search/all.ts';
import { TEXT_COMMANDS } from './text/all.ts';
import { WINDOW_COMMANDS } from './window/all.ts';

/** The commands that need no screen. Those that do are in src/ui/features.ts. */
export const BUILT_IN_COMMANDS: readonly Command[] = [
  ...OPENING_COMMANDS,
  ...FILES_COMMANDS,
  ...EDITING_COMMANDS,
  ...EMACS_COMMANDS,
  ...TEXT_COMMANDS,
  ...FIND_COMMANDS,
  ...SEARCH_COMMANDS,
  ...LANGUAGES_COMMANDS,
  ...WINDOW_COMMANDS,
  ...PRINTING_COMMANDS,
];
