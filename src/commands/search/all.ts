import type { Command } from '../command.ts';
import { multiFileCommands } from './multi-file.ts';
import { resultCommands } from './results.ts';

export const SEARCH_COMMANDS: readonly Command[] = [...resultCommands, ...multiFileCommands];
