import type { Command } from '../command.ts';
import { changingCommands } from './changing.ts';
import { fillingCommands } from './filling.ts';
import { killingCommands } from './killing.ts';
import { markingCommands } from './marking.ts';
import { movingCommands } from './moving.ts';
import { rectangleCommands } from './rectangles.ts';
import { registerCommands } from './registers.ts';
import { reportingCommands } from './reporting.ts';
import { spacingCommands } from './spacing.ts';
import { undoCommand } from './undoing.ts';

export const EMACS_COMMANDS: readonly Command[] = [
  ...markingCommands,
  ...reportingCommands,
  ...movingCommands,
  ...killingCommands,
  undoCommand,
  ...changingCommands,
  ...fillingCommands,
  ...spacingCommands,
  ...rectangleCommands,
  ...registerCommands,
];
