import type { Command } from '../command.ts';
import { closingCommands } from './closing.ts';
import { deletingCommands } from './deleting.ts';
import { formatCommands } from './format.ts';
import { recentCommands } from './recent.ts';
import { saveAsSelection } from './save-as-selection.ts';
import { savingCommands } from './saving.ts';

export const FILES_COMMANDS: readonly Command[] = [
  ...recentCommands,
  ...formatCommands,
  ...savingCommands,
  saveAsSelection,
  ...deletingCommands,
  ...closingCommands,
];
