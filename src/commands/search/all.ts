import type { Command } from '../command.ts';

export const SEARCH_COMMANDS: readonly Command[] = [];
