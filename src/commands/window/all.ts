import type { Command } from '../command.ts';
import { displayCommands } from './display.ts';
import { documentCommands } from './documents.ts';
import { paneCommands } from './panes.ts';

export const WINDOW_COMMANDS: readonly Command[] = [
  ...displayCommands,
  ...documentCommands,
  ...paneCommands,
];
