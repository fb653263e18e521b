import { BUILT_IN_COMMANDS } from '../commands/built-in.ts';
import { drawer } from './bars/drawer.ts';
import { help } from './help/help.ts';
import { palette } from './help/palette.ts';
import { menus } from './menus/menu-bar.ts';
import type { Feature } from './surfaces.ts';
import { terminalCommands } from './terminal-commands.ts';

/** Everything that tw is made of. Within a menu's section, commands stand in this order. */
export const FEATURES: readonly Feature[] = [
  { commands: BUILT_IN_COMMANDS },
  drawer,
  palette,
  menus,
  help,
  terminalCommands,
];
