import type { Command } from '../command.ts';
import { openCommands } from './open.ts';

export const OPENING_COMMANDS: readonly Command[] = [...openCommands];
