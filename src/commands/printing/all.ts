import type { Command } from '../command.ts';

export const PRINTING_COMMANDS: readonly Command[] = [];
