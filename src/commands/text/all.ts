import type { Command } from '../command.ts';
import { characterCommands } from './characters.ts';

export const TEXT_COMMANDS: readonly Command[] = [...characterCommands];
