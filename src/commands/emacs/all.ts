import type { Command } from '../command.ts';

export const EMACS_COMMANDS: readonly Command[] = [];
