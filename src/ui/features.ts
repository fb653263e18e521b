import { BUILT_IN_COMMANDS } from '../commands/built-in.ts';
import { drawer } from './bars/drawer.ts';
import { compareFeature } from './compare/feature.ts';
import { emacsFeature } from './emacs/feature.ts';
import { filesFeature } from './files/feature.ts';
import { findFeature } from './find/feature.ts';
import { help } from './help/help.ts';
import { palette } from './help/palette.ts';
import { languagesFeature } from './languages/feature.ts';
import { menus } from './menus/menu-bar.ts';
import { openingFeature } from './opening/feature.ts';
import { preferencesFeature } from './preferences/feature.ts';
import { remoteFeature } from './remote/feature.ts';
import { scriptingFeature } from './scripting/feature.ts';
import { searchFeature } from './search/feature.ts';
import { spellingFeature } from './spelling/feature.ts';
import type { Feature } from './surfaces.ts';
import { terminalCommands } from './terminal-commands.ts';
import { textFeature } from './text/feature.ts';

/** Everything that tw is made of. Decorations stack, and menus' sections fill, in this order. */
export const FEATURES: readonly Feature[] = [
  { commands: BUILT_IN_COMMANDS },
  filesFeature,
  openingFeature,
  remoteFeature,
  languagesFeature,
  spellingFeature,
  compareFeature,
  findFeature,
  searchFeature,
  emacsFeature,
  textFeature,
  preferencesFeature,
  drawer,
  palette,
  menus,
  help,
  terminalCommands,
  scriptingFeature,
];
