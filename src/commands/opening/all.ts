import type { Command } from '../command.ts';
import { characterCommands } from './characters.ts';
import { hexDumpCommands } from './hex-dump.ts';
import { infoCommands } from './info.ts';
import { insertCommands } from './inserting.ts';
import { newCommands } from './new.ts';
import { openCommands } from './open.ts';
import { relatedFileCommands } from './related.ts';
import { serverCommands } from './servers.ts';

export const OPENING_COMMANDS: readonly Command[] = [
  ...newCommands,
  ...openCommands,
  ...relatedFileCommands,
  ...serverCommands,
  ...infoCommands,
  ...hexDumpCommands,
  ...insertCommands,
  ...characterCommands,
];
