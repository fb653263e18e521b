import type { Command } from '../command.ts';

export const TEXT_COMMANDS: readonly Command[] = [];
