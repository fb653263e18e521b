import type { Command } from './command.ts';
import { clipboardCommands } from './editing/clipboard.ts';
import { deletingCommands } from './editing/deleting.ts';
import { lineCommands } from './editing/lines.ts';
import { motionCommands } from './editing/motions.ts';
import { selectingCommands } from './editing/selecting.ts';
import { shiftingCommands } from './editing/shifting.ts';
import { typingCommands } from './editing/typing.ts';
import { closingCommands } from './files/closing.ts';
import { openingCommands } from './files/opening.ts';
import { savingCommands } from './files/saving.ts';
import { displayCommands } from './window/display.ts';
import { documentCommands } from './window/documents.ts';
import { paneCommands } from './window/panes.ts';

/** The commands that need no screen. Those that do are in src/ui/features.ts. */
export const BUILT_IN_COMMANDS: readonly Command[] = [
  ...savingCommands,
  ...openingCommands,
  ...closingCommands,

  ...typingCommands,
  ...clipboardCommands,
  ...selectingCommands,
  ...motionCommands,
  ...deletingCommands,
  ...lineCommands,
  ...shiftingCommands,

  ...displayCommands,
  ...documentCommands,
  ...paneCommands,
];
