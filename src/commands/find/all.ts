import type { Command } from '../command.ts';

export const FIND_COMMANDS: readonly Command[] = [];
