import type { Command } from '../command.ts';
import { clipboardCommands } from './clipboard.ts';
import { deletingCommands } from './deleting.ts';
import { lineCommands } from './lines.ts';
import { motionCommands } from './motions.ts';
import { placeholderCommands } from './placeholders.ts';
import { selectingCommands } from './selecting.ts';
import { shiftingCommands } from './shifting.ts';
import { typingCommands } from './typing.ts';

export const EDITING_COMMANDS: readonly Command[] = [
  ...typingCommands,
  ...clipboardCommands,
  ...selectingCommands,
  ...motionCommands,
  ...deletingCommands,
  ...lineCommands,
  ...shiftingCommands,
  ...placeholderCommands,
];
